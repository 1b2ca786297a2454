place <- function(fit, edges) predict(fit, edges, type = "membership")

# EM for one vertex with these weights to the rows of `theta`.
reference_placing <- function(theta, weights) {
  own <- rep(1, ncol(theta))
  for (step in 1:5000) {
    ends <- own * as.vector(crossprod(theta, ifelse(weights > 0, weights / theta %*% own, 0)))
    own <- ends / colSums(theta)
  }
  ends / sum(weights)
}

test_that("a new vertex gets the fractions that the equations give", {
  for (k in c(3, 10)) {
    fit <- suppressMessages(seeded_fit(karate, k, weights = seeded(rexp(78)) + 1, restarts = 4))
    weights <- replace(numeric(34), c(1, 3, 6, 25, 34), c(2, 1, 0.5, 3, 1))
    placed <- place(fit, data.frame(from = which(weights > 0), to = 99, weight = weights[weights > 0]))
    expect_equal(dimnames(placed), list("99", as.character(seq_len(fit$k))))
    expected <- reference_placing(unname(membership_matrix(fit, "theta")), weights)
    expect_equal(as.vector(placed), expected, tolerance = 1e-3)
  }
})

test_that("left-out vertices return to their communities, in every form", {
  graph <- igraph::set_vertex_attr(nested_graph(4, c(0.01, 0.5)), "name", value = paste0("v", 1:100))
  edges <- igraph::as_data_frame(graph)
  crossing <- rbind(edges, stats::setNames(edges[2:1], names(edges)))
  gone <- paste0("v", c(1, 2, 30, 60, 99))
  for (model in c("link", "robust")) {
    for (form in c("plain", "directed", "bipartite")) {
      all <- if (form == "bipartite") crossing else edges
      kept <- all[!all$from %in% gone & !all$to %in% gone, ]
      fit <- seeded_fit(kept, 4, model = model, directed = form == "directed", bipartite = form == "bipartite")
      placed <- predict(fit, newdata = all, type = "membership")
      expect_equal(sort(rownames(placed)), sort(rep(gone, 1 + (form == "bipartite"))))
      mates <- c(v1 = "v5", v2 = "v5", v30 = "v35", v60 = "v65", v99 = "v95")[rownames(placed)]
      expect_equal(max.col(placed), max.col(membership_matrix(fit)[mates, ]))
      expect_true(all(rowSums(placed) > 0.6 & rowSums(placed) < 1 + 1e-9))
    }
  }
})

test_that("a vertex that sends to one community and receives from another has both", {
  fit <- seeded_fit(cyclic_graph(within = 0), directed = TRUE)
  placed <- place(fit, rbind(cbind(200, 41:43), cbind(81, 200)))
  sides <- lapply(c("out", "in"), function(mode) membership_matrix(fit, mode = mode)[1, ])
  expect_equal(placed[1, ], 0.75 * sides[[1]] + 0.25 * sides[[2]], tolerance = 1e-6)
})

test_that("new vertices are placed through each other, and those adrift are named", {
  fit <- seeded_fit(cliques_of(1:6, 7:11), 2)
  edges <- data.frame(from = c("b", "a", "x", NA), to = c("a", "7", "y", NA))
  expect_message(expect_message(placed <- place(fit, edges), "Skipped 1"), "2 new vertices \\(x, y\\)")
  expect_equal(placed[c("a", "b", "x", "y"), ], cbind("1" = 0, "2" = c(a = 1, b = 1, x = 0, y = 0)))
  expect_equal(dim(place(fit, cbind(1, 7))), c(0, 2))
})

test_that("weights follow the fit's own", {
  edges <- data.frame(edge_table(cliques_of(1:6, 7:11)), calls = 1:25)
  added <- data.frame(from = 20, to = c(1, 7), calls = c(9, 1))
  share <- function(...) place(seeded_fit(edges, init = rep(1:2, 6:5), ...), added)[1, ]
  expect_equal(range(share(weights = "calls")), c(0.1, 0.9))
  expect_equal(range(share(weights = "calls", weight_power = 0.5)), c(0.25, 0.75))
  expect_equal(range(share(weights = NA)), c(0.5, 0.5))
})

test_that("bad new edges are named", {
  fit <- seeded_fit(karate, 2)
  expect_refusal(predict(fit, type = "membership"), "`newdata` must be a data frame")
  expect_refusal(place(fit, data.frame(from = c(40, NA), to = 1:2)), "Row 2 of `newdata` lacks an end")
  expect_refusal(predict(fit, cbind(1, 2), newdata = cbind(1, 2)), "only one")
  expect_refusal(predict(fit, cbind(1, 40), type = "membership", smoothing = 1), "apply only")
  expect_refusal(place(seeded_fit(karate, 2, model = "block"), cbind(1, 40)), "link and robust models can")
  expect_refusal(place(seeded_fit(as_two_mode(karate), 2), cbind(1, 2)), "of one kind")
})
