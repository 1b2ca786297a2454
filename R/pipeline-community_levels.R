#' Communities at every scale
#'
#' Real networks have communities within communities, and no one `k` serves every purpose. `community_levels()` finds
#' the finest communities that the graph supports and a few coarser levels. It connects them in one tree, which joins
#' the communities two at a time. For a graph this takes about as long as `link_communities(graph)`. A fit whose `k` was
#' chosen has the tree already, and needs no further search.
#'
#' `cut()` returns a fit with `k` communities. One level has been fitted already: that of the fit `x`, or else the
#' chosen level. `cut()` returns that very fit, and its communities have the same numbers and colours in the levels. Any
#' other level is fitted afresh, starting from the tree. Vertices can then overlap and change sides, so such a fit
#' agrees with the tree only roughly and may number its communities differently. As in any fit whose `k` was chosen, the
#' members of a community are connected within each component of the graph.
#'
#' @param x For `community_levels()`, a fit from [link_communities()] or any graph that it takes. For
#'   the methods, the result of `community_levels()`.
#' @param ... For `community_levels()`, passed on to the fits: `weights`, `weight_power`, `model`, `method`, `restarts`,
#'   `directed`, `bipartite`, `ends`, `labels`, `threads`, `progress` and `control`, as in [link_communities()].
#'   `restarts` and `control` affect the fits but not the search for the tree. If `x` is a fit, only `threads` and
#'   `progress` apply. The block model has no levels. The methods take no further arguments.
#' @param k A whole number of communities, up to the finest, a result of [choose_k()], or `NULL` for the
#'   chosen level.
#' @inheritParams link_communities
#' @return `community_levels()` returns a list of class `linkmix_levels`, which [saveRDS()] saves whole.
#'   * `levels` is a data frame of at most five suggested levels, coarsest first: `k`, its `score` as
#'     in [choose_k()], and whether it is `chosen` by default. The last is the finest.
#'   * `membership` is an integer matrix of each vertex's community at each of those levels, with `NA` for an isolated
#'     vertex. Communities are numbered from the one with most edges. If a directed fit joins senders to different
#'     receivers, a vertex is listed in the community that it sends to. If layers have unrelated communities, it is
#'     listed in the community of those layers in which it has most weight.
#'
#'   `cut()` returns a fit, which keeps the vertices' `labels`. Names of communities are kept only at the level of the
#'   fit that had them.
#'
#'   `tidy()` returns a data frame with a row for each `community` of each suggested `k`: its `size` in vertices, and
#'   its `parent` at the next coarser level.
#'
#'   `as.hclust()` and `as.dendrogram()` return the tree over the finest communities. The height of a join is the
#'   log-likelihood lost by all the joins up to that one. R cannot plot an `hclust` with only two leaves, so use
#'   `plot(x)` in that case.
#' @seealso [plot.linkmix_levels()], and `vignette("models", "linkmix")` for the rules.
#' @examples
#' # Three groups, each of three smaller ones.
#' rates <- 0.005 + 0.12 * diag(3) %x% matrix(1, 3, 3) + 0.7 * diag(9)
#' set.seed(1)
#' graph <- igraph::sample_sbm(180, rates, rep(20, 9))
#' levels <- community_levels(graph)
#' levels
#' tidy(levels)
#' cut(levels, 3)
#' @export
community_levels <- function(x, ...) {
  if (inherits(x, "linkmix")) {
    x <- check_fit(x, "x")
    return(with_problem(x$network, settings_of_fit(x, ...), function(problem) new_levels(problem, x, FALSE)))
  }
  with_passed_problem(x, passed_settings(...), function(problem) {
    new_levels(problem, NULL, !has_plain_layers(problem$network) && !"weight_power" %in% names(list(...)))
  })
}

