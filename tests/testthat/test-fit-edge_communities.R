test_that("edge probabilities are Eq. 5, in the order of the input", {
  graph <- random_multigraph(4, weighted = TRUE)
  fit <- seeded_fit(graph, 3)
  ends <- edge_table(graph)
  parts <- membership_matrix(fit, "theta")[ends$from, ] * membership_matrix(fit, "theta")[ends$to, ]
  expect_equal(edge_matrix(fit), parts / rowSums(parts))
  expect_equal(as.matrix(edge_matrix(fit, sparse = TRUE)), edge_matrix(fit))
  expect_equal(edge_communities(fit), data.frame(
    ends,
    weight = igraph::E(graph)$weight, community = max.col(parts, "first"),
    probability = apply(parts / rowSums(parts), 1, max)
  ))
})

test_that("the robust model marks the stray edges", {
  graph <- seeded(sample_lfr(600, 0.2))
  fit <- seeded_fit(graph, length(graph$communities), model = "robust", restarts = 4)
  edges <- edge_communities(fit)
  strays <- igraph::V(graph)$community[edges$from] != igraph::V(graph)$community[edges$to]
  expect_gt(mean(edges$background == strays), 0.99)
  expect_identical(is.na(edges$community), edges$background)
  expect_equal(summary(fit)$background, mean(strays), tolerance = 0.15)
  expect_equal(mean(edge_matrix(fit, background = TRUE)[, "background"]), summary(fit)$background)
})

test_that("the block model colours each end", {
  fit <- seeded_fit(igraph::make_full_bipartite_graph(3, 5), 2, model = "block")
  side <- max.col(membership_matrix(fit))
  edges <- edge_communities(fit)
  expect_equal(edges$from_community, side[edges$from])
  expect_equal(edges$to_community, 3 - edges$from_community)
})
