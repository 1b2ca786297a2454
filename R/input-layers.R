# Reading layers: from the argument, from new data, and from an earlier fit.

# The network, with the layers that the argument or a list of graphs gives it.
layered_network <- function(graph, weights, settings, layers) {
  graph <- as_listed_graphs(graph)
  settings$claimed <- c(settings[["claimed"]], if (is_column_name(layers)) layers else source_column(graph, layers))
  network <- as_network(graph, weights, settings)
  if (is_graph_list(graph) && !"layer" %in% settings$claimed) {
    if (!is.null(layers)) {
      abort("`graph` is a list of graphs, which are its layers already. Leave `layers` out.")
    }
    layers <- "layer"
  }
  network$layers <- if (!is.null(layers)) read_layers(values_by_edge(layers, network, "layers"), layers)
  mention_lookalikes(levels(network$layers$values), "layers")
  network
}

is_column_name <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

# The column of a table that a vector of times or layers was made from, which is then no end of the edges; or NULL.
source_column <- function(graph, values) {
  if (!is.data.frame(graph) || any(dim(graph) < c(2, 3)) || length(values) != nrow(graph)) {
    return(NULL)
  }
  rows <- unique(round(seq(1, nrow(graph), length.out = 5000)))
  pattern <- function(column) {
    column <- as.vector(unclass(if (inherits(column, "POSIXlt")) as.POSIXct(column) else column))[rows]
    match(column, column)
  }
  wanted <- pattern(values)
  is_source <- vapply(graph, function(column) is.atomic(column) && identical(pattern(column), wanted), logical(1))
  name <- names(graph)[is_source]
  if (length(name) == 1 && !is_also_an_end(name, graph, rows)) name
}

# Each respondent's ties may be a layer, and the respondents an end all the same.
is_also_an_end <- function(name, graph, rows) {
  ids <- lapply(Filter(is.atomic, graph), function(column) unique(as.character(column[rows])))
  others <- setdiff(names(ids), c(name, names(ids)[find_weight_columns(names(ids), NULL)]))
  are_ids <- vapply(ids[others], function(other) mean(ids[[name]] %in% other) > 0.5, logical(1))
  sum(are_ids) == 1 || length(others) < 2
}

# The values that the argument `name` gives for the rows, with NA in skipped ones only.
values_by_edge <- function(given, network, name) {
  values <- if (is_column_name(given)) edge_column(given, network$attributes$edge, name) else given
  values <- if (inherits(values, "POSIXlt")) as.POSIXct(values) else values
  if (!typeof(values) %in% c("logical", "integer", "double", "character") || length(values) != length(network$from)) {
    abort(
      "`", name, "` must have one value for each of the ", count_of(length(network$from), "edge"), ", not ",
      describe(values), ". It can also be the name of an attribute or column."
    )
  }
  values <- cleaned_values(values, name)
  if (any(anyNA(values), anyNA(network$from), is.double(values))) {
    lacking <- which(!is.na(network$from) & !is.finite(unclass(values)))
    if (length(lacking) > 0) {
      abort("Row ", lacking[1], " of `graph` has no value for `", name, "`. Give it one, or remove the row.")
    }
    values[is.na(network$from)] <- NA
  }
  values
}

edge_column <- function(title, columns, name) {
  if (!title %in% names(columns)) {
    abort(
      "`", name, "` is ", describe(title), ", but the edges have no such attribute or column. ",
      if (length(columns) > 0) paste0("They have ", quoted_list(names(columns)), ". "),
      "Give one that exists, or a vector with a value for each edge."
    )
  }
  columns[[title]]
}

# Text as a factor.
cleaned_values <- function(values, name = "layers") {
  if (inherits(values, "integer64")) {
    as_numbers(values)
  } else if (is.character(values)) {
    coded <- coded_ids(as.vector(values), name)
    titles <- identity_keys(levels(coded))
    sorted <- sort(unique(titles), method = "radix")
    structure(match(titles, sorted)[unclass(coded)], levels = sorted, class = "factor")
  } else if (is.factor(values)) {
    `levels<-`(values, identity_keys(trimmed(as_utf8(levels(values)))))
  } else if (is.logical(values)) {
    factor(values)
  } else {
    unname(copy_of(values))
  }
}

# Empty levels are kept only where they are times, at which nothing happened.
read_layers <- function(values, given = NULL) {
  if (is.factor(values)) {
    if (!is.ordered(values) && is_timeline(values)) {
      values <- ordered(values, levels(values)[sorted_in_time(levels(values))])
    }
    is_kept <- is_timeline(values) | tabulate(values, nlevels(values)) > 0
    distinct <- factor(levels(values)[is_kept], levels(values)[is_kept], ordered = is_timeline(values))
    index <- cumsum(is_kept)[values]
  } else {
    distinct <- sort(values[!duplicated(unclass(values))])
    index <- match(unclass(values), unclass(distinct))
  }
  list(values = distinct, index = index, source = if (is_column_name(given)) given)
}

# Whether values have an order in time. cut() gives a plain factor, which its levels give away.
is_timeline <- function(values) {
  if (!is.factor(values)) {
    return(is.numeric(unclass(values)))
  }
  is.ordered(values) || all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}|^[[(].*,.*[])]$", levels(values)))
}

layer_titles <- function(values) {
  if (inherits(values, c("Date", "POSIXct", "difftime"))) time_titles(values) else as_ids(values)
}

# The position among a network's layers of each one that a user names.
match_layers <- function(wanted, values) {
  wanted <- cleaned_values(wanted)
  is_same_kind <- !is.factor(wanted) && !is.factor(values) && inherits(wanted, "Date") == inherits(values, "Date")
  if (is_same_kind) {
    return(match(unclass(wanted), unclass(values)))
  }
  # An earlier fit has its layers' names as they were spelt.
  match(layer_titles(wanted), identity_keys(layer_titles(values)))
}

# The layer of each of the `added` edges, which were read from `newdata`; NULL if the network has none.
layers_of_new_edges <- function(newdata, added, network) {
  layers <- network[["layers"]]
  if (is.null(layers)) {
    return(NULL)
  }
  columns <- if (inherits(newdata, "igraph")) igraph::edge_attr(newdata) else if (is.data.frame(newdata)) newdata
  given <- columns[[c(layers$source, "layer")[1]]]
  if (length(given) != length(added$from)) {
    inform("`newdata` has no column `", c(layers$source, "layer")[1], "`, so its edges all count alike.")
    return(rep(which.max(layers$weight), length(added$from)))
  }
  index <- match_layers(given, layers$values)
  for (row in utils::head(which(is.na(index) & !is.na(added$from)), 1)) {
    abort("Row ", row, " of `newdata` is in a layer that the fit lacks. Remove the row, or the column of layers.")
  }
  index
}

# The argument `layers` that gives a fit's layers again, for update() on this `graph`.
repeated_layers <- function(network, graph, changes) {
  layers <- network[["layers"]]
  if (is.null(changes[["graph"]])) {
    if (isTRUE(layers$source %in% names(network$attributes$edge))) {
      return(layers$source)
    }
    return(layers$values[layers$index][!inherits(graph, "igraph") | !is.na(network$from)])
  }
  if (all(!is.null(layers), is.null(layers$source), !"layers" %in% names(changes))) {
    inform("The fit's layers were a vector, which does not apply to a new graph. Give `layers` again to have them.")
  }
  if (!is_graph_list(changes$graph)) layers$source
}
