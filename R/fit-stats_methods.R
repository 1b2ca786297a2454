#' Methods for R's model generics
#'
#' @param object A fit from [link_communities()].
#' @param ... `coef()` passes `sparse` and `mode` on to [membership_matrix()]. The rest use none.
#' @param k A number: the penalty for each parameter, as in [stats::AIC()].
#' @return `coef()` returns the matrix theta. For each edge of the input, `fitted()` returns the number of edges that
#'   the model expects between its two ends. `residuals()` returns the observed number, repeats included, minus the
#'   expected one. Both refer to the weights as they were fitted. `nobs()` returns the number of edges.
#'
#'   `AIC()` and `BIC()` give a warning. Most parameters are zero, on the boundary of their range, so these criteria do
#'   not apply. Compare fits with [choose_k()].
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' head(coef(fit))
#' summary(residuals(fit))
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
