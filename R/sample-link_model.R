#' Sample a graph from the model
#'
#' `sample_link_model()` draws a multigraph in which the number of edges between two vertices is
#' Poisson, with the mean that \eqn{\theta \omega \theta^T} gives (half of that for loops).
#' `simulate()` does so from a fit, background included. `sample_two_overlapping()` draws the test
#' of Ball, Karrer and Newman (2011): two communities, with an overlap whose vertices expect equal
#' numbers of edges in each. All take time linear in the edges.
#'
#' @param theta An n x k matrix, base or Matrix, of numbers that are 0 or more. Its row names name
#'   the vertices. A list of two gives the two kinds of a two-mode graph or, if `directed`, the vertices as
#'   senders and as receivers.
#' @param omega A k x k matrix of such numbers, or `NULL` for the identity. It must be symmetric unless
#'   the graph is directed or two-mode.
#' @param directed `TRUE` or `FALSE`.
#' @return An igraph that records its true communities, where [compare_communities()] finds them.
#'   * The graph attribute `communities` lists the numbers of each community's vertices: those with a positive theta, or
#'     a fit's members. The vertex attribute `drawn_as` keeps each vertex's number, in case vertices are later permuted
#'     or deleted.
#'   * If no communities overlap, the vertex attribute `community` gives each vertex's community.
#'   * The edge attribute `community` is each edge's colour. It is `NA` for the background, and for an edge whose two
#'     ends differ in colour.
#'
#'   `simulate()` returns a list of `nsim` such graphs, with the attribute `seed` as in [stats::simulate()].
#' @examples
#' set.seed(1)
#' theta <- cbind(c(rep(0.6, 25), rep(0, 15)), c(rep(0, 15), rep(0.6, 25)))
#' sample_link_model(theta)$communities
#' sample_link_model(list(theta, theta[, 2:1]), directed = TRUE)
#'
#' graph <- sample_two_overlapping(x = 450, y = 450, z = 100, k = 15)
#' fit <- link_communities(graph, k = 2, restarts = 4)
#' compare_communities(fit, graph)
#'
#' sapply(simulate(fit, nsim = 3), igraph::ecount)
#' @export
sample_link_model <- function(theta, omega = NULL, directed = FALSE) {
  sides <- check_thetas(theta, check_flag(directed, "directed"))
  k <- ncol(sides[[1]])
  tables <- lapply(sides, function(side) {
    entries <- matrix_entries(side, "theta")
    if (length(entries$x) == 0) {
      abort("`theta` has no positive entry, so the graph would have no edges. Give it some.")
    }
    data.frame(vertex = entries$i, community = entries$j, theta = entries$x)
  })
  vertices <- list(n = nrow(sides[[1]]), names = rownames(sides[[1]]), form = if (directed) "directed")
  if (length(sides) == 2 && !directed) {
    vertices <- two_kind_network(vapply(sides, nrow, 1L), NULL, NULL, NULL, lapply(sides, rownames), NULL)
    tables[[2]]$vertex <- tables[[2]]$vertex + nrow(sides[[1]])
  }
  members <- do.call(rbind, tables)
  graph <- draw_graph(tables, vertices, k, check_omega(omega, k, length(sides) == 1))
  with_truth(graph, core_cover(members$vertex, members$community, seq_len(k)), k)
}

# One matrix for each side.
check_thetas <- function(theta, directed) {
  if (!is.list(theta) || is.data.frame(theta)) {
    return(rep(list(theta), 1 + directed))
  }
  are_matrices <- length(theta) == 2 && all(vapply(theta, is_any_matrix, logical(1)))
  if (!are_matrices || any((dim(theta[[1]]) != dim(theta[[2]]))[c(directed, TRUE)])) {
    abort(
      "`theta` must be a matrix, or a list of two with the same number of columns and, if `directed`, of rows. ",
      "Give the senders and the receivers, or the two kinds of vertex."
    )
  }
  unname(theta)
}

