test_that("each community gets the one with the highest Jaccard index", {
  sets <- seeded(replicate(2, replicate(8, sample(40, sample(3:15, 1)), simplify = FALSE), simplify = FALSE))
  jaccard <- sapply(sets[[2]], function(b) sapply(sets[[1]], function(a) length(intersect(a, b)) / length(union(a, b))))
  table <- match_communities(sets[[1]], sets[[2]])
  expect_named(table, c("community", "match", "jaccard"))
  expect_equal(table$jaccard, apply(jaccard, 1, max))
  expect_equal(jaccard[cbind(table$community, table$match)], table$jaccard)
})

test_that("both sides keep their own labels, and a community may have no match", {
  x <- list(none = integer(), a = 1:3, b = 4:6, apart = 9)
  expect_equal(
    match_communities(x, list(empty = NULL, high = 4:7, low = 1:3)),
    data.frame(community = names(x), match = c(NA, "low", "high", NA), jaccard = c(0, 1, 0.75, 0))
  )
  codes <- rep(c(70, 20), c(3, 4))
  days <- as.Date("2020-01-01") + codes
  for (y in list(codes, as.character(codes), factor(codes, c(70, 5, 20)), codes > 50, days)) {
    expect_equal(match_communities(x, y)$match, y[c(NA, 1, 4, NA)])
  }
  expect_equal(match_communities(x, cbind(p = FALSE, q = codes < 50, r = codes > 50))$match, c(NA, "r", "q", NA))
  expect_equal(match_communities(codes, x)[1:2], data.frame(community = c(20, 70), match = c("b", "a")))
})

test_that("fits are matched by number, with their names beside", {
  graph <- cliques_of(1:5, 6:12)
  fit <- name_communities(seeded_fit(graph, 2), by = rep(c("small", "large"), c(5, 7)))
  table <- match_communities(fit, name_communities(fit, toupper(fit$community_names)))
  expect_equal(table$match, 1:2)
  expect_equal(table$match_name, toupper(table$name))
  table <- match_communities(igraph::make_clusters(graph, rep(2:1, c(5, 7))), fit)
  expect_equal(table$match_name, c("large", "small"))
  expect_refusal(match_communities(fit, NULL), "`y`")
})
