#' Fit again with changes
#'
#' `update()` repeats the call that made a fit, with some arguments changed.
#'
#' The fit's `graph`, `ends`, `weights`, `weight_power`, `labels`, `layers`, `directed`, `bipartite`, `model`, `method`
#' and `control` are kept, and so is its `k` if that was given. If `k` was chosen, it is chosen again by the same
#' criterion and among the same candidates.
#'
#' `attributes`, `attribute_weight` and `known` are kept too, and follow the vertices by name. `NULL` removes them.
#'
#' A new `graph` is read from the same columns as the first, if it has them. Weights, labels and layers that were given
#' as vectors belong to the old graph, so give those again. The names of the communities are not kept.
#' [match_communities()] finds the new counterpart of each old community.
#'
#' @param object A fit from [link_communities()].
#' @param ... Arguments of [link_communities()] to change, by name.
#' @return A new fit.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' fit <- link_communities(karate, k = 2)
#' update(fit, k = 3)
#' update(fit, graph = igraph::delete_edges(karate, 1:5))
#' @importFrom stats update
#' @export
update.linkmix <- function(object, ...) {
  fit <- check_fit(object, "object")
  changes <- list(...)
  if (length(changes) != sum(nzchar(names(changes)))) {
    abort("update() takes the arguments of link_communities() by name, as in update(fit, k = 3).")
  }
  network <- untempered(fit$network)
  is_new <- !is.null(changes[["graph"]])
  arguments <- c(if (is_new) new_graph_arguments(network, changes) else old_graph_arguments(network, changes), list(
    k = if (is.null(changes[["init"]])) repeated_choice(fit), model = fit$model,
    method = if (is.null(changes[["model"]])) fit$method else "fast", control = given_control(fit),
    weight_power = request_of(fit$network)$weight_power, directed = is_directed(network)
  ), repeated_guide(network, changes))
  arguments["layers"] <- list(repeated_layers(network, arguments$graph, changes))
  arguments$unobserved <- if (!is_new) repeated_unobserved(network)
  arguments[names(changes)] <- changes
  updated <- do.call(link_communities, arguments)
  if (!is_new && inherits(arguments$graph, "igraph")) {
    updated$network$request$layout <- request_of(network)$layout
    updated$network$kinds <- if (!is.null(updated$network$type)) network$kinds
  }
  updated
}

new_graph_arguments <- function(network, changes) {
  graph <- changes$graph
  request <- request_of(network)
  if (identical(network$weight_source, "a vector") && !"weights" %in% names(changes)) {
    inform("The fit's weights were a vector, which does not apply to a new graph. Give `weights` again to have them.")
  }
  if (has_unobserved(network) && !"unobserved" %in% names(changes)) {
    inform("The fit's unobserved pairs do not apply to a new graph. Give `unobserved` again to have them.")
  }
  if (!is_sheet(graph)) {
    return(list(ends = NULL, weights = request$weights, bipartite = request$bipartite, labels = network$label_source))
  }
  sheet <- as_sheet(graph, "graph")
  ends <- if (!sheet$is_counts) requested_ends(network, sheet_names(sheet))
  is_matrix <- is.null(c(ends, changes$ends)) &&
    suppressMessages(guess_layout(sheet, request["bipartite"])) == "matrix"
  list(
    ends = ends, weights = if (!is_matrix || is_single_na(request$weights)) request$weights,
    bipartite = if (!is.null(network$kinds)) TRUE else request$bipartite, labels = NULL
  )
}

# The fit's own network, unless the changes call for reading its input again.
old_graph_arguments <- function(network, changes) {
  reforms <- !is.null(network$type) && "model" %in% names(changes)
  if (!reforms && !any(c("weights", "directed", "bipartite", "ends") %in% names(changes))) {
    return(list(graph = network))
  }
  request <- request_of(network)
  if (!is.null(request$ends)) {
    by_name <- !is.null(network$labels) && any(c("bipartite", "ends") %in% names(changes))
    return(list(
      graph = as_edge_table(network), ends = unname(request$ends), bipartite = request$bipartite,
      weights = if (identical(network$weight_source, "a vector")) network$weight else request$weights,
      labels = if (by_name) stats::setNames(network$labels, vertex_names(network)) else network$labels
    ))
  }
  graph_object_arguments(if (isTRUE(changes[["directed"]])) with_arcs(network) else network)
}

graph_object_arguments <- function(network) {
  weights <- request_of(network)$weights
  if (is.null(weights)) {
    weights <- if (is.null(network$weight)) NA else network$weight[!is.na(network$from)]
  }
  list(
    graph = as_igraph(network), weights = weights, bipartite = if (is.null(network$type)) FALSE,
    labels = if (is.null(network$labels)) NA else network$labels
  )
}

# The table that the network was read from, with its ids cleaned.
as_edge_table <- function(network) {
  ends <- request_of(network)$ends
  others <- as.list(network$attributes$edge)
  columns <- c(stats::setNames(list(network$names[network$from], network$names[network$to]), names(ends)), others)
  list2DF(columns[order(c(ends, setdiff(seq_along(columns), ends)))])
}

# A matrix's network as its entries would be read with direction.
with_arcs <- function(network) {
  if (is.null(network$attributes[["directed"]])) {
    network$attributes$directed <- TRUE
  }
  if (isTRUE(request_of(network)$is_mirrored)) {
    weight <- if (!is.null(network$weight)) rep(network$weight, 2)
    network[c("from", "to", "weight")] <- list(c(network$from, network$to), c(network$to, network$from), weight)
  }
  network
}
