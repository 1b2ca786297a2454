rank_p_values <- function(values, groups, ...) {
  sum_over_groups <- function(x) vapply(groups, function(group) sum(x[group]), numeric(1))
  unname(test_ranks(rank(values), sum_over_groups, lengths(groups), ...))
}

wilcoxon_p_values <- function(values, groups, exact) {
  one_sided <- function(group, side) stats::wilcox.test(values[group], values[-group], side, exact = exact)$p.value
  log(cbind(vapply(groups, one_sided, 1, "greater"), vapply(groups, one_sided, 1, "less")))
}

# Over all groups of the same size.
enumerated_p_values <- function(scores, groups) {
  t(vapply(groups, function(group) {
    sums <- colSums(utils::combn(scores, length(group)))
    log(c(mean(sums >= sum(scores[group])), mean(sums <= sum(scores[group]))))
  }, numeric(2)))
}

test_that("without ties small groups and nearly whole ones get the exact test, far into the tails", {
  groups <- c(seeded(lapply(c(1, 2, 7, 30, 49, 61, 109), sample, x = 110)), list(1:49, 70:110, 4:110))
  expect_equal(rank_p_values(1:110, groups), wilcoxon_p_values(1:110, groups, TRUE))
  expect_equal(rank_p_values(1:1e5, list(1:10))[2], -lchoose(1e5, 10))
  expect_equal(rank_p_values(1:5, list(integer(), 1:5)), matrix(0, 2, 2))
})

test_that("with ties they get the share of all groups that are as extreme", {
  groups <- seeded(lapply(1:13, sample, x = 14))
  for (values in list(seeded(stats::rpois(14, 3)), c(1, 1:13), c(numeric(10), -1, 1, 2, 2), rep(1:2, 7))) {
    expect_equal(rank_p_values(values, groups), enumerated_p_values(rank(values), groups))
  }
})

test_that("ranks that are too many are rounded, and the test of those is exact", {
  values <- c(1, 1:59)
  groups <- list(c(3, 20, 41), c(50, 55, 58), c(1, 7, 12))
  scores <- affordable_scores(rank(values), 3, 3e4)
  expect_lt(length(unique(scores)), 30)
  rounded <- rank_p_values(values, groups, budget = 3e4)
  expect_equal(rounded, enumerated_p_values(scores, groups))
  expect_equal(rounded, enumerated_p_values(rank(values), groups), tolerance = 0.1)
})

test_that("large groups get the normal approximation, or Fisher's test if most values are one", {
  values <- seeded(round(stats::rexp(200), 1))
  groups <- list(1:50, 41:190, order(values)[61:200])
  expect_equal(rank_p_values(values, groups), wilcoxon_p_values(values, groups, FALSE))
  expect_equal(rank_p_values(c(1:4, numeric(196)), list(1:60))[1], lchoose(60, 4) - lchoose(200, 4))
})
