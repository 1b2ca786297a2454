#' Link communities inside tidygraph
#'
#' For use in tidygraph's `mutate()`, like its own `group_*()` functions.
#'
#' @inheritParams link_communities
#' @param weights An expression of the edge attributes, with tidy evaluation, or anything that
#'   [link_communities()] takes.
#' @param ... Passed on to [link_communities()].
#' @return An integer vector: each node's top community if the nodes are active, and each edge's
#'   likeliest one if the edges are. Under `focus()` the whole graph is fitted, and the focused rows returned.
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' karate <- tidygraph::create_notable("Zachary")
#' tidygraph::mutate(karate, group = group_links(k = 2))
#' @export
group_links <- function(k = NULL, ..., weights = NULL) {
  check_installed("tidygraph", "group_links()")
  graph <- tryCatch(tidygraph::.G(), error = function(error) {
    abort("group_links() works only inside tidygraph's mutate(). Elsewhere use link_communities().")
  })
  weights <- rlang::eval_tidy(rlang::enquo(weights), as.list(igraph::edge_attr(graph)))
  fit <- link_communities(graph, k, ..., weights = weights)
  active <- tidygraph::active(graph)
  labels <- if (active == "edges") edge_colours(fit)$community else top_communities(fit)
  # Where focus() keeps the rows that it selects; tidygraph exports no way to ask.
  focused <- if (inherits(graph, "focused_tbl_graph")) attr(graph, paste0(active, "_focus_index"))
  if (is.null(focused)) labels else labels[focused]
}
