# Data frames and matrices of any class, as a sheet for R/input-layout.R to guess by, and then as columns of edges or
# as a matrix of cells.

is_sheet <- function(x) {
  is.data.frame(x) || is_any_matrix(x) || inherits(x, c("table", "ftable", "simple_triplet_matrix"))
}

# Beside what R/input-layout.R lists, a sheet has the `whole` input, as a matrix or a list of columns, and the
# position of any column of `labels`.
as_sheet <- function(x, name) {
  if (has_names_column(x)) {
    x <- utils::type.convert(as.data.frame(x), as.is = TRUE)
  }
  if (is.data.frame(x)) sheet_of_frame(x) else sheet_of_matrix(x, name)
}

# As from as.matrix() of what read.csv() gives, with the row names still in a column.
has_names_column <- function(x) {
  is.matrix(x) && ncol(x) > 3 && identical(colnames(x)[1], "X") && !"X" %in% rownames(x) && !"Y" %in% colnames(x)
}

sheet_of_matrix <- function(x, name) {
  is_counts <- !is.matrix(x) || inherits(x, c("table", "ftable"))
  x <- as_plain_matrix(x, name)
  shown <- sort(union(seq_len(min(ncol(x), 50)), find_named_ends(colnames(x))))
  list(
    whole = x, cells = if (!is_counts) matrix_columns(x[seq_len(min(nrow(x), 1000)), shown, drop = FALSE]),
    rows = nrow(x), width = ncol(x), names = colnames(x), row_names = rownames(x),
    has_row_names = are_words(rownames(x)) || !is.null(rownames(x)) && any(nzchar(names(dimnames(x)))),
    is_frame = FALSE, is_counts = is_counts
  )
}

matrix_columns <- function(x) {
  columns <- lapply(seq_len(ncol(x)), function(column) unname(x[, column]))
  names(columns) <- sprintf("V%d", seq_len(ncol(x)))
  named <- which(nzchar(colnames(x)))
  names(columns)[named] <- colnames(x)[named]
  columns
}

# Subsetting leaves row names such as "7" and "7.1", which name nothing.
are_words <- function(row_names) {
  any(grepl("[^0-9.]", utils::head(row_names, 1000), useBytes = TRUE))
}

sheet_of_frame <- function(table) {
  columns <- with_header_restored(as.list(table))
  row_names <- if (is.character(.row_names_info(table, 0L))) rownames(table)
  first <- filled_rows(lapply(columns, utils::head, max(1000, length(columns) + 10)))
  used <- which(!vapply(first$columns, is_empty_column, logical(1)))
  cells <- first$columns[used]
  labels <- find_row_labels(cells)
  if (length(labels) > 0) {
    has_row_names <- are_telling_labels(cells[[labels]], names(cells)[-labels])
    seen <- trimmed(as_ids(cells[[labels]]))
    cells <- cells[-labels]
    labels <- used[labels]
  } else {
    seen <- row_names[first$rows]
    has_row_names <- are_words(seen)
  }
  list(
    whole = columns, whole_row_names = row_names, is_mutable = inherits(table, "data.table"), labels = labels,
    cells = cells, rows = NROW(columns[1][[1]]) - first$skipped, width = length(cells), names = names(cells),
    row_names = seen, has_row_names = has_row_names, is_frame = TRUE, is_counts = FALSE
  )
}

# The `columns` without their wholly empty rows, the `rows` that are left, and how many were `skipped`.
filled_rows <- function(columns) {
  size <- NROW(columns[1][[1]])
  if (!anyNA(Find(is_cell_column, columns)) || any(lengths(lapply(columns, dim)) > 0)) {
    return(list(columns = columns, rows = seq_len(size), skipped = 0))
  }
  rows <- which(!Reduce(`&`, lapply(columns, is_blank)))
  list(columns = lapply(columns, `[`, rows), rows = rows, skipped = size - length(rows))
}

is_empty_column <- function(column) {
  is.atomic(column) && (is.na(column[1]) || !is.numeric(column)) && all(is_blank(column))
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

holds_words <- function(column) {
  is_text(column) && !mostly_numeric(column)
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
    is_key && !anyDuplicated(column)
  }
  ends <- find_named_ends(names(columns))
  are_text_ends <- length(ends) > 0 && any(vapply(columns[ends], is_text, logical(1)))
  Find(names_rows, setdiff(seq_along(columns), if (are_text_ends) ends))
}

# Edges get row numbers too, so those count only beside columns that are numbered as well.
are_telling_labels <- function(labels, column_names) {
  is_text(labels) || length(unique(name_stems(column_names))) == 1 && length(column_names) > 6
}

sheet_names <- function(sheet) {
  names(if (sheet$is_frame) sheet$whole else matrix_columns(sheet$whole[0, , drop = FALSE]))
}

# The sheet as a list of columns of edges.
sheet_columns <- function(sheet) {
  if (sheet$is_frame) structure(sheet$whole, mutable = sheet$is_mutable) else matrix_columns(sheet$whole)
}

# The sheet as a matrix of weights, without totals and empty columns unless it `has_gaps` of unobserved pairs.
sheet_cells <- function(sheet, name, has_gaps = FALSE) {
  if (!sheet$is_frame) {
    return(if (has_gaps) sheet$whole else without_margins(sheet$whole, name))
  }
  filled <- filled_rows(sheet$whole)
  columns <- filled$columns[setdiff(seq_along(sheet$whole), sheet$labels)]
  check_cells(Filter(Negate(is_empty_column), columns), name)
  cells <- do.call(cbind, lapply(columns, as_numbers))
  rownames(cells) <- if (length(sheet$labels) > 0) {
    as_ids(clean_ids(filled$columns[[sheet$labels]], names(sheet$whole)[sheet$labels], name))
  } else {
    sheet$whole_row_names[filled$rows]
  }
  colnames(cells) <- trimmed(as_ids(colnames(cells)))
  if (has_gaps) cells else without_margins(cells, name)
}

check_cells <- function(cells, name) {
  at <- Position(Negate(is_cell_column), cells)
  if (!is.na(at)) {
    values <- as.character(cells[[at]])
    row <- c(which(!looks_numeric(values)), 1)[1]
    abort(
      "`", name, "` looks like a matrix, but row ", row, " of its column ", describe(names(cells)[at]), " is ",
      describe(values[row]), ", not a number. Correct that or drop the column; or, if `", name, "` lists edges, ",
      "give their two columns as `ends`."
    )
  }
}

network_from_sheet <- function(graph, weights, settings) {
  sheet <- as_sheet(graph, "graph")
  if (sheet$rows == 0 && sheet$is_frame && length(sheet$whole) > 1) {
    abort("`graph` has no rows, so it has no edges and no communities to find. Check how it was read or filtered.")
  }
  if (sheet$is_counts && !is.null(settings$ends)) {
    abort("`ends` names two columns of a table of edges, but `graph` is a matrix of counts. Leave `ends` out.")
  }
  layout <- guess_layout(sheet, settings)
  if (is.null(settings$ends) && is.null(settings$bipartite)) {
    mention_neighbours(sheet)
  }
  if (layout == "edges") {
    return(network_from_table(sheet_columns(sheet), weights, settings))
  }
  network_from_cells(sheet_cells(sheet, "graph", isTRUE(settings$has_gaps)), sheet, weights, settings)
}
