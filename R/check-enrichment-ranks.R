# Wilcoxon's test of each of many groups against the rest of the same vertices. A test's result is a matrix of log
# p-values, with a row for each group and the columns "high" and "low".

# As in wilcox.test(), groups from this size on get an approximation.
large_group <- 50

# `sum_over_groups(x)` adds a number for each vertex over each group, which has `size` vertices. `budget` is about the
# number of additions that one exact distribution may take.
test_ranks <- function(ranks, sum_over_groups, size, budget = 3e7) {
  n <- as.double(length(ranks))
  log_p <- approximate_rank_test(ranks, sum_over_groups, size)
  # A group of nearly all vertices is high if the few others are low.
  is_most <- size > n / 2
  few <- pmin(size, n - size)
  sum_over_few <- function(x) {
    sums <- sum_over_groups(x)
    ifelse(is_most, sum(x) - sums, sums)
  }
  is_small <- few > 0 & few < large_group
  is_untied <- is_small & !anyDuplicated(ranks) & few^2 * n / 4 <= budget
  if (any(is_untied)) {
    log_p[is_untied, ] <- untied_rank_test(sum_over_few(ranks)[is_untied], few[is_untied], n)
  }
  # Smaller groups can afford finer scores, and need them more.
  rest <- which(is_small & !is_untied)
  for (groups in split(rest, findInterval(few[rest], c(5, 15)))) {
    scores <- affordable_scores(ranks, max(few[groups]), budget)
    log_p[groups, ] <- score_test(sum_over_few(scores)[groups], few[groups], scores)
  }
  log_p[is_small & is_most, ] <- log_p[is_small & is_most, 2:1]
  pmin(log_p, 0)
}

approximate_rank_test <- function(ranks, sum_over_groups, size) {
  n <- as.double(length(ranks))
  log_p_of_high <- function(centred) {
    excess <- sum_over_groups(centred)
    middle <- stats::median(centred)
    # With so many ties the ranks are skewed, and even large groups can be far from the normal approximation.
    if (sum(centred == middle) > n / 2) {
      above <- centred > middle
      return(ifelse(excess > 0, log_hypergeometric(sum_over_groups(above), size, sum(above), n), 0))
    }
    spread <- sqrt(size * (n - size) / (n - 1) * mean(centred^2))
    ifelse(spread > 0, stats::pnorm((excess - 0.5) / spread, lower.tail = FALSE, log.p = TRUE), 0)
  }
  cbind(high = log_p_of_high(ranks - (n + 1) / 2), low = log_p_of_high((n + 1) / 2 - ranks))
}

# The numbers of groups with each value of Mann and Whitney's U are the coefficients of a Gaussian binomial in q, which
# follows from that of the size before on multiplying by (1 - q^(n - size + 1)) / (1 - q^size). So do their running
# sums. Only the `lower` half of those is worked out, where the subtraction loses little, and symmetry gives the rest.
untied_rank_test <- function(sums, sizes, n) {
  count_up_to <- function(u, size, lower) {
    mirrored <- u >= length(lower)
    at <- ifelse(mirrored, size * (n - size) - u, u + 1)
    counts <- ifelse(at > 0, lower[pmax(at, 1)], 0)
    ifelse(mirrored, choose(n, size) - counts, counts)
  }
  log_p <- matrix(0, length(sums), 2)
  lower <- 1
  for (size in seq_len(max(sizes))) {
    half <- (size * (n - size)) %/% 2 + 1
    before <- c(lower, count_up_to(length(lower) - 1 + seq_len(half - length(lower)), size - 1, lower))
    shift <- min(n - size + 1, half)
    multiplied <- before - c(numeric(shift), before[seq_len(half - shift)])
    lower <- if (half > size) stats::diffinv(multiplied[(size + 1):half], size, xi = multiplied[1:size]) else multiplied
    groups <- which(sizes == size)
    u <- sums[groups] - size * (size + 1) / 2
    log_p[groups, ] <- log(count_up_to(c(size * (n - size) - u, u), size, lower) / choose(n, size))
  }
  log_p
}

# The ranks as whole numbers from 0. If score_test() could not afford them for groups of `size`, they are rounded
# until it can. The test is then still exact, of ranks that have a few more ties.
affordable_scores <- function(ranks, size, budget) {
  ranks <- ranks - min(ranks)
  runs <- rle(sort(ranks))
  # For up to so many copies of a score: the vectors that they add, and those vectors' lengths per unit of score.
  vectors <- cumsum(size:1)
  spans <- cumsum(choose(size:1, 2))
  step <- if (all(are_whole(ranks))) 1 else 0.5
  repeat {
    scores <- round(runs$values / step)
    is_last <- c(diff(scores) > 0, TRUE)
    copies <- pmin(diff(c(0, cumsum(runs$lengths)[is_last])), size)
    # A turn of R's loop costs as much as some hundred additions.
    if (sum(scores[is_last] * spans[copies] + 200 * vectors[copies]) <= budget || max(scores) <= 8) {
      return(round(ranks / step))
    }
    step <- step * if (step < 1) 2 else 1.25
  }
}

# The permutation test of sums of whole `scores`. `ways[[size + 1]][sum + 1]` counts the groups of each size and sum
# among the scores so far, on a scale that keeps it finite.
score_test <- function(sums, sizes, scores) {
  largest <- max(sizes)
  runs <- rle(sort(scores))
  ways <- lapply(0:largest, function(size) c(as.double(size == 0), numeric(size * max(scores))))
  for (run in seq_along(runs$values)) {
    score <- runs$values[run]
    copies <- seq_len(min(runs$lengths[run], largest))
    choices <- exp(lchoose(runs$lengths[run], copies) + copies * log(largest / length(scores)))
    for (size in largest:1) {
      for (taken in copies[copies <= size]) {
        to <- (taken * score + 1):(size * score + 1)
        ways[[size + 1]][to] <- ways[[size + 1]][to] + choices[taken] * ways[[size - taken + 1]][seq_along(to)]
      }
    }
  }
  log_p <- matrix(0, length(sums), 2)
  for (groups in split(seq_along(sums), sizes)) {
    chances <- prop.table(ways[[sizes[groups[1]] + 1]])
    log_p[groups, ] <- log(c(rev(cumsum(rev(chances)))[sums[groups] + 1], cumsum(chances)[sums[groups] + 1]))
  }
  log_p
}
