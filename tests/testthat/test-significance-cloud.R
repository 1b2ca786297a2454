significant <- function(points, k, seed) {
  withr::local_seed(seed)
  fit <- link_communities(similarity_graph(points, type = "data"), k)
  community_significance(fit, 19)
}

test_that("one Gaussian cloud has no significant community, and three far apart have three", {
  found <- vapply(1:5, function(seed) any(significant(gaussian_clouds(150, 3), NULL, seed)$p_adjusted <= 0.05), TRUE)
  expect_lte(sum(found), 1)
  result <- significant(gaussian_clouds(50, 3, 3), 3, 1)
  expect_equal(result$p_adjusted, rep(0.05, 3))
  expect_output(print(result), "Gaussian\\s+cloud")
})

test_that("a graph of neighbours without its measurements is not tested", {
  fit <- seeded(link_communities(similarity_graph(stats::dist(gaussian_clouds(60, 2)), type = "distance")))
  expect_error(community_significance(fit), "graph of neighbours", class = "linkmix_not_offered")
})
