# The input of similarity_graph() as rows: their number `n`, their `values` as a matrix or a `dist`, any `names`, the
# `attributes` that are no numbers, and the `type` if the class tells it.
as_rows <- function(x) {
  listed <- neighbours_in(x)
  rows <- if (inherits(x, "dist")) {
    list(n = attr(x, "Size"), values = x, names = as_ids(attr(x, "Labels")), type = "distance")
  } else if (!is.null(listed)) {
    c(rows_of_matrix(listed), type = "neighbours")
  } else if (is.data.frame(x)) {
    rows_of_frame(x)
  } else if (is_sheet(x)) {
    rows_of_matrix(as_plain_matrix(x, "x"))
  } else if (is.numeric(x)) {
    rows_of_matrix(as.matrix(x))
  } else {
    abort("`x` must be a data frame, a matrix or a `dist`, not ", describe(x), ".")
  }
  if (rows$n < 2) {
    abort("`x` has ", count_of(rows$n, "row"), ", but a graph needs two. Check how it was read or filtered.")
  }
  rows
}

# The matrix of neighbours' numbers in what a library for those returns, or NULL.
neighbours_in <- function(x) {
  if (isS4(x) && is.matrix(attr(x, "nn.idx"))) {
    return(attr(x, "nn.idx"))
  }
  if (!is.list(x) || is.data.frame(x) || inherits(x, c("igraph", "network"))) {
    return(NULL)
  }
  # dbscan lists as many as lie within a radius.
  if (inherits(x, "frNN")) {
    return(do.call(rbind, lapply(unclass(x)$id, `[`, seq_len(max(lengths(unclass(x)$id), 1)))))
  }
  Find(is.matrix, unclass(x)[intersect(c("nn.index", "nn.idx", "idx", "index", "indices", "id"), names(x))])
}

rows_of_matrix <- function(x) {
  if (!any(isS4(x), is.numeric(x), is.logical(x)) || ncol(x) == 0) {
    abort(
      "`x` must hold numbers, but is ", describe(x), " of ", typeof(x), ". Give a data frame to have text kept apart."
    )
  }
  names <- if (is.null(rownames(x)) && nrow(x) == ncol(x) && is_mirror_of_itself(x)) colnames(x) else rownames(x)
  list(n = nrow(x), values = x, names = if (!has_automatic_names(names)) as_ids(names))
}

rows_of_frame <- function(table) {
  filled <- filled_rows(with_header_restored(as.list(table)))
  if (filled$skipped > 0) {
    inform("Skipped ", count_of(filled$skipped, "empty row"), " of `x`.")
  }
  columns <- Filter(Negate(is_empty_column), filled$columns)
  is_measured <- vapply(columns, function(column) is.numeric(column) || is.logical(column), logical(1))
  is_id <- as.logical(Map(holds_id_numbers, columns, names(columns), seq_along(columns) == 1))
  cells <- cells_of_long_table(columns, is_measured & !is_id)
  if (!is.null(cells)) {
    return(rows_of_matrix(cells))
  }
  names <- if (is.character(attr(table, "row.names"))) rownames(table)[filled$rows]
  key <- if (is.null(names)) find_key(columns, "x")
  if (length(key) > 0) {
    names <- clean_ids(columns[[key]], names(columns)[key], "x")
  }
  is_measured <- is_measured & !is_id
  others <- setdiff(which(!is_measured), key)
  check_measured_columns(columns, is_measured, others)
  mention_measured_key(columns[is_measured], "x")
  numbers_of <- function(column) if (is.matrix(column)) column else as_numbers(column)
  values <- do.call(cbind, lapply(columns[is_measured], numbers_of))
  rownames(values) <- as_ids(names)
  c(rows_of_matrix(values), list(attributes = add_attributes(columns[others], list(), "name")))
}

# Whether each of two columns repeats its values, and no pair of them is repeated.
name_cells <- function(ids) {
  all(vapply(ids, anyDuplicated, integer(1)) > 0) && !anyNA(unlist(ids)) && !anyDuplicated(list2DF(unname(ids)))
}

# Two columns that name a cell and one of its values, as from as.data.frame() of a table, as a matrix. Otherwise NULL.
cells_of_long_table <- function(columns, is_measured) {
  keys <- Filter(is.atomic, columns[!is_measured & !is_index_name(names(columns))])
  if (sum(is_measured) != 1 || length(keys) != 2 || is.matrix(columns[[which(is_measured)]])) {
    return(NULL)
  }
  ids <- lapply(keys, function(key) trimmed(as_ids(key)))
  if (!name_cells(ids)) {
    return(NULL)
  }
  margins <- lapply(unname(ids), unique)
  if (mean(margins[[1]] %in% margins[[2]]) >= 0.5) {
    margins <- rep(list(union(margins[[1]], margins[[2]])), 2)
  }
  check_memory(
    8 * prod(as.double(lengths(margins))), "`x` as a matrix", "If it lists edges, give it to link_communities()"
  )
  inform(
    "`x` is read as a matrix in long form, with its rows in ", describe(names(keys)[1]), " and its columns in ",
    describe(names(keys)[2]), "."
  )
  cells <- matrix(NA_real_, length(margins[[1]]), length(margins[[2]]), dimnames = margins)
  cells[do.call(cbind, Map(match, ids, margins))] <- as_numbers(columns[[which(is_measured)]])
  if (identical(margins[[1]], margins[[2]])) replace(cells, is.na(cells), t(cells)[is.na(cells)]) else cells
}

