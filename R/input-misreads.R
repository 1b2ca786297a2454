# Signs that a file of edges was read with the wrong options. Each names the cause and the cure.

check_table_shape <- function(columns) {
  if (length(columns) < 2) {
    check_joined_ends(columns, seq_along(columns))
    first <- if (length(columns) == 1 && length(columns[[1]]) > 0) as.vector(columns[[1]][1])
    abort(
      "`graph` has ", count_of(length(columns), "column"), ", but an edge needs two ends. ",
      if (!is.null(first)) paste0("Its first value is ", describe(first), ". "),
      "If all columns were read as one, give the file's separator as `sep` (such as \"\\t\", ",
      "\";\" or \" \"), and pass over titles and comments with `skip` or `comment.char`."
    )
  }
}

# Cytoscape writes an edge as "A (pp) B", and other programs as "A -> B". That matters unless the columns taken for
# the `ends` hold those two.
check_joined_ends <- function(columns, ends) {
  pattern <- "^(.+) ([(].+[)]|<?-+>?) (.+)$"
  first <- lapply(columns, function(column) if (is.atomic(column)) as.character(utils::head(column, 20)))
  joined <- Position(function(text) length(text) > 0 && all(grepl(pattern, text, useBytes = TRUE)), first)
  if (is.na(joined)) {
    return(invisible())
  }
  parts <- lapply(c("\\1", "\\3"), function(part) sub(pattern, part, first[[joined]], useBytes = TRUE))
  if (any(parts[[1]] %in% parts[[2]]) && !any(unlist(first[setdiff(ends, joined)]) %in% unlist(parts))) {
    abort(
      "The column ", describe(names(columns)[joined]), " of `graph` has both ends of each edge, as in ",
      describe(first[[joined]][1]), ". Split it first, with utils::strcapture(\"", pattern, "\", graph[[", joined,
      "]], data.frame(from = \"\", how = \"\", to = \"\")); or name two other columns as `ends`."
    )
  }
}

looks_numeric <- function(ids) {
  is.numeric(ids) | grepl("^[-+]?[0-9.]+(e[-+][0-9]+)?$", ids)
}

# With `is_named`, the user has said which columns are the ends.
check_first_rows <- function(from, to, columns, is_named) {
  if (length(from) < 2 || is.numeric(from)) {
    return(invisible())
  }
  sample <- seq(2, min(length(from), 1000))
  if (grepl("^[#%]( |$)", from[1]) || (grepl("^[#%]", from[1]) && mostly_numeric(from[sample]))) {
    abort(
      "Row 1 of `graph` starts with ", describe(from[1]), ", so a comment was read as an edge. ",
      "Read the file with comment.char = \"", substr(from[1], 1, 1), "\", or with `skip`."
    )
  }
  row <- find_header_row(from, to, columns, sample, is_named)
  if (!is.na(row)) {
    abort(
      "Row ", row, " of `graph` joins ", describe(from[row]), " to ", describe(to[row]),
      ", so a header was read as an edge. Read the file with header = TRUE (and `skip` for any ",
      "lines above the header), or remove that row."
    )
  }
}

mostly_numeric <- function(ids) {
  isTRUE(mean(looks_numeric(ids[!is.na(ids)])) > 0.5)
}

find_header_row <- function(from, to, columns, sample, is_named) {
  columns <- Filter(function(column) is.atomic(column) && is.null(dim(column)), columns)
  for (row in seq_len(min(length(from), 10))) {
    if (!is.null(find_named_ends(vapply(columns, function(column) as.character(column[row]), character(1))))) {
      return(row)
    }
  }
  if (is_named) NA else guess_header_row(from, to, columns, sample)
}

guess_header_row <- function(from, to, columns, sample) {
  row <- which(!is.na(utils::head(from, 10)))[1]
  below <- sample[sample > row]
  if (is.na(row) || length(below) == 0) {
    return(NA)
  }
  first <- c(from[row], to[row])
  rest <- stats::na.omit(c(from[below], to[below]))
  if (looks_like_header(first, rest) || !any(first %in% rest) && heads_columns(columns, row, below)) row else NA
}

# Whether a row has a word above a column of numbers, or lies under a title that left names blank.
heads_columns <- function(columns, row, below) {
  has_word_on_top <- function(column) {
    is_text(column) && grepl("[[:alpha:]]", column[row], useBytes = TRUE) && all(looks_numeric(column[below]))
  }
  any(vapply(columns, has_word_on_top, logical(1))) || all(grepl("^(X([.][0-9]+)?|[.]{3}[0-9]+)$", names(columns)[-1]))
}

looks_like_header <- function(first, rest) {
  words_above_numbers <- !anyNA(first) && !any(looks_numeric(first)) && all(looks_numeric(rest))
  numbered_pair <- isTRUE(sub("[1aA]$", "", first[1]) == sub("[2bB]$", "", first[2])) &&
    grepl("^(node|vertex|id|name)", first[1], ignore.case = TRUE) && !any(first %in% rest)
  words_above_numbers || numbered_pair
}

