#' Match the communities of two results
#'
#' Finds, for each community of `x`, the community of `y` whose members are most like its own. Several may have
#' the same match, as when `y` is the coarser. Vertices are matched as in [compare_communities()].
#'
#' @inheritParams compare_communities
#' @param one_to_one `TRUE` uses each community of `y` once at most, in the way that makes the sum of the Jaccard
#'   indices greatest. A community that is left over has `NA` and 0.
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
match_communities <- function(x, y, one_to_one = FALSE) {
  find <- if (check_flag(one_to_one, "one_to_one")) sole_matches else best_matches
  covers <- unite_covers(as_cover(x, "x"), as_cover(y, "y"))
  best <- find(covers$x, covers$y, covers$n, resolve_threads())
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

# The same, with no community matched twice.
sole_matches <- function(ours, theirs, n, threads) {
  members <- function(cover) Matrix::sparseMatrix(cover$vertex, cover$community, x = 1, dims = c(n, cover$k))
  alike <- jaccard_entries(members(ours), members(theirs))
  match <- best_assignment(alike, c(ours$k, theirs$k))
  rows <- which(match[alike$i] == alike$j)
  list(match = match, jaccard = replace(numeric(ours$k), alike$i[rows], alike$x[rows]))
}

# The positive Jaccard indices between the columns of two sparse matrices of shares.
jaccard_entries <- function(ours, theirs) {
  shared <- matrix_entries(Matrix::crossprod(ours, theirs), "x")
  shared$x <- shared$x / (Matrix::colSums(ours)[shared$i] + Matrix::colSums(theirs)[shared$j] - shared$x)
  shared
}

# For each row `i` of a matrix's entries, the column `j` that it gets in the heaviest matching, or NA.
best_assignment <- function(entries, dims) {
  # igraph's method is exact for whole numbers.
  found <- igraph::max_bipartite_match(
    bare_graph(list(from = entries$i, to = dims[1] + entries$j), sum(dims)), rep(c(FALSE, TRUE), dims),
    ceiling(1e6 * entries$x), eps = 0
  )
  as.integer(found$matching[seq_len(dims[1])] - dims[1])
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
