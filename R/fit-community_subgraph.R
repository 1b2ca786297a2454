#' One community as a graph
#'
#' @inheritParams membership_matrix
#' @param community The number or the [name][name_communities] of a community. Several give their union.
#' @return An igraph of the members and all the edges among them, including edges that the fit gave to other
#'   communities. The edges keep their order, attributes, weights and direction. Vertices that had no names are named by
#'   their numbers in the whole graph. A fit's `labels` become the vertex attribute `label`, and the community's name
#'   becomes the graph's `name`. To keep each edge's community too, use `igraph::induced_subgraph()` on the result of
#'   [augment()][augment.linkmix].
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' club <- community_subgraph(fit, 1)
#' sort(igraph::degree(club), decreasing = TRUE)
#' @export
community_subgraph <- function(fit, community, rule = c("auto", "paper")) {
  fit <- check_fit(fit)
  community <- check_communities(if (!missing(community)) community, fit)
  table <- fit$memberships
  members <- unique(table$vertex[is_member(fit, rule) & table$community %in% community])
  part <- subnetwork(with_distinct_names(untempered(fit$network)), members)
  if (!is.null(part$labels)) {
    part$attributes$vertex$label <- shown_labels(part)
  }
  if (has_names(fit)) {
    part$attributes$graph$name <- toString(community_names(fit)[unique(community)])
  }
  as_igraph(part)
}

# The network on some vertices, which keep their ids, with those of the `rows` that join them.
subnetwork <- function(network, vertices, rows = seq_along(network$from)) {
  position <- replace(integer(network$n), vertices, seq_along(vertices))
  rows <- rows[which(position[network$from[rows]] > 0)]
  rows <- rows[position[network$to[rows]] > 0]
  part <- network
  part$unobserved <- NULL
  part[c("n", "from", "to")] <- list(length(vertices), position[network$from[rows]], position[network$to[rows]])
  part["weight"] <- list(network$weight[rows])
  if (!is.null(network$untempered)) {
    part$untempered["weight"] <- list(network$untempered$weight[rows])
  }
  if (has_layers(network)) {
    part$layers$index <- network$layers$index[rows]
  }
  part$names <- if (is.null(network$names)) vertices else network$names[vertices]
  part$type <- network$type[vertices]
  part$labels <- network$labels[vertices]
  part$attributes$vertex <- lapply(network$attributes$vertex, `[`, vertices)
  part$attributes$edge <- lapply(network$attributes$edge, `[`, rows)
  # igraph would plot the part by the coordinates of the whole.
  layout <- network$attributes$graph[["layout"]]
  if (is.matrix(layout) && nrow(layout) == network$n) {
    part$attributes$graph$layout <- layout[vertices, , drop = FALSE]
  }
  part
}
