#' The vertices that connect communities
#'
#' Ranks the vertices by how much they connect, and gives the two measures by which Guimerà and Amaral (2005) describe a
#' vertex's role. Here both are computed from the colours of the vertex's edges, and not from a partition of its
#' neighbours.
#'
#' @inheritParams membership_matrix
#' @return A data frame with a row for each vertex, in falling order of `degree * participation`. That product
#'   is the expected number of the vertex's edges that differ in colour from another of its edges, drawn at random, so
#'   it is high where many edges are spread over several communities. The columns are:
#'   * the `vertex`, its top `community`, its `degree`, and the number of `communities` that it is a member of.
#'   * `outside`, its expected degree in colours other than its top one. Every such edge counts, including those that
#'     are too few to make the vertex a member.
#'   * `participation`, 1 less the sum of its squared fractions. It is 0 if all its edges have one colour, and nears 1
#'     if they are spread evenly over many. The robust model's background is left out.
#'   * `within_z`, its degree in its top community, in standard deviations above the mean of that community's members.
#'     It is 0 if the members do not differ, and `NA` for a vertex without edges.
#'
#'   The columns `type`, `label` and `name` are as in [vertex_communities()].
#' @references Guimerà, R. and Amaral, L. A. N. (2005). Functional cartography of complex metabolic networks. *Nature*,
#'   433, 895-900.
#' @seealso [community_bridges()] for the confidence of each further membership, [community_pairs()] for the communities
#'   that touch, and `plot(fit, vertex = )` for one vertex's edges.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 3)
#' roles <- vertex_roles(fit)
#' head(roles)
#' plot(within_z ~ participation, roles)
#' @export
vertex_roles <- function(fit, rule = c("auto", "paper"), layer = NULL) {
  roles_table(in_layer(check_fit(fit), layer), rule, function(fit, roles) order(-connecting(roles), -roles$degree))
}

# `rank(fit, roles)` gives the vertices to list.
roles_table <- function(fit, rule, rank) {
  roles <- roles_of(fit, rule)
  ranked <- rank(fit, roles)
  table <- list2DF(c(list(vertex = vertex_ids(fit$network)[ranked]), lapply(roles, `[`, ranked)))
  with_names(with_vertex_columns(table, fit$network, ranked), fit)
}

# The columns of vertex_roles(), in the order of the vertices.
roles_of <- function(fit, rule = "auto") {
  table <- fit$memberships
  n <- fit$network$n
  top <- top_communities(fit)
  ends <- edge_ends(table)
  is_top <- table$community == top[table$vertex]
  coloured <- sum_by(table$degree, table$vertex, n)
  squares <- sum_by((table$degree / coloured[table$vertex])^2, table$vertex, n)
  kept <- which(is_member(fit, rule))
  within <- replace(numeric(n), table$vertex[is_top], ends[is_top])
  list(
    community = top, degree = edge_degrees(fit), communities = tabulate(table$vertex[kept], n),
    outside = sum_by(ends * !is_top, table$vertex, n), participation = replace(pmax(1 - squares, 0), coloured == 0, 0),
    within_z = standardised(within, top, ends[kept], table$community[kept], fit$k)
  )
}

connecting <- function(roles) {
  roles$degree * roles$participation
}

# Each value in standard deviations above the mean of the `sample` in its group.
standardised <- function(values, group, sample, sample_group, count) {
  size <- tabulate(sample_group, count)
  mean <- sum_by(sample, sample_group, count) / pmax(size, 1)
  spread <- sqrt(sum_by((sample - mean[sample_group])^2, sample_group, count) / pmax(size - 1, 1))
  # Equal degrees differ by the fit's tolerance, which must not pass for spread.
  spread[spread <= 1e-4 * mean] <- Inf
  (values - mean[group]) / spread[group]
}

# The vertices with half an edge or more outside their top community, the greatest connector first.
ranked_connectors <- function(fit, roles = roles_of(fit)) {
  found <- which(roles$outside >= sum(roles$degree) / count_edges(fit$network) / 4)
  found[order(-connecting(roles)[found], -roles$degree[found])]
}
