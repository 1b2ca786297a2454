# Tables of edges. They never go through an igraph, which would cost more than the fit.
network_from_table <- function(table, weights, settings) {
  columns <- as.list(table)
  ends <- find_ends(columns)
  others <- columns[-ends]
  from <- clean_ids(columns[[ends[1]]], names(columns)[ends[1]])
  to <- clean_ids(columns[[ends[2]]], names(columns)[ends[2]])
  check_first_rows(from, to, columns)
  skipped <- skip_empty_rows(from, to, others)
  weight <- resolve_weights(weights, others, length(from), skipped)
  if (is.null(weights) && is.null(weight)) {
    mention_unused_column(others)
  }
  if (isTRUE(settings$bipartite)) {
    kinds <- lapply(list(from, to), function(ids) number_ends(ids, ids, settings$threads))
    ids <- lapply(kinds, `[[`, "ids")
    mention_lost_edge(names(columns)[ends], unlist(ids))
    lapply(kinds, mention_words_among_numbers)
    return(two_kind_network(
      lengths(ids), kinds[[1]]$from, kinds[[2]]$from, weight, ids, names(columns)[ends], list(edge = others)
    ))
  }
  numbered <- number_ends(from, to, settings$threads)
  mention_lost_edge(names(columns)[ends], numbered$ids)
  mention_words_among_numbers(numbered)
  if (is.null(settings$bipartite) && !settings$directed) {
    mention_two_kinds(names(columns)[ends], numbered)
  }
  new_network(
    length(numbered$ids), numbered$from, numbered$to, weight, numbered$ids, list(edge = others)
  )
}

find_named_ends <- function(names) {
  for (pair in list(c("from", "to"), c("source", "target"))) {
    found <- c(find_column(names, pair[1]), find_column(names, pair[2]))
    if (!anyNA(found)) {
      return(found)
    }
  }
  NULL
}

find_ends <- function(columns) {
  named <- find_named_ends(names(columns))
  if (!is.null(named)) {
    return(named)
  }
  check_table_shape(columns)
  weight <- find_column(names(columns), "weight")
  ends <- utils::head(setdiff(seq_along(columns), weight), 2)
  if (length(ends) < 2) {
    abort("`graph` has one column beside its weights, but an edge needs two ends. Add the other.")
  }
  ends
}

# Plain numbers stay numbers; all else becomes trimmed UTF-8 text, with NA for a blank.
clean_ids <- function(ids, column, name = "graph") {
  if (!is.atomic(ids) || !is.null(dim(ids))) {
    abort(
      "The column ", describe(column), " of `", name, "` must hold one vertex in each row, not ",
      describe(ids), ". Flatten it first."
    )
  }
  if (is.numeric(ids) && !is.object(ids)) {
    check_exact_ids(ids, column)
    return(ids)
  }
  if (is.character(ids) || is.factor(ids)) {
    ids <- as.character(ids)
    distinct <- unique(ids)
    check_encoding(distinct, ids, column)
    cleaned <- trimws(as_utf8(distinct), whitespace = "[ \t\r\n\u00a0\ufeff]")
    cleaned[!nzchar(cleaned)] <- NA
    return(cleaned[match(ids, distinct)])
  }
  as_labels(ids)
}

skip_empty_rows <- function(from, to, others, name = "graph") {
  if (!anyNA(from) && !anyNA(to)) {
    return(integer())
  }
  rows <- which(is.na(from) | is.na(to))
  is_blank <- function(values) is.na(values[rows]) | !grepl("[^ \t]", values[rows], useBytes = TRUE)
  empty <- Reduce(`&`, lapply(c(list(from, to), others), is_blank))
  if (!all(empty)) {
    row <- rows[!empty][1]
    abort(
      "Row ", row, " of `", name, "` lacks an end: it joins ", describe(from[row]), " to ",
      describe(to[row]), ". Complete or remove the row. If it is a title or a comment, read the ",
      "file with `skip` or `comment.char`; if a vertex is named NA, with na.strings = \"\"."
    )
  }
  inform("Skipped ", count_of(length(rows), "empty row"), " of `", name, "`, from row ", rows[1], ".")
  rows
}

# Numeric ids are ordered by value, and names by first appearance, as igraph does.
number_ends <- function(from, to, threads) {
  if (is.numeric(from) && is.numeric(to)) {
    return(call_core(core_number_vertices(from, to, resolve_threads(threads))))
  }
  from <- as_labels(from)
  to <- as_labels(to)
  ids <- unique(c(unique(from), unique(to)))
  ids <- ids[!is.na(ids)]
  list(ids = ids, from = match(from, ids), to = match(to, ids))
}

mention_unused_column <- function(others) {
  numeric <- names(Filter(is.numeric, others))
  if (length(numeric) > 0 && (length(others) == 1 || grepl("^(V|X)[0-9]", numeric[1]))) {
    inform(
      "The column ", describe(numeric[1]), " is not used. If it holds the weights, say `weights = ",
      describe(numeric[1]), "`; `weights = NA` silences this."
    )
  }
}
