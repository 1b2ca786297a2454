#' A graph from measurements, distances or correlations
#'
#' Builds a network from things that were measured rather than linked, such as cells, genes, questionnaire items or
#' stocks. Each becomes a vertex, joined to its nearest neighbours. Pass the result to [link_communities()].
#'
#' | `type` | `x` is | `"auto"` takes it for that if it is | An edge's weight |
#' |---|---|---|---|
#' | `"distance"` | a `dist`, or a square matrix | a `dist`, or symmetric with a zero diagonal | falls with distance |
#' | `"similarity"` | a square matrix, such as correlations | symmetric otherwise | is the similarity |
#' | `"neighbours"` | the numbers of each row's neighbours | rows of distinct row numbers | is 1, or 0.5 one way |
#' | `"data"` | a row of measurements for each vertex | anything else | falls with the Euclidean distance |
#'
#' A message says what `"auto"` took `x` for. A matrix with a zero diagonal is still taken for similarities if it is
#' mostly zeros, or if rows that are alike are joined by large entries. A sparse square matrix says nothing of the pairs
#' that it does not store. To join the columns of a table, such as the items of a questionnaire, give
#' `cor(x, use = "pairwise")`.
#'
#' A distance \eqn{d} becomes the weight \eqn{\exp(-d^2 / (s_i s_j))}, but at least 0.01. The local scale \eqn{s_i} is
#' the distance from vertex \eqn{i} to the neighbour that is a third of the way down its list. A dense cluster and a
#' diffuse one therefore get similar weights. For every `type`, an edge's weight is halved if only one of its ends
#' counts the other as a neighbour.
#'
#' # Untidy data
#'
#' Columns that are not numeric take no part in the distances, and become vertex attributes. If the rows have no names,
#' the first text column without repeats names the vertices. Constant columns are left out. A missing measurement is
#' replaced by its column's mean, and a missing distance or similarity makes no edge. Identical rows are each other's
#' nearest neighbours. Messages say when any of this happens.
#'
#' # Large data
#'
#' With more than 4,000 distinct rows of measurements, the neighbours are approximate, and come from the RcppHNSW
#' package. The option `linkmix.exact_neighbours` changes that limit. No matrix of all pairs is formed, and the result
#' does not depend on the seed or the number of threads. If there are many hundreds of columns, pass their leading
#' principal components instead.
#'
#' @param x A data frame, a base or sparse matrix, or a `dist`; or the list that FNN, RANN, dbscan, RcppHNSW or
#'   rnndescent returns.
#' @param neighbours A whole number of neighbours for each vertex, or `Inf` for all. Fewer neighbours give smaller
#'   communities. `NULL` takes twice the square root of the number of vertices, but no more than a third of the vertices
#'   and no more than 50 (25 above 10,000 vertices). For `type = "neighbours"`, `NULL` takes all that are listed.
#' @param ... Must be empty, so that a misspelt argument is an error.
#' @param type A string: what `x` holds.
#' @param negative A string. `"drop"` joins no pair whose similarity is negative. `"absolute"` uses the absolute value,
#'   which suits questionnaire items that are worded in reverse.
#' @param scale `TRUE` to divide each column of measurements by its standard deviation, or `FALSE` not to. `NULL` does
#'   so if the standard deviations differ more than tenfold, as they tend to between different units.
#' @return An undirected igraph with a vertex for each row, named as the rows were, and the edge attribute `weight`.
#' @examples
#' set.seed(1)
#' flowers <- link_communities(similarity_graph(iris))
#' table(community = flowers$membership, iris$Species)
#'
#' groups(link_communities(similarity_graph(eurodist)))
#' @export
similarity_graph <- function(x, neighbours = NULL, ...,
                             type = c("auto", "data", "distance", "similarity", "neighbours"),
                             negative = c("drop", "absolute"), scale = NULL) {
  check_dots_empty(...)
  type <- check_choice(type, "type", c("auto", names(similarity_types)))
  negative <- check_choice(negative, "negative", c("drop", "absolute"))
  scale <- if (!is.null(scale)) check_flag(scale, "scale")
  if (!is.null(neighbours) && !identical(neighbours, Inf)) {
    neighbours <- check_count(neighbours, "neighbours")
  }
  rows <- as_rows(x)
  if (type == "auto") {
    type <- guess_similarity_type(rows)
    inform(
      "`x` is taken for ", similarity_types[[type]], " ", count_of(rows$n, "vertex", "vertices"),
      ". `type` says otherwise, or silences this."
    )
  }
  count <- count_neighbours(neighbours, rows, type)
  nearest <- switch(type,
    data = weigh_distances(nearest_rows(clean_measurements(rows, scale), count), rows$n),
    distance = weigh_distances(nearest_in_square(rows, count, TRUE, negative), rows$n),
    similarity = nearest_in_square(rows, count, FALSE, negative),
    neighbours = listed_neighbours(rows, count)
  )
  graph_of_neighbours(nearest, rows)
}

