#' Methods for R's model generics
#'
#' @param object A fit from [link_communities()].
#' @param ... For `update()`, arguments of [link_communities()] to change, by name. The others take the
#'   fit's `graph`, `model`, `method`, `control`, `weight_power`, `labels` and form, and its `k` unless that
#'   was chosen. Names of communities are not kept; [match_communities()] finds their counterparts.
#'   `coef()` passes `sparse` and `mode` on to [membership_matrix()]. The rest use none.
#' @param k A number: the penalty for each parameter, as in [stats::AIC()].
#' @return `coef()` returns theta. `fitted()` returns the edges that the model expects between the ends of each
#'   input row, and `residuals()` those observed there, repeats included, less that; both in the weights that
#'   were fitted. `nobs()` returns the number of edges, and `update()` a new fit.
#'
#'   `AIC()` and `BIC()` warn: most parameters lie on the boundary, so those do not apply. Compare fits with
#'   [choose_k()].
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' head(coef(fit))
#' summary(residuals(fit))
#' update(fit, k = 3)
#' @importFrom stats coef
#' @export
coef.linkmix <- function(object, ...) {
  membership_matrix(object, "theta", ...)
}

#' @rdname coef.linkmix
#' @importFrom stats fitted
#' @export
fitted.linkmix <- function(object, ...) {
  check_dots_empty(...)
  predict(object, smoothing = 0)
}

#' @rdname coef.linkmix
#' @importFrom stats residuals
#' @export
residuals.linkmix <- function(object, ...) {
  check_dots_empty(...)
  network <- check_fit(object, "object")$network
  first_rows <- first_rows_of_pairs(network)
  sum_by(edge_weights(network), first_rows, length(first_rows))[first_rows] - fitted(object)
}

#' @rdname coef.linkmix
#' @importFrom stats nobs
#' @export
nobs.linkmix <- function(object, ...) {
  count_edges(check_fit(object, "object")$network)
}

#' @rdname coef.linkmix
#' @importFrom stats update
#' @export
update.linkmix <- function(object, ...) {
  fit <- check_fit(object, "object")
  changes <- list(...)
  if (length(changes) != sum(nzchar(names(changes)))) {
    abort("update() takes the arguments of link_communities() by name, as in update(fit, k = 3).")
  }
  arguments <- c(graph_arguments(fit, changes), list(
    k = if (is.null(fit$choice) && is.null(changes[["init"]])) fit$k, model = fit$model,
    method = if (is.null(changes[["model"]])) fit$method else "fast", control = given_control(fit),
    weight_power = fit$weight_power, directed = is_directed(fit$network)
  ))
  arguments[names(changes)] <- changes
  do.call(link_communities, arguments)
}

# The fit's own network, unless the changes call for reading a graph.
graph_arguments <- function(fit, changes) {
  network <- untempered(fit$network)
  if (!is.null(changes[["graph"]])) {
    return(list(
      weights = weight_column(network), bipartite = if (!is.null(network$kinds)) TRUE, labels = network$label_source
    ))
  }
  reforms <- !is.null(network$type) && "model" %in% names(changes)
  if (!reforms && !any(c("weights", "directed", "bipartite") %in% names(changes))) {
    return(list(graph = network))
  }
  if (isTRUE(changes[["directed"]]) && is.null(network$attributes[["directed"]])) {
    network$attributes$directed <- TRUE
  }
  list(
    graph = as_igraph(network), weights = if (is.null(network$weight)) NA else network$weight[!is.na(network$from)],
    bipartite = if (is.null(network$type)) FALSE, labels = if (is.null(network$labels)) NA else network$labels
  )
}

warn_of_criterion <- function(name) {
  warn(
    name, "() does not apply to a linkmix fit, as most of its parameters lie on the boundary. ",
    "Compare fits with choose_k().",
    class = "linkmix_no_criterion"
  )
}

#' @rdname coef.linkmix
#' @importFrom stats AIC
#' @export
AIC.linkmix <- function(object, ..., k = 2) {
  warn_of_criterion("AIC")
  NextMethod()
}

#' @rdname coef.linkmix
#' @importFrom stats BIC
#' @export
BIC.linkmix <- function(object, ...) {
  warn_of_criterion("BIC")
  NextMethod()
}
