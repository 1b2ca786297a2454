#' The vertices that join communities
#'
#' A bridge is a vertex that belongs to more than one community. `community_bridges()` says which communities
#' each bridge joins, and how surely.
#'
#' @inheritParams membership_matrix
#' @return A data frame with a row for each membership of a vertex beyond its top one, the surest first. The columns are
#'   the `vertex`, its top `community`, the `other` community, the `fraction` of its edges that lie in the other
#'   community, and the `confidence` that it belongs there; see [vertex_communities()]. A two-mode fit adds each
#'   vertex's `type`, and a fit with `labels` adds its `label`. A fit from [name_communities()] adds `name` and
#'   `other_name`.
#'
#'   There are no rows if no vertex is a bridge. That can happen even where many vertices have edges in two communities,
#'   because edges that all members of a community have alike count as strays. [membership_matrix()] has every share.
#' @seealso `plot(fit, "communities")` for the members that each pair of communities shares, and
#'   [community_stability()] for whether a membership comes back when the edges are resampled.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' community_bridges(fit)
#'
#' # The paper's rule names more bridges, of which few are sure.
#' community_bridges(fit, rule = "paper")
#' @export
community_bridges <- function(fit, rule = c("auto", "paper")) {
  fit <- with_confidence(check_fit(fit))
  further <- further_memberships(member_table(fit, rule))
  further <- further[order(-further$confidence, -further$degree), ]
  table <- data.frame(
    vertex = vertex_ids(fit$network, further$vertex), community = further$top, other = further$community,
    fraction = further$fraction, confidence = further$confidence
  )
  table <- with_names(with_vertex_columns(table, fit$network, further$vertex), fit)
  table$other_name <- fit[["community_names"]][table$other]
  table
}

# The rows of a member_table() other than each vertex's top one, with that `top` community.
further_memberships <- function(members) {
  members <- members[order(members$vertex, -members$degree), ]
  is_further <- duplicated(members$vertex)
  members$top <- members$community[!is_further][cumsum(!is_further)]
  members[is_further, ]
}

# The vertices in several communities, from the one with most edges outside its top one. If the members have a
# confidence, each bridge has that of its surest further membership.
rank_bridges <- function(members) {
  further <- further_memberships(members)
  vertices <- unique(further$vertex)
  position <- match(further$vertex, vertices)
  bridging <- sum_by(edge_ends(further), position, length(vertices))
  bridges <- list(vertex = vertices, communities = tabulate(position, length(vertices)) + 1L, bridging = bridging)
  if (!is.null(further$confidence)) {
    bridges$confidence <- further$confidence[order(position, -further$confidence)][!duplicated(position)]
  }
  lapply(bridges, `[`, order(-bridging))
}
