#' Sample a graph from the model
#'
#' `sample_link_model()` draws a multigraph in which the number of edges between two vertices is
#' Poisson, with the mean that \eqn{\theta \omega \theta^T} gives (half of that for loops).
#' `simulate()` does so from a fit, background included. `sample_two_overlapping()` draws the test
#' of Ball, Karrer and Newman (2011): two communities, with an overlap whose vertices expect equal
#' numbers of edges in each. All take time linear in the edges.
#'
#' @param theta An n x k matrix, base or Matrix, of numbers that are 0 or more. Its row names name
#'   the vertices.
#' @param omega A symmetric k x k matrix of such numbers, or `NULL` for the identity.
#' @return An undirected igraph that carries its truth, which [compare_communities()] reads. The
#'   graph attribute `communities` lists the numbers of each community's vertices: those with a
#'   positive theta, or a fit's members. If none overlap, the vertex attribute `community` gives them
#'   too. The edge attribute `community` is each edge's colour, or `NA` for the background and for
#'   edges whose ends differ. `simulate()` returns a list of `nsim` such graphs.
#' @examples
#' set.seed(1)
#' theta <- cbind(c(rep(0.6, 25), rep(0, 15)), c(rep(0, 15), rep(0.6, 25)))
#' sample_link_model(theta)$communities
#'
#' graph <- sample_two_overlapping(x = 450, y = 450, z = 100, k = 15)
#' fit <- link_communities(graph, k = 2, restarts = 4)
#' compare_communities(fit, graph)
#'
#' sapply(simulate(fit, nsim = 3), igraph::ecount)
#' @export
sample_link_model <- function(theta, omega = NULL) {
  entries <- matrix_entries(theta, "theta")
  k <- ncol(theta)
  if (length(entries$x) == 0) {
    abort("`theta` has no positive entry, so the graph would have no edges. Give it some.")
  }
  rows <- order(entries$i, entries$j)
  table <- list(vertex = entries$i[rows], community = entries$j[rows], theta = entries$x[rows])
  graph <- draw_graph(table, nrow(theta), k, check_omega(omega, k), rownames(theta))
  with_truth(graph, table, k)
}

# The entries of omega on and above its diagonal.
check_omega <- function(omega, k) {
  if (is.null(omega)) {
    return(list(i = seq_len(k), j = seq_len(k), x = rep(1, k)))
  }
  entries <- matrix_entries(omega, "omega")
  if (any(dim(omega) != k) || !is_symmetric(entries)) {
    abort(
      "`omega` must be symmetric and ", k, " x ", k, ", as `theta` has ", count_of(k, "column"),
      ". For an asymmetric one use (omega + t(omega)) / 2."
    )
  }
  lapply(entries, `[`, entries$i <= entries$j)
}

check_graph_size <- function(edges, remedy) {
  if (!is.finite(edges) || edges > 1e9) {
    abort(
      "The graph would have about ", format(edges, digits = 3), " edges, above the limit of 1e+09. ",
      remedy, "."
    )
  }
  check_memory(64 * edges, paste("A graph of", count_of(round(edges), "edge")), remedy)
}

# Colours after the first `named` are left unnamed in the edge attribute.
draw_graph <- function(theta, n, k, omega, names, named = k) {
  sums <- sum_by(theta$theta, theta$community, k)
  means <- sums[omega$i] * omega$x * sums[omega$j] / (1 + (omega$i == omega$j))
  check_graph_size(sum(means), "Scale the model's parameters down")
  edges <- stats::rpois(length(means), means)
  ends <- call_core(core_draw_edges(theta, n, k, omega$i, omega$j, edges, draw_seed(), resolve_threads()))
  graph <- igraph::make_graph(ends, n = n, directed = FALSE)
  colours <- replace(omega$i, omega$i != omega$j | omega$i > named, NA)
  graph <- igraph::set_edge_attr(graph, "community", value = rep(colours, edges))
  if (is.null(names)) graph else igraph::set_vertex_attr(graph, "name", value = names)
}

with_truth <- function(graph, members, k) {
  graph <- igraph::set_graph_attr(
    graph, "communities", unname(split(members$vertex, factor(members$community, seq_len(k))))
  )
  if (anyDuplicated(members$vertex)) {
    return(graph)
  }
  labels <- replace(rep(NA_integer_, igraph::vcount(graph)), members$vertex, members$community)
  igraph::set_vertex_attr(graph, "community", value = labels)
}

#' @rdname sample_link_model
#' @param x,y,z Whole numbers of vertices: in the first community only, in the second only, and in
#'   both. They are numbered in that order.
#' @param k A number: every vertex's expected degree.
#' @export
sample_two_overlapping <- function(x = 4750, y = 4750, z = 500, k = 10) {
  sizes <- c(check_count(x, "x", 0), check_count(y, "y", 0), check_count(z, "z", 0))
  if (check_number(k, "k") == 0 || min(sizes[1:2]) == 0 && sizes[3] == 0) {
    abort("Each community needs a vertex and `k` must be above 0. Raise `x`, `y`, `z` or `k`.")
  }
  check_graph_size(sum(as.double(sizes)) * max(k, 1) / 2, "Lower `k` or the sizes")
  degrees <- k * cbind(rep(c(1, 0, 0.5), sizes), rep(c(0, 1, 0.5), sizes))
  sample_link_model(sweep(degrees, 2, sqrt(colSums(degrees)), "/"))
}

#' @rdname sample_link_model
#' @param object A fit from [link_communities()].
#' @param nsim A whole number of graphs.
#' @param seed `NULL`, or a whole number for [set.seed()], in which case the random number generator
#'   is afterwards as it was.
#' @param ... Must be empty.
#' @importFrom stats simulate
#' @export
simulate.linkmix <- function(object, nsim = 1, seed = NULL, ...) {
  check_dots_empty(...)
  fit <- check_fit(object, "object")
  nsim <- check_count(nsim, "nsim")
  if (!is.null(seed)) {
    seed <- check_count(seed, "seed", -.Machine$integer.max)
    if (!exists(".Random.seed", globalenv())) stats::runif(1)
    state <- get(".Random.seed", globalenv())
    on.exit(assign(".Random.seed", state, globalenv())) # nolint: object_name_linter.
    set.seed(seed)
  }
  theta <- fit$memberships[c("vertex", "community", "theta")]
  k <- fit$k
  if (fit$background > 0) {
    k <- k + 1L
    theta <- rbind(theta, data.frame(
      vertex = seq_len(fit$network$n), community = k,
      theta = fit$degrees * sqrt(fit$background / sum(fit$degrees))
    ))
    theta <- theta[order(theta$vertex), ]
  }
  omega <- check_omega(fit$omega, k)
  lapply(seq_len(nsim), function(draw) {
    graph <- draw_graph(theta, fit$network$n, k, omega, vertex_names(fit$network), fit$k)
    with_truth(graph, member_table(fit), fit$k)
  })
}
