# The race among restarts, and the rules that end a run.

# Communities of very different sizes around hubs, where a start spends its colours badly.
hubby_graph <- function(seed, weighted = FALSE) {
  withr::local_seed(seed)
  ends <- igraph::as_edgelist(igraph::sample_pa(250, m = 2, directed = FALSE))
  ends <- rbind(ends, cbind(1:5, 1:5))
  graph_of(ends[, 1], ends[, 2], weight = if (weighted) stats::rexp(nrow(ends)) + 0.1)
}

test_that("the winner of a race ends above the starts that it was chosen from, at a true optimum", {
  gains <- sapply(1:6, function(seed) {
    graph <- hubby_graph(seed, weighted = seed > 3)
    adjacency <- dense_adjacency(graph)
    control <- link_control(tolerance = 1e-7)
    fit <- seeded_fit(graph, 40, restarts = 2, control = control, weight_power = 1)
    first <- seeded_fit(graph, 40, restarts = 1, control = control, weight_power = 1)
    theta <- unname(membership_matrix(fit, "theta"))
    expect_equal(fit$loglik, reference_loglik(adjacency, theta %*% t(theta)))
    expect_lt(max(abs(reference_step(adjacency, theta) - theta)), 1e-5)
    expect_equal(nrow(fit_history(fit)), 2)
    expect_false(fit$stopped_by_gain)
    fit$loglik - max(first$loglik, fit_history(fit)$loglik[-fit$best_restart])
  })
  expect_gt(min(gains), -1e-6)
  expect_gt(mean(gains), 1)
})

test_that("neither threads nor the scale of the weights change a race", {
  graph <- hubby_graph(1, weighted = TRUE)
  fit <- seeded_fit(graph, 40, restarts = 8, threads = 1)
  expect_identical(seeded_fit(graph, 40, restarts = 8, threads = 2), fit)
  scaled <- seeded_fit(graph, 40, restarts = 8, weights = 1024 * igraph::E(graph)$weight)
  expect_equal(membership_matrix(scaled), membership_matrix(fit))
})

test_that("default fits with many colours reach what dozens of independent restarts did, whatever the seed", {
  skip_on_cran()
  cases <- list(list("yeast", 297, -20071), list("as-22july06", 75, -151660), list("email-Enron", 100, -647330))
  for (case in cases) {
    graph <- shared_graph(case[[1]])
    logliks <- sapply(1:3, function(seed) seeded_fit(graph, case[[2]], seed = seed)$loglik)
    expect_gt(min(logliks), case[[3]])
    expect_lt(min(logliks) / max(logliks), 1.005)
  }
})

test_that("a fit says which rule ended it, and with a tolerance given that is the only one", {
  expect_output(print(seeded_fit(karate, 2)), "Converged: no vertex would move by more than 1e-06")
  expect_false(any(grepl("Converged", utils::capture.output(print(fit_for(2, karate, 2))))))
  skip_on_cran()
  graph <- shared_graph("as-22july06")
  for (model in c("link", "robust")) {
    quick <- seeded_fit(graph, 10, model = model, restarts = 2)
    exact <- seeded_fit(graph, 10, model = model, restarts = 2, control = link_control(tolerance = 1e-4))
    expect_output(print(quick), "Converged: stopped when gains were small")
    expect_output(print(exact), "Converged: no vertex would move by more than 1e-04")
    expect_equal(quick$loglik, exact$loglik, tolerance = 0.005)
  }
  expect_false(seeded_fit(graph, 2, method = "pruned", restarts = 1)$stopped_by_gain)
})

test_that("a fit from the tree comes back in the input's order", {
  graph <- hubby_graph(2, weighted = TRUE)
  graph <- igraph::disjoint_union(graph, igraph::set_edge_attr(karate, "weight", value = 2))
  graph <- igraph::add_vertices(graph, 2)
  adjacency <- dense_adjacency(graph)
  fit <- seeded_fit(graph, restarts = 2)
  expect_gt(fit$k, 1)
  expect_equal(fit$degrees, unname(rowSums(adjacency)))
  expect_equal(unname(rowSums(membership_matrix(fit, "degree"))), fit$degrees)
  expect_equal(fit$loglik, reference_loglik(adjacency, reference_rates(fit, adjacency)))
})
