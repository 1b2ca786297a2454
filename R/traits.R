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
    trait_from_sets(values, network, name)
  } else {
    trait_from_categories(unlist(lapply(values, as_ids)), network$n, rep(seq_along(values), lengths(values)))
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
  values <- named_attribute(title, stored, name, "values")
  if (is.list(values) && all(lengths(values) == 1)) do.call(c, unname(values)) else values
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
  vertices <- if (is.null(names(attribute))) {
    vertices_in_order(length(attribute), network, name)
  } else {
    vertices_by_name(names(attribute), network, name)
  }
  unname(attribute[match(seq_len(network$n), vertices)])
}

# The vertices that `count` unnamed values stand for: all, or those of one kind.
vertices_in_order <- function(count, network, name) {
  candidates <- c(list(seq_len(network$n)), if (!is.null(network$type)) split(seq_len(network$n), network$type))
  fitting <- candidates[lengths(candidates) == count]
  if (length(fitting) != 1) {
    abort(
      "`", name, "` has ", count_of(count, "value"), ", but the graph has ", count_of(network$n, "vertex", "vertices"),
      ". Give one for each vertex, or name the values by their vertices."
    )
  }
  vertices <- fitting[[1]]
  # The user may never have seen the order that a table's vertices were given.
  if (is.null(network$attributes$vertex) && any(vertex_ids(network, vertices) != seq_len(count))) {
    inform(
      "`", name, "` has no names, so it is taken to be in the order of the fit's vertices: ",
      list_some(vertex_ids(network, utils::head(vertices, 4)), 3), " To match by name, use setNames(value, vertex)."
    )
  }
  vertices
}

vertices_by_name <- function(ids, network, name) {
  complete <- length(ids) == network$n
  if (complete && (identical(ids, vertex_names(network)) || is.null(network$names) && !all(grepl("^[0-9]", ids)))) {
    return(seq_along(ids))
  }
  vertices <- known_vertices(ids, network, name)
  repeated <- anyDuplicated(vertices, incomparables = NA)
  if (repeated > 0) {
    abort(
      "`", name, "` names the vertex ", describe(ids[repeated]), " twice. Give one value for each vertex, or ",
      "the sets split(vertex, value). If its names are not vertices, remove them with unname()."
    )
  }
  vertices
}

# The positions of the given vertices; NA, with a message, for those that the graph lacks.
known_vertices <- function(ids, network, name) {
  vertices <- look_up_vertices(ids, network, name, kind_named(ids, network, name))
  lacking <- ids[is.na(vertices)]
  if (length(lacking) == length(ids)) {
    abort(
      "`", name, "` names no vertex of the graph: it has ", describe(as_ids(ids[1])), " where the graph has ",
      describe(vertex_ids(network, 1L)), ". Give vertices as vertex_communities() shows them, or a vector ",
      "without names in their order."
    )
  }
  if (length(lacking) > 0) {
    inform(
      "The graph lacks ", format_count(length(lacking)), " of the ", format_count(length(ids)), " vertices in `", name,
      "`, such as ", describe(as_ids(lacking[1])), ". They are left out."
    )
  }
  vertices
}

# Where two kinds share names, the kind that has all the graph's vertices among `ids`, if only one has.
kind_named <- function(ids, network, name) {
  if (!kinds_share_names(network)) {
    return(NULL)
  }
  found <- found_by_kind(ids, network, name)
  if (!any(found[[1]] & found[[2]])) {
    return(NULL)
  }
  has_all <- c(all(found[[1]] >= found[[2]]), all(found[[2]] >= found[[1]]))
  if (sum(has_all) != 1) {
    abort(
      "Two kinds of vertex share names, so those in `", name, "` are ambiguous. Give a vector without names, for ",
      "all vertices or for one kind, in the order of membership_matrix(); or refit with distinct names."
    )
  }
  inform("Two kinds of vertex share names. Those in `", name, "` are taken as ", kind_names(network)[has_all], ".")
  has_all[2]
}

# For each kind, which of `ids` it has.
found_by_kind <- function(ids, network, name) {
  lapply(c(FALSE, TRUE), function(type) !is.na(look_up_vertices(ids, network, name, type)))
}

trait_from_sets <- function(sets, network, name) {
  labels <- as_ids(names(sets))
  if (is.null(labels) || anyNA(labels) || !all(nzchar(labels)) || anyDuplicated(labels)) {
    abort("Each set in `", name, "` needs a name of its own. Give a list such as list(a = c(\"x\", \"y\"), b = \"z\").")
  }
  cover <- cover_from_sets(sets, name)
  if (length(cover$vertex) == 0) {
    abort("Every set in `", name, "` is empty. List their vertices as vertex_communities() shows them.")
  }
  vertex <- known_vertices(cover$ids, network, name)[cover$vertex]
  found <- !is.na(vertex)
  # Sets of genes say nothing of the diseases that are the graph's other kind.
  known <- if (is.null(network$type)) rep(TRUE, network$n) else network$type %in% network$type[vertex[found]]
  list(labels = labels, vertex = vertex[found], value = cover$community[found], known = known, is_sets = TRUE)
}

trait_from_values <- function(values, network, name, as) {
  is_time <- inherits(values, c("Date", "POSIXct", "difftime"))
  if (as == "categories" || !(is_time || is.numeric(values))) {
    return(trait_from_categories(values, network$n))
  }
  numbers <- check_finite(if (is_time) values else as_numbers(values), network, name)
  if (as == "auto" && !is_time && are_codes(numbers[!is.na(numbers)], name)) {
    return(trait_from_categories(numbers, network$n))
  }
  list(numbers = numbers, known = !is.na(numbers))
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
  if (length(distinct) == 0 || any(distinct != round(distinct)) || length(distinct) > max(length(numbers) / 3, 2)) {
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

# Files such as GraphML write a missing text as an empty one.
trait_from_categories <- function(values, n, vertex = seq_len(n)) {
  text <- as_ids(values)
  has_value <- !is.na(values) & nzchar(trimws(text))
  text <- text[has_value]
  keys <- identity_keys(as.character(text))
  sorted <- order(if (is.character(values)) keys else xtfrm(values[has_value]), method = "radix")
  first <- sorted[!duplicated(keys[sorted])]
  vertex <- vertex[has_value]
  list(labels = text[first], vertex = vertex, value = match(keys, keys[first]), known = tabulate(vertex, n) > 0)
}
