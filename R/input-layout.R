# Whether a data frame or a matrix lists edges or is a matrix of weights. All of that guess is here, and the section
# "Input" of ?link_communities has the same rules in the same order.

# A sheet is enough of a data frame or matrix to guess by:
#   cells       a list of the first rows of its columns, without any that names the rows; a matrix's first columns only
#   rows, width the number of rows, and of all such columns
#   names, row_names   or NULL. `has_row_names` says whether those are more than row numbers.
#   is_frame, is_counts   whether it is a data frame; whether it is of a class that holds only counts
layout_rules <- list(
  stated_ends = function(sheet, settings) if (!is.null(settings$ends)) "edges",
  named_layers = function(sheet, settings) if (!sheet$is_counts && any(settings[["claimed"]] %in% sheet$names)) "edges",
  class_of_counts = function(sheet, settings) if (sheet$is_counts) "matrix",
  text = function(sheet, settings) if (!holds_numbers(sheet)) "edges",
  same_names = function(sheet, settings) if (has_same_margins(sheet)) "matrix",
  named_columns = function(sheet, settings) if (names_edges(sheet)) "edges",
  square = function(sheet, settings) if (looks_square(sheet)) "matrix",
  two_kinds = function(sheet, settings) if (isTRUE(settings$bipartite) && could_be_incidence(sheet)) "matrix",
  narrow = function(sheet, settings) if (sheet$width <= 3) narrow_layout(sheet),
  wide = function(sheet, settings) wide_layout(sheet)
)

guess_layout <- function(sheet, settings) {
  for (rule in layout_rules) {
    layout <- rule(sheet, settings)
    if (!is.null(layout)) {
      return(layout)
    }
  }
}

could_be_incidence <- function(sheet) {
  (!sheet$is_frame || sheet$has_row_names || sheet$width > 12) && !is_long_and_narrow(sheet)
}

wide_layout <- function(sheet) {
  if (!sheet$is_frame || looks_like_counts(sheet)) "matrix" else "edges"
}

holds_numbers <- function(sheet) {
  numbers <- sum(vapply(sheet$cells, is_cell_column, logical(1)))
  if (!sheet$is_frame) {
    return(numbers == length(sheet$cells))
  }
  numbers >= max(2, 0.75 * sheet$width) && all(lengths(lapply(sheet$cells, dim)) == 0) &&
    (has_same_margins(sheet) || !any(vapply(utils::head(sheet$cells, 2), holds_words, logical(1))))
}

has_same_margins <- function(sheet) {
  !is.null(sheet$row_names) && sheet$rows == sheet$width &&
    setequal(make.names(sheet$row_names), make.names(sheet$names))
}

# Words such as "from", "to" and "weight" can also be vertices, whose columns then hold counts as the others do.
names_edges <- function(sheet) {
  ends <- find_named_ends(names(sheet$cells))
  has_weight <- sheet$is_frame && !is.na(find_column(sheet$names, "weight"))
  if (is.null(ends) && !has_weight) {
    return(FALSE)
  }
  ends <- c(ends, 1:2)[1:2]
  if (!all(vapply(sheet$cells[ends], is_cell_column, logical(1))) || sheet$width <= 3 && !sheet$has_row_names) {
    return(TRUE)
  }
  !(are_sparse(sheet$cells[ends]) || sheet$has_row_names && blend_in(sheet$cells, ends))
}

# A column of ids counted from 0 has few zeros, where one of counts has many.
has_many_zeros <- function(column) {
  mean(column %in% 0) >= 0.25
}

are_sparse <- function(columns) {
  all(vapply(columns, has_many_zeros, logical(1)))
}

# Whether two of many columns of whole numbers take no more values than the others do.
blend_in <- function(cells, ends) {
  numbers <- Filter(is_cell_column, cells)
  distinct <- function(columns) vapply(columns, function(column) length(unique(column)), integer(1))
  length(numbers) > 6 && all(are_whole(unlist(numbers)), na.rm = TRUE) &&
    max(distinct(cells[ends])) <= 2 * stats::median(distinct(numbers)) + 2
}

# Without names to go by, a data frame of a few rows of numbers is likelier to list edges.
looks_square <- function(sheet) {
  size <- sheet$width
  if (sheet$rows != size || !sheet$is_frame) {
    return(sheet$rows == size)
  }
  if (size < 3 || !all(vapply(sheet$cells, is_cell_column, logical(1)))) {
    return(FALSE)
  }
  x <- unname(do.call(cbind, sheet$cells))
  is_hollow <- all(diag(x) %in% 0)
  if (size == 3) {
    return(is_hollow && isSymmetric(x))
  }
  any(isSymmetric(x), is_hollow, has_many_zeros(x), has_automatic_names(sheet$names))
}

has_automatic_names <- function(names) {
  identical(names, paste0("V", seq_along(names)))
}

is_long_and_narrow <- function(sheet) {
  sheet$is_frame && sheet$width < 3 && sheet$rows > 1000 && !are_narrow_counts(sheet$cells)
}

# Edges seldom join a vertex to itself or to the vertex 0, but two counts are often equal or 0.
are_narrow_counts <- function(cells) {
  all(vapply(cells, is_cell_column, logical(1))) &&
    (all(vapply(cells[1:2], function(column) mean(column %in% 0) >= 0.1, logical(1))) ||
      isTRUE(mean(cells[[1]] == cells[[2]], na.rm = TRUE) >= 0.1))
}

narrow_layout <- function(sheet) {
  if (sheet$width < 2) {
    return(if (sheet$is_frame) "edges" else "matrix")
  }
  if (!sheet$has_row_names) {
    return("edges")
  }
  if (are_narrow_counts(sheet$cells)) "matrix" else doubtful_narrow_layout(sheet)
}

doubtful_narrow_layout <- function(sheet) {
  if (!sheet$is_frame && !is.null(sheet$names) && !starts_with_ends(sheet$names)) {
    inform("`graph` has named rows, so it is read as a matrix of two kinds of vertex. If it lists edges, give `ends`.")
    return("matrix")
  }
  # A data frame's own messages say how it was read, unless it has only the two ends.
  if (length(sheet$labels) == 0) {
    inform(
      "`graph` has named rows, but is read as a list of edges. If its rows and columns are two kinds of vertex, say ",
      "`bipartite = TRUE`; `ends` silences this."
    )
  }
  "edges"
}

looks_like_counts <- function(sheet) {
  numbers <- Filter(is_cell_column, sheet$cells)
  has_zeros <- vapply(utils::head(numbers, 50), has_many_zeros, logical(1))
  starts_sparse <- any(has_zeros[1:2]) && is_cell_column(sheet$cells[[1]])
  length(numbers) > 3 && any(
    mean(has_zeros) > 0.75 && (sheet$has_row_names || starts_sparse),
    sheet$has_row_names && !starts_with_ends(sheet$names)
  )
}

# Whether the first two columns are named as a pair, such as gene1 and gene2, and unlike any third.
starts_with_ends <- function(names) {
  stems <- name_stems(names)
  stems[1] == stems[2] && !identical(stems[2], stems[3])
}
