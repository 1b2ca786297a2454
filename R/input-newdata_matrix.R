# New data as a matrix of weights, whose columns are vertices of the fit. See R/input-newdata.R.

# The fitted vertices that the rows of a matrix stand for, or its columns.
margin_vertices <- function(network, is_columns) {
  if (is.null(network$type)) seq_len(network$n) else which(network$type == is_columns)
}

# A margin's `ids` as the fit spells them: read.csv() mends the names of columns. NULL if they name nothing.
margin_ids <- function(ids, network, is_columns) {
  ids <- as_ids(ids)
  if (is.null(ids) || count_known(ids, network, is_columns) == length(ids)) {
    return(ids)
  }
  own <- as_ids(vertex_ids(network, margin_vertices(network, is_columns)))
  mended <- match(ids, make.names(own, unique = TRUE))
  if (length(ids) > 3 && 2 * length(ids) >= length(own)) {
    ids[!is.na(mended)] <- own[stats::na.omit(mended)]
  }
  is_nameless <- is_columns && (has_automatic_names(ids) || is.null(network$names))
  if (!is_nameless || count_known(ids, network, is_columns) > 0) ids
}

count_known <- function(ids, network, is_columns) {
  if (is.null(ids)) {
    return(0)
  }
  sum(!is.na(match_ids(ids, known_ids(network, ids)[margin_vertices(network, is_columns)], network)))
}

# Pairs are the default, so a matrix must be recognised by its margins.
holds_new_cells <- function(sheet, network) {
  if (sheet$is_counts) {
    return(TRUE)
  }
  could_be <- holds_numbers(sheet) || sheet$width == 1 && sheet$has_row_names
  if (!could_be || has_fitted_ends(sheet, network)) {
    return(FALSE)
  }
  ids <- margin_ids(sheet$names, network, TRUE)
  if (sheet$width <= 3) {
    return(identical(request_of(network)$layout, "matrix") && is_narrow_matrix(sheet, ids, network))
  }
  is_wide_matrix(sheet, ids, network)
}

is_wide_matrix <- function(sheet, ids, network) {
  if (is.null(ids)) {
    return(any(sheet$width == length(margin_vertices(network, TRUE)), looks_square(sheet), sheet$has_row_names))
  }
  known <- count_known(ids, network, TRUE)
  if (names_edges(sheet)) {
    return(known > sheet$width / 2)
  }
  known > 1 || sheet$has_row_names && (!sheet$is_frame || looks_like_counts(sheet))
}

has_fitted_ends <- function(sheet, network) {
  ends <- requested_ends(network, sheet_names(sheet))
  !is.null(ends) && (sheet$is_frame || !is.null(sheet$names) || sheet$width == 2 + length(network$attributes$edge))
}

is_narrow_matrix <- function(sheet, ids, network) {
  sizes <- lengths(lapply(c(FALSE, TRUE), margin_vertices, network = network))
  if (is.null(ids)) {
    return(sheet$width == sizes[2] && (sheet$rows == sizes[1] || sheet$has_row_names || are_narrow_counts(sheet$cells)))
  }
  count_known(ids, network, TRUE) == sheet$width ||
    sheet$has_row_names && count_known(sheet$row_names, network, TRUE) > sheet$rows / 2 && !sheet$is_frame
}

new_edges_of_cells <- function(x, network, asked) {
  if (!is.null(asked$weights) && !is_single_na(asked$weights)) {
    abort("`", asked$name, "` is a matrix that holds its own weights, so `weights` must be NULL, or NA to ignore them.")
  }
  added <- if (is_adjacency_of(x, network)) {
    new_edges_of_square(x, network, asked$name)
  } else {
    new_edges_of_rows(if (is_transposed(x, network)) Matrix::t(x) else x, network, asked)
  }
  if (is_single_na(c(asked$weights, request_of(network)$weights)[1])) {
    added$weight <- NULL
  }
  c(added, is_table = FALSE)
}

is_adjacency_of <- function(x, network) {
  nrow(x) == ncol(x) && !has_unrelated_margins(x) && is.null(network$kinds) &&
    (!is.null(rownames(x)) && setequal(make.names(rownames(x)), make.names(colnames(x))) || nrow(x) >= network$n)
}

