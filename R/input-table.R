# Tables of edges. They never go through an igraph, which would cost more than the fit.
network_from_table <- function(columns, weights, settings) {
  found <- find_ends(columns, settings, weights)
  ends <- found$positions
  # A data.table can be changed in place, and the fit must not change with it.
  others <- lapply(columns[-ends], if (isTRUE(attr(columns, "mutable"))) function(x) copy_of(by_row(x)) else by_row)
  from <- coded_ids(columns[[ends[1]]], names(columns)[ends[1]])
  to <- coded_ids(columns[[ends[2]]], names(columns)[ends[2]])
  is_named <- !is.null(settings$ends) || !is.null(find_named_ends(names(columns)))
  check_first_rows(uncoded(utils::head(from, 1000)), uncoded(utils::head(to, 1000)), columns, is_named)
  if (!is_named) {
    check_joined_ends(columns, ends)
  }
  if (found$guess) {
    check_guessed_ends(columns, ends)
  } else if (!is_named) {
    mention_measured_ends(columns[ends])
  }
  skipped <- skip_empty_rows(from, to, others)
  weight <- resolve_weights(weights, others, length(from), skipped)
  unclaimed <- others[!names(others) %in% settings[["claimed"]]]
  mention_columns(names(columns)[ends], unclaimed, found$guess, weights)
  number <- if (isTRUE(settings$bipartite)) number_two_kinds else number_one_kind
  network <- number(from, to, weight, names(columns)[ends], list(edge = others), settings)
  network$request <- list(layout = "edges", ends = stats::setNames(ends, names(columns)[ends]))
  network
}

number_two_kinds <- function(from, to, weight, titles, attributes, settings) {
  kinds <- lapply(list(from, to), function(ids) number_ends(ids, ids, settings$threads))
  ids <- lapply(kinds, `[[`, "ids")
  mention_lost_edge(titles, unlist(ids), from, to)
  lapply(kinds, mention_words_among_numbers)
  two_kind_network(lengths(ids), kinds[[1]]$from, kinds[[2]]$from, weight, ids, titles, attributes)
}

number_one_kind <- function(from, to, weight, titles, attributes, settings) {
  numbered <- number_ends(from, to, settings$threads)
  mention_lost_edge(titles, numbered$ids, from, to)
  mention_padded_ids(numbered$ids)
  mention_lookalikes(numbered$ids, "vertices")
  mention_words_among_numbers(numbered)
  if (is.null(settings$bipartite) && !settings$directed) {
    mention_two_kinds(titles, numbered)
  }
  new_network(length(numbered$ids), numbered$from, numbered$to, weight, numbered$ids, attributes)
}

# A nested table or matrix as a list with an element for each row.
by_row <- function(column) {
  if (length(dim(column)) != 2) column else lapply(seq_len(nrow(column)), function(row) column[row, ])
}

# Plain numbers stay numbers; all else becomes trimmed UTF-8 text, with NA for a blank.
clean_ids <- function(ids, column, name = "graph") {
  uncoded(coded_ids(ids, column, name))
}

uncoded <- function(ids) {
  if (is.factor(ids)) as.character(ids) else ids
}

# The same with text as a factor, whose levels are in order of appearance. Only those are cleaned, and no long vector of
# strings is made.
coded_ids <- function(ids, column, name = "graph") {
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
  text <- if (is_text(ids)) as.character(ids) else as_ids(ids)
  found <- call_core(core_number_text(text))
  distinct <- text[found$first]
  check_encoding(distinct[found$odd], text, column)
  cleaned <- if (is_text(ids)) replace(distinct, found$odd, trimmed(as_utf8(distinct[found$odd]))) else distinct
  levels <- if (length(found$odd) > 0) unique(cleaned[!is.na(cleaned)]) else cleaned
  codes <- if (length(levels) == length(cleaned)) found$codes else match(cleaned, levels)[found$codes]
  `attributes<-`(codes, list(levels = levels, class = "factor"))
}

is_blank <- function(values) {
  is.na(values) | !grepl("[^ \t]", values, useBytes = TRUE)
}

skip_empty_rows <- function(from, to, others, name = "graph") {
  if (!anyNA(unclass(from)) && !anyNA(unclass(to))) {
    return(integer())
  }
  rows <- which(is.na(from) | is.na(to))
  empty <- Reduce(`&`, lapply(c(list(from, to), others), function(values) is_blank(values[rows])))
  if (!all(empty)) {
    row <- rows[!empty][1]
    abort(
      "Row ", row, " of `", name, "` lacks an end: it joins ", describe(uncoded(from[row])), " to ",
      describe(uncoded(to[row])), ". Complete or remove the row. If it is a title or a comment, read the ",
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
  ends <- lapply(list(from = from, to = to), function(ids) if (is.factor(ids)) ids else coded_ids(as_ids(ids), ""))
  ids <- unique(c(levels(ends$from), levels(ends$to)))
  keys <- identity_keys(ids)
  numbers <- seq_along(ids)
  if (!identical(keys, ids) && anyDuplicated(keys)) {
    numbers <- match(keys, unique(keys))
  }
  # A factor as an index stands for its codes.
  numbered <- lapply(ends, function(end) numbers[match(levels(end), ids)][end])
  c(list(ids = if (max(numbers, 0) < length(ids)) unique(keys) else ids), numbered)
}
