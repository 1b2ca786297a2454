# Follows the first list of vertex sets into the second. By default each of the first is a clique.
followed <- function(ours, theirs, graph = do.call(cliques_of, Filter(length, ours))) {
  as_table <- function(sets) {
    data.frame(vertex = as.integer(unlist(sets)), community = rep(seq_along(sets), lengths(sets)))
  }
  follow_communities(as_table(ours), as_table(theirs), length(ours), seeded_fit(graph, 1, restarts = 1)$network)
}

thirds <- list(1:60, 61:120, 121:180)

test_that("a community that comes back in pieces is split, and keeps its members", {
  result <- followed(thirds, list(1:30, 26:50, 51:60, 61:120, 121:180))
  expect_equal(result$fate, c("split", "matched", "matched"))
  expect_equal(result$jaccard, c(1, 1, 1))
  expect_true(all(result$kept))
  expect_equal(which(result$parted), 31:60)
})

test_that("what a split community loses to others still counts against it", {
  result <- followed(thirds, list(1:25, 26:45, 46:120, 121:180))
  expect_equal(result$fate, c("split", "matched", "matched"))
  expect_equal(result$jaccard, c(45 / 60, 60 / 75, 1))
  expect_equal(which(!result$kept), 46:60)
  with_strangers <- followed(thirds, list(c(1:40, 61:85), 41:60, 86:120, 121:180))
  expect_equal(with_strangers$jaccard[1], 60 / 85)
})

test_that("pieces that are tied to others more than to each other are not put together", {
  halves <- list(1:35, 36:60, 61:120, 121:180)
  apart <- do.call(cliques_of, halves)
  tied <- function(within, without) igraph::add_edges(apart, rbind(60, c(seq_len(within), 60 + seq_len(without))))
  expect_equal(followed(thirds, halves, tied(3, 2))$jaccard[1], 1)
  heavier <- igraph::set_edge_attr(tied(3, 2), "weight", value = rep(1:2, c(igraph::ecount(apart) + 3, 2)))
  for (graph in list(apart, tied(2, 3), heavier)) {
    result <- followed(thirds, halves, graph)
    expect_equal(result$jaccard[1], 35 / 60)
    expect_equal(which(!result$kept), 36:60)
  }
})

test_that("merged communities lose stability but keep their members", {
  result <- followed(thirds, list(1:120, 121:180))
  expect_equal(result$fate, c("merged", "merged", "matched"))
  expect_equal(result$jaccard, c(0.5, 0.5, 1))
  expect_true(all(result$kept))
  expect_equal(followed(thirds, list(1:180))$fate, rep("merged", 3))
  expect_equal(followed(list(1:50, 51:60, 61:180), list(1:60, 61:180))$fate, c("matched", "merged", "matched"))
})

test_that("scattered communities dissolve with all their memberships, however pure the fragments", {
  for (groups in list(1:180 %% 3, 1:180, (0:179) %/% 3, (0:179) %/% 5)) {
    result <- followed(thirds, split(1:180, groups))
    expect_equal(result$fate, rep("dissolved", 3))
    expect_lte(max(result$jaccard), 0.2)
    expect_false(any(result$kept))
  }
})

test_that("a large community does not collect pieces by chance", {
  result <- followed(list(1:126, 127:180), split(1:180, 1:180 %% 6))
  expect_equal(result$jaccard[1], 21 / 135)
})

test_that("an empty community has no fate, and one that meets nothing has dissolved", {
  expect_equal(followed(list(1:5, NULL, 6:9), list(1:5))[1:2], list(
    jaccard = c(1, NA, 0), fate = c("matched", NA, "dissolved")
  ))
  expect_equal(followed(list(1:5), list())$kept, logical(5))
})
