planted <- seeded(sample_lfr(400, 0.4))
noise <- seeded(stats::rlnorm(igraph::ecount(planted), 0, 2))
heavy <- igraph::set_edge_attr(cliques_of(1:8, 9:16, 17:24), "weight", value = c(1e4, rep(1, 83)))

test_that("the power applies to each pair's total, and tables keep the input's weights", {
  graph <- random_multigraph(4, weighted = TRUE)
  totals <- igraph::simplify(graph, remove.loops = FALSE)
  for (power in c(0, 0.5)) {
    fit <- seeded_fit(graph, 3, weight_power = power)
    expect_same_fit(fit, seeded_fit(totals, 3, weights = igraph::E(totals)$weight^power))
    expect_equal(edge_communities(fit)$weight, igraph::E(graph)$weight)
    expect_equal(igraph::E(augment(fit))$weight, igraph::E(graph)$weight)
  }
  skipped <- data.frame(from = c(1, NA, 2, 1, 3), to = c(2, NA, 3, 3, 4), weight = c(4, NA, 9, 0, 1))
  expect_equal(suppressMessages(link_communities(skipped, 1, weight_power = 0.5))$degrees, c(2, 5, 4, 1))
})

test_that("random weights make no communities", {
  draws <- list(stats::rexp, function(m) stats::rlnorm(m, 0, 2), function(m) stats::rnbinom(m, 0.5, mu = 5))
  graphs <- seeded(list(igraph::sample_gnm(300, 1500), igraph::sample_gnp(100, 0.12), igraph::make_full_graph(40)))
  for (graph in graphs) {
    for (draw in draws) {
      weights <- seeded(draw(igraph::ecount(graph)))
      expect_equal(seeded(choose_k(graph, weights = weights))$k, 1)
      expect_equal(seeded(choose_k(graph, 1:3, weights = weights, criterion = "mdl"))$k, 1)
    }
  }
})

test_that("random weights hide no communities from the choice of k, or from auto", {
  expect_equal(seeded(choose_k(planted, weights = noise))$k, length(planted$communities))
  fit <- seeded_fit(planted, weights = noise, weight_power = "auto")
  expect_lte(fit$weight_power, 0.25)
  expect_gt(compare_communities(fit, planted), 0.9)
  expect_lt(compare_communities(seeded_fit(planted, weights = noise, weight_power = 1), planted), 0.7)
})

test_that("weights that are the only signal are believed, however little they vary", {
  for (diagonal in 0:1) {
    for (between in c(0.1, 0.5)) {
      errors <- seeded(matrix(stats::runif(60^2, 0, 0.05), 60))
      similarities <- between + (0.8 - between) * diag(3) %x% matrix(1, 20, 20) + errors + t(errors)
      diag(similarities) <- diagonal
      fit <- seeded_fit(similarities, weight_power = "auto")
      expect_equal(fit$weight_power, 1)
      expect_equal(compare_communities(fit, rep(1:3, each = 20)), 1)
    }
  }
})

test_that("weights are believed where random edges carry them", {
  planted <- rep(1:3, each = 30)
  for (case in list(c(0.5, 1), c(0.2, 6))) {
    graph <- seeded(igraph::sample_gnp(90, case[1]))
    ends <- edge_table(graph)
    fit <- seeded_fit(graph, weights = 1 + case[2] * (planted[ends$from] == planted[ends$to]), weight_power = "auto")
    expect_equal(fit$k, 3)
    expect_gt(compare_communities(disjoint_communities(fit), planted), 0.8)
  }
})

test_that("a few heavy edges draw advice, which works", {
  expect_message(fit <- seeded_fit(heavy), "weight_power = \"auto\"", class = "linkmix_heavy_edges")
  expect_equal(fit$k, 3)
  expect_equal(as.vector(igraph::sizes(disjoint_communities(fit))), c(8, 8, 8))
  expect_message(cut(community_levels(heavy)), class = "linkmix_heavy_edges")
  expect_message(seeded_fit(edge_table(heavy)[c(rep(1, 500), 1:84), ], 3), class = "linkmix_heavy_edges")
  expect_silent(seeded_fit(heavy, weight_power = 1))
  expect_silent(seeded_fit(karate, weights = 1:78))
  expect_equal(lengths(groups(seeded_fit(heavy, weight_power = "auto")), FALSE), c(8, 8, 8))
})

test_that("print() says which weights were used", {
  expect_output(print(seeded_fit(heavy, 3, weight_power = 0.5)), "Weights: `weight`, to the power 0.5")
  expect_output(print(seeded_fit(heavy, 3, weights = NA)), "Weights: none")
  calls <- igraph::set_edge_attr(karate, "calls", value = 1:78)
  expect_output(print(seeded_fit(calls, 2, weights = "calls")), "Weights: `calls`, as given")
})

test_that("a bad power is named", {
  for (power in list(2, -1, NA, "sqrt", c(0, 1))) {
    expect_refusal(link_communities(karate, weight_power = power), "`weight_power` must be")
  }
})
