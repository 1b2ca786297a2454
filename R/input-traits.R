# What the user knows of the vertices, in the network's order. A trait is a list with either
#   numbers                 each vertex's number or date, or NA
#   labels, vertex, value   the values as text, and a vertex and an index into those for each that a vertex has
# and with `known`, whether it says anything of each vertex; `is_sets`; and its `title` if it came from an attribute.

# `name` is the argument's, and `as` says how to read numbers.
as_trait <- function(attribute, network, name, as) {
  title <- if (is.character(attribute) && length(attribute) == 1 && is.null(names(attribute))) attribute
  values <- if (!is.null(title)) stored_attribute(title, network, name) else given_attribute(attribute, network, name)
  trait <- if (!is.list(values)) {
    trait_from_values(values, network, name, as)
  } else if (is.null(title)) {
    trait_from_sets(values, network, name, as)
  } else {
    as_categories(values)
  }
  if (as == "numbers" && is.null(trait$numbers)) {
    abort("`as` is \"numbers\", but `", name, "` does not hold numbers. Convert it, or leave `as` out.")
  }
  c(trait, list(title = title))
}

stored_attribute <- function(title, network, name) {
  stored <- as.list(network$attributes$vertex)
  if (is.null(stored[["name"]])) stored$name <- vertex_names(network)
  if (is.null(stored[["type"]]) && !is.null(network$type)) stored$type <- kind_names(network)[network$type + 1L]
  stored <- c(stored, stored_features(title, stored, network))
  values <- named_attribute(title, stored, name, "values")
  if (is.list(values) && all(lengths(values) == 1)) do.call(c, unname(values)) else values
}

# A column of the fit's `attributes` that the graph lacks, as the categories or ranges that were fitted.
stored_features <- function(title, stored, network) {
  features <- network[["features"]]
  at <- match(title, names(features$columns))
  if (is.na(at) || title %in% names(stored)) {
    return(NULL)
  }
  cells <- matrix_entries(feature_matrix(network)[, columns_of_values(features) == at, drop = FALSE], "fit")
  values <- split(features$columns[[at]]$labels[cells$j], factor(cells$i, seq_len(network$n)))
  stats::setNames(list(unname(values)), title)
}

# A list of sets as it is, and a vector with an element for each vertex.
given_attribute <- function(attribute, network, name) {
  if (inherits(attribute, "POSIXlt")) attribute <- as.POSIXct(attribute)
  if (inherits(attribute, "communities")) attribute <- igraph::membership(attribute)
  if (inherits(attribute, "membership")) attribute <- factor(unclass(attribute))
  if (length(attribute) == 0 || length(dim(attribute)) > 1 || !(is.atomic(attribute) || is.list(attribute))) {
    abort(
      "`", name, "` must be the name of a vertex attribute, a vector or a named list of sets, not ",
      describe(attribute), ". From a table, use setNames(value, vertex) or split(vertex, set)."
    )
  }
  if (is.list(attribute)) {
    return(attribute)
  }
  unname(attribute[value_rows(length(attribute), names(attribute), network, name)])
}

# Their names are cleaned as categories are, so two that differ only in space are one set.
set_names <- function(sets, name) {
  given <- as_ids(names(sets))
  cleaned <- identity_keys(trimmed(given))
  is_empty <- function(set) is.atomic(set) && length(set) > 0 && all(is_blank(set))
  unnamed <- if (is.null(given)) 1 else Find(function(at) !is_empty(sets[[at]]), which(is.na(cleaned)))
  repeated <- anyDuplicated(given)
  if (!is.null(unnamed) || repeated > 0) {
    abort(
      "Each set in `", name, "` needs a name of its own, but ",
      if (is.null(unnamed)) paste("two are called", describe(given[repeated])) else paste("set", unnamed, "has none"),
      ". Give a list such as list(a = c(\"x\", \"y\"), b = \"z\"), as split(vertex, set) does."
    )
  }
  cleaned
}

trait_from_sets <- function(sets, network, name, as) {
  cleaned <- set_names(sets, name)
  sets <- sets[!is.na(cleaned)]
  cleaned <- cleaned[!is.na(cleaned)]
  labels <- unique(cleaned)
  if (as == "auto") mention_spellings(labels, name)
  cover <- cover_from_sets(sets, name)
  if (length(cover$vertex) == 0) {
    abort("Every set in `", name, "` is empty. List their vertices as vertex_communities() shows them.")
  }
  vertex <- known_vertices(cover$ids, network, name)[cover$vertex]
  found <- !is.na(vertex)
  # Sets of genes say nothing of the diseases that are the graph's other kind.
  known <- if (is.null(network$type)) rep(TRUE, network$n) else network$type %in% network$type[vertex[found]]
  value <- match(cleaned, labels)[cover$community[found]]
  list(labels = labels, vertex = vertex[found], value = value, known = known, is_sets = TRUE)
}

