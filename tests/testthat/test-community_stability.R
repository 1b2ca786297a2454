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

test_that("names and labels reach every table, print and picture", {
  fit <- seeded_fit(cliques_of(1:12, 13:24), 2, labels = paste0("person", 1:24))
  fit <- name_communities(fit, by = rep(c("North", "South"), each = 12))
  stability <- seeded(community_stability(fit, 3))
  expect_equal(rowMeans(stability$jaccard), stability$communities$stability)
  expect_equal(tidy(stability)$name, fit$community_names)
  members <- tidy(stability, "memberships")
  expect_equal(members$label, paste0("person", members$vertex))
  expect_equal(members$name, ifelse(members$vertex <= 12, "North", "South"))
  expect_output(print(stability), "2 stable .0.75 or more.*South.*person1 +[12] +North")
  expect_true(all(paste(1:2, fit$community_names) %in% drawn_text(plot(stability))))
  expect_match(drawn_text(plot(stability, "memberships", main = "A title")), "person13 in [12] South", all = FALSE)
  expect_refusal(tidy(stability, "vertices"), "`what`")
})

test_that("a result of version 0.4 gets its verdicts and its picture, however many communities it has", {
  values <- c(0, 0.49, 0.5, 0.74, 0.75, 1, NA)
  saved <- structure(list(
    communities = data.frame(community = 1:140, size = 1L, stability = values),
    memberships = data.frame(vertex = 1:7, community = 1:7, fraction = 1, stability = values), resamples = 20L
  ), class = "linkmix_stability")
  expect_equal(as.character(tidy(saved)$verdict[1:7]), c(rep(c("unstable", "doubtful", "stable"), each = 2), NA))
  expect_output(print(saved), "40 stable.*40 doubtful, 40 unstable")
  expect_true("140 communities" %in% drawn_text(plot(saved)))
  expect_true("vertex 2 in 2" %in% drawn_text(plot(saved, "memberships")))
  saved$communities <- NULL
  expect_refusal(plot(saved), "damaged")
})
