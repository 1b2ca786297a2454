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
#' a column of ids, or else a text column without repeats, names the vertices. Columns of id numbers, such as
#' `CustomerID`, are not measured, nor is a row of totals. Two columns of names and one of values are read as a matrix
#' in long form. Constant columns are left out. A missing measurement is replaced by its column's mean, and a missing
#' distance or similarity makes no edge. Identical rows are each other's nearest neighbours. Messages say when any of
#' this happens.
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
#' @return An undirected igraph with a vertex for each row, named as the rows were, and the edge attribute `weight`. Its
#'   graph attributes `nearest_neighbours` and `principal_spreads` tell [community_significance()] how it was made.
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
  if (type == "data") {
    rows <- without_total_row(rows)
  } else if (type == "distance" && stores_neighbours(rows$values)) {
    rows$values <- methods::as(rows$values, "CsparseMatrix")
  }
  count <- count_neighbours(neighbours, rows, type)
  points <- if (type == "data") clean_measurements(rows, scale)
  nearest <- switch(type,
    data = weigh_distances(nearest_rows(points, count), rows$n),
    distance = weigh_distances(nearest_in_square(rows, count, TRUE, negative), rows$n),
    similarity = nearest_in_square(rows, count, FALSE, negative),
    neighbours = listed_neighbours(rows, count)
  )
  graph <- igraph::set_graph_attr(graph_of_neighbours(nearest, rows), "nearest_neighbours", count)
  if (is.null(points)) graph else igraph::set_graph_attr(graph, "principal_spreads", principal_spreads(points))
}

# The standard deviations along the principal axes, from a sample of the rows. They are one string, which every file
# format can hold.
principal_spreads <- function(points) {
  rows <- which(!is.na(points[, 1]))
  sample <- points[rows[unique(round(seq(1, length(rows), length.out = 1000)))], , drop = FALSE]
  products <- if (ncol(sample) > nrow(sample)) tcrossprod(sample) else crossprod(sample)
  spreads <- sqrt(pmax(eigen(products, TRUE, TRUE)$values, 0))
  paste(signif(spreads[spreads > 1e-6 * spreads[1]] / spreads[1], 3), collapse = " ")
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
  if (stores_neighbours(x)) {
    return(stored_neighbours_type(x))
  }
  if (is.matrix(x) && ncol(x) > 2 && lists_neighbours(utils::head(x, 1000), nrow(x))) "neighbours" else "data"
}

# Entries that are all alike only mark the neighbours.
stored_neighbours_type <- function(x) {
  if (length(unique(matrix_entries(abs(x), "x")$x)) > 1) {
    abort(
      "`x` holds a few entries for each row, as a matrix of nearest neighbours does, but they could be distances or ",
      "similarities. Say `type = \"distance\"` or `type = \"similarity\"`; for measurements, `type = \"data\"`."
    )
  }
  "similarity"
}

# Whether a square matrix is sparse, or has the same few entries in every row and 0 elsewhere.
stores_neighbours <- function(x) {
  if (length(dim(x)) != 2 || inherits(x, "dist") || nrow(x) != ncol(x) || anyNA(x)) {
    return(FALSE)
  }
  counts <- Matrix::rowSums(x != 0)
  methods::is(x, "sparseMatrix") || max(counts) <= nrow(x) / 2 && diff(range(counts)) <= 1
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
      "read; `negative = \"absolute\"` counts negative similarities.", pairwise_advice
    )
  }
  network <- network_of_neighbours(nearest, rows$n)
  network$names <- rows$names
  network$attributes <- list(vertex = rows$attributes, edge = list(weight = edge_weights(network)))
  as_igraph(network)
}

# A pair's weight is the mean of what its two ends give it.
network_of_neighbours <- function(nearest, n) {
  pairs <- Matrix::sparseMatrix(
    pmax(nearest$i, nearest$j), pmin(nearest$i, nearest$j), x = nearest$x / 2, dims = c(n, n)
  )
  edges <- matrix_entries(pairs, "x")
  new_network(n, edges$j, edges$i, edges$x, NULL)
}
