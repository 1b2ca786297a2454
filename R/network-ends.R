# Which two columns of a table of edges are their ends.

find_named_ends <- function(names) {
  for (pair in list(c("from", "to"), c("source", "target"))) {
    found <- c(find_column(names, pair[1]), find_column(names, pair[2]))
    if (!anyNA(found)) {
      return(found)
    }
  }
  NULL
}

check_ends <- function(ends) {
  if (!is.null(ends) && !((is.character(ends) || is.numeric(ends)) && length(ends) == 2 && !anyNA(ends) && ends[1] != ends[2])) {
    abort("`ends` must be the names or positions of two different columns, not ", describe(ends), ".")
  }
  ends
}

# The ends' `positions`, and whether those are a `guess` among more columns.
find_ends <- function(columns, settings, weights) {
  if (!is.null(settings$ends)) {
    return(list(positions = locate_ends(settings$ends, names(columns)), guess = FALSE))
  }
  named <- find_named_ends(names(columns))
  if (!is.null(named)) {
    return(list(positions = named, guess = FALSE))
  }
  check_table_shape(columns)
  weight <- if (is.character(weights) && length(weights) == 1) match(weights, names(columns))
  candidates <- setdiff(seq_along(columns), c(weight, find_column(names(columns), "weight")))
  if (length(candidates) < 2) {
    abort("`graph` has one column beside its weights, but an edge needs two ends. Add the other.")
  }
  if (length(candidates) == 2) {
    return(list(positions = candidates, guess = FALSE))
  }
  while (length(candidates) > 2 && numbers_rows(columns[candidates])) {
    candidates <- candidates[-1]
  }
  list(positions = candidates[if (isTRUE(settings$bipartite)) 1:2 else likeliest_pair(columns[candidates])], guess = TRUE)
}

# The first two columns, unless they have no id in common and another pair has most, as where a time or a
# kind of edge comes before an end.
likeliest_pair <- function(columns) {
  columns <- utils::head(columns, 4)
  is_plain <- vapply(columns, function(column) is.atomic(column) && is.null(doubt_about_end(column)), logical(1))
  ids <- lapply(columns, function(column) unique(as.character(utils::head(column, 5000))))
  pairs <- Filter(function(pair) all(is_plain[pair]) && pair[1] <= 2, utils::combn(length(columns), 2, simplify = FALSE))
  shared <- vapply(pairs, function(pair) sum(ids[[pair[1]]] %in% ids[[pair[2]]]), numeric(1))
  are_alike <- shared >= pmax(vapply(pairs, function(pair) max(lengths(ids[pair])), numeric(1)) / 2, 3)
  if (all(is_plain[1:2]) && shared[1] == 0 && any(are_alike)) pairs[[which(are_alike)[1]]] else 1:2
}

locate_ends <- function(ends, names) {
  positions <- match(ends, if (is.character(ends)) names else seq_along(names))
  if (anyNA(positions)) {
    abort(
      "`ends` has ", describe(ends[is.na(positions)][1]), ", but `graph` has no such column. It has ",
      list_some(encodeString(names, quote = "\""), 12), "."
    )
  }
  positions
}

# Whether the first column only numbers the rows. The first ends of a ring or a tree also count up, but
# then the next two columns are no pair of ends.
numbers_rows <- function(columns) {
  first <- columns[[1]]
  if (is_index_name(names(columns)[1]) && !identical(names(columns)[2], "Y") && is.numeric(first)) {
    return(is_counting(first) || !anyDuplicated(first))
  }
  is_counting(first) && is.null(doubt_about_end(columns[[2]])) && is.null(doubt_about_end(columns[[3]])) &&
    is_text(columns[[2]]) == is_text(columns[[3]]) &&
    (is_text(columns[[2]]) || grepl("^(id|index|row|edge|no|nr|x)([._ ]?(id|number))?([.][0-9]+)?$", plain_names(names(columns)[1])) ||
      anyDuplicated(name_stems(names(columns)[2:3])) > 0)
}

# What a column holds, if that cannot be vertices.
doubt_about_end <- function(column) {
  if (!is.atomic(column) || length(column) < 2) {
    return(NULL)
  }
  first <- utils::head(column, 1000)
  if (is.double(column) && !is.object(column) && any(first != round(first), na.rm = TRUE)) {
    "measurements"
  } else if (inherits(column, c("Date", "POSIXt", "difftime"))) {
    "times"
  } else if (is.logical(column) && !all(is.na(first))) {
    "logical values"
  } else if (length(unique(first[!is.na(first)])) < 2 && length(unique(column[!is.na(column)])) < 2) {
    "one value only"
  }
}

check_guessed_ends <- function(columns, ends) {
  for (end in ends) {
    doubt <- doubt_about_end(columns[[end]])
    if (!is.null(doubt)) {
      likely <- setdiff(which(vapply(columns, function(column) is.null(doubt_about_end(column)), NA)), seq_len(min(ends) - 1))
      abort(
        "The column ", describe(names(columns)[end]), " of `graph` would be an end of the edges, but it holds ", doubt,
        ". Give the two columns of vertices as `ends`",
        if (length(likely) >= 2) paste0(", such as `ends = c(", quoted_list(names(columns)[likely[1:2]]), ")`"), "."
      )
    }
  }
}

mention_measured_ends <- function(ends) {
  measured <- Position(function(column) identical(doubt_about_end(column), "measurements"), ends)
  if (!is.na(measured)) {
    inform(
      "The column ", describe(names(ends)[measured]), " of `graph` is taken as an end of the edges, though it holds ",
      "measurements. If those are ids, `ends` silences this."
    )
  }
}

# Says what was guessed, and which of the `others` may have been meant as weights.
mention_columns <- function(used, others, guess, weights) {
  taken <- if (is.character(weights) && length(weights) == 1) weights else names(others)[find_column(names(others), "weight")]
  ignored <- setdiff(names(others), taken[!is.na(taken)])
  has_weights <- !is.null(weights) || !is.na(taken)
  is_index <- is_index_name(names(others)) | names(others) %in% c(used, NA)
  advice <- if (!has_weights) advise_unused_weights(others[!is_index], lone_counts = TRUE)
  # Whoever has settled the weights has seen a last, numeric column.
  is_settled <- !is.null(weights) && length(ignored) == 1 && is.numeric(others[[1]]) && !is_counting(others[[1]])
  if (guess && !is_settled) {
    inform(
      "The ends of the edges are taken from the columns ", quoted_list(used), "; ignored: ",
      list_some(encodeString(ignored, quote = "\""), 6), ". `ends` names others, and silences this.", advice
    )
  } else if (!is.null(advice)) {
    inform(trimws(advice))
  }
}
