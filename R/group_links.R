#' Link communities inside tidygraph
#'
#' For use in tidygraph's `mutate()`, like its own `group_*()` functions.
#'
#' @inheritParams link_communities
#' @param weights An expression of the edge attributes, or anything that [link_communities()] takes.
#' @param ... Passed on to [link_communities()].
#' @return An integer vector: each node's top community if the nodes are active, and each edge's
#'   likeliest one if the edges are.
#' @examplesIf requireNamespace("tidygraph", quietly = TRUE)
#' karate <- tidygraph::create_notable("Zachary")
#' tidygraph::mutate(karate, group = group_links(k = 2))
#' @export
group_links <- function(k = NULL, ..., weights = NULL) {
  check_installed("tidygraph", "group_links()")
  graph <- tryCatch(tidygraph::.G(), error = function(error) {
    abort("group_links() works only inside tidygraph's mutate(). Elsewhere use link_communities().")
  })
  weights <- eval(substitute(weights), igraph::edge_attr(graph), parent.frame())
  fit <- link_communities(graph, k, ..., weights = weights)
  if (tidygraph::active(graph) == "edges") edge_colours(fit)$community else top_communities(fit)
}
