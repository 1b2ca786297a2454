# Data frames. What one holds decides whether it lists edges, or is a square or a two-mode matrix.

network_from_frame <- function(table, weights, settings) {
  columns <- with_header_restored(as.list(table))
  if (inherits(table, "data.table")) {
    attr(columns, "mutable") <- TRUE
  }
  layout <- frame_layout(columns, if (is.character(.row_names_info(table, 0L))) rownames(table), settings)
  if (is.null(layout)) {
    return(network_from_table(columns, weights, settings))
  }
  check_cells(layout$cells)
  cells <- do.call(cbind, lapply(layout$cells, as_numbers))
  rownames(cells) <- layout$names
  inform(
    "`graph` is read as a ", nrow(cells), " x ", ncol(cells),
    if (layout$is_square) " adjacency matrix" else " matrix of two kinds of vertex",
    if (length(layout$labels) > 0) paste(", with the rows' names in", describe(names(columns)[layout$labels])),
    ". If it lists edges, give their two columns as `ends`."
  )
  network_from_cells(cells, if (layout$is_square) "square" else "two-mode", weights, settings)
}

# fread() takes write.csv()'s header for a row if it is of the same type as the rows below. Its first
# cell is then blank, above row numbers or a matrix's row names.
with_header_restored <- function(columns) {
  first <- if (length(columns) > 2 && identical(names(columns)[1], "V1")) columns[[1]]
  if (length(first) < 2 || !isTRUE(first[1] %in% c(NA, "")) || anyDuplicated(first)) {
    return(columns)
  }
  header <- vapply(columns[-1], function(column) as_ids(column[1]), character(1), USE.NAMES = FALSE)
  has_words <- all(is.numeric(first), vapply(columns[-1], is.character, logical(1)), !is_blank(header))
  if (!any(has_words, identical(header, as_ids(first[-1])))) {
    return(columns)
  }
  stats::setNames(lapply(columns, `[`, -1), c("", header))
}

# Whether the values count the rows, from 0 or 1.
is_counting <- function(values) {
  size <- length(values)
  is.numeric(values) && !is.object(values) && size > 1 &&
    isTRUE(all(values[1] %in% 0:1, values[size] == values[1] + (size - 1))) &&
    isFALSE(is.unsorted(values, strictly = TRUE))
}

# The names that R's and pandas' readers give to a column that had none.
is_index_name <- function(name) {
  name %in% c("", "X", "...1", "Unnamed: 0", "Unnamed..0")
}

is_text <- function(column) {
  is.character(column) || is.factor(column)
}

is_cell_column <- function(column) {
  is.null(dim(column)) && (is.numeric(column) || is.logical(column))
}

# NULL for a list of edges. Otherwise the matrix's `cells`, whether it `is_square`, its rows' `names`, and
# the position of the column of those `labels`.
frame_layout <- function(columns, row_names, settings) {
  if (!is.null(settings$ends) || !could_hold_matrix(columns)) {
    return(NULL)
  }
  if (anyNA(Find(is_cell_column, columns))) {
    filled <- !Reduce(`&`, lapply(columns, is_blank))
    columns <- lapply(columns, `[`, filled)
    row_names <- row_names[filled]
  }
  labels <- find_row_labels(columns)
  cells <- columns[setdiff(seq_along(columns), labels)]
  names <- if (length(labels) > 0) as_ids(clean_ids(columns[[labels]], names(columns)[labels])) else row_names
  is_square <- !isTRUE(settings$bipartite) && holds_square(cells, names)
  has_labels <- if (length(labels) > 0) are_telling_labels(columns[[labels]], names(cells)) else !is.null(names)
  if (is_square || holds_two_modes(cells, has_labels, isTRUE(settings$bipartite))) {
    list(cells = cells, is_square = is_square, names = names, labels = labels)
  }
}

# Edges get row numbers too, so those count only beside columns that are numbered as well.
are_telling_labels <- function(labels, column_names) {
  is_text(labels) || length(unique(name_stems(column_names))) == 1 && length(column_names) > 6
}

