graph <- random_multigraph(5, weighted = TRUE)
adjacency <- dense_adjacency(graph)
fit <- seeded_fit(graph, 3)

test_that("the four types follow from theta", {
  theta <- membership_matrix(fit, "theta")
  degrees <- theta * (edge_ratios(adjacency, tcrossprod(theta)) %*% theta)
  expect_equal(membership_matrix(fit, "degree"), degrees)
  expect_equal(membership_matrix(fit), degrees / pmax(rowSums(adjacency), 1e-300))
  expect_equal(membership_matrix(fit, "member", "paper"), degrees > 1 + 1e-9)
  expect_false(is.unsorted(-colSums(degrees)))
  for (type in c("fraction", "degree", "theta", "member")) {
    expect_equal(as.matrix(membership_matrix(fit, type, sparse = TRUE)), membership_matrix(fit, type))
  }
})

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
      expect_equal(members, reference_members(ends, igraph::degree(graph)))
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

test_that("the block model follows the last appendix, and omega stays symmetric", {
  state <- fit_for(1, graph, 3, model = "block", method = "naive", restarts = 1)
  expected <- list(theta = membership_matrix(state, "theta"), omega = block_matrix(state))
  for (step in 1:30) expected <- reference_block_step(adjacency, expected$theta, expected$omega)
  later <- fit_for(30, graph, init = state, model = "block", method = "naive")
  expect_equal(reference_rates(later, adjacency), expected$theta %*% expected$omega %*% t(expected$theta))
  omega <- block_matrix(fit_for(3000, graph, 4, model = "block", restarts = 2))
  expect_identical(omega, t(omega))
  expect_equal(sum(omega), sum(adjacency))
})

test_that("the accelerated block EM never lowers the likelihood", {
  loglik <- vapply(1:60, function(steps) fit_for(steps, graph, 3, model = "block", restarts = 1)$loglik, 0)
  expect_gt(min(diff(loglik)), -1e-9)
})

test_that("the block model finds bipartite and disassortative structure", {
  women <- seeded_fit(shared_graph("southern_women"), 2, model = "block")
  expect_equal(round(women$loglik, 1), -161.3)
  expect_equal(compare_communities(women, shared_truth("southern_women")), 1)
  expect_equal(unname(block_matrix(women)), 89 * (1 - diag(2)), tolerance = 1e-4)
  words <- seeded(disjoint_communities(shared_graph("adjnoun"), 2, model = "block"))$membership
  right <- mean((words == 1) == (1:112 %in% shared_truth("adjnoun")[[1]]))
  expect_gte(max(right, 1 - right), 0.86)
})

test_that("bad arguments are named", {
  expect_refusal(membership_matrix(karate), "must be a fit")
  expect_refusal(membership_matrix(fit, "share"), "`type`")
  expect_refusal(membership_matrix(fit, rule = 1), "`rule`")
  expect_refusal(membership_matrix(fit, "theta", background = TRUE), "background has no")
})
