karate <- igraph::make_graph("Zachary")

graph_of <- function(from, to, n = max(from, to), weight = NULL) {
  graph <- igraph::make_graph(as.vector(rbind(from, to)), n = n, directed = FALSE)
  if (is.null(weight)) graph else igraph::set_edge_attr(graph, "weight", value = weight)
}

# With loops, repeats and two isolated vertices.
random_multigraph <- function(seed, n = 24, m = 80, weighted = FALSE) {
  withr::local_seed(seed)
  graph_of(sample(n - 2, m, TRUE), sample(n - 2, m, TRUE), n, if (weighted) stats::rexp(m))
}

# Cliques that share the vertices that their sets share.
cliques_of <- function(...) {
  ends <- do.call(cbind, lapply(list(...), utils::combn, 2))
  graph_of(ends[1, ], ends[2, ])
}

# Cliques in a ring, each joined to the next by one edge.
necklace <- function(count, size) {
  last <- size * seq_len(count)
  cliques <- igraph::disjoint_union(rep(list(igraph::make_full_graph(size)), count))
  igraph::add_edges(cliques, rbind(last, last %% (count * size) + 1))
}

# Groups within groups: `branches` from the top down, and the chance of an edge from the widest circle in.
nested_graph <- function(branches, chances, size = 25) {
  counts <- cumprod(c(1, branches))
  k <- max(counts)
  rates <- matrix(0, k, k)
  for (depth in seq_along(counts)) {
    rates[diag(counts[depth]) %x% matrix(1, k / counts[depth], k / counts[depth]) == 1] <- chances[depth]
  }
  seeded(igraph::sample_sbm(k * size, rates, rep(size, k)))
}

edge_table <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  data.frame(from = as.integer(ends[, 1]), to = as.integer(ends[, 2]))
}

seeded <- function(expr, seed = 1) withr::with_seed(seed, expr)

seeded_fit <- function(..., seed = 1) seeded(link_communities(...), seed)

# Stops after a number of iterations without the warning that that gives.
fit_for <- function(iterations, ..., delta = 0) {
  withCallingHandlers(
    seeded_fit(..., control = link_control(delta, tolerance = 0, max_iterations = iterations)),
    linkmix_not_converged = function(warning) invokeRestart("muffleWarning")
  )
}

every_fit <- list(
  c("link", "fast"), c("link", "pruned"), c("link", "naive"), c("robust", "fast"),
  c("block", "fast"), c("block", "naive")
)

expect_refusal <- function(expr, pattern) {
  testthat::expect_error(expr, pattern, class = "linkmix_error")
}

expect_same_fit <- function(fit, other) {
  testthat::expect_equal(fit$loglik, other$loglik)
  testthat::expect_equal(fit$memberships, other$memberships)
}

# Tests that start other R processes need the installed package, and more time than CRAN has.
skip_unless_processes <- function() {
  testthat::skip_on_cran()
  testthat::skip_if_not_installed("callr")
}

# The same edges as arcs.
as_arcs <- function(graph, flipped = FALSE) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ends[flipped, ] <- ends[flipped, 2:1]
  arcs <- igraph::make_graph(as.vector(t(ends)), n = igraph::vcount(graph))
  if (igraph::is_weighted(graph)) igraph::set_edge_attr(arcs, "weight", value = igraph::E(graph)$weight) else arcs
}

# The same edges from one copy of the vertices to another.
as_two_mode <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  n <- igraph::vcount(graph)
  crossing <- graph_of(ends[, 1], ends[, 2] + n, 2 * n, igraph::edge_attr(graph, "weight"))
  igraph::set_vertex_attr(crossing, "type", value = rep(c(FALSE, TRUE), each = n))
}

# Groups that are equally dense within and between, and differ only in that each sends to the next.
cyclic_graph <- function(size = 40, within = 0.15, onward = 0.3) {
  rates <- diag(within, 3)
  rates[cbind(1:3, c(2, 3, 1))] <- onward
  seeded(igraph::sample_sbm(3 * size, rates, rep(size, 3), directed = TRUE))
}

# A directed and a two-mode version of the graph, each with its fit.
sided_fits <- function(graph, ...) {
  lapply(list(as_arcs(graph, seeded(stats::runif(igraph::ecount(graph)) < 0.4)), as_two_mode(graph)), function(sided) {
    list(graph = sided, fit = suppressMessages(seeded_fit(sided, ..., directed = igraph::is_directed(sided))))
  })
}
