# Generators for the tests and benchmarks of inference.

# A graph of the link model from each vertex's `fractions` and expected degree.
graph_of_fractions <- function(fractions, degrees) {
  ends <- fractions * degrees
  sample_link_model(sweep(ends, 2, sqrt(colSums(ends)), "/"))
}

# `k` groups of `size` pure vertices, and then `planted` ones that are each in two of the groups.
planted_fractions <- function(k, size, planted) {
  mixed <- t(replicate(planted, {
    share <- stats::runif(1, 0.15, 0.85)
    replace(numeric(k), sample.int(k, 2), c(share, 1 - share))
  }))
  rbind(diag(k)[rep(seq_len(k), each = size), ], mixed)
}

# Whether each interval of the given vertices holds the true fraction.
covers_truth <- function(fit, fractions, vertices, level = 0.9) {
  true_column <- apply(crossprod(membership_matrix(fit), fractions), 1, which.max)
  intervals <- confint(fit, vertices, level)
  truth <- fractions[cbind(intervals$vertex, true_column[intervals$community])]
  intervals$lower <= truth & truth <= intervals$upper
}

# A network for each of the `subjects`. In the second half of them, the first vertices have moved a third of their
# edges.
subject_networks <- function(subjects, size, k, degree, movers = 0, noise = 0) {
  lapply(seq_len(subjects), function(subject) {
    fractions <- diag(k)[rep(seq_len(k), each = size), ]
    if (subject > subjects / 2) {
      fractions[seq_len(movers), 1:2] <- rep(c(2, 1) / 3, each = movers)
    }
    graph <- graph_of_fractions(fractions, degree * stats::runif(1, 0.7, 1.3))
    strays <- sample.int(k * size, 2 * round(noise * igraph::ecount(graph)), TRUE)
    igraph::add_edges(igraph::delete_edge_attr(graph, "community"), strays)
  })
}

# The `graph` without its edges among the `silent` vertices, and the number of those that were `hidden`.
surveyed <- function(graph, silent) {
  ends <- igraph::as_edgelist(graph, FALSE)
  hidden <- which(ends[, 1] %in% silent & ends[, 2] %in% silent)
  list(graph = igraph::delete_edges(graph, hidden), hidden = sum(ends[hidden, 1] != ends[hidden, 2]))
}

gaussian_clouds <- function(size, columns, clouds = 1, apart = 8) {
  centres <- diag(apart, max(clouds, columns))[rep(seq_len(clouds), each = size), seq_len(columns)]
  matrix(stats::rnorm(size * clouds * columns), ncol = columns) + centres
}
