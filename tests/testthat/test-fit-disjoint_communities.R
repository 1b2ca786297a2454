test_that("each move gains the difference of two full likelihoods, and at the end none gains", {
  for (seed in 1:12) {
    graph <- random_multigraph(seed, 30, 20 + 10 * seed, weighted = seed %% 2 == 0)
    adjacency <- dense_adjacency(graph)
    k <- 2 + seed %/% 2
    labels <- seeded(sample(rep_len(seq_len(k), 30)), seed)
    refined <- core_refine(as_network(graph), labels, k, "paper", 1, 1L)
    logliks <- reference_blockmodel(adjacency, labels)
    expect_equal(blockmodel_loglik(graph, labels), logliks)
    for (move in seq_along(refined$moved)) {
      labels[refined$moved[move]] <- refined$target[move]
      logliks <- c(logliks, reference_blockmodel(adjacency, labels))
    }
    expect_gt(length(refined$gain), 0)
    expect_equal(refined$gain, diff(logliks))
    expect_equal(refined$labels, labels)
    moved <- function(vertex, group) reference_blockmodel(adjacency, replace(labels, vertex, group))
    expect_lt(max(outer(1:30, seq_len(k), Vectorize(moved))) - max(logliks), 1e-7)
  }
})

test_that("the result is a working igraph communities object", {
  graph <- igraph::set_vertex_attr(random_multigraph(8, weighted = TRUE), "name", value = letters[1:24])
  found <- seeded(disjoint_communities(graph, 3))
  labels <- igraph::membership(found)
  expect_named(labels, letters[1:24])
  expect_false(is.unsorted(-igraph::sizes(found)))
  expect_equal(igraph::modularity(found), igraph::modularity(graph, labels, igraph::E(graph)$weight))
  expect_equal(igraph::compare(found, labels, "nmi"), 1)
  ends <- edge_table(graph)
  expect_equal(unname(igraph::crossing(found, graph)), unname(labels[ends$from] != labels[ends$to]))
  withr::local_pdf(NULL)
  expect_silent(plot(found, graph))
})

test_that("no refinement rounds to the largest theta", {
  fit <- seeded_fit(karate, 4)
  rounded <- max.col(membership_matrix(fit, "theta"), "first")
  expect_equal(compare_communities(disjoint_communities(fit, refine = "none"), rounded), 1)
})

test_that("auto repairs a split and a merge that single moves cannot", {
  graph <- seeded(sample_lfr(600, 0.2))
  truth <- igraph::V(graph)$community
  spoilt <- replace(truth, truth == 2, 1L)
  spoilt[which(truth == 3)[c(TRUE, FALSE)]] <- 2L
  agreement <- function(refine) {
    compare_communities(core_refine(as_network(graph), spoilt, max(truth), refine, 1, 2L)$labels, truth)
  }
  expect_lt(agreement("paper"), 0.97)
  expect_equal(agreement("auto"), 1)
})

test_that("auto never turns communities into a core and its periphery", {
  bow_tie <- cliques_of(1:3, 3:5)
  expect_setequal(as.vector(igraph::sizes(seeded(disjoint_communities(bow_tie, 2)))), 2:3)
  hubs <- lapply(1:8, function(seed) seeded(igraph::sample_pa(40, power = 1.5, m = 2, directed = FALSE), seed))
  for (graph in c(list(bow_tie, cliques_of(1:3, 3:5, c(3, 6, 7))), hubs)) {
    for (k in 2:3) expect_gt(suppressMessages(seeded(disjoint_communities(graph, k, restarts = 4)))$modularity, 0)
  }
  for (graph in list(igraph::make_star(10, "undirected"), igraph::make_full_bipartite_graph(5, 6))) {
    for (k in 2:4) expect_gt(suppressMessages(seeded(disjoint_communities(graph, k)))$modularity, -1e-9)
  }
})

test_that("football's conferences are exact", {
  conferences <- Filter(function(teams) length(teams) > 1, shared_truth("football_evans"))
  labels <- seeded(disjoint_communities(shared_graph("football_evans"), 12))$membership
  teams <- unlist(conferences)
  expect_length(teams, 107)
  expect_equal(compare_communities(split(teams, labels[teams]), conferences), 1)
})

test_that("auto does not overfit hundreds of small groups", {
  skip_on_cran()
  name <- "lfr_n5000_S_mu0.7_s1"
  found <- seeded(disjoint_communities(shared_graph(name), 213, restarts = 1))
  expect_gt(compare_communities(found, shared_truth(name), "nmi_lfk"), 0.98)
})

test_that("bad arguments are named", {
  fit <- seeded_fit(karate, 2)
  expect_refusal(disjoint_communities(fit, 3), "already a fit")
  expect_refusal(disjoint_communities(fit, model = "block"), "already a fit")
  expect_refusal(disjoint_communities(karate, 2, refine = "best"), "`refine`")
  expect_refusal(blockmodel_loglik(karate, c(NA, rep(1, 33))), "NA for the vertex 1")
})
