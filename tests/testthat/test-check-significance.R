quiet_fit <- function(...) suppressMessages(seeded_fit(...))

tested <- function(fit, simulations = 19, ..., seed = 1) seeded(community_significance(fit, simulations, ...), seed)

# Three groups of 25, and 75 vertices that have the chance `within` of an edge, and `across` of one to the groups.
groups_and_half <- function(within, across) {
  rates <- rbind(cbind(matrix(0.01, 3, 3), across), across, deparse.level = 0)
  diag(rates) <- c(0.5, 0.5, 0.5, within)
  seeded(igraph::sample_sbm(150, unname(rates), c(25, 25, 25, 75)))
}

expect_only_the_groups <- function(fit) {
  planted <- vapply(0:2, function(group) which.max(tabulate(fit$membership[25 * group + 1:25])), 1L)
  testthat::expect_gt(fit$k, 3)
  testthat::expect_setequal(which(tested(fit)$p_adjusted <= 0.05), planted)
}

test_that("the table has a row for each community, and set.seed() fixes it", {
  fit <- name_communities(seeded_fit(karate, 3, restarts = 2), c("a", "b", "c"))
  result <- tested(fit)
  expect_s3_class(result, c("linkmix_significance", "data.frame"), exact = TRUE)
  expect_named(
    result, c("community", "size", "p_value", "p_adjusted", "name", "cohesion", "separation", "closest", "p_cohesion")
  )
  expect_equal(result$size, unname(lengths(groups(fit))))
  expect_true(all(result$p_value <= result$p_adjusted & result$p_cohesion <= result$p_adjusted))
  expect_identical(tested(fit, threads = 1), result)
  expect_gt(length(unique(lapply(2:6, function(seed) tested(fit, seed = seed)$p_value))), 1)
  expect_identical(tidy(result), data.frame(as.list(result)))
})

test_that("the scores are the likelihood ratios of the help page", {
  graph <- igraph::set_edge_attr(karate, "weight", value = rep(1:3, 26))
  fit <- seeded_fit(graph, 3, restarts = 2)
  top <- as.vector(fit$membership)
  adjacency <- dense_adjacency(graph)
  score <- function(first, second, at_issue) {
    sides <- cbind(first, second)
    counts <- t(sides) %*% adjacency %*% sides
    nats <- sum(counts * log(counts * sum(counts) / outer(rowSums(counts), colSums(counts))), na.rm = TRUE) / 2
    dispersion <- sum(adjacency[at_issue, ]^2) / sum(adjacency[at_issue, ])
    nats / dispersion / -sum(colSums(sides) * log(colSums(sides) / sum(sides)))
  }
  scores <- score_communities(fit)
  for (community in 1:3) {
    own <- top == community
    rival <- top == scores$closest[community]
    expect_equal(scores$cohesion[community], score(own, !own, own), tolerance = 1e-5)
    if (!anyNA(rival)) expect_equal(scores$separation[community], score(own, rival, own | rival), tolerance = 1e-5)
  }
  expect_false(all(is.na(scores$closest)))
})

test_that("the scores depend on neither the unit of the weights nor the members", {
  fit <- seeded_fit(karate, 3, weights = rep(1:3, 26), restarts = 2)
  changed <- fit
  changed$network$weight <- fit$network$weight * 1e-100
  changed$memberships$member <- TRUE
  expect_equal(score_communities(changed), score_communities(fit))
})

test_that("p-values count ties, and the adjusted ones each graph's best", {
  p <- monte_carlo_p(c(3, 2, 0, NA), list(c(1, 2), c(1, NA), c(NA_real_, NA)))
  expect_equal(p, list(each = c(1, 1.5, 3, NA) / 4, adjusted = c(1, 2, 3, NA) / 4))
})

