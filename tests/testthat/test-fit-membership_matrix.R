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
