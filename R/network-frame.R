# Data frames. With `bipartite = TRUE` one can also hold a matrix, with or without a column of row names.

network_from_frame <- function(table, weights, settings) {
  columns <- as.list(table)
  if (!isTRUE(settings$bipartite) || !holds_matrix(columns, table)) {
    return(network_from_table(table, weights, settings))
  }
  labels <- find_row_labels(columns)
  cells <- columns[setdiff(seq_along(columns), labels)]
  check_cells(cells)
  cells <- do.call(cbind, cells)
  rownames(cells) <- if (length(labels) > 0) {
    as_labels(clean_ids(columns[[labels]], names(columns)[labels]))
  } else if (has_row_names(table)) {
    rownames(table)
  }
  inform(
    "`graph` is read as a ", nrow(cells), " x ", ncol(cells), " matrix of two kinds of vertex",
    if (length(labels) > 0) paste(", with the rows' names in", describe(names(columns)[labels])),
    ". If it lists edges, name their ends `from` and `to`."
  )
  network_from_matrix(cells, weights, settings)
}

has_row_names <- function(table) {
  is.character(attr(table, "row.names"))
}

is_cell_column <- function(column) {
  is.null(dim(column)) && (is.numeric(column) || is.logical(column))
}

# The position of the column that names or numbers the rows, if there is one.
find_row_labels <- function(columns) {
  names_rows <- function(at) {
    column <- columns[[at]]
    is_key <- if (is.character(column) || is.factor(column)) {
      at == 1 || !mostly_numeric(column)
    } else {
      at == 1 && (names(columns)[1] %in% c("X", "", "...1") || identical(column, seq_along(column)))
    }
    is_key && !anyDuplicated(column)
  }
  Find(names_rows, seq_along(columns))
}

holds_matrix <- function(columns, table) {
  if (!is.null(find_named_ends(names(columns))) || !is.na(find_column(names(columns), "weight"))) {
    return(FALSE)
  }
  labels <- find_row_labels(columns)
  cells <- columns[setdiff(seq_along(columns), labels)]
  numbers <- Filter(is_cell_column, cells)
  if (length(numbers) < 2 || length(numbers) < 0.75 * length(cells)) {
    return(FALSE)
  }
  # A column of ids counted from 0 has few zeros, where a matrix has many.
  zeros <- vapply(utils::head(numbers, 50), function(column) mean(column %in% 0), numeric(1))
  mean(zeros >= 0.25) > 0.75 || length(numbers) > if (length(labels) > 0 || has_row_names(table)) 3 else 12
}

check_cells <- function(cells) {
  at <- Position(Negate(is_cell_column), cells)
  if (!is.na(at)) {
    values <- as.character(cells[[at]])
    row <- c(which(!looks_numeric(values)), 1)[1]
    abort(
      "`graph` looks like a matrix, but row ", row, " of its column ", describe(names(cells)[at]), " is ",
      describe(values[row]), ", not a number. Correct that or drop the column; or, if `graph` lists edges, ",
      "name their ends `from` and `to`."
    )
  }
}
