#' Whether groups of networks differ
#'
#' When the layers of a fit are separate networks on the same vertices, such as the brains of patients and controls,
#' this function tests whether their communities vary with something known of each layer.
#'
#' Each layer gets its own memberships in the shared communities, as in `membership_matrix(fit, layer = )`. Two things
#' are compared: each community's share of the layer's edges, and each vertex's participation coefficient, as in
#' [vertex_roles()]. A vertex is compared over the layers in which it has edges. One that moves wholly from one
#' community to another keeps its participation, and shows only in the communities' shares.
#'
#' The statistic is the share of the variance among layers that `by` explains. Its null distribution comes from
#' permuting whole layers, which keeps the dependence among the vertices of a network. The fit does not know `by`, so it
#' need not be repeated. The test is valid if the layers are exchangeable when `by` has no effect: not for repeated
#' measures of one subject, nor for the periods of a series with a trend.
#'
#' `p_adjusted` is Westfall and Young's step-down maximum over all communities and vertices together. If nothing
#' differs, the chance that any `p_adjusted` is 0.05 or less is at most 5%. The least of them tests the whole.
#'
#' @inheritParams link_communities
#' @param fit A fit from [link_communities()] with `layers`.
#' @param by A group or a number for each layer: a vector that is named by layer, or else in the order of
#'   [layer_weights()]. Layers with `NA` are left out.
#' @param permutations A whole number. Under a `future::plan()` they run on its workers, with the same result.
#' @param x The result of `compare_layers()`.
#' @param level A number: the `p_adjusted` up to which a row is marked.
#' @param ... For `plot()`, passed on to [graphics::plot()]. Otherwise it must be empty.
#' @return A data frame of class `linkmix_comparison`, with a row for each `community` and then for each `vertex`; the
#'   other of those two is `NA`. `estimate` is the mean of the second group less that of the first, the range of the
#'   means of three or more groups, or the slope on a number. Then come `p_value` and `p_adjusted`. All three are `NA`
#'   for a vertex that has edges in only one group.
#'
#'   `print()` adds the test of the whole, and `plot()` draws each estimate against its p-value. Both return `x`
#'   invisibly.
#' @seealso `vignette("inference", "linkmix")`
#' @examples
#' set.seed(1)
#' subject <- function(moved) {
#'   theta <- cbind(rep(c(1 - moved, 1, 0), c(3, 17, 20)), rep(c(moved, 0, 1), c(3, 17, 20)))
#'   sample_link_model(0.8 * theta)
#' }
#' fit <- link_communities(lapply(rep(c(0, 0.4), each = 10), subject), k = 2)
#' result <- compare_layers(fit, rep(c("control", "patient"), each = 10))
#' result
#' plot(result)
#' @export
compare_layers <- function(fit, by, permutations = 999, ..., threads = NULL, progress = NULL) {
  check_dots_empty(...)
  fit <- check_layered(check_fit(fit))
  permutations <- check_count(permutations, "permutations", 1, 1e7)
  settings <- list(
    threads = resolve_threads(threads), progress = if (!is.null(progress)) check_flag(progress, "progress"),
    seed = draw_seed()
  )
  by <- layer_covariate(if (!missing(by)) by, fit$network)
  layers <- which(!is.na(by))
  by <- by[layers]
  check_memory(
    40 * length(layers) * (as.double(fit$network$n) + fit$k), "Comparing every vertex in every layer",
    "Fit a part of the network"
  )
  measures <- layer_measures(fit, layers, settings$threads)
  tests <- permutation_tests(measures, by, permutations, settings)
  vertices <- c(rep(NA, fit$k), seq_len(fit$network$n))
  table <- data.frame(
    community = c(seq_len(fit$k), rep(NA, fit$network$n)), vertex = vertex_ids(fit$network)[vertices], tests
  )
  table <- with_names(table, fit)
  table$label <- if (!is.null(fit$network$labels)) shown_labels(fit$network, seq_len(fit$network$n))[vertices]
  structure(
    table,
    class = c("linkmix_comparison", "data.frame"), permutations = permutations, whole = dim(table),
    groups = if (is.factor(by)) c(table(by)), layers = length(layers)
  )
}

# A factor or a number for each of the network's layers, which is NA for those to leave out.
layer_covariate <- function(by, network) {
  values <- network$layers$values
  is_vector <- is.atomic(by) && !is.null(by) && length(dim(by)) <= 1
  if (!is_vector || is.null(names(by)) && length(by) != length(values)) {
    abort(
      "`by` must have a group or a number for each of the ", count_of(length(values), "layer"), ", not be ",
      describe(by), ". layer_weights() lists them in order."
    )
  }
  if (!is.null(names(by))) {
    by <- by[rows_of_layers(names(by), layer_titles(values))]
  }
  by[!seq_along(values) %in% network$layers$index[is_edge(untempered(network))]] <- NA
  is_amount <- is.numeric(unclass(by)) && !is.factor(by)
  check_covariate(if (is_amount) as.double(by) else factor(unname(by)))
}

rows_of_layers <- function(names, titles) {
  rows <- match(titles, trimmed(names))
  if (anyNA(rows) || anyDuplicated(names)) {
    abort(
      "`by` has names, but ",
      if (anyNA(rows)) paste("none for the layer", describe(titles[is.na(rows)][1])) else "one of them twice",
      ". Name each layer once, with NA to leave it out, or unname() `by` to go by position."
    )
  }
  rows
}

check_covariate <- function(by) {
  if (any(is.infinite(by))) {
    abort(
      "`by` is infinite at position ", which(is.infinite(by))[1],
      ". Give a finite number, or NA to leave the layer out."
    )
  }
  if (length(unique(by[!is.na(by)])) < 2 || sum(!is.na(by)) < 3) {
    abort("`by` must vary among three or more layers with edges. Give at least two groups, or two different numbers.")
  }
  if (is.factor(by) && min(table(by)) < 2) {
    abort(
      "The group ", describe(names(which.min(table(by)))),
      " of `by` has one layer, so nothing shows how its layers vary. ",
      "Join it to another group, or make it NA to leave the layer out."
    )
  }
  by
}

# A row for each of the `layers`: each community's share of its edges, and then each vertex's participation or NA.
layer_measures <- function(fit, layers, threads) {
  ends <- layer_ends(fit, which(fit$network$layers$index %in% layers), threads)
  count <- length(layers)
  layer <- match(ends$layer, layers)
  vertex <- if (is_directed(fit$network)) (ends$vertex + 1L) %/% 2L else ends$vertex
  cells <- Matrix::sparseMatrix(
    layer + count * (vertex - 1), ends$community,
    x = ends$degree / max(ends$degree), dims = c(count * fit$network$n, fit$k)
  )
  totals <- Matrix::rowSums(cells)
  participation <- ifelse(totals > 0, 1 - Matrix::rowSums(cells^2) / totals^2, NA)
  shares <- matrix(sum_by(ends$degree, layer + count * (ends$community - 1L), count * fit$k), count)
  round(cbind(shares / pmax(rowSums(shares), 1e-300), matrix(participation, count)), 9)
}
