test_that("every form of init gives k and leads to the optimum nearby", {
  best <- seeded_fit(karate, 2)
  labels <- max.col(membership_matrix(best))
  starts <- list(
    best, labels, letters[labels], replace(labels, 5, NA), disjoint_communities(best),
    membership_matrix(best, "theta"), membership_matrix(best, "theta", sparse = TRUE),
    seeded_fit(karate, 2, model = "block", init = labels)
  )
  for (start in starts) {
    fit <- link_communities(karate, init = start)
    expect_equal(fit$loglik, best$loglik, tolerance = 1e-3)
    expect_equal(nrow(fit_history(fit)), 1)
  }
})

test_that("every model and method starts from labels, and resumes where it stopped", {
  graph <- random_multigraph(3, weighted = TRUE)
  for (choice in every_fit) {
    fit <- link_communities(graph, init = rep(1:2, 12), model = choice[1], method = choice[2])
    resumed <- link_communities(graph, init = fit, model = choice[1], method = choice[2])
    expect_equal(resumed$loglik, fit$loglik, tolerance = 1e-4)
    expect_lte(fit_history(resumed)$iterations, 3)
  }
})

test_that("init is matched by name", {
  named <- igraph::set_vertex_attr(karate, "name", value = paste0("v", 1:34))
  fit <- seeded_fit(named, 3)
  shuffled <- igraph::permute(named, seeded(sample(34)))
  for (start in list(fit, membership_matrix(fit, "theta"))) {
    resumed <- membership_matrix(link_communities(shuffled, init = start))
    expect_equal(resumed[paste0("v", 1:34), ], membership_matrix(fit), tolerance = 1e-4)
  }
})

test_that("a fit with another k is merged or split", {
  graph <- nested_graph(c(3, 3), c(0.002, 0.1, 0.8))
  for (model in c("link", "robust")) {
    for (k in list(c(9, 3), c(3, 9), c(1, 3))) {
      fit <- seeded_fit(graph, k[2], init = seeded_fit(graph, k[1], restarts = 4), model = model)
      rounded <- disjoint_communities(fit, refine = "none")
      expect_equal(compare_communities(rounded, rep(seq_len(k[2]), each = 225 / k[2])), 1)
    }
  }
  small <- random_multigraph(2)
  for (model in names(models)) {
    fit <- suppressMessages(seeded_fit(small, 24, init = seeded_fit(small, 2, model = model), model = model))
    expect_true(is.finite(fit$loglik))
  }
})

test_that("an init that does not suit the graph is refused", {
  expect_refusal(link_communities(karate, init = 1:5), "covers 5 vertices")
  expect_refusal(link_communities(karate, 3, init = rep(1:2, 17)), "`k` is 3")
  expect_refusal(link_communities(karate, init = matrix(-1, 34, 2)), "Row 1, column 1")
  expect_refusal(link_communities(karate, init = matrix(0, 34, 2)), "no vertex")
  expect_refusal(link_communities(karate, init = list(1:3)), "a label for each vertex")
})

test_that("a fit of an earlier version of the graph is matched by name, in every form", {
  graph <- igraph::set_vertex_attr(nested_graph(4, c(0.01, 0.4)), "name", value = paste0("v", 1:100))
  edges <- igraph::as_data_frame(graph)
  without <- function(ids) edges[!edges$from %in% ids & !edges$to %in% ids, ]
  before <- without(c("v2", "v30", "v31", "v99"))
  later <- seeded(without(c("v1", "v50"))[sample(nrow(without(c("v1", "v50")))), ])
  for (model in c("link", "robust")) {
    for (directed in list(c(FALSE, FALSE), c(TRUE, TRUE), c(TRUE, FALSE), c(FALSE, TRUE))) {
      earlier <- seeded_fit(before, 4, model = model, directed = directed[1], restarts = 4)
      resumed <- expect_silent(link_communities(later, init = earlier, model = model, directed = directed[2]))
      expect_gt(compare_communities(resumed, split(paste0("v", 1:100), rep(1:4, each = 25))), 0.85)
      cold <- seeded_fit(later, 4, model = model, directed = directed[2], restarts = 4)
      expect_equal(resumed$loglik, cold$loglik, tolerance = 0.005)
    }
  }
})

test_that("a doubtful match of vertices is mentioned, and none is refused", {
  fit <- seeded_fit(karate, 2)
  grown <- igraph::add_edges(igraph::add_vertices(karate, 1), c(35, 1))
  expect_message(resumed <- link_communities(grown, init = fit), "matched by number")
  expect_equal(top_communities(resumed)[35], top_communities(resumed)[1])
  numbered <- seeded_fit(edge_table(karate), 2)
  expect_message(link_communities(edge_table(karate) + 25, init = numbered), "only 9 of the graph's 34")
  expect_refusal(link_communities(edge_table(karate) + 100, init = numbered), "none in common")
})

test_that("a directed fit starts from labels, and from a fit with another k", {
  for (graph in list(cyclic_graph(within = 0), as_arcs(nested_graph(3, c(0.01, 0.4), 40), c(TRUE, FALSE)))) {
    best <- seeded_fit(graph, 3, directed = TRUE, restarts = 4)
    for (k in c(1, 6)) {
      start <- suppressMessages(seeded_fit(graph, k, directed = TRUE, restarts = 2))
      expect_equal(seeded_fit(graph, 3, directed = TRUE, init = start)$loglik, best$loglik, tolerance = 0.005)
    }
  }
  from_labels <- link_communities(graph, init = rep(1:3, each = 40), directed = TRUE)
  expect_equal(from_labels$loglik, best$loglik, tolerance = 0.005)
})
