# Hypergeometric tests of every community against every value of a trait, without a table of them all.

# Sparse matrices of the `members` (communities by vertices) and of the `holders` (vertices by values), over
# the `n` vertices that count. Values that none of those has are dropped.
as_overlaps <- function(members, k, trait) {
  universe <- unique(members$vertex)
  holder <- match(trait$vertex, universe)
  value <- trait$value[!is.na(holder)]
  used <- which(tabulate(value, length(trait$labels)) > 0)
  n <- length(universe)
  # A pattern matrix counts a vertex that is listed twice once.
  holders <- Matrix::sparseMatrix(holder[!is.na(holder)], match(value, used), dims = c(n, length(used))) * 1
  list(
    members = Matrix::sparseMatrix(members$community, match(members$vertex, universe), x = 1, dims = c(k, n)),
    holders = holders, labels = trait$labels[used], n = n, size = tabulate(members$community, k),
    count = diff(holders@p)
  )
}

log_hypergeometric <- function(observed, size, count, n) {
  stats::phyper(observed - 1, count, n - count, size, lower.tail = FALSE, log.p = TRUE)
}

# A row for each pair of a community and a value or, given `keep`, for those that share a vertex and that it
# picks from a list of their `community`, `observed` and `log_p`.
test_overlaps <- function(overlaps, keep = NULL, block_pairs = 5e5) {
  k <- length(overlaps$size)
  # Values with like counts share their p-values, so they go in one block.
  values <- order(overlaps$count)
  reach <- as.vector(Matrix::colSums(overlaps$members) %*% overlaps$holders)
  blocks <- split(values, cumsum(pmin(reach[values], k)) %/% block_pairs)
  parts <- lapply(blocks, test_block, overlaps, keep)
  gather <- function(part, field) unlist(lapply(parts, function(each) each[[part]][[field]]), use.names = FALSE)
  table <- lapply(stats::setNames(nm = names(parts[[1]]$pairs)), gather, part = "pairs")
  table <- lapply(table, `[`, order(table$value))
  tests <- as.double(k) * length(values)
  table$expected <- as.double(overlaps$size[table$community]) * overlaps$count[table$value] / overlaps$n
  table$p_adjusted <- adjust_by_tally(table$log_p, gather("tally", "log_p"), gather("tally", "times"), tests)
  table$value <- overlaps$labels[table$value]
  structure(list2DF(table), tests = tests)
}

# The kept `pairs` of some values, and a `tally` of the p-values of all.
test_block <- function(values, overlaps, keep) {
  shared <- overlaps$members %*% overlaps$holders[, values, drop = FALSE]
  pairs <- if (is.null(keep)) {
    list(
      community = rep(seq_len(nrow(shared)), length(values)), value = rep(values, each = nrow(shared)),
      observed = as.vector(shared)
    )
  } else {
    list(community = shared@i + 1L, value = rep(values, diff(shared@p)), observed = shared@x)
  }
  size <- overlaps$size[pairs$community]
  count <- overlaps$count[pairs$value]
  # A p-value depends on three counts alone, and few such cases occur.
  case <- match(overlaps$size, overlaps$size)[pairs$community] +
    nrow(shared) * (match(count, overlaps$count[values]) - 1 + length(values) * pairs$observed)
  first <- which(!duplicated(case))
  case <- match(case, case[first])
  log_p <- log_hypergeometric(pairs$observed[first], size[first], count[first], overlaps$n)
  pairs$log_p <- log_p[case]
  list(
    pairs = if (is.null(keep)) pairs else lapply(pairs, `[`, which(keep(pairs))),
    tally = list(log_p = log_p, times = tabulate(case, length(first)))
  )
}

# Benjamini and Hochberg's correction of `log_p`, among `tests` in which each of `tallied` occurs so many `times`
# and the other p-values are 1.
adjust_by_tally <- function(log_p, tallied, times, tests) {
  sorted <- order(tallied)
  bounds <- exp(tallied[sorted]) * tests / cumsum(as.double(times[sorted]))
  pmin(rev(cummin(rev(bounds))), 1)[match(log_p, tallied[sorted])]
}
