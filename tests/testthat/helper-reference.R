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

reference_blockmodel <- function(adjacency, labels) {
  groups <- outer(labels, unique(labels), "==")
  theta <- rowSums(adjacency) * groups
  theta <- sweep(theta, 2, pmax(colSums(theta), 1e-300), "/")
  reference_loglik(adjacency, theta %*% (t(groups) %*% adjacency %*% groups) %*% t(theta))
}

largest_first <- function(theta) theta[, order(-colSums(theta)), drop = FALSE]
