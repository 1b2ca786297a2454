# The paper's equations in plain R on dense matrices, independent of the package's code.

dense_adjacency <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weight <- igraph::edge_attr(graph, "weight")
  if (is.null(weight)) weight <- rep(1, nrow(ends))
  n <- igraph::vcount(graph)
  one_way <- as.matrix(Matrix::sparseMatrix(ends[, 1], ends[, 2], x = weight, dims = c(n, n)))
  one_way + t(one_way)
}

edge_ratios <- function(adjacency, rates) ifelse(adjacency > 0, adjacency / rates, 0)

# Eqs. 5 and 8.
reference_step <- function(adjacency, theta) {
  degrees <- theta * (edge_ratios(adjacency, tcrossprod(theta)) %*% theta)
  sweep(degrees, 2, sqrt(colSums(degrees)), "/")
}

# The last appendix.
reference_block_step <- function(adjacency, theta, omega) {
  ratios <- edge_ratios(adjacency, theta %*% omega %*% t(theta))
  degrees <- theta * (ratios %*% theta %*% omega)
  list(theta = sweep(degrees, 2, colSums(degrees), "/"), omega = omega * (t(theta) %*% ratios %*% theta))
}

# The log of Eq. 1, for any matrix of expected A_ij.
reference_loglik <- function(adjacency, rates) {
  counts <- c(adjacency[upper.tri(adjacency)], diag(adjacency) / 2)
  means <- c(rates[upper.tri(rates)], diag(rates) / 2)
  sum(ifelse(counts > 0, counts * log(means), 0) - lgamma(counts + 1) - means)
}

reference_rates <- function(fit, adjacency) {
  theta <- unname(membership_matrix(fit, "theta"))
  degrees <- rowSums(adjacency)
  theta %*% block_matrix(fit) %*% t(theta) + fit$background * tcrossprod(degrees) / sum(degrees)
}

# A directed or two-mode fit as a factorisation: `counts` has the edges from its rows to its columns, and
# `from` and `to` are their theta.
reference_sides <- function(fit, graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weight <- if (igraph::is_weighted(graph)) igraph::E(graph)$weight else 1
  n <- igraph::vcount(graph)
  counts <- as.matrix(Matrix::sparseMatrix(ends[, 1], ends[, 2], x = weight, dims = c(n, n)))
  theta <- function(...) unname(membership_matrix(fit, "theta", ...))
  sides <- if (is.null(igraph::V(graph)$type)) {
    list(counts = counts, from = theta(mode = "out"), to = theta(mode = "in"), rows = seq_len(n), columns = seq_len(n))
  } else {
    type <- igraph::V(graph)$type
    list(
      counts = (counts + t(counts))[!type, type, drop = FALSE], from = theta()[!type, , drop = FALSE],
      to = theta()[type, , drop = FALSE], rows = which(!type), columns = which(type)
    )
  }
  by_degree <- outer(rowSums(sides$counts), colSums(sides$counts)) / sum(sides$counts)
  rates <- tcrossprod(sides$from, sides$to) + fit$background * by_degree
  terms <- ifelse(sides$counts > 0, sides$counts * log(rates), 0) - lgamma(sides$counts + 1) - rates
  c(sides, list(rates = rates, by_degree = by_degree, loglik = sum(terms)))
}

# The membership test of the models vignette, from k_iz on a graph without weights or ties for the top.
reference_members <- function(ends, degrees) {
  first <- col(ends) == max.col(ends, "first")
  top <- first | (ends > 1.01 & ends >= 0.99 * apply(ends, 1, max))
  shares <- colSums(ends) / sum(degrees)
  others <- as.vector(1 - first %*% shares)
  core <- rep(ifelse(colSums(top) > 0, colSums(ends * top) / colSums(top), Inf), each = nrow(ends))
  claims <- !top & ends > 1.01
  at_random <- outer(degrees, shares)
  naming <- log(outer(others, shares, "/") * sqrt(1 + degrees))
  reach <- 1 + sum(degrees * others)
  settle <- function(members, combine) {
    strays <- 1 + sum(ends[!members]) + (sum(degrees) - sum(ends)) / 2
    as_strays <- at_random * min(2 * strays / reach, 1)
    counts <- rowSums(members)
    with_claim <- counts + !members
    as_member <- pmax(ends, pmin((rowSums(ends * members) + ends * !members) / with_claim, core))
    stopped <- tabulate(pmin(counts, 6), 6)
    went_on <- tabulate(pmin(sequence(pmax(counts - 1, 0)), 6), 6)
    further <- function(count) ((went_on + 0.5) / (went_on + stopped + 1))[pmin(pmax(count, 1), 6)]
    step <- function(count) log((1 - further(count - 1)) / (further(count - 1) * (1 - further(count)) * count))
    evidence <- ends * log(as_member / as_strays) - as_member + as_strays
    verdicts <- top | combine(members, claims & ends > as_strays & evidence > naming + step(with_claim))
    if (!identical(verdicts, members)) {
      return(settle(verdicts, combine))
    }
    stated <- as_member - ends * log(as_member / at_random) - at_random * strays / reach + naming
    counting <- sum(step(sequence(counts - 1) + 1)) - length(counts) * log1p(-further(1))
    list(members = members, length = strays * (1 - log(strays / reach)) + counting + sum(stated[members & claims]))
  }
  lenient <- settle(top | claims, `&`)
  strict <- settle(top, `|`)
  if (strict$length < lenient$length - 1) strict$members else lenient$members
}

reference_blockmodel <- function(adjacency, labels) {
  groups <- outer(labels, unique(labels), "==")
  theta <- rowSums(adjacency) * groups
  theta <- sweep(theta, 2, pmax(colSums(theta), 1e-300), "/")
  reference_loglik(adjacency, theta %*% (t(groups) %*% adjacency %*% groups) %*% t(theta))
}

largest_first <- function(theta) theta[, order(-colSums(theta)), drop = FALSE]
