#' Where each community is active
#'
#' For a fit with `layers`, `community_activity()` reports how each community's edges are spread over the layers, and
#' `layer_weights()` reports how much each layer counted in the fit.
#'
#' Activity is measured in the original weights of the edges, before any layer was weighted. If the two ends of an edge
#' share several communities, the edge is divided among them by how active each is in that layer. Two kinds of edge
#' count for no community: those in the robust model's background, and those in a layer of weight 0 whose ends have no
#' community in common.
#'
#' @param fit A fit from [link_communities()] with layers.
#' @param x,object The result of `community_activity()`, or some of its rows.
#' @param type `"heatmap"`, `"curves"`, or `NULL`, which draws curves if the layers are times or more than six numbers.
#'   The heat map shows each community's `share`. The curves show each community's `weight`, one curve above another on
#'   a common scale. Both show the first 30 communities in `x`.
#' @param ... For `plot()`, arguments of [plot.default()] such as `main`.
#' @return `community_activity()` returns a data frame with a row for each `community` and `layer`: the `weight` of the
#'   community's edges in that layer, and its `share` of the community's weight. A fit from [name_communities()] adds
#'   the `name`.
#'
#'   `layer_weights()` returns a data frame with a row for each `layer`: its number of `edges`, the `weight` that their
#'   weights were multiplied by, its `share` of the fitted weight, and its `group`. Layers in different groups have
#'   unrelated communities.
#' @seealso [track_communities()], for networks in which the members of a community change with time.
#' @examples
#' set.seed(1)
#' blocks <- function(p) igraph::sample_sbm(60, diag(p) + 0.01, c(20, 20, 20))
#' fit <- link_communities(list(work = blocks(c(0.4, 0.4, 0.05)), leisure = blocks(c(0.05, 0.3, 0.5))))
#' layer_weights(fit)
#' activity <- community_activity(fit)
#' activity
#' plot(activity)
#' @export
community_activity <- function(fit) {
  fit <- check_layered(check_fit(fit))
  layers <- fit$network$layers
  count <- length(layers$values)
  check_memory(40 * as.double(count) * fit$k, "A row for each community and layer", "Join layers, as by cut()")
  view <- core_view(apart_fit(fit))
  edges <- view$network
  edges["weight"] <- list(untempered(fit$network)$weight)
  colours <- layer_colours(view, edges, layers$index)
  weight <- Matrix::sparseMatrix(colours$layer, colours$community, x = colours$weight, dims = c(count, fit$k + 1))
  weight <- as.matrix(weight)[, seq_len(fit$k), drop = FALSE]
  table <- data.frame(
    community = rep(seq_len(fit$k), each = count), layer = rep(layers$values, fit$k), weight = as.vector(weight),
    share = as.vector(weight) / rep(pmax(colSums(weight), 1e-300), each = count)
  )
  structure(with_names(table, fit), class = c("linkmix_activity", "data.frame"), fills = community_colours(fit)$fill)
}