similarity_types <- c(
  data = "measurements of", distance = "distances among", similarity = "similarities among",
  neighbours = "the numbers of the nearest neighbours of"
)

guess_similarity_type <- function(rows) {
  x <- rows$values
  if (!is.null(rows$type)) {
    return(rows$type)
  }
  if (nrow(x) == ncol(x) && is_mirror_of_itself(x)) {
    return(guess_square_type(sample_square(x)))
  }
  if (is.matrix(x) && ncol(x) > 2 && lists_neighbours(utils::head(x, 1000), nrow(x))) "neighbours" else "data"
}

guess_square_type <- function(x) {
  could_be <- all(diag(x) %in% c(0, NA), x >= 0, mean(x > 0, na.rm = TRUE) >= 0.5, na.rm = TRUE)
  if (could_be && !isTRUE(likeness_trend(x) > 0.3)) "distance" else "similarity"
}

# Symmetric to the rounding of a printed table, or with one triangle empty.
is_mirror_of_itself <- function(x) {
  x <- thinned_square(x, 300)
  halves <- list(x[upper.tri(x)], t(x)[upper.tri(x)])
  any(vapply(halves, function(half) all(half %in% c(0, NA)), logical(1))) ||
    all(abs(halves[[1]] - halves[[2]]) <= 0.011 * max(abs(x), na.rm = TRUE), na.rm = TRUE)
}

count_neighbours <- function(neighbours, rows, type) {
  n <- rows$n
  if (is.null(neighbours)) {
    neighbours <- if (type == "neighbours") Inf else max(min(round(2 * sqrt(n)), n %/% 3, if (n > 1e4) 25 else 50), 2)
  }
  count <- min(neighbours, n - 1, if (type == "neighbours") ncol(rows$values))
  check_memory(
    120 * as.double(n) * count,
    paste("A graph of", count_of(count, "neighbour"), "for", count_of(n, "vertex", "vertices")),
    "Ask for fewer `neighbours`"
  )
  as.integer(count)
}

# `nearest` has each vertex `i`, its neighbour `j` and their distance `x`.
weigh_distances <- function(nearest, n) {
  nearest <- lapply(nearest, `[`, order(nearest$i, nearest$x))
  counts <- tabulate(nearest$i, n)
  # Copies of a row say nothing of its reach. A vertex that has only those as neighbours has none of its own.
  rank <- pmin(pmax(ceiling(counts / 3), tabulate(nearest$i[nearest$x == 0], n) + 1), counts)
  reach <- replace(numeric(n), counts > 0, nearest$x[(cumsum(counts) - counts + rank)[counts > 0]])
  ours <- reach[nearest$i]
  theirs <- ifelse(reach[nearest$j] > 0, reach[nearest$j], ours)
  # An outlier keeps a weak tie.
  nearest$x <- ifelse(nearest$x > 0, pmax(exp(-(nearest$x / ours) * (nearest$x / theirs)), 0.01), 1)
  nearest
}

graph_of_neighbours <- function(nearest, rows) {
  if (length(nearest$i) == 0) {
    abort(
      "No two rows of `x` can be joined, as every entry between them is missing, zero or negative. Check how it was ",
      "read; `negative = \"absolute\"` counts negative similarities."
    )
  }
  pairs <- Matrix::sparseMatrix(
    pmax(nearest$i, nearest$j), pmin(nearest$i, nearest$j),
    x = nearest$x / 2, dims = c(rows$n, rows$n)
  )
  edges <- matrix_entries(pairs, "x")
  as_igraph(new_network(
    rows$n, edges$j, edges$i, NULL, rows$names, list(vertex = rows$attributes, edge = list(weight = edges$x))
  ))
}
