#' The likelihood of a fit and of its restarts
#'
#' The log-likelihood is the full log of Eq. 1 of Ball, Karrer and Newman (2011), as in their table
#' of running times. For a simple graph it is half of their Eq. 2.
#'
#' @param fit,object A fit from [link_communities()].
#' @param ... Not used.
#' @return `logLik()` returns a `logLik` object, whose `df` counts the positive parameters. Many other parameters are
#'   zero, on the boundary of their range, so AIC and BIC do not apply. Compare fits with [choose_k()].
#'
#'   `fit_history()` returns a data frame with a row for each `restart`: its `loglik`, its `iterations`, and whether it
#'   `converged`. The restart that was kept is optimised further, and its row has the final `loglik`. The other rows
#'   have the values at which the restarts were compared. Most directed fits compare restarts with direction ignored, so
#'   those rows are lower bounds. The robust model keeps the restart with the shortest description length, which need
#'   not have the highest `loglik`.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2, restarts = 5)
#' logLik(fit)
#' fit_history(fit)
#' @export
fit_history <- function(fit) {
  check_fit(fit)$history
}

#' @rdname fit_history
#' @importFrom stats logLik
#' @export
logLik.linkmix <- function(object, ...) {
  check_fit(object, "object")
  beside_theta <- model_of(object)$background + model_of(object)$omega * choose(object$k, 2)
  # A colour can be scaled up on one side and down on the other.
  scales <- if (is.null(object$network$form)) 0 else object$k
  structure(
    object$loglik,
    df = length(core_view(object)$memberships$theta) + beside_theta - scales, nobs = count_edges(object$network),
    class = "logLik"
  )
}
