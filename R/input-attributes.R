# The forms that `attributes` can take, as a named list of *parts*. A part has the `values` of one vector or matrix of
# counts, and the `rows` of those that belong to each vertex, or NA.

# `vertices` is a network, or for new data stands in for one.
attribute_parts <- function(attributes, vertices, title = "attributes") {
  stored <- vertices$attributes$vertex
  if (are_attribute_names(attributes, vertices)) {
    parts <- lapply(stats::setNames(nm = unique(attributes)), function(name) {
      list(values = named_attribute(name, stored, "attributes", "values"), rows = seq_len(vertices$n))
    })
    return(parts)
  }
  if (is.data.frame(attributes)) {
    parts_of_frame(attributes, vertices)
  } else if (is_sheet(attributes)) {
    parts_of_matrix(as_plain_matrix(attributes, "attributes"), vertices, title)
  } else if (is_plain_list(attributes)) {
    do.call(c, unname(Map(attribute_parts, attributes, list(vertices), names(attributes))))
  } else if (is_vector_of_values(attributes)) {
    rows <- value_rows(length(attributes), names(attributes), vertices, "attributes")
    stats::setNames(list(list(values = attributes, rows = rows)), title)
  } else {
    abort(
      "`attributes` must be the names of vertex attributes, a data frame, a matrix of counts or a named list of ",
      "those, with a row for each vertex, not ", describe(attributes), "."
    )
  }
}

are_attribute_names <- function(attributes, network) {
  is.character(attributes) && is.null(dim(attributes)) && is.null(names(attributes)) && length(attributes) > 0 &&
    (all(attributes %in% names(network$attributes$vertex)) || length(attributes) < min(network$n / 2, 20))
}

is_plain_list <- function(x) {
  is.list(x) && !is.object(x) && length(x) > 0 && !is.null(names(x)) && all(nzchar(names(x)))
}

is_vector_of_values <- function(x) {
  length(x) > 0 && length(dim(x)) < 2 && (is.atomic(x) || inherits(x, "POSIXlt"))
}

parts_of_frame <- function(table, vertices) {
  columns <- as.list(table)
  if (length(columns) == 0 || nrow(table) == 0) {
    abort("`attributes` is a data frame with no ", if (length(columns) == 0) "columns" else "rows", ". Leave it out.")
  }
  names(columns) <- ifelse(is_blank(names(columns)), paste0("V", seq_along(columns)), names(columns))
  key <- find_key(columns, "attributes", vertices)
  ids <- if (is.null(key)) frame_row_ids(table, vertices) else as_ids(columns[[key]])
  if (is.null(ids)) {
    mention_unused_key(columns, "attributes")
  }
  rows <- value_rows(nrow(table), ids, vertices, "attributes")
  lapply(columns[!seq_along(columns) %in% key], function(values) list(values = values, rows = rows))
}

# Sorting a table leaves numbers as its row names, which say where the rows were and not whose they are.
frame_row_ids <- function(table, vertices) {
  if (.row_names_info(table) < 0) {
    return(NULL)
  }
  ids <- rownames(table)
  if (is.character(.row_names_info(table, 0L)) || nrow(table) != vertices$n) {
    return(ids)
  }
  inform(
    "`attributes` has numbers as row names, as sorting leaves them, and is taken in its present order. To have its ",
    "rows matched, give it a column `name` of vertices."
  )
  NULL
}

parts_of_matrix <- function(x, vertices, title) {
  if (min(dim(x)) == 0) {
    abort("`attributes` is ", describe(x), ", which holds nothing. Leave it out.")
  }
  if (has_vertices_in_columns(x, vertices)) {
    inform("`attributes` has a column for each vertex, so its rows are taken as the attributes.")
    x <- Matrix::t(x)
  }
  rows <- value_rows(nrow(x), rownames(x), vertices, "attributes")
  if (holds_counts(x, title, vertices)) {
    return(stats::setNames(list(list(values = x, rows = rows)), title))
  }
  if (is.numeric(x) && is.null(vertices$fitted)) {
    inform(
      "`attributes` does not look like counts, so each of its columns is read as a measurement. If they are counts, ",
      "pass Matrix::Matrix(attributes, sparse = TRUE); as a data frame they are read so without this message."
    )
  }
  lapply(matrix_columns(x), function(values) list(values = values, rows = rows))
}

has_vertices_in_columns <- function(x, vertices) {
  names_them <- function(ids) !is.null(ids) && names_vertices(ids, vertices)
  if (names_them(rownames(x)) || !is.null(vertices$fitted)) {
    return(FALSE)
  }
  if (nrow(x) == vertices$n) !is.null(vertices$names) && names_them(colnames(x)) else ncol(x) == vertices$n
}

# New data is read as the `fitted` columns were.
holds_counts <- function(x, title, vertices) {
  if (!is.null(vertices$fitted)) {
    return(isTRUE(vertices$fitted[[title]]$is_counts))
  }
  !is.matrix(x) || is.logical(x) ||
    is.numeric(x) && min(x, 0, na.rm = TRUE) == 0 && isTRUE(mean(x == 0, na.rm = TRUE) >= 1 / 3)
}
