#' Control the optimiser
#'
#' A run has *converged* when it has met one of two rules, and `print()` of a fit says which. Both
#' describe a local optimum: another start may end higher. Neither depends on the scale of the weights.
#'
#' * **The tolerance.** A step of the paper's update would move no vertex's number of edges of any
#'   colour by more than `tolerance` times its degree. If you give a `tolerance`, this is the only rule.
#' * **Small gains.** With `tolerance = NULL`, the `"fast"` method of the link and robust models also stops when it
#'   estimates that an iteration gained less than 0.01 per edge in log-likelihood. Some vertices are then still moving,
#'   and up to a percent of the log-likelihood may remain to be gained. A graph of up to a few thousand edges
#'   usually meets the tolerance first. With several restarts of the link model, only the best one is run until it
#'   converges.
#'
#' @param delta A number, 0 or more. The `"pruned"` method removes a vertex from a community once it expects fewer than
#'   this many edges there. The threshold is lowered where needed so that every edge keeps a colour.
#' @param tolerance A number from 0 to 1, or `NULL` for `1e-6`. This rule waits for the slowest vertex, and among
#'   millions of vertices some always drift. The paper's methods and the block model have no other rule, so for them the
#'   default is looser on large graphs: above 200,000 joined pairs it grows with the square of their number, to `0.01`
#'   at 20 million.
#' @param max_iterations A whole number: the most iterations of one run. An iteration of the `"fast"` method updates
#'   every vertex once, and then revisits those whose neighbours moved.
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

# Nats per edge. What a run gains after this changes its communities less than another seed would.
default_least_gain <- 0.01

least_tolerance <- 1e-6
# For each of many fits that make one result, which would otherwise spend most of their time on polish.
rough_tolerance <- 0.005

stops_by_gain <- function(settings) {
  is.null(settings$control$tolerance) && settings$method == "fast" && !model_of(settings)$omega
}

# The tolerance of a run that has no other way to stop.
tolerance_for_size <- function(pairs) {
  min(max((pairs / 2e8)^2, least_tolerance), 0.01)
}

resolve_tolerance <- function(settings, pairs) {
  control <- settings$control
  if (is.null(control$tolerance)) {
    least <- max(least_tolerance, settings[["least_tolerance"]])
    control$tolerance <- if (stops_by_gain(settings)) least else tolerance_for_size(pairs)
  }
  control
}

# A fit records the tolerance that it used, even if that was the default.
given_control <- function(fit) {
  control <- fit$control
  is_own <- fit[["has_own_tolerance"]]
  if (is.null(is_own)) {
    # Before version 0.6 a fit did not say which it was, and the default went by rows.
    defaults <- vapply(c(0, count_edges(fit$network)), tolerance_for_size, numeric(1))
    is_own <- !isTRUE(control$tolerance %in% defaults)
  }
  if (!is_own) {
    control["tolerance"] <- list(NULL)
  }
  control
}
