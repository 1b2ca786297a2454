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
  if (is.character(weights) && length(weights) == 1) columns[[named_weights(weights, names(columns))]] else weights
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
  numbers <- if (is.object(values) || is.character(values)) {
    suppressWarnings(as.double(iconv(as.character(values), to = "ASCII")))
  } else {
    as.double(values)
  }
  if (length(skipped) > 0) {
    numbers[skipped] <- 1
  }
  if (are_amounts(numbers)) {
    return(numbers)
  }
  row <- which(!is.finite(numbers) | numbers < 0)[1]
  value <- if (is.factor(values)) as.character(values[row]) else values[[row]]
  abort(
    "The weight in row ", row, " is ", describe(value), ", but weights must be finite numbers, ",
    "0 or more. ",
    if (grepl(",", value, fixed = TRUE, useBytes = TRUE)) {
      "If the comma is a decimal mark, read the file with dec = \",\". Otherwise correct it"
    } else {
      "Correct or remove it"
    },
    ", or ignore the weights with `weights = NA`."
  )
}

# The position of the first name that is `wanted` but for case, padding or a byte-order mark.
find_column <- function(names, wanted) {
  ascii <- iconv(as.character(names), to = "ASCII", sub = "")
  plain <- gsub("^(X?[.]+(U[.]FEFF[.])?|[#% ]+)|[. ]+$", "", ascii)
  if (wanted %in% names) match(wanted, names) else match(wanted, tolower(plain))
}
