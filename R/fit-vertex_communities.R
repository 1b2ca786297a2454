#' The communities of each vertex
#'
#' @section Confidence:
#' The `confidence` of a membership is the probability that the vertex really belongs to the community, taking the
#' communities themselves as given. It compares the vertex's edges in that community with its edges in the other
#' communities that it might belong to. An edge to a neighbour whose own community is in doubt counts for less. A vertex
#' with one edge has a confidence of at most 0.67. A vertex in a tiny component that was pooled with others has nearly
#' 0. `vignette("models", "linkmix")` has the equations.
#'
#' In a dense network, such as one of similarities, most vertices may be bridges; [disjoint_communities()] gives one
#' group each. Edges that nearly all members of a community have to another count as strays, as does an overlap of half
#' the vertices between just two sparse communities. [membership_matrix()] has every share, and `rule = "paper"` names
#' far more bridges.
#'
#' To learn whether the communities themselves are real, use [community_significance()] and [community_stability()]. The
#' confidence is computed when you ask for it, without refitting, and does not depend on `rule` or `mode`.
#'
#' @inheritParams membership_matrix
#' @param x A fit from [link_communities()].
#' @param row.names,optional Not used.
#' @param ... Not used.
#' @return A data frame with a row for each membership, in the order of the vertices and then from
#'   the strongest: the `vertex` (its name, or its number if it has none), the `community`, the
#'   vertex's expected edges of that colour (`degree`), and their share of all its edges
#'   (`fraction`). A vertex in no community has one row, with `NA`. With two kinds of vertex, `type` is
#'   `FALSE` for the first and `TRUE` for the second, as in igraph. A fit with `labels` adds each vertex's
#'   `label`, and one from [name_communities()] each community's `name`. The last column is the `confidence`.
#' @seealso [community_bridges()] for the vertices in several communities.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' members <- vertex_communities(fit)
#' members[members$confidence < 0.9, ]
#' @export
vertex_communities <- function(fit, rule = c("auto", "paper"), mode = c("all", "out", "in")) {
  members <- member_table(side_of(with_confidence(check_fit(fit)), mode, rule))
  alone <- which(tabulate(members$vertex, fit$network$n) == 0)
  vertex <- c(members$vertex, alone)
  # Rows beyond the members' are NA.
  rows <- order(vertex, -members$degree[seq_along(vertex)])
  table <- data.frame(
    vertex = vertex_ids(fit$network, vertex[rows]), community = members$community[rows],
    degree = edge_ends(members)[rows], fraction = members$fraction[rows]
  )
  table <- with_names(with_vertex_columns(table, fit$network, vertex[rows]), fit)
  table$confidence <- members$confidence[rows]
  table
}

# A table of vertices, with their `type` if there are two kinds, and their `label` if they have labels.
with_vertex_columns <- function(table, network, vertices) {
  table$type <- network$type[vertices]
  table$label <- if (!is.null(network$labels)) shown_labels(network, vertices)
  table
}

#' @rdname vertex_communities
#' @export
as.data.frame.linkmix <- function(x, row.names = NULL, # nolint: object_name_linter.
                                  optional = FALSE, ..., rule = c("auto", "paper"),
                                  mode = c("all", "out", "in")) {
  vertex_communities(x, rule, mode)
}

# The memberships that pass the rule, with vertices as positions.
member_table <- function(fit, rule = "auto") {
  kept <- is_member(fit, rule)
  members <- list2DF(lapply(fit$memberships[c("vertex", "community", "degree")], `[`, kept))
  members$fraction <- members$degree / fit$degrees[members$vertex]
  members$confidence <- fit$memberships[["confidence"]][kept]
  members$lent <- fit$memberships[["lent"]][kept]
  members
}

#' The vertices of each community
#'
#' `groups()` is igraph's generic, and also works where dplyr or tidygraph masks it.
#'
#' igraph's `membership()`, `sizes()` and `communities()` give each vertex's top community, without overlaps
#' and with `NA` for an isolated vertex. They read `x$membership` and `x$names`, which are worked out when
#' asked for, so linkmix must be loaded.
#'
#' @param x A fit from [link_communities()].
#' @return A list with a vector of vertices for each community, by `rule = "auto"`. It suits the
#'   `mark.groups` argument of igraph's `plot()`. Where two kinds of vertex share ids, each is named by its kind.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- link_communities(karate, k = 2)
#' groups(fit)
#' plot(karate, mark.groups = groups(fit))
#' @rawNamespace S3method(dplyr::groups, linkmix)
#' @export
groups.linkmix <- function(x) {
  members <- member_table(check_fit(x, "x"))
  labels <- vertex_ids(x$network, members$vertex)
  if (kinds_share_names(x$network)) {
    names(labels) <- kind_names(x$network)[x$network$type[members$vertex] + 1L]
  }
  split(labels, factor(members$community, seq_len(x$k), community_names(x)))
}

#' @export
`$.linkmix` <- function(x, name) {
  switch(name,
    membership = top_communities(check_fit(x, "x")),
    names = vertex_names(x[["network"]]),
    NextMethod()
  )
}

#' @importFrom igraph groups
#' @export
igraph::groups
