# A network's `layers`:
#   values   what each layer is called: numbers, dates, times or a factor
#   index    each row's layer; NA in a skipped row
#   source   the attribute or column that they came from, if they were given by name
# R/pipeline-sources.R adds:
#   weight   what each layer's weights are multiplied by
#   is_plain whether hardly any layer has weights or repeats of its own
#   view     each layer's group. Layers in different views have unrelated communities.

has_layers <- function(network) {
  !is.null(network[["layers"]])
}

has_plain_layers <- function(network) {
  isTRUE(network[["layers"]][["is_plain"]])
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
  idle <- if (any(network$layers$weight == 0)) which(factors == 0 & is_edge(network))
  network$weight <- if (is.null(network$weight)) factors else factors * network$weight
  if (anyNA(network$weight)) network$weight[is.na(network$from)] <- 0
  if (length(idle) > 0) with_lifelines(network, idle) else network
}

# A vertex that has only `idle` rows, in layers of weight 0, would be lost. So its rows get a slight weight.
with_lifelines <- function(network, idle) {
  counted <- which(network$weight > 0)
  is_held <- tabulate(c(network$from[counted], network$to[counted]), network$n) > 0
  lifelines <- idle[!is_held[network$from[idle]] | !is_held[network$to[idle]]]
  network$weight[lifelines] <- if (length(counted) > 0) 0.1 * mean(network$weight[counted]) else 1
  network
}

is_intact_layers <- function(layers, rows) {
  count <- if (is.list(layers)) length(layers[["values"]])
  is.null(layers) || is.list(layers) && all(
    count > 0, is.atomic(layers[["values"]]), are_positions(layers[["index"]], count, TRUE),
    length(layers[["index"]]) == rows, are_amounts(layers[["weight"]], count),
    are_positions(layers[["view"]], count), length(layers[["view"]]) == count
  )
}