# read.csv() takes the first edge of a file without a header for the columns' names.
mention_lost_edge <- function(names, ids, from, to) {
  if (!is.null(find_named_ends(names)) || all(grepl("^V[0-9]$", names, useBytes = TRUE))) {
    return(invisible())
  }
  lost <- if (identical(names, c("X1", "X2"))) {
    # data.frame() names a matrix's columns so too. A lost edge from 1 to 2 began a sorted file.
    rows <- seq_len(min(length(from), 1000))
    is.integer(from) && from[1] %in% 1:2 && isFALSE(is.unsorted(from[rows])) &&
      !any(from[rows] %in% 1 & to[rows] %in% 2)
  } else if (is.numeric(ids)) {
    all(grepl("^X?[0-9.]+$", names, useBytes = TRUE))
  } else {
    any(names %in% ids) || any(names %in% make.names(utils::head(ids, 1e5)))
  }
  if (lost) {
    inform(
      "The columns of `graph` are named ", quoted_list(names), ", which look like vertices. If the ",
      "file has no header, its first edge is lost: read it with header = FALSE."
    )
  }
}

# A row of units, or "n/a" for a missing end, would pass for a vertex.
mention_words_among_numbers <- function(numbered) {
  words <- if (is.character(numbered$ids)) which(!looks_numeric(numbered$ids))
  if (length(words) %in% 1:3 && length(numbered$ids) > 3 * length(words)) {
    inform(
      "The ids in `graph` are numbers, but row ", which(numbered$from %in% words | numbered$to %in% words)[1],
      " has one of ", quoted_list(numbered$ids[words]), ". If that is no vertex, correct or remove the row."
    )
  }
}

# read.csv() drops leading zeros from a column that has only numbers, and not from one that has a word.
mention_padded_ids <- function(ids) {
  padded <- if (is.character(ids)) grep("^0+[0-9]+$", ids[startsWith(ids, "0")], value = TRUE)
  bare <- sub("^0+(.)", "\\1", padded)
  both <- if (length(padded) > 0) which(bare %in% ids)
  if (length(both) > 0) {
    inform(
      "`graph` has the ids ", quoted_list(c(padded[both[1]], bare[both[1]])), ", which are taken as two vertices. ",
      "If they are one, read both columns as text, with colClasses = \"character\", or spell them alike."
    )
  }
}

# A slip in typing would otherwise make a vertex or a layer in silence. More ids than this were not typed, and those
# that a machine makes often differ in case alone.
mention_lookalikes <- function(ids, what) {
  ids <- if (is.character(ids) && length(ids) <= 1e4) ids[validUTF8(ids)] else character()
  # tolower() stops at these two code points.
  plain <- sub("[.]$", "", tolower(gsub("(*UTF)[\\x{FFFE}\\x{FFFF}]", "?", ids, perl = TRUE)))
  twin <- anyDuplicated(plain)
  if (twin > 0) {
    inform(
      "The ", what, " ", quoted_list(ids[plain == plain[twin]]), " differ only in case or by a full stop, and are ",
      "kept apart. If they are one, spell them alike."
    )
  }
}

mention_shared_names <- function(network) {
  keys <- if (is.character(network$names)) identity_keys(network$names)
  for (kind in if (is.null(network$type)) list(TRUE) else list(!network$type, network$type)) {
    repeated <- anyDuplicated(keys[kind], incomparables = NA)
    if (repeated > 0) {
      return(inform(
        "Several vertices of `graph` are named ", describe(network$names[kind][repeated]), ". They are kept apart, ",
        "but results cannot tell them by name. Make the names unique, for example with make.unique()."
      ))
    }
  }
}

# igraph writes an undirected loop as 1 on the diagonal.
mention_half_loops <- function(entries) {
  odd <- which(entries$i == entries$j & entries$x %% 2 == 1)
  if (length(odd) > 0 && all(are_whole(entries$x))) {
    inform(
      "Row ", entries$i[odd[1]], " of `graph` has ", entries$x[odd[1]], " on the diagonal, where a loop counts 2. If ",
      "it counts 1 there, as igraph can write it, first run `Matrix::diag(graph) <- 2 * Matrix::diag(graph)`."
    )
  }
}

check_exact_ids <- function(ids, column) {
  if (!is.double(ids) || max(ids, 0, na.rm = TRUE) < 2^53 && min(ids, 0, na.rm = TRUE) > -2^53) {
    return(invisible())
  }
  row <- which(abs(ids) >= 2^53)[1]
  abort(
    "Row ", row, " of the column ", describe(column), " has the id ", describe(ids[row]),
    ", too large for R to hold exactly, so two vertices may have become one. ",
    "Read the ids as text, with colClasses = \"character\"."
  )
}

check_encoding <- function(distinct, ids, column) {
  invalid <- distinct[!validEnc(distinct) | Encoding(distinct) == "bytes"]
  if (length(invalid) > 0) {
    abort(
      "Row ", match(invalid[1], ids), " of the column ", describe(column), " is not valid text: ",
      describe(invalid[1]), ". Read the file in its own encoding, for example with ",
      "fileEncoding = \"latin1\" or \"UTF-16\" (in fread(), encoding = \"Latin-1\")."
    )
  }
}
