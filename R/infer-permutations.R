# Permutation tests of many measures at once against one covariate, a factor or a number.

permutations_per_job <- 100

# A row for each column of `measures`, which may have NA: its `estimate`, `p_value` and `p_adjusted`.
permutation_tests <- function(measures, by, permutations, settings) {
  estimate <- effect_estimates(measures, by)
  tested <- which(!is.na(estimate))
  # An absent value is the mean, and so adds nothing wherever it is permuted to.
  centred <- scale(measures[, tested, drop = FALSE], scale = FALSE)
  centred[is.na(centred)] <- 0
  lengths <- sqrt(colSums(centred^2))
  centred <- sweep(centred, 2, ifelse(lengths > 1e-8, lengths, Inf), "/")
  basis <- qr.Q(qr(stats::model.matrix(~x, list(x = if (is.factor(by)) by else scale(by)))))[, -1, drop = FALSE]
  observed <- r_squared(centred, basis, cbind(seq_along(by)))[, 1]
  ascending <- order(observed)
  data <- list(centred = centred[, ascending, drop = FALSE], basis = basis, observed = observed[ascending])
  jobs <- seq_len(ceiling(permutations / permutations_per_job))
  counts <- Reduce(`+`, map_jobs(jobs, count_as_high, data, settings, permutations))
  chances <- (1 + counts) / (1 + permutations)
  column <- function(values) replace(rep(NA_real_, ncol(measures)), tested[ascending], values)
  data.frame(estimate = estimate, p_value = column(chances[, 1]), p_adjusted = column(rev(cummax(rev(chances[, 2])))))
}

effect_estimates <- function(measures, by) {
  is_present <- !is.na(measures)
  measures[!is_present] <- 0
  if (!is.factor(by)) {
    centred <- is_present * outer(by, colSums(is_present * by) / colSums(is_present), "-")
    spread <- colSums(centred^2)
    return(ifelse(spread > 1e-12 * stats::var(by), colSums(centred * measures) / spread, NA))
  }
  means <- unname(rowsum(measures, by) / rowsum(is_present + 0, by))
  means <- lapply(seq_len(nlevels(by)), function(group) means[group, ])
  range <- do.call(pmax, c(means, na.rm = TRUE)) - do.call(pmin, c(means, na.rm = TRUE))
  ifelse(Reduce(`+`, lapply(means, is.finite)) > 1, if (nlevels(by) == 2) means[[2]] - means[[1]] else range, NA)
}

# R squared for each measure, with a column for each of the `orders` of the covariate. Rounding lets equal values tie.
r_squared <- function(centred, basis, orders) {
  squares <- lapply(
    seq_len(ncol(basis)), function(column) crossprod(centred, matrix(basis[c(orders), column], nrow(basis)))^2
  )
  round(Reduce(`+`, squares), 10)
}

# For each measure, the permutations of this job in which it scores as high as it did, and those in which it or a
# measure that scored lower does.
count_as_high <- function(job, data, settings, permutations) {
  size <- min(permutations_per_job, permutations - (job - 1) * permutations_per_job)
  orders <- with_fixed_seed(settings$seed + job, replicate(size, sample.int(nrow(data$basis))))
  shares <- r_squared(data$centred, data$basis, orders)
  cbind(rowSums(shares >= data$observed), rowSums(matrix(apply(shares, 2, cummax), nrow(shares)) >= data$observed))
}