test_that("null graphs keep degrees, kinds, mutual ties, loops and weights, and join no pair twice", {
  graph <- random_multigraph(1, 40, 200, weighted = TRUE)
  for (fit in c(list(quiet_fit(graph, 2, restarts = 1)), lapply(sided_fits(graph, 2, restarts = 1), `[[`, "fit"))) {
    null <- network_of_ties(seeded(rewired(as_ties(fit$network))))
    before <- dense_adjacency(as_igraph(fit$network))
    after <- dense_adjacency(as_igraph(null))
    expect_equal(nrow(joined_pairs(null)), length(null$from))
    expect_equal(rowSums(after > 0), rowSums(before > 0))
    expect_equal(colSums(after > 0), colSums(before > 0))
    expect_equal(rowSums(after * t(after) > 0), rowSums(before * t(before) > 0))
    expect_equal(diag(after), diag(before))
    expect_equal(sort(after), sort(before))
    expect_lt(mean(after[before > 0] > 0), 0.5)
    if (is_two_mode(null)) expect_true(all(null$type[null$from] != null$type[null$to]))
  }
})

test_that("rewiring reaches each graph with the same degrees equally often", {
  ties <- as_ties(as_network(igraph::make_ring(5)))
  draws <- seeded(replicate(1200, paste(pair_keys(rewired(ties), 5, FALSE), collapse = " ")))
  expect_length(table(draws), 12)
  expect_gt(stats::chisq.test(table(draws))$p.value, 0.001)
})

test_that("random graphs are seldom significant, and their p-values are spread out", {
  results <- lapply(1:20, function(seed) {
    graph <- seeded(igraph::sample_fitness(120, (1:50)^-0.6), seed)
    weights <- if (seed %% 2 == 0) seeded(stats::rlnorm(120), seed)
    tested(quiet_fit(graph, 3, weights = weights, restarts = 2, seed = seed), seed = seed)
  })
  expect_lte(sum(vapply(results, function(result) any(result$p_adjusted <= 0.05), NA)), 3)
  expect_lt(abs(mean(vapply(results, function(result) min(result$p_cohesion), 1)) - 0.525), 0.2)
})

test_that("planted groups are significant, and the pieces of a structureless half are not", {
  expect_only_the_groups(seeded_fit(groups_and_half(0.06, 0.06), 5, restarts = 4))
  for (within in c(0.1, 0.25)) {
    for (k in 5:6) expect_only_the_groups(seeded_fit(groups_and_half(within, 0.005), k, restarts = 4))
  }
})

test_that("a small community is significant beside large ones", {
  rates <- matrix(0.005, 3, 3) + diag(c(0.1, 0.1, 0.995))
  result <- tested(seeded_fit(seeded(igraph::sample_sbm(207, rates, c(100, 100, 7)))))
  expect_lt(result$size[3], 15)
  expect_equal(result$p_adjusted, rep(0.05, 3))
})

test_that("football's conferences are significant after adjustment", {
  result <- tested(seeded_fit(shared_graph("football_evans")), 99)
  expect_gte(sum(result$p_adjusted == 0.01), 11)
})

test_that("every model and form finds what was planted", {
  graph <- necklace(3, 10)
  crossing <- seeded(igraph::sample_sbm(40, 0.4 - diag(0.38, 2), c(20, 20)))
  heavy_within <- 1 + 4 * diag(3) %x% matrix(1, 8, 8) - diag(5, 24)
  fits <- c(
    lapply(every_fit, function(how) seeded_fit(graph, 3, model = how[1], method = how[2], restarts = 4)),
    list(
      seeded_fit(as_arcs(graph), 3, directed = TRUE, restarts = 2),
      seeded_fit(diag(3) %x% matrix(1, 8, 6), 3, restarts = 2),
      seeded_fit(cyclic_graph(20, 0.02, 0.5), directed = TRUE), seeded_fit(crossing, 2, model = "block", restarts = 2),
      seeded_fit(heavy_within, 3, weight_power = 0.5, restarts = 2)
    )
  )
  expect_true(any(vapply(fits, function(fit) searches_halves(fit$network), NA)))
  for (fit in fits) expect_equal(tested(fit, 9)$p_adjusted, rep(0.1, fit$k))
})

