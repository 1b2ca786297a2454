# The default call where no partition describes the graph.

test_that("an overlap that is everywhere is found, with about its k", {
  skip_on_cran()
  for (case in list(c(1200, 6, 2, 20), c(1500, 24, 2.5, 12))) {
    for (seed in 1:2) {
      graph <- seeded(do.call(overlapping_groups, as.list(case)), seed)
      fit <- seeded_fit(graph, seed = seed)
      expect_equal(fit$k, case[2], tolerance = 0.2)
      expect_gt(compare_communities(fit, graph$communities), 0.65)
    }
  }
  expect_output(print(fit), "k chosen by held-out edges")
  expect_identical(seeded_fit(graph, seed = 2, threads = 1)$memberships, fit$memberships)
})

test_that("so it is with weights, direction or two modes, and by the held-out criterion", {
  skip_on_cran()
  graph <- seeded(overlapping_groups(800, 6, 2, 24))
  edges <- igraph::ecount(graph)
  fits <- list(
    seeded_fit(graph, weights = seeded(stats::rpois(edges, 2) + 1)),
    seeded_fit(as_arcs(graph, seeded(stats::runif(edges) < 0.5)), directed = TRUE)
  )
  for (fit in fits) expect_gt(compare_communities(fit, graph$communities), 0.65)
  ends <- igraph::as_edgelist(graph)
  crossing <- as_two_mode(igraph::make_graph(c(t(ends), t(ends[, 2:1]))))
  expect_equal(seeded_fit(crossing)$k, 6, tolerance = 0.2)
  scores <- seeded(choose_k(graph, criterion = "heldout"))$scores
  expect_equal(scores$k[which.max(scores$score)], 6, tolerance = 0.2)
  expect_gt(max(scores$k), 8)
})

test_that("a few faint groups are found at any size", {
  skip_on_cran()
  for (case in list(c(240, 2, 9, 3), c(1200, 2, 10, 2), c(600, 3, 8, 4), c(20000, 2, 9, 3))) {
    for (seed in 1:2) {
      fit <- seeded_fit(seeded(do.call(planted_groups, as.list(case)), seed), seed = seed)
      expect_equal(fit$k, case[2])
      found <- table(fit$membership, rep(seq_len(case[2]), each = case[1] / case[2]))
      expect_gt(sum(apply(found, 1, max)) / case[1], 0.85)
    }
  }
})

test_that("held-out edges find nothing in random graphs, and leave a good partition alone", {
  for (seed in 1:3) {
    graphs <- seeded(seed = seed, list(
      igraph::sample_gnp(40, 0.15), igraph::sample_gnp(500, 0.02), igraph::sample_gnp(60, 0.9),
      igraph::sample_pa(500, m = 4, directed = FALSE), igraph::sample_k_regular(300, 4)
    ))
    for (graph in graphs) expect_equal(seeded_fit(graph, seed = seed)$k, 1)
  }
  for (seed in 1:10) expect_equal(seeded_fit(karate, seed = seed)$k, 2)
})

test_that("separate trees that are not tiny share no community", {
  for (case in list(c(3, 1000), c(20, 40))) {
    forest <- seeded(igraph::disjoint_union(replicate(case[1], igraph::sample_pa(case[2], directed = FALSE), FALSE)))
    spans <- table(seeded_fit(forest)$membership, igraph::components(forest)$membership) > 0
    expect_true(all(rowSums(spans) == 1))
  }
})

test_that("a given k keeps small clear groups, unless restarts are asked for", {
  for (sizes in list(c(500, 30), c(200, 200, 200, 12, 12), c(300, 300, 15))) {
    graph <- seeded(igraph::sample_sbm(sum(sizes), diag(pmin(0.6, 14 / sizes)) + 1 / sum(sizes), sizes))
    fit <- seeded_fit(graph, length(sizes))
    expect_equal(sort(tabulate(fit$membership)), sort(sizes), tolerance = 0.02)
  }
  expect_gt(seeded_fit(graph, 3, restarts = 20)$loglik, fit$loglik + 1)
})
