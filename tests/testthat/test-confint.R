test_that("where every edge's colour is certain, the interval is Jeffreys'", {
  fit <- seeded_fit(cliques_of(1:13, c(1, 14:20)), 2)
  intervals <- confint(fit, 1, level = 0.9)
  expect_named(intervals, c("vertex", "community", "fraction", "lower", "upper"))
  expect_equal(intervals$lower, stats::qbeta(0.05, c(12.5, 7.5), c(7.5, 12.5)), tolerance = 1e-3)
  expect_equal(intervals$upper, stats::qbeta(0.95, c(12.5, 7.5), c(7.5, 12.5)), tolerance = 1e-3)
  apart <- confint(seeded_fit(cliques_of(1:4, 5:12), 2), 1, 0.9)
  expect_equal(c(apart$lower, apart$upper), c(stats::qbeta(0.05, 3.5, 0.5), 1), tolerance = 1e-3)
  expect_equal(confint(fit)[1:3], vertex_communities(fit)[c("vertex", "community", "fraction")], ignore_attr = TRUE)
})

test_that("intervals cover planted fractions, and narrow as the degree grows", {
  widths <- vapply(c(4, 200), function(degree) {
    runs <- lapply(1:8, function(seed) {
      withr::local_seed(seed)
      fractions <- planted_fractions(3, 200, 25)
      fit <- link_communities(graph_of_fractions(fractions, rep(c(15, degree), c(600, 25))), 3, restarts = 2)
      intervals <- confint(fit, 601:625, 0.9)
      cbind(covers_truth(fit, fractions, 601:625), intervals$upper - intervals$lower)
    })
    means <- colMeans(do.call(rbind, runs))
    expect_gt(means[1], 0.85)
    expect_lt(means[1], 0.96)
    means[[2]]
  }, numeric(1))
  expect_gt(widths[1], 3 * widths[2])
})

test_that("the scale of the weights changes no interval, and one heavy edge is not many", {
  graph <- random_multigraph(1, weighted = TRUE)
  scaled <- function(factor) confint(seeded_fit(graph, 3, weights = factor * igraph::E(graph)$weight))
  expect_equal(scaled(1e6), scaled(1e-6), tolerance = 1e-3)
  pair <- cliques_of(1:8, 9:16)
  expect_equal(confint(seeded_fit(pair, 2, weights = rep(1000, 56))), confint(seeded_fit(pair, 2)))
})

test_that("draws have the fit's shape, add up to 1, and agree with the intervals", {
  fit <- name_communities(seeded_fit(igraph::add_vertices(karate, 1), 3), c("a", "b", "c"))
  draws <- seeded(sample_memberships(fit, 600))
  expect_s4_class(draws[[1]], "dgCMatrix")
  expect_equal(dimnames(draws[[1]]), dimnames(membership_matrix(fit)))
  expect_equal(Matrix::rowSums(draws[[600]]), rep(1:0, c(34, 1)))
  intervals <- confint(fit, level = 0.8)
  values <- sapply(draws, `[`, cbind(intervals$vertex, intervals$community))
  expect_lt(max(abs(apply(values, 1, stats::quantile, 0.1) - intervals$lower)), 0.08)
  expect_identical(seeded(sample_memberships(fit, 3)), draws[1:3])
})

test_that("every model, form, guide and saved format has intervals and draws", {
  graph <- random_multigraph(1, weighted = TRUE)
  kinds <- data.frame(kind = rep(c("x", "y", "x"), c(8, 8, 1)))
  saved <- lapply(list.files(test_path("fixtures"), full.names = TRUE), readRDS)
  fits <- suppressMessages(c(
    lapply(c("robust", "block"), function(model) seeded_fit(graph, 3, model = model)),
    lapply(sided_fits(graph, 3), `[[`, "fit"), unlist(saved, recursive = FALSE),
    list(seeded_fit(karate, 1), seeded_fit(igraph::add_vertices(necklace(2, 8), 1), 2, attributes = kinds))
  ))
  for (fit in fits) {
    intervals <- confint(fit)
    expect_equal(nrow(intervals), sum(!is.na(vertex_communities(fit)$community)))
    expect_true(all(0 <= intervals$lower & intervals$lower <= intervals$fraction + 1e-9))
    expect_true(all(intervals$fraction <= intervals$upper & intervals$upper <= 1 + 1e-9))
    totals <- Matrix::rowSums(sample_memberships(fit, 1)[[1]])
    expect_true(all(totals >= 0 & totals <= 1 + 1e-6))
  }
})

test_that("bad arguments are refused", {
  fit <- seeded_fit(karate, 2)
  expect_refusal(confint(fit, level = 95), "between 0 and 1")
  expect_refusal(confint(fit, 35), "no such vertex")
  expect_refusal(sample_memberships(fit, 0), "`draws`")
})