new_edges_of_square <- function(x, network, name) {
  given <- network_from_adjacency(x, TRUE, list(directed = is_directed(network), bipartite = FALSE), name)
  if (has_automatic_names(given$names) && count_known(given$names, network, TRUE) == 0) {
    given$names <- NULL
  }
  numbered <- number_new_vertices(list(graph_ids(given, network), character()), network, name, FALSE)
  list(
    from = numbered$from[given$from], to = numbered$from[given$to], names = numbered$names, weight = edge_weights(given)
  )
}

# As a matrix of terms by documents is, for a fit of documents by terms.
is_transposed <- function(x, network) {
  matched <- function(rows, columns) count_known(rows, network, FALSE) + count_known(columns, network, TRUE)
  !is.null(network$type) && matched(colnames(x), rownames(x)) > matched(rownames(x), colnames(x))
}

new_edges_of_rows <- function(x, network, asked) {
  columns <- column_ids(x, network, asked$name)
  rows <- row_ids(x, network, asked)
  numbered <- number_new_vertices(list(rows, columns), network, asked$name, !is.null(network$type))
  is_new <- numbered$from > network$n
  unknown <- which(numbered$to > max(network$n, numbered$from))
  if (asked$placing && all(is_new) && length(unknown) > 0) {
    inform(
      "The fit lacks ", format_count(length(unknown)), " of the ", count_of(ncol(x), "column"), " of `", asked$name,
      "`, such as ", describe(as_ids(columns[unknown[1]])), ". They are left out."
    )
    x <- x[, -unknown, drop = FALSE]
    numbered[c("to", "names")] <- list(numbered$to[-unknown], numbered$names[seq_len(nrow(x))])
  } else if (asked$placing && !all(is_new) && length(unknown) == 0) {
    inform(
      "The fit already has ", format_count(sum(!is_new)), " of the ", count_of(nrow(x), "row"), " of `", asked$name,
      "`, such as ", describe(as_ids(rows[!is_new][1])), ", and only new ones are placed. If they are new, rename them."
    )
  }
  entries <- matrix_entries(x, asked$name)
  list(from = numbered$from[entries$i], to = numbered$to[entries$j], names = numbered$names, weight = entries$x)
}

column_ids <- function(x, network, name) {
  fitted <- margin_vertices(network, TRUE)
  ids <- margin_ids(colnames(x), network, TRUE)
  if (is.null(ids) && ncol(x) != length(fitted)) {
    abort(
      "`", name, "` has ", count_of(ncol(x), "column"), " without names that the fit knows, where the fit has ",
      format_count(length(fitted)), ". Name the columns by vertex, or give all of them in order."
    )
  }
  if (is.null(ids)) {
    return(ids_in_order(ncol(x), fitted, network))
  }
  if (count_known(ids, network, TRUE) + count_known(rownames(x), network, FALSE) == 0) {
    abort(
      "No column of `", name, "` is a vertex of the fit: it has ", describe(ids[1]), " where the fit has ",
      describe(vertex_ids(network, fitted[1])), ". Name the columns by vertex; or, if it lists edges, give `ends`."
    )
  }
  ids
}

# Rows without names are new ones to place, or else the fitted ones.
row_ids <- function(x, network, asked) {
  ids <- margin_ids(rownames(x), network, FALSE)
  if (asked$placing && anyDuplicated(ids)) {
    abort(
      "Several rows of `", asked$name, "` are named ", describe(ids[anyDuplicated(ids)]),
      ". Make the names unique, for example with make.unique()."
    )
  }
  fitted <- if (!asked$placing) margin_vertices(network, FALSE)
  if (is.null(ids) && !asked$placing && nrow(x) != length(fitted)) {
    abort(
      "`", asked$name, "` has ", count_of(nrow(x), "row"), " without names, where the fit has ",
      format_count(length(fitted)), ". Name the rows by vertex. To place new ones, say `type = \"membership\"`."
    )
  }
  if (is.null(ids)) ids_in_order(nrow(x), fitted, network) else ids
}
