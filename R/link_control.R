#' Control the optimiser
#'
#' Every method stops by one rule: a run has converged when a step of the paper's update moves no
#' vertex's number of edges of any colour by more than `tolerance` times its degree. The rule does
#' not depend on the scale of the weights.
#'
#' With `k` left out and `tolerance = NULL`, a run of the `"fast"` method has also converged when an
#' iteration raises the log-likelihood by less than 0.003 per edge, and `print()` then says so. A few
#' vertices may still be moving; give a `tolerance` to wait for them. A graph of up to a few thousand
#' edges usually meets the tolerance first.
#'
#' @param delta A number, 0 or more. The `"pruned"` method sets to zero each colour degree below
#'   this many edges. It is lowered where needed so that every edge keeps a colour.
#' @param tolerance A number from 0 to 1, or `NULL`. The rule waits for the slowest vertex, and among
#'   millions some always drift at no gain in likelihood. So `NULL` is `1e-6` up to 200,000 edges,
#'   and then grows with their square, to `0.01` from 20 million edges on.
#' @param max_iterations A whole number: the most iterations of one restart. An iteration of the
#'   `"fast"` method is a sweep of all vertices and the revisits that follow it.
#' @param vectorise `TRUE` or `FALSE`: whether to use the processor's AVX2 instructions if it has
#'   them. The portable code gives the same result.
#' @return A list of class `linkmix_control`, for the `control` argument of [link_communities()].
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' link_communities(karate, 2, method = "pruned", control = link_control(delta = 0))
#' @export
link_control <- function(delta = 0.001, tolerance = NULL, max_iterations = 20000,
                         vectorise = TRUE) {
  structure(
    list(
      delta = check_number(delta, "delta"),
      tolerance = if (!is.null(tolerance)) check_number(tolerance, "tolerance", max = 1),
      max_iterations = check_count(max_iterations, "max_iterations"),
      vectorise = check_flag(vectorise, "vectorise")
    ),
    class = "linkmix_control"
  )
}

check_control <- function(control) {
  if (!inherits(control, "linkmix_control") || !is.list(control) ||
    !all(names(control) %in% names(formals(link_control)))) {
    abort("`control` must come from link_control(), not be ", describe(control), ".")
  }
  do.call(link_control, unclass(control))
}

# Nats per edge. Seeds differ by far more than a run gains after this.
default_least_gain <- 0.01

stops_by_gain <- function(settings) {
  is.null(settings$control$tolerance) && settings$method == "fast" && !model_of(settings)$omega
}

# The tolerance of a run that has no other way to stop.
tolerance_for_size <- function(network) {
  min(max((count_edges(network) / 2e8)^2, least_tolerance), 0.01)
}

least_tolerance <- 1e-6

resolve_tolerance <- function(settings, network) {
  control <- settings$control
  if (is.null(control$tolerance)) {
    control$tolerance <- if (stops_by_gain(settings)) least_tolerance else tolerance_for_size(network)
  }
  control
}
