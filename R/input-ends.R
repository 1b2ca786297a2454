# Which two columns of a table of edges are their ends.

find_named_ends <- function(names) {
  for (pair in list(c("from", "to"), c("source", "target"))) {
    found <- c(find_column(names, pair[1]), find_column(names, pair[2]))
    if (!anyNA(found)) {
      return(found)
    }
  }
  # statnet's arcs run from tail to head, and those of knowledge graphs the other way, so the first is the sender.
  found <- c(find_column(names, "tail"), find_column(names, "head"))
  if (!anyNA(found)) sort(found)
}

check_ends <- function(ends) {
  is_pair <- mode(ends) %in% c("character", "numeric") && length(ends) == 2 && isTRUE(ends[1] != ends[2])
  if (!is.null(ends) && !is_pair) {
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
  claimed <- c(find_weight_columns(names(columns), weights), which(names(columns) %in% settings[["claimed"]]))
  candidates <- setdiff(seq_along(columns), claimed)
  if (length(candidates) < 2) {
    abort("`graph` has one column beside its weights, layers or times, but an edge needs two ends. Add the other.")
  }
  guess <- length(candidates) > 2
  if (guess) {
    candidates <- candidates[guess_ends(columns[candidates], isTRUE(settings$bipartite))]
  }
  list(positions = candidates, guess = guess)
}

# The columns that the weights are, or by default would be, taken from.
find_weight_columns <- function(names, weights) {
  found <- c(if (is.character(weights) && length(weights) == 1) match(weights, names), find_column(names, "weight"))
  found[!is.na(found)]
}

guess_ends <- function(columns, has_two_kinds) {
  if (length(columns) > 2 && numbers_rows(columns)) {
    return(1L + guess_ends(columns[-1], has_two_kinds))
  }
  if (has_two_kinds) 1:2 else likeliest_pair(columns)
}

# The first two columns, unless another pair has most of its ids in common, as where a time, a layer or a kind of edge
# comes before an end. The first two must then share no id, or only few if that other pair is named as one.
likeliest_pair <- function(columns) {
  columns <- utils::head(columns, 4)
  is_plain <- vapply(columns, function(column) is.atomic(column) && is.null(doubt_about_end(column)), logical(1))
  ids <- lapply(columns, function(column) unique(as.character(utils::head(column, 5000))))
  stems <- name_stems(names(columns))
  count_shared <- function(pair) sum(ids[[pair[1]]] %in% ids[[pair[2]]])
  are_alike <- function(pair) all(is_plain[pair]) && count_shared(pair) >= max(lengths(ids[pair]) / 2, 3)
  pairs <- if (all(is_plain[1:2])) utils::combn(length(columns), 2, simplify = FALSE)
  named <- Find(function(pair) all(is_plain[pair], is_named_pair(pair, stems), count_shared(pair) > 0), pairs)
  if (!is.null(named) && !is_named_pair(1:2, stems)) {
    if (any(grepl("layer|time|year|wave|period", stems[1:2]), are_alike(named) & !are_alike(1:2))) {
      return(named)
    }
  }
  alike <- Find(function(pair) pair[1] <= 2 && are_alike(pair), pairs)
  if (!is.null(alike) && count_shared(1:2) == 0) alike else 1:2
}

# Two columns alone share a stem, as "gene1" and "gene2" do.
is_named_pair <- function(pair, stems) {
  setequal(which(stems == stems[pair[1]]), pair) && (pair[1] <= 2 || grepl("node|vertex", stems[pair[1]]))
}

locate_ends <- function(ends, names, name = "graph") {
  positions <- match(ends, if (is.character(ends)) names else seq_along(names))
  if (anyNA(positions)) {
    abort(
      "`ends` has ", describe(ends[is.na(positions)][1]), ", but `", name, "` has no such column. It has ",
      list_some(encodeString(names, quote = "\""), 12), "."
    )
  }
  positions
}

# Whether the first column only numbers the rows. The first ends of a ring or a tree also count up, but
# then the next two columns are no pair of ends.
numbers_rows <- function(columns) {
  first <- columns[[1]]
  names <- names(columns)
  if (is_index_name(names[1]) && !identical(names[2], "Y") && is.numeric(first)) {
    return(is_counting(first) || !anyDuplicated(first))
  }
  is_called_so <- grepl("^(id|index|row|edge|no|nr|x)([._ ]?(id|number))?([.][0-9]+)?$", plain_names(names[1]))
  is_counting(first) && are_pair_of_ends(columns[2:3], is_called_so)
}

# With `is_expected`, two columns of numbers need not also be named alike.
are_pair_of_ends <- function(columns, is_expected) {
  texts <- sum(vapply(columns, is_text, logical(1)))
  all(lengths(lapply(columns, doubt_about_end)) == 0) &&
    (texts == 2 || texts == 0 && (is_expected || anyDuplicated(name_stems(names(columns))) > 0))
}

# What a column holds, if that cannot be vertices.
doubt_about_end <- function(column) {
  if (!is.atomic(column) || length(column) < 2) {
    return(NULL)
  }
  first <- utils::head(column, 1000)
  is_constant <- function(values) length(unique(values[!is.na(values)])) < 2
  doubts <- c(
    measurements = is.double(column) && !is.object(column) && any(!are_whole(first), na.rm = TRUE),
    times = inherits(column, c("Date", "POSIXt", "difftime")),
    "one value only" = is_constant(first) && is_constant(column), "logical values" = is.logical(column)
  )
  if (any(doubts)) names(which(doubts))[1]
}

check_guessed_ends <- function(columns, ends) {
  for (end in ends) {
    doubt <- doubt_about_end(columns[[end]])
    if (!is.null(doubt)) {
      likely <- which(lengths(lapply(columns, doubt_about_end)) == 0 & seq_along(columns) >= min(ends))
      abort(
        "The column ", describe(names(columns)[end]), " of `graph` would be an end of the edges, but it holds ", doubt,
        ". Give the two columns of vertices as `ends`",
        if (length(likely) >= 2) paste0(", such as `ends = c(", quoted_list(names(columns)[likely[1:2]]), ")`"), ".",
        if (doubt == "measurements") " If each row is a vertex with its measurements, see similarity_graph()."
      )
    }
  }
}

mention_measured_ends <- function(ends) {
  measured <- Position(function(column) identical(doubt_about_end(column), "measurements"), ends)
  if (!is.na(measured)) {
    inform(
      "The column ", describe(names(ends)[measured]), " of `graph` is taken as an end of the edges, though it holds ",
      "measurements. If each row is a vertex, see similarity_graph(); if those are ids, `ends` silences this."
    )
  }
}

# Says what was guessed, and which of the `others` may have been meant as weights.
mention_columns <- function(used, others, guess, weights) {
  taken <- utils::head(find_weight_columns(names(others), weights), 1)
  ignored <- names(others)[setdiff(seq_along(others), taken)]
  has_weights <- !is.null(weights) || length(taken) > 0
  is_index <- is_index_name(names(others)) | names(others) %in% c(used, NA)
  advice <- if (!has_weights) advise_unused_weights(others[!is_index], lone_counts = TRUE)
  # Whoever has settled the weights has seen a last, numeric column.
  is_settled <- !is.null(weights) && length(others) == 1 && all(is.numeric(others[[1]]), !is_counting(others[[1]]))
  if (guess && !is_settled) {
    inform(
      "The ends of the edges are taken from the columns ", quoted_list(used), "; ignored: ",
      list_some(encodeString(ignored, quote = "\""), 6), ". `ends` names others, and silences this.", advice
    )
  } else if (!is.null(advice)) {
    inform(trimws(advice))
  }
}
