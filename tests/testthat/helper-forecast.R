# The predictions of the models vignette in plain R on dense matrices.

mean_pair_weight <- function(adjacency) {
  mean(c(adjacency[upper.tri(adjacency) & adjacency > 0], diag(adjacency)[diag(adjacency) > 0] / 2))
}

joined_to <- function(adjacency) (adjacency > 0 & !diag(nrow(adjacency))) * 1

reference_smoothing <- function(ends, adjacency, smoothing) {
  degrees <- rowSums(adjacency)
  lent <- ends * (ends >= rowSums(ends) / 10 | ends == apply(ends, 1, max))
  lent <- lent / pmax(rowSums(lent), 1e-300)
  borrowed <- ifelse(degrees > 0, smoothing / (degrees / mean_pair_weight(adjacency) + smoothing), 0)
  (1 - borrowed) * ends + borrowed * sum(ends) / sum(degrees) * adjacency %*% lent
}

reference_isolated_degree <- function(adjacency, smoothing, among = TRUE) {
  leaves <- sum(rowSums(joined_to(adjacency))[among] == 1)
  mean_pair_weight(adjacency) * min(smoothing, leaves / max(sum(rowSums(adjacency)[among] == 0), 1))
}

# The factor that regresses each vertex's number of neighbours towards the mean.
reference_regression <- function(adjacency) {
  counts <- rowSums(joined_to(adjacency))
  seen <- counts[counts > 0]
  noise <- min(mean(seen) / mean((seen - mean(seen))^2), 1)
  ifelse(counts > 0, 1 + noise * (mean(seen) / counts - 1), 1)
}

reference_index <- function(adjacency) {
  joined <- joined_to(adjacency)
  (joined %*% (joined / pmax(rowSums(joined), 1))) * (1 - diag(nrow(joined)))
}

# The rate of each of `pairs` once its own ends are taken from the rows `from` and `to` of k_iz. `totals` are
# the colours' ends, and `by_degree` the background per product of degrees.
reference_rates_without <- function(pairs, weights, from, to, totals, by_degree) {
  i <- pairs[, 1]
  j <- pairs[, 2]
  parts <- sweep(from[i, , drop = FALSE] * to[j, , drop = FALSE], 2, totals, "/")
  taken <- weights[pairs] * parts / (rowSums(parts) + by_degree * rowSums(weights)[i] * colSums(weights)[j])
  left <- pmax(from[i, , drop = FALSE] - taken, 0) * pmax(to[j, , drop = FALSE] - taken, 0)
  as.vector(left %*% (1 / totals)) +
    by_degree * (rowSums(weights)[i] - weights[pairs]) * (colSums(weights)[j] - weights[pairs])
}

# `accounts` has a row for each edge, and the model's rates in its first column.
reference_shares <- function(accounts) {
  accounts[rowSums(accounts) == 0, 1] <- 1
  shares <- rep(1, ncol(accounts))
  for (step in 1:100) {
    weighted <- sweep(accounts, 2, shares, "*")
    shares <- prop.table(colSums(weighted / rowSums(weighted)) + (seq_along(shares) == 1))
  }
  shares
}

reference_forecast <- function(fit, adjacency, smoothing, triangles = FALSE) {
  theta <- unname(membership_matrix(fit, "theta"))
  degrees <- rowSums(adjacency)
  ends <- sweep(theta, 2, colSums(theta), "*")
  factor <- if (triangles) reference_regression(adjacency) else 1
  smoothed <- factor * reference_smoothing(ends, adjacency, smoothing)
  smoothed <- smoothed * sum(ends) / sum(smoothed)
  hoped <- factor * degrees * sum(degrees) / sum(factor * degrees)
  rates <- smoothed %*% (t(smoothed) / colSums(smoothed)) + fit$background * tcrossprod(hoped) / sum(degrees)
  isolated <- degrees == 0
  hoped[isolated] <- reference_isolated_degree(adjacency, smoothing)
  rates <- ifelse(outer(isolated, isolated, "|"), tcrossprod(hoped) / sum(degrees), rates)
  if (!triangles) {
    return(rates)
  }
  index <- reference_index(adjacency)
  index <- index * sum(degrees) / sum(index)
  has_more <- rowSums(joined_to(adjacency)) > 1
  pairs <- which(adjacency > 0 & upper.tri(adjacency) & outer(has_more, has_more), arr.ind = TRUE)
  without <- reference_rates_without(pairs, adjacency, ends, ends, colSums(ends), fit$background / sum(degrees))
  shares <- reference_shares(cbind(without, index[pairs]))
  shares[1] * rates + shares[2] * index
}

# The same for the arcs of an aligned fit without isolated vertices, with smoothing and triangles.
reference_arc_forecast <- function(fit, arcs, smoothing) {
  adjacency <- arcs + t(arcs)
  theta <- lapply(c("out", "in"), function(mode) unname(membership_matrix(fit, "theta", mode = mode)))
  ends <- lapply(theta, function(side) sweep(side, 2, colSums(side), "*"))
  seen <- list(rowSums(arcs), colSums(arcs))
  degrees <- rowSums(adjacency)
  pooled <- reference_smoothing(ends[[1]] + ends[[2]], adjacency, smoothing) / degrees
  prior <- smoothing * mean_pair_weight(adjacency)
  hoped <- lapply(seen, function(side) {
    reference_regression(adjacency) * degrees * (side + prior / 2) / (degrees + prior)
  })
  smoothed <- lapply(1:2, function(side) {
    hoped[[side]] * (ends[[side]] + 4 * prior * pooled) / (seen[[side]] + 4 * prior)
  })
  edges <- prop.table(colSums(smoothed[[1]] + smoothed[[2]])) * sum(ends[[1]])
  rates <- prop.table(smoothed[[1]], 2) %*% (edges * t(prop.table(smoothed[[2]], 2))) +
    fit$background * sum(arcs) * outer(prop.table(hoped[[1]]), prop.table(hoped[[2]]))

  counts <- list(rowSums(arcs > 0), colSums(arcs > 0))
  sending <- (counts[[1]] + 0.5) / (counts[[1]] + counts[[2]] + 1)
  index <- sum(arcs) * prop.table(reference_index(adjacency) * outer(sending, 1 - sending))
  reverse <- sum(arcs) * prop.table(t(joined_to(arcs)))
  pairs <- which(arcs > 0 & outer(counts[[1]] > 1, counts[[2]] > 1), arr.ind = TRUE)
  without <- reference_rates_without(pairs, arcs, ends[[1]], ends[[2]], colSums(ends[[1]]), fit$background / sum(arcs))
  shares <- reference_shares(cbind(without, index[pairs], reverse[pairs]))
  shares[1] * rates + shares[2] * index + shares[3] * reverse
}
