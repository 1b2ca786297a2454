test_that("the auto rule finds real overlaps and ignores stray edges", {
  shared <- seeded_fit(igraph::add_edges(cliques_of(1:10, 9:18), c(1, 18, 2, 17)), 2)
  expect_setequal(unname(groups(shared)), list(1:10, 9:18))
  expect_setequal(unname(groups(seeded_fit(cliques_of(1:3, 3:5), 2))), list(1:3, 3:5))
  expect_setequal(unname(groups(seeded_fit(cliques_of(1:20, 20:24), 2))), list(1:20, 20:24))
})

test_that("groups without overlap have next to no bridges, whether sparse or dense", {
  for (case in list(c(240, 2, 10, 2), c(240, 2, 9, 3), c(200, 2, 70, 40), c(600, 4, 12, 4))) {
    for (seed in 1:3) {
      fit <- seeded_fit(seeded(do.call(planted_groups, as.list(case)), seed), case[2], restarts = 2)
      expect_lte(count_bridges(fit), 0.05 * case[1])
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

test_that("known go-betweens are bridges", {
  expect_gte(count_bridges(seeded_fit(karate, 2)), 2)
  expect_equal(community_bridges(seeded_fit(karate))$vertex[1], 3)
  bridges_in <- function(name, k) {
    graph <- igraph::simplify(shared_graph(name))
    shared_table(name, "vertices")[[2]][unique(community_bridges(seeded_fit(graph, k))$vertex)]
  }
  expect_true(all(c("Valjean", "Javert") %in% bridges_in("lesmis", 6)))
  airports <- bridges_in("usairports", 3)
  expect_gte(length(airports), 40)
  expect_true(all(c("ATL", "ORD", "DEN", "DFW") %in% airports))
})

test_that("a network has much the same members whether its k was chosen or given", {
  graph <- shared_graph("yeast-collins")
  chosen <- seeded_fit(graph)
  given <- suppressMessages(seeded_fit(graph, chosen$k, seed = 2))
  expect_gt(compare_communities(chosen, given), 0.9)
  expect_equal(count_bridges(given), count_bridges(chosen), tolerance = 0.3)
})
