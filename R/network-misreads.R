# Signs that a file of edges was read with the wrong options. Each names the cause and the cure.

check_table_shape <- function(columns) {
  if (length(columns) < 2) {
    first <- if (length(columns) == 1 && length(columns[[1]]) > 0) as.vector(columns[[1]][1])
    abort(
      "`graph` has ", count_of(length(columns), "column"), ", but an edge needs two ends. ",
      if (!is.null(first)) paste0("Its first value is ", describe(first), ". "),
      "If all columns were read as one, give the file's separator as `sep` (such as \"\\t\", ",
      "\";\" or \" \"), and pass over titles and comments with `skip` or `comment.char`."
    )
  }
  rows <- length(columns[[1]])
  if (rows > 3 && (length(columns) - rows) %in% 0:1 &&
    all(vapply(columns[-1], function(column) is.numeric(column) && 0 %in% column, logical(1)))) {
    abort(
      "`graph` is a data frame that looks like an adjacency matrix. Convert it with as.matrix(), ",
      "or if it does list edges, name their ends `from` and `to`."
    )
  }
}

looks_numeric <- function(ids) {
  is.numeric(ids) | grepl("^[-+]?[0-9.]+$", ids)
}

check_first_rows <- function(from, to, columns) {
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
  row <- find_header_row(from, to, columns, sample)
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

find_header_row <- function(from, to, columns, sample) {
  for (row in seq_len(min(length(from), 10))) {
    cells <- vapply(columns, function(column) as.character(column[row])[1], character(1))
    if (!is.null(find_named_ends(cells))) {
      return(row)
    }
  }
  # Columns that the user has named are taken at their word.
  if (!is.null(find_named_ends(names(columns)))) {
    return(NA)
  }
  if (looks_like_header(c(from[1], to[1]), stats::na.omit(c(from[sample], to[sample])))) 1L else NA
}

looks_like_header <- function(first, rest) {
  words_above_numbers <- !anyNA(first) && !any(looks_numeric(first)) && all(looks_numeric(rest))
  numbered_pair <- isTRUE(sub("[1aA]$", "", first[1]) == sub("[2bB]$", "", first[2])) &&
    grepl("^(node|vertex|id|name)", first[1], ignore.case = TRUE) && !any(first %in% rest)
  words_above_numbers || numbered_pair
}

# read.csv() takes the first edge of a file without a header for the columns' names.
mention_lost_edge <- function(names, ids) {
  if (!is.null(find_named_ends(names)) || identical(names, c("V1", "V2"))) {
    return(invisible())
  }
  lost <- if (is.numeric(ids)) {
    all(grepl("^X?[0-9.]+$", names, useBytes = TRUE))
  } else {
    any(names %in% make.names(ids)) || any(names %in% ids)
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

# Two columns that are each numbered from the start, as users and items often are, would be read as one
# set of vertices.
mention_two_kinds <- function(names, numbered) {
  if (is.numeric(numbered$ids) && (are_separate_counts(numbered) || name_two_kinds(names, numbered))) {
    inform(
      "The columns ", quoted_list(names), " of `graph` share ids, but look like two kinds of vertex. An id ",
      "is taken as one vertex in both. If they are two kinds, say `bipartite = TRUE`; `bipartite = FALSE` ",
      "silences this."
    )
  }
}

# Whether both columns have every id from the first on, but one stops well before the other.
are_separate_counts <- function(numbered) {
  ends <- numbered[c("from", "to")]
  last <- vapply(ends, function(end) max(end, 0L, na.rm = TRUE), integer(1))
  min(last) > 2 && min(last) < 0.85 * max(last) && max(last) - min(last) > 1 &&
    all(mapply(function(end, size) all(tabulate(end, size) > 0), ends, last))
}

# Whether the columns are named as ids of different things, and some row has one id twice.
name_two_kinds <- function(names, numbered) {
  plain <- tolower(iconv(names, to = "ASCII", sub = ""))
  stems <- gsub("[0-9]+|([._ ][ab])?[._ ]?id$", "", plain)
  roles <- "^(from|source|src|orig|send|start|cit|follow|parent|ego|call|node|vertex|$)"
  all(grepl("id$", plain)) && stems[1] != stems[2] && !any(grepl(roles, stems)) &&
    any(numbered$from == numbered$to, na.rm = TRUE)
}
