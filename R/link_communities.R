#' Find overlapping communities
#'
#' Fits the link-community model of Ball, Karrer and Newman (2011). Each edge has one of `k`
#' colours, and a vertex belongs to the communities whose colours its edges have.
#'
#' @section Input:
#' * A table's ends are its columns `from` and `to`, or `source` and `target`, in any case;
#'   otherwise its first two. Ids are labels, never positions. Vertices are ordered by value if the
#'   ids are numbers, and by first appearance if not. Space around a name is dropped, and a wholly
#'   empty row is skipped.
#' * A square matrix is an adjacency matrix, in which a loop has \eqn{A_{ii} = 2}.
#' * Direction is ignored, and each arc counts. A repeated edge adds weight, and weight 0 is no
#'   edge. Multiplying all weights by a constant changes no fraction, member or chosen `k`.
#' * Isolated vertices are kept, and belong to no community.
#'
#' @section Reproducibility:
#' [set.seed()] fixes the result, whatever the number of threads. Under a `future::plan()` the
#' restarts run on its workers, again with the same result.
#'
#' @param graph An igraph or `tbl_graph`, a statnet `network`, a data frame or a two- or
#'   three-column matrix of edges, or a square adjacency matrix (base or Matrix).
#' @param k A whole number of communities, or `NULL` to let [choose_k()] decide. Empty and duplicate
#'   communities are dropped, with a message.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param weights `NULL` for the edge attribute or column `weight` if there is one, `NA` for no
#'   weights, the name of another attribute or column, or a numeric vector with one weight per edge.
#' @param model A string. `"link"` is the paper's model. `"robust"` adds a background colour for
#'   stray edges and a cost for each membership. `"block"` lets the two ends of an edge differ in
#'   colour, and so also finds bipartite and disassortative structure.
#' @param method A string. `"fast"` starts from a partition and updates one vertex at a time.
#'   `"naive"` and `"pruned"` are the paper's two algorithms, from random starts. The link model
#'   offers all three, the block model `"fast"` and `"naive"`, and the robust model `"fast"`.
#' @param restarts A whole number of starts, of which the best is kept. `NULL` takes 200 on small
#'   graphs, falling to one above half a million edges, and one when `init` is given.
#' @param init Where the first restart begins: `NULL`, a fit, a `communities` object, a vector with
#'   a label per vertex, or an n x k matrix of theta. It also gives `k`.
#' @param threads A whole number, or `NULL` for the option `linkmix.threads`, else 2.
#' @param progress `TRUE`, `FALSE`, or `NULL` for a bar when R is interactive and the work is long.
#' @param control The result of [link_control()].
#' @return A fit: a plain list of class `linkmix` that [saveRDS()] saves whole. Communities are
#'   numbered from the one with most edges. Read it with [vertex_communities()],
#'   [membership_matrix()], [edge_communities()], [summary()][summary.linkmix] and
#'   [plot()][plot.linkmix].
#' @seealso [disjoint_communities()] for one community per vertex, and
#'   `vignette("models", "linkmix")` for the equations.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' fit <- link_communities(karate, k = 2)
#' fit
#' head(vertex_communities(fit))
#'
#' edges <- data.frame(from = c("a", "a", "b", "c", "c", "d"), to = c("b", "c", "c", "d", "e", "e"))
#' groups(link_communities(edges, k = 2))
#' @export
link_communities <- function(graph, k = NULL, ..., weights = NULL,
                             model = c("link", "robust", "block"),
                             method = c("fast", "pruned", "naive"),
                             restarts = NULL, init = NULL, threads = NULL, progress = NULL,
                             control = link_control()) {
  check_dots_empty(...)
  settings <- fit_settings(model, method, restarts, threads, progress, control)
  network <- as_network(graph, weights, settings$threads)
  if (!is.null(k)) {
    k <- check_k(k, network)
  }
  choice <- NULL
  if (!is.null(init)) {
    init <- as_init(init, network, k, settings$model)
    k <- init$k
  } else if (is.null(k)) {
    choice <- select_k(network, NULL, "mdl", settings)
    k <- choice$k
  }
  fit <- fit_network(network, k, settings, init)
  fit$choice <- choice
  report_shortfalls(fit, k)
  fit
}

check_k <- function(k, network) {
  if (!is_number(k) || k != round(k) || k < 1 || k > network$n) {
    abort(
      "`k` must be a whole number from 1 to the ", count_of(network$n, "vertex", "vertices"),
      ", not ", describe(k), ". Leave it out to have it chosen."
    )
  }
  as.integer(k)
}

report_shortfalls <- function(fit, k) {
  if (fit$k < k) {
    inform(
      "The graph supports ", fit$k, " of the ", k, " communities asked for; the rest were empty ",
      "or duplicates, and were dropped.",
      class = "linkmix_dropped_communities"
    )
  }
  if (!fit$converged) {
    warn(
      "The fit did not converge in ", count_of(fit$control$max_iterations, "iteration"),
      ". Raise `max_iterations` or `tolerance` in link_control(), or resume with `init`.",
      class = "linkmix_not_converged"
    )
  }
}
