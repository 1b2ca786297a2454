#' Summarise a fit
#'
#' @param object A fit from [link_communities()].
#' @param x Its summary.
#' @param n A whole number: the most rows to print of each table.
#' @inheritParams membership_matrix
#' @param ... Not used.
#' @return A list of class `summary.linkmix` with these elements.
#'   * `communities` has a row for each `community`, with these columns:
#'     * `size`, the number of members, and `edges`, the expected weight of the edges in the community.
#'     * `density`, the share of the pairs of members that are joined. In a two-mode fit only pairs of different kinds
#'       count.
#'     * `conductance`, the weight of the edges that leave the members, divided by the total degree of the members or of
#'       the other vertices, whichever is less.
#'     * `leaders`, the probable members with most edges in the community, and `pieces`, the number of connected
#'       parts that the members form.
#'     * In a directed fit, the leading `senders` and `receivers`. In a two-mode fit, `first_size`, `second_size`,
#'       `first_leaders` and `second_leaders` for the two kinds. For named communities, the `name`.
#'     * [`confidence`][vertex_communities], the mean over the members.
#'   * `bridges` has a row for each `vertex` in several communities: its `degree`, its number of `communities`, and its
#'     `bridging`, by which the rows are sorted. That is the expected weight of its edges in its communities other than
#'     the top one. A fit with `labels` adds the `label`. `confidence` is that of the vertex's surest further
#'     membership, and [community_bridges()] lists them all.
#'   * `connectors` has the rows of [vertex_roles()] for the vertices with half an edge or more outside their top
#'     community.
#'   * `disagreeing`, in a fit with `known` members, has a row for each known `vertex` with more edges to another
#'     community than to its own. The columns are the `known` community, the one that its `edges_favour`, and the shares
#'     of its edges that go to each, `share_known` and `share_favoured`. Each neighbour is counted in its top community.
#'   * `background` is the share of the edges' weight in the robust model's background, else 0.
#' @examples
#' summary(link_communities(igraph::make_graph("Zachary"), k = 2))
#' @export
summary.linkmix <- function(object, rule = c("auto", "paper"), ...) {
  object <- with_confidence(check_fit(object, "object"))
  members <- member_table(object, rule)
  summary <- list(
    description = describe_fit(object), communities = community_table(object, rule),
    bridges = bridge_table(object, members), background = background_share(object)
  )
  summary$disagreeing <- if (known_k(object$network) > 0) disagreeing_members(object)
  summary$connectors <- roles_table(object, rule, ranked_connectors)
  structure(summary, class = "summary.linkmix")
}

community_table <- function(fit, rule) {
  members <- member_table(fit, rule)
  size <- tabulate(members$community, fit$k)
  degrees <- edge_degrees(fit)
  volume <- sum_by(degrees[members$vertex], members$community, fit$k)
  inside <- call_core(core_inside_communities(fit$network, members, fit$k, resolve_threads()))
  smaller_side <- pmin(volume, sum(degrees) - volume)
  sides <- side_columns(fit, members, rule)
  pairs <- if (is_two_mode(fit$network)) as.double(sides$first_size) * sides$second_size else choose(size, 2)
  table <- data.frame(
    community = seq_len(fit$k), size = size,
    edges = sum_by(edge_ends(fit$memberships), fit$memberships$community, fit$k) / 2,
    density = ifelse(pairs > 0, inside$pairs / pairs, NA),
    conductance = ifelse(
      smaller_side > 1e-12 * volume, pmax(volume - inside$volume, 0) / smaller_side, NA
    ),
    leaders = leading_vertices(fit, members, 3), pieces = inside$pieces
  )
  table[names(sides)] <- sides
  table <- with_names(table, fit)
  table$confidence <- ifelse(size > 0, sum_by(members$confidence, members$community, fit$k) / size, NA)
  table
}

# Who leads each side of each community.
side_columns <- function(fit, members, rule) {
  if (is_directed(fit$network)) {
    return(lapply(c(senders = "out", receivers = "in"), function(mode) {
      leading_vertices(fit, member_table(side_of(fit, mode, rule)), 3)
    }))
  }
  if (!is_two_mode(fit$network)) {
    return(list())
  }
  kinds <- lapply(c(FALSE, TRUE), function(type) members[fit$network$type[members$vertex] == type, ])
  sizes <- lapply(kinds, function(kind) tabulate(kind$community, fit$k))
  stats::setNames(
    c(sizes, lapply(kinds, leading_vertices, fit = fit, most = 3)),
    c("first_size", "second_size", "first_leaders", "second_leaders")
  )
}

bridge_table <- function(fit, members) {
  bridges <- rank_bridges(members)
  table <- with_vertex_columns(data.frame(
    vertex = vertex_ids(fit$network, bridges$vertex), degree = edge_degrees(fit)[bridges$vertex],
    communities = bridges$communities, bridging = bridges$bridging
  ), fit$network, bridges$vertex)
  table$confidence <- bridges$confidence
  table
}

#' @rdname summary.linkmix
#' @export
print.summary.linkmix <- function(x, n = 10, ...) {
  n <- check_count(n, "n")
  cat(x$description, sep = "\n")
  by_side <- grepl("^(senders|receivers|first_|second_)", names(x$communities))
  print_head("Communities", x$communities[!by_side], n)
  if (any(by_side)) {
    title <- if (is.null(x$communities[["senders"]])) "The two kinds" else "Who sends and who receives most"
    print_head(title, x$communities[by_side | names(x$communities) %in% c("community", "name")], n)
  }
  if (!is.null(x[["connectors"]])) {
    print_head("Greatest connectors", x$connectors, n)
  }
  print_head("Vertices that bridge most", x$bridges, n)
  if (!is.null(x[["disagreeing"]])) {
    print_head("Known members whose edges disagree", x$disagreeing, n)
  }
  invisible(x)
}

print_head <- function(title, table, n) {
  cat("\n", title, ":", if (nrow(table) == 0) " none", "\n", sep = "")
  if (nrow(table) > 0) {
    # A name or label is read beside the number that it explains.
    places <- seq_along(table)
    beside <- match(c(name = "community", label = "vertex")[names(table)], names(table))
    table <- table[order(ifelse(is.na(beside), places, beside + 0.5))]
    print(utils::head(table, n), digits = 3, row.names = FALSE)
  }
  if (nrow(table) > n) {
    cat("and", format_count(nrow(table) - n), "more\n")
  }
}
