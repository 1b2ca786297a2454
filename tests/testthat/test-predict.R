expect_forecasts <- function(fit, adjacency, rates, smoothing) {
  pairs <- which(upper.tri(adjacency, diag = TRUE), arr.ind = TRUE)
  expect_equal(predict(fit, pairs, smoothing = smoothing), (rates / (1 + diag(nrow(rates))))[pairs])
  absent <- sort(rates[upper.tri(rates) & adjacency == 0 & rates > 0], decreasing = TRUE)
  for (n in c(1, 25, 300, 2000)) {
    links <- missing_links(fit, n, smoothing)
    expect_equal(links$expected, utils::head(absent, n))
    expect_equal(predict(fit, links, smoothing = smoothing), links$expected)
    expect_true(all(adjacency[cbind(links$from, links$to)] == 0) && !anyDuplicated(links[1:2]))
  }
}

test_that("without smoothing, predictions and missing links are the fitted rates, in every model", {
  graph <- random_multigraph(7, 40, 120, weighted = TRUE)
  adjacency <- dense_adjacency(graph)
  for (model in c("link", "robust", "block")) {
    fit <- suppressMessages(seeded_fit(graph, 4, model = model, restarts = 4))
    expect_forecasts(fit, adjacency, reference_rates(fit, adjacency), if (model == "robust") 0)
  }
})

test_that("smoothed predictions and missing links follow the equations", {
  graphs <- list(
    random_multigraph(7, 40, 120, weighted = TRUE), random_multigraph(8, 50, 60),
    igraph::add_vertices(karate, 5), igraph::add_vertices(cliques_of(1:6, 6:12), 2)
  )
  for (graph in graphs) {
    adjacency <- dense_adjacency(graph)
    robust <- suppressMessages(seeded_fit(graph, 4, model = "robust", restarts = 4))
    expect_forecasts(robust, adjacency, reference_forecast(robust, adjacency, 1), NULL)
    link <- suppressMessages(seeded_fit(graph, 12, restarts = 4))
    expect_forecasts(link, adjacency, reference_forecast(link, adjacency, 2.5), 2.5)
  }
})

test_that("smoothing keeps the expected total, and scales with the weights", {
  pairs <- which(upper.tri(diag(34), diag = TRUE), arr.ind = TRUE)
  fit <- seeded_fit(karate, 3, model = "robust")
  expect_equal(sum(predict(fit, pairs)), 78, tolerance = 1e-4)
  for (scale in c(1e-100, 1e100)) {
    scaled <- seeded_fit(karate, 3, model = "robust", weights = rep(scale, 78))
    expect_equal(predict(scaled, pairs) / scale, predict(fit, pairs), tolerance = 1e-4)
  }
})

test_that("smoothing makes held-out edges likelier on real networks", {
  skip_on_cran()
  for (name in c("netscience", "usairports", "ca-GrQc")) {
    graph <- shared_graph(name)
    held <- seeded(sample(igraph::ecount(graph), igraph::ecount(graph) %/% 10))
    fit <- suppressMessages(seeded_fit(igraph::delete_edges(graph, held), model = "robust", restarts = 2))
    pairs <- igraph::as_edgelist(graph)[held, ]
    fitted <- predict(fit, pairs, smoothing = 0)
    smoothed <- predict(fit, pairs)
    expect_true(any(fitted == 0) && all(smoothed > 0))
    expect_gt(sum(log(smoothed / fitted)[fitted > 0]), 0)
  }
})

test_that("the robust model rules out no pair of vertices that have edges", {
  fit <- seeded_fit(cliques_of(1:6, 7:12), 2, model = "robust")
  expect_gt(predict(fit, cbind(1, 12)), 0)
})

test_that("pairs are given by name", {
  fit <- link_communities(data.frame(from = c(1e5, 7, 7), to = c(7, 3, 9)), 1)
  expect_equal(predict(fit, cbind(1e5, 7)), 0.5)
  expect_equal(predict(fit, data.frame(id = 1, to = "100000", from = factor("3"))), 1 / 6)
  expect_refusal(predict(fit, cbind(1, 7)), "vertex \"1\"")
  expect_refusal(predict(fit, c(3, 7)), "cbind")
})

test_that("bad smoothing is named", {
  fit <- seeded_fit(karate, 2, model = "block")
  expect_refusal(predict(fit, smoothing = 1), "cannot be smoothed")
  for (bad in list(-1, NA, TRUE, "1", 1:2, Inf)) expect_refusal(missing_links(fit, smoothing = bad), "`smoothing` must")
})
