#' Predict edges
#'
#' `predict()` gives the expected number of edges, or their expected weight, between pairs of
#' vertices. `missing_links()` finds the pairs with the highest of those among all that are not
#' joined, without forming all pairs.
#'
#' Prefer the robust model here. The link model predicts exactly zero between vertices that share no
#' colour, and the robust model never does between two that have edges. Fine communities
#' predict better than the default level: fit with `k = choose_k(graph, criterion = "mdl")`.
#'
#' A fit is too sure of what it has seen, so a robust fit's predictions are smoothed: each vertex
#' leans towards its neighbours' communities as if it had one more edge, and an isolated vertex is
#' expected to gain up to one edge. `vignette("models", "linkmix")` has the equations. Smoothing reads
#' the whole graph at each call, so ask for many pairs at once.
#'
#' @param object,fit A fit from [link_communities()].
#' @param pairs A data frame or matrix whose columns `from` and `to` (or `source` and `target`, or
#'   else its first two) give vertices by name, or by number if they have no names. `NULL` stands for
#'   the rows of the fitted edge list.
#' @param ... Must be empty.
#' @param smoothing A number: how many edges the smoothing is worth at each vertex. 0 gives the
#'   model's fitted rates, from which [logLik()] and [simulate()] follow. `NULL` takes the fit's own
#'   `smoothing`, which is 1 for the robust model and 0 for the others. The block model takes only 0.
#' @param n A whole number of pairs.
#' @return `predict()` returns a numeric vector with a value for each row of `pairs`.
#'   `missing_links()` returns a data frame of `from`, `to` and `expected`, likeliest first. It leaves
#'   out loops and pairs whose prediction is zero, so it can have fewer than `n` rows.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2, model = "robust")
#' predict(fit, data.frame(from = c(1, 1), to = c(17, 30)))
#' predict(fit, data.frame(from = c(1, 1), to = c(17, 30)), smoothing = 0)
#' missing_links(fit, n = 3)
#' @importFrom stats predict
#' @export
predict.linkmix <- function(object, pairs = NULL, ..., smoothing = NULL) {
  check_dots_empty(...)
  fit <- check_fit(object, "object")
  network <- fit$network
  smoothing <- resolve_smoothing(smoothing, fit)
  wanted <- if (is.null(pairs)) network[c("n", "from", "to")] else as_pairs(pairs, network)
  expected <- call_core(core_expected_edges(fit, wanted, smoothing, resolve_threads()))
  replace(expected, is.na(wanted$from), NA)
}

resolve_smoothing <- function(smoothing, fit) {
  smoothing <- check_number(if (is.null(smoothing)) fit$smoothing else smoothing, "smoothing", max = 1e6)
  if (smoothing > 0 && is.na(model_of(fit)$smoothing)) {
    abort(
      "The ", fit$model, " model cannot be smoothed, as neighbours there need not be alike. Leave ",
      "`smoothing` out, or fit the robust model."
    )
  }
  smoothing
}

as_pairs <- function(pairs, network) {
  if (!(is.data.frame(pairs) || is.matrix(pairs)) || ncol(pairs) < 2) {
    abort(
      "`pairs` must be a data frame or matrix with two columns of vertices, not ", describe(pairs),
      ". For one pair use cbind(from, to)."
    )
  }
  ends <- c(find_named_ends(colnames(pairs)), 1:2)
  column <- function(index) if (is.matrix(pairs)) pairs[, index] else pairs[[index]]
  list(
    n = network$n, from = match_vertices(column(ends[1]), network, "pairs"),
    to = match_vertices(column(ends[2]), network, "pairs")
  )
}

#' @rdname predict.linkmix
#' @export
missing_links <- function(fit, n = 10, smoothing = NULL) {
  fit <- check_fit(fit)
  network <- fit$network
  smoothing <- resolve_smoothing(smoothing, fit)
  n <- check_count(n, "n")
  check_memory(48 * min(n, choose(network$n, 2)), "So many missing links", "Lower `n`")
  links <- call_core(core_missing_links(fit, n, smoothing, resolve_threads()))
  data.frame(
    from = vertex_labels(network, links$from), to = vertex_labels(network, links$to),
    expected = links$expected
  )
}