test_that("null graphs are searched as hard as the fit was", {
  restarts_for <- function(fit, ...) {
    seen <- new.env()
    record <- bquote(assign("restarts", nrow(fit$history), .(seen)))
    suppressMessages(trace("score_communities", record, print = FALSE, where = asNamespace("linkmix")))
    on.exit(suppressMessages(untrace("score_communities", where = asNamespace("linkmix"))))
    tested(fit, 1, ...)
    seen$restarts
  }
  fit <- seeded_fit(karate, 2, restarts = 7)
  expect_equal(restarts_for(fit), 7)
  expect_equal(restarts_for(fit, restarts = 3), 3)
  expect_equal(restarts_for(seeded_fit(karate)), 1)
  expect_equal(restarts_for(seeded_fit(karate, init = fit)), 40)
  expect_equal(restarts_for(seeded_fit(karate, 2)), 16)
})

test_that("a fit with nothing to test has p-values of 1", {
  one <- tested(seeded_fit(karate, 1))
  expect_equal(tidy(one)[1:4], data.frame(community = 1L, size = 34L, p_value = 1, p_adjusted = 1))
  expect_output(print(one), "no division to test")
  for (graph in list(graph_of(1:3, 1:3), graph_of(c(1, 3), c(2, 4)), igraph::make_full_graph(6))) {
    expect_equal(unique(tested(quiet_fit(graph, 2, restarts = 2))$p_adjusted), 1)
  }
})

test_that("fits saved in every format can be tested", {
  for (file in dir(test_path("fixtures"), "^format", full.names = TRUE)) {
    for (fit in readRDS(file)) expect_true(all(tested(fit, 1, restarts = 1)$p_adjusted %in% c(0.5, 1)))
  }
})

test_that("print() gives a verdict on the whole table, and any part of it prints plainly", {
  fit <- seeded_fit(groups_and_half(0.1, 0.005), 5, restarts = 2)
  result <- tested(fit)
  expect_output(print(result), "beyond chance \\(p = 0.05.*3 of 5.*their closest: 2")
  expect_output(print(result[5:1, ]), "beyond chance")
  expect_output(print(tested(fit, 3)), "no verdict.*19")
  expect_output(print(tested(seeded_fit(seeded(igraph::sample_gnm(40, 120)), 2, restarts = 2))), "could look like this")
  for (part in list(result[1:2, ], result[0, ], result[c(1, 1:4), ], result[-4], rbind(result, result))) {
    expect_equal(capture.output(print(part)), capture.output(print(as.data.frame(part))))
  }
})

test_that("bad arguments are refused, and the bar is drawn on request", {
  fit <- seeded_fit(karate)
  for (simulations in list(0, 2.5, NA, "9", 1e9)) expect_refusal(tested(fit, simulations), "`simulations` must be")
  expect_refusal(tested(karate), "`fit` must be")
  expect_refusal(tested(fit, restarts = 0), "`restarts`")
  expect_refusal(tested(fit, resamples = 3), "no argument `resamples`")
  withr::with_options(list(linkmix.memory_limit = 1e6), expect_refusal(tested(fit, 1e5), "fewer `simulations`"))
  expect_match(capture.output(invisible(tested(fit, 2, progress = TRUE)), type = "message"), "100%", all = FALSE)
})

test_that("a future plan gives the same result", {
  skip_unless_processes()
  skip_if_not_installed("future")
  fit <- seeded_fit(karate, 4, weights = rep(1:3, 26), restarts = 2)
  alone <- tested(fit)
  withr::defer(future::plan("sequential"))
  future::plan("multisession", workers = 2)
  expect_identical(tested(fit), alone)
})
