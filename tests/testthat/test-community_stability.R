test_that("planted communities hold and those of a random graph do not", {
  firm <- seeded(community_stability(link_communities(cliques_of(1:12, 13:24), 2), 5))
  expect_equal(firm$communities$stability, c(1, 1))
  expect_equal(firm$memberships$stability, rep(1, 24))
  loose <- seeded(community_stability(link_communities(igraph::sample_gnm(100, 600), 4), 5))
  expect_lt(max(loose$communities$stability), 0.5)
})

test_that("the vertex between karate's factions is among the least firm", {
  stability <- seeded(community_stability(link_communities(karate, 2), 40))
  members <- stability$memberships
  expect_lt(min(members$stability[members$vertex == 3]), min(members$stability[members$vertex %in% c(1, 34)]))
  expect_output(print(stability), "40 resamples")
})

test_that("a contact log can be resampled by its rows", {
  # Many contacts settle each pair's weight, though the pairs are few.
  log <- edge_table(karate)[rep(1:78, 200), ]
  for (power in c(1, 0.5)) {
    fit <- seeded_fit(log, 2, weight_power = power)
    by_rows <- seeded(community_stability(fit, 10, by = "rows"))
    by_pairs <- seeded(community_stability(fit, 10))
    expect_gt(min(by_rows$communities$stability), max(by_pairs$communities$stability))
  }
  expect_output(print(by_rows), "of the input's rows")
  expect_output(print(by_pairs), "of the joined pairs")
  expect_refusal(community_stability(fit, by = "days"), "`by`")
})
