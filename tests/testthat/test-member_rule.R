count_bridges <- function(fit) sum(rowSums(membership_matrix(fit, "member")) > 1)

test_that("the auto rule finds real overlaps and ignores stray edges", {
  shared <- seeded_fit(igraph::add_edges(cliques_of(1:10, 9:18), c(1, 18, 2, 17)), 2)
  expect_setequal(unname(groups(shared)), list(1:10, 9:18))
  expect_setequal(unname(groups(seeded_fit(cliques_of(1:3, 3:5), 2))), list(1:3, 3:5))
  expect_setequal(unname(groups(seeded_fit(cliques_of(1:20, 20:24), 2))), list(1:20, 20:24))
})

test_that("the auto rule follows the vignette's equations", {
  for (seed in 1:3) {
    graph <- seeded(sample_lfr(300, 0.25, overlapping = 100), seed)
    for (model in c("link", "robust")) {
      fit <- suppressMessages(seeded_fit(graph, length(graph$communities), model = model, restarts = 2))
      ends <- unname(membership_matrix(fit, "degree"))
      members <- unname(membership_matrix(fit, "member"))
      expect_equal(members, reference_members(dense_adjacency(graph), ends))
      expect_gt(sum(rowSums(members) > 1), 10)
    }
  }
})

test_that("a few edges into a dense community make no member, and a fair share does", {
  graph <- igraph::add_edges(cliques_of(1:60, 61:120), c(rbind(1, 61:64), rbind(2, 81:110)))
  for (model in c("link", "robust")) {
    fit <- seeded_fit(graph, 2, model = model, restarts = 4)
    expect_gt(min(membership_matrix(fit, "degree")[1, ]), 3.5)
    expect_equal(unname(which(rowSums(membership_matrix(fit, "member")) == 2)), 2)
  }
})

test_that("the equal blocks of a dense weighted graph are treated alike", {
  for (k in 2:4) {
    for (between in c(0.05, 0.2, 0.4, 0.55)) {
      similarities <- between + (0.8 - between) * diag(k) %x% matrix(1, 15, 15)
      diag(similarities) <- 0
      fit <- seeded_fit(similarities, k, restarts = 4)
      expect_setequal(unname(groups(fit)), unname(split(seq_len(15 * k), rep(seq_len(k), each = 15))))
      expect_lt(diff(range(apply(membership_matrix(fit), 1, max))), 1e-3)
      # Turning theta must leave it at the optimum.
      theta <- unname(membership_matrix(fit, "theta"))
      pulls <- edge_ratios(similarities, tcrossprod(theta)) %*% theta
      expect_equal(pulls, outer(rep(1, 15 * k), colSums(theta)), tolerance = 1e-4)
    }
  }
})

test_that("a large overlap does not pass for noise", {
  graph <- seeded(sample_two_overlapping(700, 700, 600, 15))
  in_both <- rowSums(membership_matrix(seeded_fit(graph, 2, restarts = 2), "member")) == 2
  expect_gt(mean(in_both == (1:2000 > 1400)), 0.97)
})

test_that("the link and robust models recover overlapping benchmarks", {
  skip_on_cran()
  name <- "olfr_n5000_mu0.3_on500_om2_s1"
  for (model in c("link", "robust")) {
    found <- seeded_fit(shared_graph(name), 110, model = model, restarts = 2)
    expect_gt(compare_communities(found, shared_truth(name)), 0.98)
  }
})

test_that("uneven weights make no bridges", {
  graph <- seeded(sample_lfr(1000, 0.3))
  for (weights in seeded(list(stats::rlnorm(igraph::ecount(graph)), stats::rgeom(igraph::ecount(graph), 0.2) + 1))) {
    expect_lte(count_bridges(suppressMessages(seeded_fit(graph, weights = weights))), 10)
  }
})

test_that("the ties that all members have to a sister community make no bridges", {
  graph <- nested_graph(c(3, 2), c(0.002, 0.1, 0.5), 60)
  fit <- seeded_fit(graph, 6, restarts = 4)
  expect_gt(sum(rowSums(membership_matrix(fit, "member", "paper")) > 1), 100)
  expect_lte(count_bridges(fit), 3)
})

test_that("known go-betweens are bridges, and members of parliament are not", {
  expect_equal(community_bridges(seeded_fit(karate))$vertex, 3)
  people <- shared_table("lesmis", "vertices")[[2]]
  for (weighted in c(FALSE, TRUE)) {
    bridges <- community_bridges(suppressMessages(seeded_fit(shared_graph("lesmis", weighted))))
    expect_true(all(c("Valjean", "Marius", "Fantine") %in% people[bridges$vertex]))
  }
  for (seed in 1:3) {
    fit <- seeded_fit(shared_graph("politics-uk"), seed = seed)
    expect_lt(count_bridges(fit) / fit$network$n, 0.05)
  }
})