trait_from_values <- function(values, network, name, as) {
  if (as != "categories" && is_text(values)) {
    values <- with_numbers_read(values, name, as)
  }
  is_time <- inherits(values, c("Date", "POSIXct", "difftime"))
  if (as == "categories" || !any(is_time, is.numeric(values))) {
    if (as == "auto") mention_spellings(values, name)
    return(trait_from_categories(values, network$n))
  }
  numbers <- check_finite(if (is_time) values else as_numbers(values), network, name)
  if (all(as == "auto", !is_time) && are_codes(numbers[!is.na(numbers)], name)) {
    return(trait_from_categories(numbers, network$n))
  }
  list(numbers = numbers, known = !is.na(numbers))
}

# One "n/a" makes a reader of files take a whole column for text. Text that is measurements becomes numbers; text that
# may be codes stays as it is. Either way a message says so.
with_numbers_read <- function(values, name, as) {
  text <- trimmed(as_ids(values))
  distinct <- unique(text[!is.na(text)])
  numbers <- as_numbers(distinct)
  words <- distinct[!is.finite(numbers)]
  decorated <- grep("^[^[:alnum:]]{0,3}[0-9][0-9., ']*%?$", words, value = TRUE, useBytes = TRUE)
  if (length(decorated) > max(length(distinct) / 4, 2)) {
    (if (as == "numbers") abort else inform)(
      "`", name, "` holds text such as ", describe(decorated[1]), ", which can only be read as categories. If it ",
      "stands for numbers, convert it; for a decimal comma, read the file with dec = \",\"."
    )
    return(values)
  }
  if (length(words) >= length(distinct) / 2) {
    return(values)
  }
  is_measured <- any(!are_whole(numbers), na.rm = TRUE) || length(distinct) > max(sum(!is.na(text)) / 3, 20)
  if (as == "auto" && !is_measured) {
    if (any(!is.factor(values), length(words) > 0)) mention_numbers_as_text(name, words, "categories", "numbers")
    return(values)
  }
  if (any(as == "auto", length(words) > 0)) mention_numbers_as_text(name, words, "numbers", "categories")
  replace(numbers, !is.finite(numbers), NA)[match(text, distinct)]
}

mention_numbers_as_text <- function(name, words, reading, other) {
  lead <- if (reading == "numbers") ", and is missing where it has " else ", beside "
  inform(
    "`", name, "` holds numbers as text", if (length(words) > 0) lead, list_some(encodeString(words, quote = "\""), 3),
    ". They are read as ", reading, "; if they are ", other, ", say `as = \"", other, "\"`."
  )
}

mention_spellings <- function(values, name) {
  distinct <- if (is_text(values)) unique(trimmed(as_ids(unique(values))))
  distinct <- distinct[!is.na(distinct) & validUTF8(as.character(distinct))]
  second <- anyDuplicated(tolower(distinct))
  if (second > 0 && nchar(distinct[second]) > 2) {
    inform(
      "`", name, "` has ", quoted_list(distinct[tolower(distinct) == tolower(distinct[second])]), ", which are taken ",
      "as different categories. If they are one, spell them alike; `as = \"categories\"` silences this."
    )
  }
}

check_finite <- function(numbers, network, name) {
  if (any(is.infinite(numbers))) {
    abort(
      "`", name, "` is infinite for the vertex ", describe(vertex_ids(network, which(is.infinite(numbers))[1])),
      ", so it has no mean. Make that NA, or a finite number."
    )
  }
  numbers
}

# Whether numbers seem to stand for categories. Says which way it went if there is doubt.
are_codes <- function(numbers, name) {
  distinct <- unique(numbers)
  if (length(distinct) == 0 || any(!are_whole(distinct)) || length(distinct) > max(length(numbers) / 3, 2)) {
    return(FALSE)
  }
  codes <- min(distinct) %in% 0:1 && diff(range(distinct)) < length(distinct)
  if (codes || length(distinct) <= 20) {
    readings <- if (codes) c("categories", "numbers") else c("numbers", "categories")
    inform(
      "`", name, "` holds ", count_of(length(distinct), "whole number"), " from ", as_ids(min(distinct)), " to ",
      as_ids(max(distinct)), ", read as ", readings[1], ". If they are ", readings[2], ", say `as = \"",
      readings[2], "\"`; `as = \"", readings[1], "\"` silences this."
    )
  }
  codes
}

# From a value for each vertex, or a list with any number of values for each.
as_categories <- function(values) {
  if (!is.list(values)) {
    return(trait_from_categories(values, length(values)))
  }
  text <- lapply(values, as_ids)
  trait_from_categories(as.character(unlist(text)), length(values), rep(seq_along(text), lengths(text)))
}

# Files such as GraphML write a missing text as an empty one.
trait_from_categories <- function(values, n, vertex = seq_len(n)) {
  text <- trimmed(as_ids(values))
  has_value <- !is.na(values) & !is.na(text)
  text <- text[has_value]
  keys <- identity_keys(as.character(text))
  sorted <- order(if (is.character(values)) keys else xtfrm(values[has_value]), method = "radix")
  first <- sorted[!duplicated(keys[sorted])]
  vertex <- vertex[has_value]
  list(labels = text[first], vertex = vertex, value = match(keys, keys[first]), known = tabulate(vertex, n) > 0)
}
