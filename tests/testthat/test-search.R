# The search behind the default call, and the fit that follows it.

# The top communities of a run on the vertices in another order.
reordered_run <- function(graph, seed) {
  places <- seeded(sample(igraph::vcount(graph)), seed)
  fit <- suppressMessages(seeded_fit(igraph::permute(graph, places), seed = seed))
  top_communities(fit)[places]
}

test_that("plain groups are found", {
  for (case in list(c(4, 4), c(6, 4), c(10, 4), c(30, 5), c(3, 8), c(100, 8))) {
    for (seed in 1:2) {
      expect_equal(compare_communities(reordered_run(necklace(case[1], case[2]), seed), gl(case[1], case[2])), 1)
    }
  }
  for (count in 2:4) {
    hubs <- 100 * seq_len(count) - 99
    stars <- graph_of(c(rep(hubs, each = 99), hubs[-1]), c(outer(1:99, hubs, "+"), hubs[-count]))
    expect_equal(compare_communities(reordered_run(stars, 1), gl(count, 100)), 1)
  }
})

test_that("small cliques beside a large group are told apart at some level", {
  for (seed in 1:3) {
    parts <- list(seeded(igraph::sample_gnp(200, 0.1), seed), igraph::make_full_graph(8), igraph::make_full_graph(8))
    graph <- igraph::add_edges(igraph::disjoint_union(parts), c(1, 201, 2, 209, 202, 210))
    membership <- seeded(community_levels(graph), seed)$membership
    expect_gt(max(apply(membership, 2, compare_communities, rep(1:3, c(200, 8, 8)))), 0.9)
  }
})

test_that("other seeds and orders give much the same finding on real networks", {
  skip_on_cran()
  for (name in c("cora", "lastfm-asia", "eurosis", "as-countries")) {
    graph <- shared_graph(name, weighted = TRUE)
    runs <- lapply(1:3, reordered_run, graph = graph)
    k <- vapply(runs, max, 1)
    expect_lt(max(k) / min(k), 1.5)
    expect_gt(mean(utils::combn(runs, 2, function(two) igraph::compare(two[[1]], two[[2]], "adjusted.rand"))), 0.75)
  }
})

test_that("a faint second level moves the choice by degrees, not by a jump", {
  k <- vapply(seq(0.01, 0.09, by = 0.01), function(chance) {
    seeded(choose_k(nested_graph(c(6, 4), c(0.01, chance, 0.4), size = 25)))$k
  }, 1L)
  expect_equal(range(k), c(6, 24))
  expect_equal(k[c(1, 9)], c(24, 6))
  expect_gt(sum(k > 6 & k < 24), 0)
})

test_that("print() names a level that stands out nearly as much, and only such a level", {
  fit <- seeded_fit(nested_graph(c(3, 3), c(0.002, 0.2, 0.7)))
  expect_gt(fit$choice$tree$levels$score[2], 0.1)
  expect_no_match(utils::capture.output(print(fit)), "close call")
  fit$choice$tree$levels$score[fit$choice$tree$levels$k == 9] <- 0.02
  expect_output(print(fit), "A close call: k = 9 stands out")
})

test_that("the fit keeps unequal sizes, and is a fixed point of the paper's update", {
  sizes <- c(300, 300, 15)
  rates <- matrix(0.002, 3, 3) + diag(c(0.04, 0.04, 0.6))
  graph <- seeded(igraph::sample_sbm(sum(sizes), rates, sizes))
  fit <- seeded_fit(graph)
  expect_equal(sort(tabulate(top_communities(fit))), sort(sizes), tolerance = 0.05)
  theta <- membership_matrix(fit, "theta")
  adjacency <- dense_adjacency(graph)
  ends <- theta * (ifelse(adjacency > 0, adjacency / tcrossprod(theta), 0) %*% theta)
  expect_equal(t(t(ends) / sqrt(colSums(ends))), theta, tolerance = 1e-4)
  expect_equal(fit$loglik, reference_loglik(adjacency, tcrossprod(theta)))
})

test_that("a directed fit keeps them too", {
  sizes <- c(300, 300, 15)
  rates <- matrix(0.001, 3, 3) + diag(c(0.02, 0.02, 0.4))
  fit <- seeded_fit(seeded(igraph::sample_sbm(sum(sizes), rates, sizes, directed = TRUE)), directed = TRUE)
  expect_equal(sort(tabulate(top_communities(fit))), sort(sizes), tolerance = 0.05)
})

test_that("tiny components and isolated vertices do not change what is found in the rest", {
  graph <- nested_graph(c(3, 3), c(0.002, 0.2, 0.7))
  for (pairs in c(1, 50, 2000)) {
    crumbs <- graph_of(2 * seq_len(pairs), 2 * seq_len(pairs) - 1, 2 * pairs + 3)
    levels <- seeded(community_levels(igraph::disjoint_union(graph, crumbs)))
    expect_equal(levels$levels$k[c(which(levels$levels$chosen), nrow(levels$levels))], c(3, 9) + (pairs > 1))
    expect_equal(compare_communities(top_communities(cut(levels))[1:225], gl(3, 75)), 1)
    expect_equal(cut(levels, 1)$k, 1)
    expect_equal(stats::order.dendrogram(as.dendrogram(levels)), as.hclust(levels)$order)
    expect_equal(seeded(choose_k(crumbs))$k, 1)
  }
})

test_that("every budget finds the planted k, on any number of threads", {
  graph <- seeded(sample_lfr(3000, 0.3, overlapping = 300))
  # Many runs; two, with moves in batches; and a single one.
  for (halvings in c(0, 6, 12)) {
    local_low_thresholds(halvings)
    choice <- seeded(choose_k(graph))
    expect_equal(choice$k, length(graph$communities), tolerance = 0.03)
    expect_identical(seeded(choose_k(graph, threads = 1)), choice)
    expect_identical(seeded(choose_k(graph, threads = 5)), choice)
  }
})

test_that("budgets count pairs, so a log of repeats is fitted as its graph is", {
  log <- edge_table(karate)[rep(1:78, 7000), ]
  expect_equal(nrow(fit_history(seeded_fit(log, 2))), nrow(fit_history(seeded_fit(karate, 2))))
  expect_equal(seeded_fit(log, 2, method = "pruned", restarts = 1)$control$tolerance, 1e-6)
  expect_equal(membership_matrix(seeded_fit(log)), membership_matrix(seeded_fit(karate)), ignore_attr = TRUE)
})

test_that("a few repeats or loops do not change the choice", {
  graph <- seeded(sample_lfr(500, 0.3))
  repeated <- igraph::add_edges(graph, c(igraph::as_edgelist(graph)[1, ], 7, 7))
  expect_identical(seeded(choose_k(repeated))$tree$finest, seeded(choose_k(graph))$tree$finest)
})
