# Three planted groups, with names that read.csv() would mend.
random_edges <- function(seed, form) {
  withr::local_seed(seed)
  ends <- igraph::as_edgelist(igraph::sample_sbm(48, 0.02 + 0.7 * diag(3), rep(16, 3)))
  flipped <- stats::runif(nrow(ends)) < 0.5
  ends[flipped, ] <- ends[flipped, 2:1]
  second <- if (form == "two-mode") "w-" else "v "
  data.frame(from = paste0("v ", ends[, 1]), to = paste0(second, ends[, 2]), weight = sample(5, nrow(ends), TRUE))
}

by_pair <- function(values, fit) {
  edges <- edge_communities(fit)
  ends <- if (is_directed(fit$network)) edges[1:2] else list(pmin(edges$from, edges$to), pmax(edges$from, edges$to))
  values <- stats::setNames(values, make.names(paste(ends[[1]], ends[[2]])))[!is.na(edges$from)]
  values[order(names(values))]
}

test_that("every form of a graph gives the same answers, in the fit and as new data", {
  for (form in c("plain", "directed", "two-mode")) {
    edges <- random_edges(match(form, c("plain", "directed", "two-mode")), form)
    gone <- c("v 3", "v 20", "v 40")
    kept <- edges[!edges$from %in% gone & !edges$to %in% gone, ]
    before <- every_form(kept, form)
    after <- every_form(edges, form)
    labels <- unique(c(edges$from, edges$to))
    start <- stats::setNames((as.integer(substring(labels, 3)) - 1) %/% 16, labels)
    tight <- link_control(tolerance = 1e-9)
    answers <- lapply(stats::setNames(nm = names(before)), function(name) {
      quietly({
        fit <- seeded(do.call(link_communities, c(before[[name]], list(init = start, control = tight))))
        expect_equal(predict(fit, newdata = before[[name]][[1]]), predict(fit), info = name)
        augmented <- augment(fit, newdata = before[[name]][[1]])
        rates <- if (name == "igraph") igraph::E(augmented)$.fitted else augmented$.fitted
        expect_equal(rates, predict(fit), info = name)
        grown <- seeded(update(fit, graph = after[[name]][[1]], init = start))
        list(
          fitted = by_pair(predict(fit), fit), grown = by_pair(predict(grown), grown),
          placed = predict(fit, newdata = after[[name]][[1]], type = "membership")[gone, ]
        )
      })
    })
    for (name in names(answers)) expect_equal(answers[[name]], answers$table, tolerance = 1e-4, info = name)
    expect_gt(min(apply(answers$table$placed, 1, max)), 0.6)

    # And a fit of one form takes the others, unless their ends had to be named.
    fit <- seeded(do.call(link_communities, c(before$table, list(init = start, control = tight))))
    for (name in setdiff(names(after), c("own ends", "ends by position"))) {
      placed <- quietly(predict(fit, newdata = after[[name]][[1]], type = "membership"))
      expect_equal(placed[gone, ], answers$table$placed, tolerance = 1e-4, info = name)
    }
  }
})

test_that("graphs and matrices without names go by position", {
  fit <- seeded_fit(karate, 2)
  expect_equal(predict(fit, karate), predict(fit))
  for (x in list(dense_adjacency(karate), as.data.frame(dense_adjacency(karate)))) {
    expect_equal(sort(predict(fit, x)), sort(predict(fit)))
  }
  grown <- igraph::add_edges(igraph::add_vertices(karate, 1), c(35, 1, 35, 2))
  for (newdata in list(grown, dense_adjacency(grown))) {
    expect_equal(predict(fit, newdata, type = "membership"), predict(fit, cbind(35, 1:2), type = "membership"))
  }
  expect_refusal(predict(fit, grown), "the vertex \"35\"")
})

test_that("small matrices of pairs stay pairs", {
  fit <- seeded_fit(karate, 2)
  matrices <- list(cbind(1:2, 3:4), cbind(1:3, 4:6, 7:9), cbind(1:2, 3:4, 0, 0, 1))
  for (pairs in c(matrices, list(data.frame(cbind(1:2, 3:4, 5, 6))))) {
    expect_equal(predict(fit, pairs), predict(fit, data.frame(from = pairs[, 1], to = pairs[, 2])))
  }
  expect_equal(predict(fit, data.frame(a = 0, b = 1, c = 2), ends = c("b", "c")), predict(fit, cbind(1, 2)))
  expect_refusal(predict(fit, cbind(1, 2), ends = 2:3), "`pairs` has no such column")
  expect_refusal(predict(fit, cbind(1, 2), weights = NA), "applies only")
})

counts <- count_web(2, 6, 8)
counts[1, 9] <- 2
new_rows <- counts[c(1, 12), ]
fit <- seeded_fit(counts[2:11, ], 2)
place <- function(newdata, ...) predict(fit, newdata = newdata, type = "membership", ...)

test_that("new rows of a matrix are placed, whatever the order of their columns", {
  placed <- expect_silent(place(new_rows))
  expect_equal(sort(unname(placed["r1", ])), c(2, sum(counts[1, ]) - 2) / sum(counts[1, ]))
  for (form in c(matrix_forms(new_rows[, 16:1]), matrix_forms(t(new_rows))[1:4])) {
    expect_equal(quietly(place(form[[1]])), placed)
  }
  expect_equal(place(new_rows[1, 1:9, drop = FALSE]), placed[1, , drop = FALSE])
  expect_equal(unname(place(unname(new_rows))), unname(placed))
  expect_message(expect_equal(place(cbind(new_rows, unseen = 9)), placed), "lacks 1 of the 17 columns")
  expect_message(expect_equal(place(counts), placed), "already has 10 of the 12 rows")
})

test_that("the long form of new rows counts by its entries", {
  long <- as.data.frame(as.table(new_rows))
  expect_message(expect_equal(place(long), place(new_rows)), "column \"Freq\"")
  expect_refusal(place(cbind(long, tf = 1)), "\"Freq\", \"tf\". Name one as `weights`")
  expect_equal(expect_silent(place(cbind(long, tf = 1), weights = "Freq")), place(new_rows))
  unweighted <- seeded_fit(counts[2:11, ], 2, weights = NA)
  for (newdata in list(long, new_rows)) {
    expect_equal(range(quietly(predict(unweighted, newdata, type = "membership"))["r1", ]), c(1, 8) / 9)
  }
})

test_that("rows that cannot be matched are named", {
  expect_refusal(place(`colnames<-`(new_rows, LETTERS[1:16])), "No column of `newdata` is a vertex")
  expect_refusal(place(Matrix::Matrix(unname(new_rows[, -1]))), "15 columns without names")
  expect_refusal(place(new_rows[c(1, 1), ]), "Several rows of `newdata` are named \"r1\"")
  expect_refusal(place(new_rows[1, ]), "drop = FALSE")
  expect_refusal(predict(fit, unname(new_rows)), "type = \"membership\"")
  expect_refusal(place(-new_rows), "of `newdata` is -")
})

test_that("new edges without the fit's weights say so", {
  weighted <- seeded_fit(data.frame(edge_table(karate), calls = 1:78), 2, weights = "calls")
  expect_message(predict(weighted, cbind(35, 1), type = "membership"), "no column \"calls\"")
  expect_silent(predict(weighted, cbind(35, 1), type = "membership", weights = NA))
})
