# Matrices: an adjacency matrix, or a table of edges with two or three columns.
network_from_matrix <- function(x, weights, threads) {
  if (!is_edge_matrix(x)) {
    return(network_from_adjacency(x, weights))
  }
  columns <- lapply(seq_len(ncol(x)), function(column) unname(x[, column]))
  names(columns) <- paste0("V", seq_len(ncol(x)))
  named <- which(nzchar(colnames(x)))
  names(columns)[named] <- colnames(x)[named]
  network_from_table(columns, weights, threads)
}

is_edge_matrix <- function(x) {
  if (is.matrix(x) && (is.character(x) || !is.null(find_named_ends(colnames(x))))) {
    return(TRUE)
  }
  if (nrow(x) == ncol(x)) {
    check_unambiguous(x)
    return(FALSE)
  }
  if (!is.matrix(x) || !ncol(x) %in% 2:3) {
    abort(
      "`graph` is a ", nrow(x), " x ", ncol(x), " matrix: neither square, as an adjacency matrix ",
      "is, nor two or three columns of edges. If its rows and columns are two kinds of vertex, ",
      "convert it with igraph::graph_from_biadjacency_matrix()."
    )
  }
  TRUE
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

network_from_adjacency <- function(x, weights) {
  if (!is.null(weights) && !is_single_na(weights)) {
    abort(
      "An adjacency matrix holds its own weights, so `weights` must be NULL, or NA to ignore them."
    )
  }
  x <- align_dimnames(x)
  arcs <- matrix_entries(x, "graph")
  if (methods::is(x, "triangularMatrix") || is_symmetric(arcs)) {
    if (!methods::is(x, "triangularMatrix")) {
      arcs <- lapply(arcs, `[`, arcs$i <= arcs$j)
    }
    # A loop has A_ii = 2, except where the matrix can only say whether there is one.
    if (is.numeric(x) || methods::is(x, "dMatrix")) {
      arcs$x <- arcs$x / (1 + (arcs$i == arcs$j))
    }
  } else {
    inform_undirected(
      "`graph` is not symmetric",
      if (nrow(x) == 3) " If its rows are three edges, pass as.data.frame(graph) instead."
    )
  }
  names <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  new_network(nrow(x), arcs$i, arcs$j, if (is.null(weights)) arcs$x, as_labels(names))
}

align_dimnames <- function(x) {
  rows <- rownames(x)
  columns <- colnames(x)
  # read.csv() mends the names of the columns but not of the rows.
  if (is.null(rows) || is.null(columns) || all(rows == columns | make.names(rows) == columns) ||
    identical(columns, paste0("V", seq_along(columns)))) {
    return(x)
  }
  if (!setequal(rows, columns) || anyDuplicated(rows)) {
    abort(
      "The rows and columns of `graph` name different vertices, such as ",
      describe(c(setdiff(rows, columns), rows)[1]), ". Give both the same names, or if they are ",
      "two kinds of vertex, use igraph::graph_from_biadjacency_matrix()."
    )
  }
  x[, rows, drop = FALSE]
}

is_symmetric <- function(entries) {
  by_row <- order(entries$i, entries$j)
  identical(entries$i[by_row], entries$j) && identical(entries$j[by_row], entries$i) &&
    all(abs(entries$x[by_row] - entries$x) <= 1e-10 * entries$x)
}