# `fit` may be NULL. If the levels `advise`, their cuts mention heavy edges.
new_levels <- function(problem, fit, advises) {
  network <- problem$network
  settings <- check_combination(problem$settings, "levels")
  is_own_tree <- is_tree_of(fit$choice$tree, network)
  tree <- if (is_own_tree) fit$choice$tree else find_levels(problem)
  leaves <- leaves_of_vertices(tree, network)
  is_shown <- is_own_tree || isTRUE(fit$k %in% tree$levels$k)
  fitted <- level_of_fit(if (is_shown) fit else fit_level(problem, tree, chosen_level(tree)), tree, leaves)
  membership <- vapply(tree$levels$k, function(k) level_labels(list(tree = tree, fitted = fitted), k)[leaves], leaves)
  dim(membership) <- c(network$n, nrow(tree$levels))
  dimnames(membership) <- list(vertex_names(network), tree$levels$k)
  structure(
    list(
      levels = tree$levels, membership = membership, tree = tree, network = network, fitted = fitted,
      options = settings[c("model", "method", "restarts", "control")], advises = advises
    ),
    class = "linkmix_levels"
  )
}

fit_level <- function(problem, tree, k) {
  choice <- new_choice(k, if (k == chosen_level(tree)) "auto" else "level", tree$scores, tree)
  report_shortfalls(find_communities(problem, choice$k, choice), k)
}

# If the tree reaches the fit's `k`: the fit's `numbers` and `fills` for the tree's communities there. A `fit` that
# started from this tree is kept for cut(), without the network and the tree, which the levels hold already.
level_of_fit <- function(fit, tree, leaves) {
  if (fit$k > length(tree$volume)) {
    return(NULL)
  }
  groups <- cut_leaves(tree, fit$k)[leaves]
  top <- top_communities(fit)
  both <- which(!is.na(groups + top))
  numbers <- inherited_numbers(groups[both], top[both], fit$degrees[both], fit$k)
  numbers[is.na(numbers)] <- setdiff(seq_len(fit$k), numbers)
  level <- list(k = fit$k, numbers = numbers, fills = community_colours(fit)$fill)
  if (identical(fit$choice$tree, tree)) {
    fit["network"] <- fit$choice["tree"] <- list(NULL)
    level$fit <- fit
  }
  level
}

# The fit that the levels keep, if it is the one at `k`.
kept_fit <- function(levels, k) {
  fit <- levels[["fitted"]][["fit"]]
  if (isTRUE(fit[["choice"]][["k"]] == k)) {
    fit$network <- levels$network
    fit$choice$tree <- levels$tree
    check_fit(fit, "x")
  }
}

# The community of each finest one when k remain. The level that was fitted has the fit's numbers.
level_labels <- function(levels, k) {
  labels <- cut_leaves(levels$tree, k)
  if (isTRUE(levels[["fitted"]][["k"]] == k)) levels$fitted$numbers[labels] else labels
}

# Each vertex's finest community, or NA if it is isolated. In a tree of halves it is the sending
# half's, if that has any arcs, and in a tree of copies that of the copy with most weight.
leaves_of_vertices <- function(tree, network) {
  if (has_views(network)) {
    stack <- stack_of_views(network)
    edges <- which(is_edge(stack))
    heaviest <- order(-sum_by(rep(edge_weights(stack)[edges], 2), c(stack$from[edges], stack$to[edges]), stack$n))
    return(leaves_of_vertices(tree, stack)[heaviest][match(seq_len(network$n), stack$vertex[heaviest])])
  }
  edges <- is_edge(network)
  sends <- tabulate(network$from[edges], network$n) > 0
  leaves <- if (searches_halves(network)) tree$finest[2L * seq_len(network$n) - sends] else tree$finest
  is_placed <- if (is_guided(network)) has_used_attributes(network) | !is.na(known_homes(network)) else FALSE
  replace(leaves, !sends & tabulate(network$to[edges], network$n) == 0 & !is_placed, NA)
}

settings_of_fit <- function(fit, ..., threads = NULL, progress = NULL) {
  if (...length() > 0) {
    abort("`x` is already a fit, so only `threads` and `progress` apply. To fit it otherwise, pass the graph.")
  }
  fit_settings(fit$model, fit$method, NULL, threads, progress, given_control(fit))
}