# The entries of omega; if it must be `symmetric`, those on and above its diagonal.
check_omega <- function(omega, k, symmetric) {
  if (is.null(omega)) {
    return(list(i = seq_len(k), j = seq_len(k), x = rep(1, k)))
  }
  entries <- matrix_entries(omega, "omega")
  if (any(dim(omega) != k) || symmetric && !is_symmetric(entries)) {
    abort(
      "`omega` must be ", if (symmetric) "symmetric and ", k, " x ", k, ", as `theta` has ", count_of(k, "column"),
      ".", if (symmetric) " For an asymmetric one use (omega + t(omega)) / 2, or `directed = TRUE`."
    )
  }
  lapply(entries, `[`, entries$i <= entries$j | !symmetric)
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

# `sides` has one table of theta, or one for each end of the edges. Colours after the first `named` are
# left unnamed in the edge attribute.
draw_graph <- function(sides, network, k, omega, named = k) {
  colours <- replace(omega$i, omega$i != omega$j | omega$i > named, NA)
  if (length(sides) == 2) {
    sides[[2]]$community <- sides[[2]]$community + k
    omega$j <- omega$j + k
    k <- 2L * k
  }
  theta <- do.call(rbind, sides)
  theta <- theta[order(theta$vertex, theta$community), ]
  sums <- sum_by(theta$theta, theta$community, k)
  means <- sums[omega$i] * omega$x * sums[omega$j] / (1 + (omega$i == omega$j))
  check_graph_size(sum(means), "Scale the model's parameters down")
  edges <- stats::rpois(length(means), means)
  ends <- call_core(core_draw_edges(theta, network$n, k, omega$i, omega$j, edges, draw_seed(), resolve_threads()))
  graph <- igraph::make_graph(ends, n = network$n, directed = is_directed(network))
  graph <- igraph::set_edge_attr(graph, "community", value = rep(colours, edges))
  if (has_unobserved(network)) {
    graph <- igraph::delete_edges(graph, which(unobserved_test(network)(ends[c(TRUE, FALSE)], ends[c(FALSE, TRUE)])))
  }
  if (!is.null(network$names)) graph <- igraph::set_vertex_attr(graph, "name", value = vertex_names(network))
  if (is.null(network$type)) graph else igraph::set_vertex_attr(graph, "type", value = network$type)
}

with_truth <- function(graph, members, k) {
  graph <- igraph::set_graph_attr(
    graph, "communities", unname(split(members$vertex, factor(members$community, seq_len(k))))
  )
  # A graph attribute does not follow vertices that are permuted or deleted.
  graph <- igraph::set_vertex_attr(graph, "drawn_as", value = seq_len(igraph::vcount(graph)))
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
#' @param seed `NULL`, or a whole number for [set.seed()]. With a number, the random number generator is restored
#'   afterwards.
#' @param ... Must be empty.
#' @importFrom stats simulate
#' @export
simulate.linkmix <- function(object, nsim = 1, seed = NULL, ...) {
  check_dots_empty(...)
  fit <- check_fit(object, "object")
  nsim <- check_count(nsim, "nsim")
  check_memory(
    nsim * (32 * (sum(fit$degrees) / 2 + fit$network$n) + 4000), paste("Keeping", count_of(nsim, "simulated graph")),
    "Lower `nsim`, or scale the weights down"
  )
  if (!exists(".Random.seed", globalenv())) stats::runif(1)
  state <- get(".Random.seed", globalenv())
  if (!is.null(seed)) {
    seed <- structure(check_count(seed, "seed", -.Machine$integer.max), kind = as.list(RNGkind()))
    on.exit(assign(".Random.seed", state, globalenv())) # nolint: object_name_linter.
    set.seed(seed)
  }
  sides <- simulated_sides(with_unseen_degrees(fit))
  k <- fit$k + (fit$background > 0)
  omega <- check_omega(fit$omega, k, TRUE)
  graphs <- lapply(seq_len(nsim), function(draw) {
    with_truth(draw_graph(sides, fit$network, k, omega, fit$k), member_table(fit), fit$k)
  })
  structure(graphs, seed = if (is.null(seed)) state else seed)
}

# The theta of each end of an edge, with the background as one more colour.
simulated_sides <- function(fit) {
  sides <- if (is_directed(fit$network)) {
    lapply(c("out", "in"), side_of, fit = fit)
  } else if (is_two_mode(fit$network)) {
    lapply(c(FALSE, TRUE), function(type) {
      kind <- fit$network$type == type
      list(memberships = fit$memberships[kind[fit$memberships$vertex], ], degrees = fit$degrees * kind)
    })
  } else {
    list(fit)
  }
  lapply(sides, function(side) {
    theta <- side$memberships[c("vertex", "community", "theta")]
    if (fit$background == 0) {
      return(theta)
    }
    rbind(theta, data.frame(
      vertex = seq_len(fit$network$n), community = fit$k + 1L,
      theta = side$degrees * sqrt(fit$background / sum(side$degrees))
    ))
  })
}
