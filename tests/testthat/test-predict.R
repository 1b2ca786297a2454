test_that("predictions and missing links equal the full matrix's, in every model", {
  graph <- random_multigraph(7, 40, 120, weighted = TRUE)
  adjacency <- dense_adjacency(graph)
  pairs <- which(upper.tri(adjacency, diag = TRUE), arr.ind = TRUE)
  for (model in c("link", "robust", "block")) {
    fit <- suppressMessages(seeded_fit(graph, 4, model = model, restarts = 4))
    rates <- reference_rates(fit, adjacency)
    expect_equal(predict(fit, pairs), (rates / (1 + diag(40)))[pairs])
    absent <- sort(rates[upper.tri(rates) & adjacency == 0 & rates > 0], decreasing = TRUE)
    for (n in c(1, 25, 1000)) {
      links <- missing_links(fit, n)
      expect_equal(links$expected, utils::head(absent, n))
      expect_equal(predict(fit, links), links$expected)
      expect_true(all(adjacency[cbind(links$from, links$to)] == 0) && !anyDuplicated(links[1:2]))
    }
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