# The rows without one that holds the others' totals.
without_total_row <- function(rows) {
  x <- rows$values
  total <- if (!is.null(rows$names) && is.matrix(x)) {
    find_totals(rows$names, function(at) x[at, ], function() colSums(x, na.rm = TRUE), "x")
  }
  if (is.null(total)) {
    return(rows)
  }
  inform("Passed over the totals of `x`, in the row ", describe(rows$names[total]), ".")
  list(
    n = rows$n - 1L, values = x[-total, , drop = FALSE], names = rows$names[-total],
    attributes = lapply(rows$attributes, `[`, -total)
  )
}

check_measured_columns <- function(columns, is_measured, others) {
  spoilt <- Find(function(at) is_text(columns[[at]]) && holds_measurements_as_text(columns[[at]]), others)
  if (!is.null(spoilt)) {
    text <- as.character(columns[[spoilt]])
    row <- c(which(is.na(as_numbers(text)) & !is_blank(text)), 1)[1]
    abort(
      "The column ", describe(names(columns)[spoilt]), " of `x` holds numbers as text, with ", describe(text[row]),
      " in row ", row, ". Convert or drop the column; `na.strings` and `dec` tell a reader of files how to."
    )
  }
  if (!any(is_measured)) {
    abort("`x` has no column of numbers. Check how it was read, or give distances, such as cluster::daisy(x).")
  }
  if (length(others) > 0) {
    inform(
      "Not measured, but kept as vertex attributes: ",
      list_some(encodeString(names(columns)[others], quote = "\""), 6), "."
    )
  }
}

holds_measurements_as_text <- function(column) {
  distinct <- unique(trimmed(as_ids(utils::head(column, 1000))))
  is_number <- grepl("^[-+]?[0-9][0-9., ]*(e[-+]?[0-9]+)?%?$", distinct, useBytes = TRUE)
  mean(is_number) > 0.5 && (is.character(column) || length(distinct) > 20) &&
    (!all(is_number | is.na(distinct)) || any(grepl("[.,]", distinct, useBytes = TRUE)))
}

# A dense, centred matrix without constant columns, in which a row without measurements is all NA.
clean_measurements <- function(rows, scale) {
  x <- rows$values
  if (inherits(x, "dist")) {
    abort("`type` is \"data\", but `x` is a `dist`. Leave `type` out.")
  }
  check_memory(40 * prod(as.double(dim(x))), "Measuring `x`", "Give its leading principal components")
  x <- as.matrix(x) + 0
  check_no_infinity(x)
  spread <- apply(x, 2, function(column) stats::sd(column / max(abs(column), 1e-300, na.rm = TRUE), na.rm = TRUE))
  varies <- (spread > 1e-14) %in% TRUE
  mention_constant_columns(x, varies)
  x <- x[, varies, drop = FALSE]
  x <- x / max(abs(x), na.rm = TRUE)
  spread <- apply(x, 2, stats::sd, na.rm = TRUE)
  if (is.null(scale) && max(spread) > 10 * min(spread)) {
    inform("The columns of `x` vary on different scales, so each is standardised. `scale = FALSE` prevents that.")
    scale <- TRUE
  }
  x <- base::scale(x, TRUE, if (isTRUE(scale)) spread else rep(max(spread), ncol(x)))
  with_means_for_missing(x)
}

check_no_infinity <- function(x) {
  if (any(is.infinite(x))) {
    cell <- which(is.infinite(x), arr.ind = TRUE)[1, ]
    abort("Row ", cell[1], ", column ", cell[2], " of `x` is infinite. Make it NA, or a finite number.")
  }
}

mention_constant_columns <- function(x, varies) {
  if (!any(varies)) {
    abort("Every column of `x` is constant, so no rows are nearer than others. Check how it was read.")
  }
  if (!all(varies)) {
    titles <- if (is.null(colnames(x))) which(!varies) else encodeString(colnames(x)[!varies], quote = "\"")
    inform("Left out ", count_of(sum(!varies), "constant column"), " of `x`: ", list_some(titles, 4), ".")
  }
}

with_means_for_missing <- function(x) {
  if (!anyNA(x)) {
    return(x)
  }
  lacking <- rowSums(is.na(x))
  is_empty <- lacking == ncol(x)
  inform(
    "`x` has ", count_of(sum(lacking), "missing value"), ", from row ", which(lacking > 0)[1], ". Each is replaced by ",
    "its column's mean",
    if (any(is_empty)) paste(", but", count_of(sum(is_empty), "row"), "without any value get no edges"), "."
  )
  replace(x, is.na(x) & !is_empty, 0)
}
