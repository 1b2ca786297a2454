#' The likelihood of a fit and of its restarts
#'
#' The log-likelihood is the full log of Eq. 1 of Ball, Karrer and Newman (2011), as in their table
#' of running times. For a simple graph it is half of their Eq. 2.
#'
#' @param fit,object A fit from [link_communities()].
#' @param ... Not used.
#' @return `logLik()` returns a `logLik` object. Its `df` counts the positive parameters; as many
#'   others lie on the boundary, AIC and BIC do not apply, and [choose_k()] should compare fits.
#'
#'   `fit_history()` returns a data frame with a row for each `restart`: its `loglik`, its
#'   `iterations`, and whether it `converged`. The robust model keeps the restart with the shortest
#'   description at the given `k`, which need not have the highest `loglik`. The row of the restart
#'   that was kept has the fit's final `loglik`; the others have theirs as they were compared. Most
#'   directed fits compare their restarts with direction ignored, so those rows are lower bounds.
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
