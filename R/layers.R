# A network's `layers`:
#   values   what each layer is called: numbers, dates, times or a factor
#   index    each row's layer; NA in a skipped row
#   source   the attribute or column that they came from, if they were given by name
# R/layers-weights.R adds:
#   weight   what each layer's weights are multiplied by
#   is_plain whether hardly any layer has weights or repeats of its own
#   view     each layer's group. Layers in different views have unrelated communities.

has_layers <- function(network) {
  !is.null(network[["layers"]])
}

has_plain_layers <- function(network) {
  isTRUE(network[["layers"]][["is_plain"]])
}

# The network, with the layers that the argument or a list of graphs gives it.
layered_network <- function(graph, weights, settings, layers) {
  settings$claimed <- c(settings[["claimed"]], if (is_column_name(layers)) layers)
  network <- as_network(graph, weights, settings)
  if (is_graph_list(graph) && !"layer" %in% settings$claimed) {
    if (!is.null(layers)) {
      abort("`graph` is a list of graphs, which are its layers already. Leave `layers` out.")
    }
    layers <- "layer"
  }
  network$layers <- if (!is.null(layers)) read_layers(values_by_edge(layers, network, "layers"), layers)
  network
}

is_column_name <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

# The values that the argument `name` gives for the rows, with NA in skipped ones only.
values_by_edge <- function(given, network, name) {
  columns <- network$attributes$edge
  if (is_column_name(given) && !given %in% names(columns)) {
    abort(
      "`", name, "` is ", describe(given), ", but the edges have no such attribute or column. ",
      if (length(columns) > 0) paste0("They have ", quoted_list(names(columns)), ". "),
      "Give one that exists, or a vector with a value for each edge."
    )
  }
  values <- if (is_column_name(given)) columns[[given]] else given
  values <- if (inherits(values, "POSIXlt")) as.POSIXct(values) else values
  if (!is.atomic(values) || is.complex(values) || is.raw(values) || length(values) != length(network$from)) {
    abort(
      "`", name, "` must have one value for each of the ", count_of(length(network$from), "edge"), ", not ",
      describe(values), ". It can also be the name of an attribute or column."
    )
  }
  values <- cleaned_values(values)
  if (anyNA(values) || anyNA(network$from) || is.double(values)) {
    lacking <- which(!is.na(network$from) & !is.finite(unclass(values)))
    if (length(lacking) > 0) {
      abort("Row ", lacking[1], " of `graph` has no value for `", name, "`. Give it one, or remove the row.")
    }
    values[is.na(network$from)] <- NA
  }
  values
}

# Text as a factor.
cleaned_values <- function(values) {
  if (inherits(values, "integer64")) {
    as_numbers(values)
  } else if (is.character(values)) {
    distinct <- unique(as.vector(values))
    titles <- clean_ids(distinct, "layers")
    sorted <- sort(unique(titles), method = "radix")
    structure(match(titles, sorted)[match(values, distinct)], levels = sorted, class = "factor")
  } else if (is.factor(values)) {
    `levels<-`(values, trimmed(as_utf8(levels(values))))
  } else if (is.logical(values)) {
    factor(values)
  } else {
    unname(copy_of(values))
  }
}

# Empty levels are kept only where they are times, at which nothing happened.
read_layers <- function(values, given = NULL) {
  if (is.factor(values)) {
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
  if (inherits(values, c("Date", "POSIXct", "difftime"))) trimws(format(values)) else as_ids(values)
}

# The position among a network's layers of each one that a user names.
match_layers <- function(wanted, values) {
  wanted <- cleaned_values(wanted)
  is_same_kind <- !is.factor(wanted) && !is.factor(values) && inherits(wanted, "Date") == inherits(values, "Date")
  if (is_same_kind) match(unclass(wanted), unclass(values)) else match(layer_titles(wanted), layer_titles(values))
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

# The network with a copy of each vertex for every one of the rows' `groups` in which it has an edge. The copies are in
# order of group, and have their `group` and `vertex`.
stacked <- function(network, groups) {
  offset <- replace((groups - 1) * as.double(network$n), !is_edge(network), NA)
  copies <- call_core(core_number_vertices(offset + network$from, offset + network$to, resolve_threads()))
  stack <- new_network(length(copies$ids), copies$from, copies$to, network$weight, NULL)
  stack$group <- as.integer((copies$ids - 1) %/% network$n) + 1L
  stack$vertex <- as.integer((copies$ids - 1) %% network$n) + 1L
  stack$type <- network$type[stack$vertex]
  stack$form <- network$form
  stack$aligned <- network$aligned
  stack
}

layers_apart <- function(network) {
  if (has_layers(network)) stacked(network, network$layers$index) else network
}

# The network with some of its rows only, and none of the input's attributes.
with_rows <- function(network, rows) {
  part <- new_network(network$n, network$from[rows], network$to[rows], network$weight[rows], NULL)
  part$type <- network$type
  part$form <- network$form
  part$aligned <- network$aligned
  part
}

scaled_by_layer <- function(network) {
  if (!has_layers(network)) {
    return(network)
  }
  if (is.null(network$untempered)) {
    network$untempered <- list(weight = network$weight, power = 1)
  }
  factors <- network$layers$weight[network$layers$index]
  network$weight <- if (is.null(network$weight)) factors else factors * network$weight
  if (anyNA(network$weight)) network$weight[is.na(network$from)] <- 0
  network
}

# The argument `layers` that gives a fit's layers again, for update() on this `graph`.
repeated_layers <- function(network, graph, changes) {
  layers <- network[["layers"]]
  if (is.null(changes[["graph"]])) {
    values <- layers$values[layers$index]
    by_name <- if (!is.null(layers$source) && layers$source %in% names(network$attributes$edge)) layers$source
    return(if (!is.null(by_name)) by_name else if (inherits(graph, "igraph")) values[!is.na(network$from)] else values)
  }
  if (!is.null(layers) && is.null(layers$source) && !"layers" %in% names(changes)) {
    inform("The fit's layers were a vector, which does not apply to a new graph. Give `layers` again to have them.")
  }
  if (!is_graph_list(changes$graph)) layers$source
}

is_intact_layers <- function(layers, rows) {
  count <- if (is.list(layers)) length(layers[["values"]])
  is.null(layers) || is.list(layers) && all(
    count > 0, is.atomic(layers[["values"]]), are_positions(layers[["index"]], count, TRUE),
    length(layers[["index"]]) == rows, are_amounts(layers[["weight"]], count),
    are_positions(layers[["view"]], count), length(layers[["view"]]) == count
  )
}
