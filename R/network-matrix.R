# Matrices: an adjacency matrix, a two-mode matrix, or a table of edges with two or three columns.
network_from_matrix <- function(x, weights, settings) {
  if (has_names_column(x)) {
    return(network_from_frame(utils::type.convert(as.data.frame(x), as.is = TRUE), weights, settings))
  }
  layout <- if (is.null(settings$ends)) matrix_layout(x, settings$bipartite) else "edges"
  if (layout != "edges") {
    return(network_from_cells(x, layout, weights, settings))
  }
  columns <- lapply(seq_len(ncol(x)), function(column) unname(x[, column]))
  names(columns) <- paste0("V", seq_len(ncol(x)))
  named <- which(nzchar(colnames(x)))
  names(columns)[named] <- colnames(x)[named]
  network_from_table(columns, weights, settings)
}

# As from as.matrix() of what read.csv() gives, with the row names still in a column.
has_names_column <- function(x) {
  is.matrix(x) && ncol(x) > 3 && identical(colnames(x)[1], "X") && !"X" %in% rownames(x) && !"Y" %in% colnames(x)
}

network_from_cells <- function(x, layout, weights, settings) {
  if (!is.null(weights) && !is_single_na(weights)) {
    abort("This matrix holds its own weights, so `weights` must be NULL, or NA to ignore them.")
  }
  read <- if (layout == "square") network_from_adjacency else network_from_incidence
  network <- read(x, is.null(weights), settings)
  network$weight_source <- "the matrix's entries"
  mention_shared_names(network)
  network
}

# Words such as "from" and "to" can also be vertices: the columns of a square or a wide matrix.
has_columns_of_ends <- function(x) {
  is.matrix(x) && (is.character(x) || !is.null(find_named_ends(colnames(x))) &&
    !setequal(rownames(x), colnames(x)) && (ncol(x) <= 12 || mean(utils::head(x, 1000) %in% 0) < 0.25))
}

matrix_layout <- function(x, bipartite) {
  if (has_columns_of_ends(x)) {
    return("edges")
  }
  if (isTRUE(bipartite)) {
    return("two-mode")
  }
  if (nrow(x) == ncol(x)) {
    check_unambiguous(x)
    return("square")
  }
  if (is.matrix(x) && ncol(x) %in% 2:3) {
    return("edges")
  }
  if (isFALSE(bipartite) || ncol(x) < 2) {
    abort(
      "`graph` is a ", nrow(x), " x ", ncol(x), " matrix: neither square, as an adjacency matrix ",
      "is, nor two or three columns of edges. If its rows and columns are two kinds of vertex, ",
      "say `bipartite = TRUE`."
    )
  }
  "two-mode"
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

network_from_adjacency <- function(x, weighted, settings) {
  x <- align_dimnames(x)
  arcs <- matrix_entries(x, "graph")
  if (!settings$directed) {
    arcs <- undirected_entries(arcs, x)
  }
  names <- if (is.null(rownames(x))) colnames(x) else rownames(x)
  new_network(nrow(x), arcs$i, arcs$j, if (weighted) arcs$x, as_ids(names))
}

undirected_entries <- function(arcs, x) {
  if (is_symmetric(arcs)) {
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

align_dimnames <- function(x) {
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
      "The rows and columns of `graph` name different vertices, such as ",
      describe(c(setdiff(rows, columns), rows)[1]), ". Give both the same names, or if they are ",
      "two kinds of vertex, say `bipartite = TRUE`."
    )
  }
  x[, rows, drop = FALSE]
}

is_symmetric <- function(entries) {
  by_row <- order(entries$i, entries$j)
  identical(entries$i[by_row], entries$j) && identical(entries$j[by_row], entries$i) &&
    all(abs(entries$x[by_row] - entries$x) <= 1e-10 * entries$x)
}