# A quick look, so that a long list of edges is not read for this.
could_hold_matrix <- function(columns) {
  numbers <- sum(vapply(columns, is_cell_column, logical(1)))
  numbers >= max(2, 0.75 * (length(columns) - 1)) && all(lengths(lapply(columns, dim)) == 0) &&
    (length(columns[[1]]) <= length(columns) || !lists_edges(columns))
}

lists_edges <- function(columns) {
  !is.null(find_named_ends(names(columns))) || !is.na(find_column(names(columns), "weight")) ||
    length(columns) < 4 && length(columns[[1]]) > 1000 ||
    sum(vapply(utils::head(columns, 3), holds_words, logical(1))) > 1
}

holds_words <- function(column) {
  is_text(column) && !mostly_numeric(utils::head(column, 1000))
}

# The position of the column that names or numbers the rows, if there is one.
find_row_labels <- function(columns) {
  names_rows <- function(at) {
    column <- columns[[at]]
    is_key <- if (is_text(column)) {
      at == 1 || holds_words(column)
    } else {
      at == 1 && is.null(dim(column)) && (is_index_name(names(columns)[1]) || is_counting(column) ||
        identical(make.names(utils::head(column, length(columns))), make.names(names(columns)[-1])))
    }
    is_key && !anyDuplicated(utils::head(column, 1000)) && !anyDuplicated(column)
  }
  Find(names_rows, seq_along(columns))
}

holds_square <- function(cells, row_names) {
  size <- length(cells)
  if (length(cells[[1]]) != size) {
    return(FALSE)
  }
  if (setequal(make.names(row_names), make.names(names(cells)))) {
    return(TRUE)
  }
  # Without names to go by, a few rows of numbers are likelier to be edges.
  if (size < 3 || lists_edges(cells) || !all(vapply(cells, is_cell_column, logical(1)))) {
    return(FALSE)
  }
  looks_like_adjacency(unname(do.call(cbind, cells)), names(cells))
}

looks_like_adjacency <- function(x, column_names) {
  size <- ncol(x)
  is_hollow <- all(diag(x) %in% 0)
  if (size == 3) {
    return(is_hollow && isSymmetric(x))
  }
  any(isSymmetric(x), is_hollow, mean(x %in% 0) >= 0.25, identical(column_names, paste0("V", seq_len(size))))
}

# With `is_wanted`, the user has said that there are two kinds of vertex, and less will do.
holds_two_modes <- function(cells, has_labels, is_wanted) {
  numbers <- Filter(is_cell_column, cells)
  if (lists_edges(cells) || length(numbers) < if (is_wanted && has_labels) 2 else 4) {
    return(FALSE)
  }
  # A column of ids counted from 0 has few zeros, where a matrix has many.
  has_zeros <- vapply(utils::head(numbers, 50), function(column) mean(utils::head(column, 1000) %in% 0) >= 0.25, NA)
  any(
    mean(has_zeros) > 0.75 && (has_labels || any(has_zeros[1:2]) && is_cell_column(cells[[1]])),
    all(has_labels, length(numbers) > 3, !starts_with_ends(cells)), is_wanted && length(numbers) > 12
  )
}

# Whether the first two columns are named as a pair, such as gene1 and gene2, and unlike the third.
starts_with_ends <- function(cells) {
  stems <- name_stems(names(cells))
  stems[1] == stems[2] && stems[2] != stems[3]
}

check_cells <- function(cells) {
  at <- Position(Negate(is_cell_column), cells)
  if (!is.na(at)) {
    values <- as.character(cells[[at]])
    row <- c(which(!looks_numeric(values)), 1)[1]
    abort(
      "`graph` looks like a matrix, but row ", row, " of its column ", describe(names(cells)[at]), " is ",
      describe(values[row]), ", not a number. Correct that or drop the column; or, if `graph` lists edges, ",
      "give their two columns as `ends`."
    )
  }
}