check_levels <- function(levels) {
  network <- if (is.list(levels)) levels[["network"]]
  if (!is_intact_network(network) || !is_tree_of(levels[["tree"]], network) ||
    !is.list(levels[["options"]])) {
    abort("`x` is damaged. Call community_levels() again.", class = "linkmix_format_error")
  }
  levels
}

#' @rdname community_levels
#' @export
cut.linkmix_levels <- function(x, k = NULL, ..., threads = NULL, progress = NULL) {
  check_dots_empty(...)
  tree <- check_levels(x)$tree
  finest <- length(tree$volume)
  if (is.null(k)) {
    k <- chosen_level(tree)
  } else if (inherits(k, "linkmix_k")) {
    k <- check_choice_of_k(k)$k
  }
  if (!is_number(k) || !k %in% seq_len(finest)) {
    abort(
      "`k` must be a whole number from 1 to ", format_count(finest), ", the finest level that the graph ",
      "supports, not ", describe(k), ". For more, give `k` to link_communities()."
    )
  }
  settings <- do.call(fit_settings, c(x$options, list(threads = threads, progress = progress)))
  fit <- kept_fit(x, k)
  if (is.null(fit)) {
    fit <- with_problem(x$network, settings, function(problem) fit_level(problem, tree, k))
  }
  if (isTRUE(x$advises)) {
    advise_on_heavy_edges(fit$heavy_share)
  }
  fit
}

#' @export
print.linkmix_levels <- function(x, ...) {
  network <- check_levels(x)$network
  cat(
    "linkmix levels: a tree of ", count_of(length(x$tree$volume), "community", "communities"), " in ",
    count_of(network$n, "vertex", "vertices"), " and ", count_of(count_edges(network), "edge"), "\n",
    sep = ""
  )
  print(x$levels, digits = 2, row.names = FALSE)
  cat("The level with the lowest score stands out most. cut(x, k) fits any k up to the last.\n")
  invisible(x)
}

#' @rdname community_levels
#' @export
tidy.linkmix_levels <- function(x, ...) {
  k <- check_levels(x)$levels$k
  do.call(rbind, lapply(seq_along(k), function(level) {
    first_leaves <- match(seq_len(k[level]), level_labels(x, k[level]))
    data.frame(
      k = k[level], community = seq_len(k[level]), size = tabulate(x$membership[, level], k[level]),
      parent = if (level == 1) NA_integer_ else level_labels(x, k[level - 1])[first_leaves]
    )
  }))
}

#' @rdname community_levels
#' @importFrom stats as.hclust
#' @export
as.hclust.linkmix_levels <- function(x, ...) {
  tree <- check_levels(x)$tree
  leaves <- length(tree$volume)
  if (leaves == 1) {
    abort("The graph supports only one community, so there is no tree. See print() of its fit.")
  }
  # Leaves take the numbers of the finest level, and each join lists its branches as they are drawn.
  numbers <- level_labels(x, leaves)
  drawn <- leaf_order(tree)
  merge <- tree$merge
  first_drawn <- integer(leaves - 1)
  positions <- order(drawn)
  for (join in seq_len(leaves - 1)) {
    places <- ifelse(merge[join, ] < 0, positions[abs(merge[join, ])], first_drawn[abs(merge[join, ])])
    merge[join, ] <- merge[join, order(places)]
    first_drawn[join] <- min(places)
  }
  merge[merge < 0] <- -numbers[-merge[merge < 0]]
  structure(
    list(
      merge = merge, height = cumsum(pmax(tree$loss, 1e-6)), order = numbers[drawn],
      labels = as_ids(seq_len(leaves)), method = "planted partition"
    ),
    class = "hclust"
  )
}

#' @rdname community_levels
#' @param object The result of `community_levels()`.
#' @importFrom stats as.dendrogram
#' @export
as.dendrogram.linkmix_levels <- function(object, ...) {
  stats::as.dendrogram(as.hclust(object))
}
