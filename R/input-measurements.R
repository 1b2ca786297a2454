# Signs that what was given as a graph is distances, neighbours' numbers or measurements.

mention_neighbours <- function(sheet) {
  is_numbers <- sheet$width %in% 3:200 && !sheet$is_counts && all(vapply(sheet$cells, is.numeric, logical(1)))
  could_be <- is_numbers && is.null(find_named_ends(sheet$names))
  if (could_be && lists_neighbours(do.call(cbind, sheet$cells), sheet$rows)) {
    inform(
      "Each row of `graph` holds different row numbers, as a list of nearest neighbours does. If it is one, fit ",
      "similarity_graph(graph) instead."
    )
  }
}

# Whether the first rows of a matrix with so many `rows` could each number some others, from 0 or 1.
lists_neighbours <- function(x, rows) {
  known <- x[!is.na(x)]
  rows > 2 * ncol(x) && length(known) > 0 && all(are_whole(known), known >= 0, known <= rows) &&
    length(unique(known)) >= 0.6 * nrow(x) && !any(apply(x, 1, anyDuplicated, incomparables = NA))
}

mention_distances <- function(x, entries) {
  if (entries >= 0.45 * nrow(x) * (nrow(x) - 1) && holds_distances(x)) {
    inform(
      "`graph` looks like a matrix of distances, but its entries are taken as strengths, so the farthest pairs are ",
      "the most strongly joined. If they are distances, fit similarity_graph(graph) instead."
    )
  }
}

# Rows that are alike are joined by a small distance, but by a great similarity. Where that is unclear, the triangle
# inequality decides.
holds_distances <- function(x) {
  x <- sample_square(x)
  pairs <- x[upper.tri(x)]
  if (nrow(x) < 4 || anyNA(pairs) || any(diag(x) != 0, x < 0, na.rm = TRUE) || mean(pairs > 0) < 0.9) {
    return(FALSE)
  }
  has_shortcut <- function(via) any(x > outer(x[, via], x[via, ], `+`) * (1 + 1e-9), na.rm = TRUE)
  trend <- likeness_trend(x)
  isTRUE(trend < -0.5 || trend < 0.3 && !any(vapply(seq_len(nrow(x)), has_shortcut, logical(1))))
}

# A few of a square matrix's vertices, with both triangles filled.
sample_square <- function(x) {
  x <- unname(thinned_square(x, 60)) + 0
  pmax(x, t(x), na.rm = TRUE)
}

# The dense matrix among at `most` so many evenly spaced vertices.
thinned_square <- function(x, most) {
  some <- round(seq(1, nrow(x), length.out = min(nrow(x), most)))
  as.matrix(x[some, some, drop = FALSE])
}

# The correlation between a pair's entry and how alike the two rows are elsewhere.
likeness_trend <- function(x) {
  diag(x) <- NA
  likeness <- suppressWarnings(stats::cor(x, use = "pairwise.complete.obs"))
  suppressWarnings(stats::cor(x[upper.tri(x)], likeness[upper.tri(x)], use = "pairwise.complete.obs"))
}

mention_measurements <- function(entries, size) {
  first <- utils::head(entries$x, 1000)
  if (length(entries$x) >= 0.99 * prod(as.double(size)) && any(!are_whole(first))) {
    inform(
      "`graph` is read as weights between two kinds of vertex, though hardly any is 0. If its rows are ",
      "measurements, fit similarity_graph(graph) instead; `bipartite = TRUE` silences this."
    )
  }
}

mention_distance_weights <- function(weights) {
  if (is.character(weights) && length(weights) == 1 && grepl("^dist(ances?)?$|dissimilar", plain_names(weights))) {
    inform(
      "The weights in ", describe(weights), " are taken as strengths, so the longest edges count most. If near pairs ",
      "should, give weights that fall with the distance, or see similarity_graph()."
    )
  }
}
