# The edges' weights as the `weights` argument asks, or NULL. `columns` holds the edge attributes or
# the table's columns, and `skipped` the rows that are not edges.
resolve_weights <- function(weights, columns, count, skipped = integer()) {
  values <- select_weights(weights, columns)
  if (is.null(values)) {
    return(NULL)
  }
  if (!is.atomic(values) || length(values) != count) {
    abort(
      "`weights` must have one number for each of the ", count_of(count, "edge"), ", not ",
      describe(values), ". It can also be a column's name, or NA for no weights."
    )
  }
  check_weights(values, skipped)
}

select_weights <- function(weights, columns) {
  if (is.null(weights)) {
    found <- find_column(names(columns), "weight")
    return(if (!is.na(found)) columns[[found]])
  }
  if (is_single_na(weights)) {
    return(NULL)
  }
  if (is.character(weights) && length(weights) == 1) {
    return(columns[[named_weights(weights, names(columns))]])
  }
  # The vector may be a column of a data.table, which can change in place.
  if (is.atomic(weights)) copy_of(weights) else weights
}

named_weights <- function(name, available) {
  found <- if (name %in% available) match(name, available) else find_column(available, tolower(name))
  if (is.na(found)) {
    abort(
      "`weights` is ", describe(name), ", but the edges have no such attribute or column. ",
      if (length(available) > 0) paste0("They have ", quoted_list(available), ". "),
      "Give one that exists, a vector of weights, or NA for none."
    )
  }
  found
}

check_weights <- function(values, skipped) {
  numbers <- as_numbers(values)
  if (length(skipped) > 0) {
    numbers[skipped] <- 1
  }
  if (are_amounts(numbers)) {
    return(numbers)
  }
  row <- which(!is.finite(numbers) | numbers < 0)[1]
  value <- if (is.object(values)) as.character(values[row]) else values[[row]]
  abort(
    "The weight in row ", row, " is ", describe(value), ", but weights must be finite numbers, ",
    "0 or more. ",
    if (grepl(",", value, fixed = TRUE, useBytes = TRUE)) {
      "If the comma is a decimal mark, read the file with dec = \",\". Otherwise correct it"
    } else if (isTRUE(numbers[row] < 0)) {
      "For correlations, use abs(weight) or pmax(weight, 0), or similarity_graph() on their matrix. Else correct it"
    } else {
      "Correct or remove it"
    },
    ", or ignore the weights with `weights = NA`."
  )
}

# A sentence about a column that may have been meant as the weights, or NULL. With `lone_counts`, a lone or
# unnamed column of numbers is one, whatever it is called.
advise_unused_weights <- function(columns, lone_counts = FALSE) {
  numeric <- names(Filter(is.numeric, columns))
  likely <- plain_names(numeric) %in% c("value", "weights", "w", "wt", "count", "n", "freq", "frequency", "strength") |
    lone_counts & (length(columns) == 1 | grepl("^(V|X)[0-9]", numeric))
  # Of several scores, the last is usually the overall one.
  scores <- rev(grep("score|weight|confidence|probab|similar|strength|counts?$", plain_names(numeric)))
  likely <- c(which(likely), scores)
  if (length(likely) > 0) {
    name <- describe(numeric[likely[1]])
    paste0(
      " The values in ", name, " are not used. If they are the weights, say `weights = ", name,
      "`; if not, `weights = NA`."
    )
  }
}

# Numbers as doubles, also from text, factors and 64-bit integers; NA for anything else.
as_numbers <- function(values) {
  if (inherits(values, "integer64")) {
    check_installed("bit64", "Reading 64-bit numbers")
  }
  if (!is.object(values) && !is.character(values)) {
    return(as.double(values))
  }
  text <- as.character(values)
  suppressWarnings(as.double(replace(text, grepl("[^ -~\t]", text, useBytes = TRUE), NA)))
}

copy_of <- function(values) {
  values[seq_along(values)]
}

# Names in lower case, without padding, a byte-order mark or other characters beyond ASCII.
plain_names <- function(names) {
  ascii <- gsub("[^ -~]", "", as.character(names), useBytes = TRUE)
  tolower(gsub("^(X?[.]+(U[.]FEFF[.])?|[#% ]+)|[. ]+$", "", ascii))
}

# The same without what tells the two of a pair apart, as in gene1 and gene2, or node_a_id and node_b_id.
name_stems <- function(names) {
  gsub("[0-9]+|([._ ][ab])?([._ ]?id)?$", "", plain_names(names))
}

# The position of the first name that is `wanted` but for case, padding or a byte-order mark.
find_column <- function(names, wanted) {
  if (wanted %in% names) match(wanted, names) else match(wanted, plain_names(names))
}
