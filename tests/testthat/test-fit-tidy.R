test_that("tidy() and glance() give the fit's tables", {
  fit <- seeded_fit(cliques_of(1:6, 6:10), 2, restarts = 3)
  expect_identical(tidy(fit), vertex_communities(fit))
  expect_identical(tidy(fit, "edges"), edge_communities(fit))
  expect_identical(tidy(fit, "communities"), summary(fit)$communities)
  expect_equal(
    glance(fit)[c("k", "vertices", "edges", "overlapping", "restarts")],
    data.frame(k = 2, vertices = 10, edges = 25, overlapping = 1, restarts = 3)
  )
})
