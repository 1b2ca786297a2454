# A network's *guide* is what is known beside its edges: `features` (R/input-features.R) and `known` members
# (R/input-known.R).

is_guided <- function(network) {
  uses_attributes(network) || !is.null(network[["known"]])
}

uses_attributes <- function(network) {
  !is.null(network[["features"]]) && any(used_columns(network$features))
}

# The arguments `attributes`, `attribute_weight` and `known`, as far as they can be checked without the graph.
guide_request <- function(attributes, weight, known) {
  if (!identical(weight, "auto") && (!is_number(weight) || weight < 0 || weight > 1e6)) {
    abort("`attribute_weight` must be a number from 0 to 1,000,000, or \"auto\", not ", describe(weight), ".")
  }
  if (is.null(attributes) && !identical(weight, "auto")) {
    abort("`attribute_weight` is given, but `attributes` is not. Give both, or neither.")
  }
  list(attributes = attributes, weight = if (is.numeric(weight)) as.double(weight), known = known)
}

with_guide <- function(network, request, settings) {
  if (is.null(request$attributes) && is.null(request$known)) {
    return(network)
  }
  check_combination(settings, "guide")
  if (!is.null(request$known)) {
    read <- if (inherits(request$known, "linkmix_network")) carried_known else read_known
    network$known <- read(request$known, network)
  }
  if (is.null(request$attributes)) {
    return(network)
  }
  read <- if (inherits(request$attributes, "linkmix_network")) carried_features else read_features
  network$features <- read(request$attributes, network)
  network$features$weight <- request$weight
  with_columns_used(network, !identical(request$weight, 0))
}

with_columns_used <- function(network, is_used) {
  network$features$columns <- Map(`[[<-`, network$features$columns, "is_used", is_used)
  network
}

# The guide as the core reads it. `homes` has a label up to `count`, or NA, for each vertex.
core_guide <- function(network, homes = known_homes(network), count = known_k(network)) {
  none <- list(columns = list(), starts = 0L, holders = integer(), counts = double())
  features <- if (uses_attributes(network)) network$features else none
  column <- columns_of_values(features)
  c(features[c("starts", "holders", "counts")], list(
    columns = length(features$columns), column = replace(column, !used_columns(features)[column], NA),
    weight = features[["weight"]], known_count = count, known = if (count > 0) homes
  ))
}

# Whether each vertex has a value in a column that is used.
has_used_attributes <- function(network) {
  if (!uses_attributes(network)) {
    return(logical(network$n))
  }
  features <- network$features
  is_used <- used_columns(features)[columns_of_values(features)]
  holders <- if (all(is_used)) features$holders else features$holders[rep(is_used, diff(features$starts))]
  tabulate(holders + 1L, network$n) > 0
}

# update() hands on a fit's guide in its `earlier` network, whose vertices are found again by name.
carried_rows <- function(earlier, network, name) {
  value_rows(earlier$n, vertex_names(with_distinct_names(earlier)), network, name)
}

carried_features <- function(earlier, network) {
  counts <- rows_in_order(feature_matrix(earlier), carried_rows(earlier, network, "attributes"))
  features <- new_features(earlier$features$columns, list(counts))
  features$source <- earlier$features[["source"]]
  features
}

carried_known <- function(earlier, network) {
  known <- earlier$known
  vertex <- match(known$vertex, carried_rows(earlier, network, "known"))
  new_known(known$labels, vertex[!is.na(vertex)], known$value[!is.na(vertex)], known[["source"]])
}

# The arguments that give a fit's guide again. A new graph's own attributes are read afresh.
repeated_guide <- function(network, changes) {
  again <- function(part) {
    is_new_graph <- inherits(changes[["graph"]], c("igraph", "network"))
    if (is_new_graph && !is.null(part[["source"]])) part$source else if (!is.null(part)) network
  }
  keeps_weight <- !is.null(network[["features"]][["weight"]]) &&
    (!"attributes" %in% names(changes) || !is.null(changes[["attributes"]]))
  list(
    attributes = again(network[["features"]]), known = again(network[["known"]]),
    attribute_weight = if (keeps_weight) network$features$weight else "auto"
  )
}
