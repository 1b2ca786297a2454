# Matrices of weights: an adjacency matrix, or one with a kind of vertex in its rows and another in its columns.

network_from_cells <- function(x, sheet, weights, settings) {
  if (!is.null(weights) && !is_single_na(weights)) {
    abort("This matrix holds its own weights, so `weights` must be NULL, or NA to ignore them.")
  }
  is_square <- is_adjacency(x, sheet, settings$bipartite)
  if (sheet$is_frame) {
    inform(
      "`graph` is read as a ", nrow(x), " x ", ncol(x),
      if (is_square) " adjacency matrix" else " matrix of two kinds of vertex",
      if (length(sheet$labels) > 0) paste(", with the rows' names in", describe(names(sheet$whole)[sheet$labels])),
      ". If it lists edges, give their two columns as `ends`."
    )
  }
  filled <- if (isTRUE(settings$has_gaps)) filled_cells(x, is_square, settings$directed) else list(cells = x)
  read <- if (is_square) network_from_adjacency else network_from_incidence
  network <- read(filled$cells, is.null(weights), settings)
  network$gaps <- filled$gaps
  network$request$layout <- "matrix"
  network$weight_source <- "the matrix's entries"
  mention_shared_names(network)
  network
}

is_adjacency <- function(x, sheet, bipartite) {
  if (isTRUE(bipartite)) {
    return(FALSE)
  }
  if (nrow(x) == ncol(x)) {
    return(is_square_adjacency(x, !sheet$is_frame && !sheet$is_counts, bipartite))
  }
  if (isFALSE(bipartite) && !sheet$is_frame || ncol(x) < 2) {
    abort(
      "`graph` is a ", nrow(x), " x ", ncol(x), " matrix: neither square, as an adjacency matrix ",
      "is, nor two or three columns of edges. If its rows and columns are two kinds of vertex, ",
      "say `bipartite = TRUE`."
    )
  }
  FALSE
}

is_square_adjacency <- function(x, is_plain_matrix, bipartite) {
  if (has_unrelated_margins(x) && is.null(bipartite) && (!is_plain_matrix || nrow(x) < 4)) {
    return(FALSE)
  }
  if (is_plain_matrix) check_unambiguous(x)
  TRUE
}

has_unrelated_margins <- function(x) {
  !is.null(rownames(x)) && !is.null(colnames(x)) && !has_automatic_names(colnames(x)) &&
    !any(make.names(rownames(x)) %in% make.names(colnames(x)))
}

network_from_incidence <- function(x, weighted, settings) {
  entries <- matrix_entries(x, "graph")
  kinds <- names(dimnames(x))
  if (length(kinds) != 2 || !all(nzchar(kinds))) {
    kinds <- c("rows", "columns")
  }
  names <- list(as_ids(rownames(x)), as_ids(colnames(x)))
  if (is.null(settings$bipartite)) {
    mention_shared_margins(names)
    mention_measurements(entries, dim(x))
  }
  two_kind_network(dim(x), entries$i, entries$j, if (weighted) entries$x, names, kinds)
}

check_unambiguous <- function(x) {
  labelled <- !is.null(rownames(x)) && identical(rownames(x), colnames(x))
  if (is.matrix(x) && is.numeric(x) && nrow(x) == 2 && !labelled) {
    abort(
      "`graph` is a 2 x 2 matrix, which could be two edges or an adjacency matrix. Pass ",
      "as.data.frame(graph) for edges, or Matrix::Matrix(graph) for an adjacency matrix."
    )
  }
}

network_from_adjacency <- function(x, weighted, settings, name = "graph") {
  x <- align_dimnames(x, name)
  arcs <- matrix_entries(x, name)
  if (is.null(settings$bipartite) && model_of(settings)$has_sides) {
    mention_distances(x, length(arcs$x))
  }
  is_mirrored <- !settings$directed && is_symmetric(arcs)
  if (!settings$directed) {
    arcs <- undirected_entries(arcs, x, is_mirrored)
  }
  names <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  network <- new_network(nrow(x), arcs$i, arcs$j, if (weighted) arcs$x, as_ids(names))
  network$request <- list(is_mirrored = is_mirrored)
  network
}

undirected_entries <- function(arcs, x, is_mirrored) {
  if (is_mirrored) {
    arcs <- lapply(arcs, `[`, arcs$i <= arcs$j)
  } else if (!methods::is(x, "triangularMatrix")) {
    inform_undirected(
      "`graph` is not symmetric",
      if (nrow(x) == 3) " If its rows are three edges, pass as.data.frame(graph) instead."
    )
    # One triangle stands for a symmetric matrix, however it is stored.
    if (any(arcs$i < arcs$j) && any(arcs$i > arcs$j)) {
      return(arcs)
    }
  }
  # A loop has A_ii = 2, except where the matrix can only say whether there is one.
  if (is.numeric(x) || methods::is(x, "dMatrix")) {
    mention_half_loops(arcs)
    arcs$x <- arcs$x / (1 + (arcs$i == arcs$j))
  }
  arcs
}

align_dimnames <- function(x, name = "graph") {
  rows <- rownames(x)
  columns <- colnames(x)
  if (is.null(rows) || is.null(columns)) {
    return(x)
  }
  # read.csv() mends the names of the columns but not of the rows.
  mended <- make.names(rows, unique = TRUE)
  if (all(rows == columns | mended == columns, na.rm = TRUE) || identical(columns, paste0("V", seq_along(columns)))) {
    return(x)
  }
  if (setequal(mended, columns)) {
    colnames(x) <- columns <- rows[match(columns, mended)]
  }
  if (!setequal(rows, columns) || anyDuplicated(rows)) {
    abort(
      "The rows and columns of `", name, "` name different vertices, such as ",
      describe(c(setdiff(rows, columns), rows)[1]), ". Give both the same names",
      if (name == "graph") ", or if they are two kinds of vertex, say `bipartite = TRUE`", "."
    )
  }
  x[, rows, drop = FALSE]
}

is_symmetric <- function(entries) {
  by_row <- order(entries$i, entries$j)
  identical(entries$i[by_row], entries$j) && identical(entries$j[by_row], entries$i) &&
    all(abs(entries$x[by_row] - entries$x) <= 1e-10 * entries$x)
}
