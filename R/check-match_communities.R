#' Match the communities of two results
#'
#' Finds, for each community of `x`, the community of `y` whose members are most like its own. Several may have
#' the same match, as when `y` is the coarser. Vertices are matched as in [compare_communities()].
#'
#' @inheritParams compare_communities
#' @return A data frame with a row for each `community` of `x`, its `match` in `y`, and their `jaccard` index: the
#'   number of vertices in both divided by the number in either. A community that shares no vertex with any has `NA` and
#'   0. Communities are identified as they were in the input: by a vector's values, by a list's or a matrix's names, or
#'   else by number. A fit's communities are always identified by number, and their [names][name_communities] are added
#'   as `name` for `x` and `match_name` for `y`.
#' @examples
#' match_communities(list(a = 1:4, b = 4:7, c = 8:10), list(low = 1:3, high = 4:10))
#'
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' match_communities(link_communities(karate, k = 4), link_communities(karate, k = 2))
#' @export
match_communities <- function(x, y) {
  covers <- unite_covers(as_cover(x, "x"), as_cover(y, "y"))
  best <- best_matches(covers$x, covers$y, covers$n, resolve_threads())
  ours <- own_labels(x, covers$x)
  theirs <- own_labels(y, covers$y)
  rows <- match(ours$keys, covers$x$labels)
  table <- data.frame(
    community = ours$labels, match = theirs$labels[match(covers$y$labels[best$match[rows]], theirs$keys)],
    jaccard = ifelse(is.na(rows), 0, best$jaccard[rows])
  )
  if (inherits(x, "linkmix")) table <- with_names(table, x)
  if (inherits(y, "linkmix")) table$match_name <- y[["community_names"]][table$match]
  table
}

# For each community of one core cover, its `match` in the other or NA, and their `jaccard` index.
best_matches <- function(ours, theirs, n, threads) {
  matches <- call_core(core_match_communities(ours, theirs, n, threads))
  list(match = replace(matches$match, matches$f1 == 0, NA), jaccard = matches$f1 / (2 - matches$f1))
}

# All the communities of `x`, empty ones too: the `keys` that its cover knows them by, and the user's `labels`.
own_labels <- function(x, cover) {
  numbered <- function(count, names = NULL) {
    keys <- seq_len(count)
    list(keys = keys, labels = if (is.null(names)) keys else ifelse(is.na(names) | !nzchar(names), keys, names))
  }
  if (inherits(x, "linkmix")) {
    numbered(x$k)
  } else if (inherits(x, "igraph")) {
    truth <- igraph::graph_attr(x, "communities")
    numbered(length(truth), names(truth))
  } else if (is_any_matrix(x)) {
    numbered(ncol(x), colnames(x))
  } else if (is.factor(x)) {
    used <- levels(droplevels(x))
    list(keys = used, labels = factor(used, levels(x)))
  } else if (inherits(x, c("Date", "POSIXct"))) {
    list(keys = cover$labels, labels = unname(x[match(cover$labels, as.vector(x))]))
  } else if (is.list(x) && !inherits(x, "communities")) {
    numbered(length(x), names(x))
  } else {
    list(keys = cover$labels, labels = cover$labels)
  }
}
