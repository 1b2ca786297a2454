# Tempering weights, and weighing the evidence that they carry.

check_weight_power <- function(power) {
  if (identical(power, "auto")) {
    return(power)
  }
  if (!is_number(power) || power < 0 || power > 1) {
    abort("`weight_power` must be a number from 0 to 1, or \"auto\", not ", describe(power), ".")
  }
  as.double(power)
}

# The network that the fits see. `guide` is from guide_request(), and `aligned` is as for with_alignment().
weighted_network <- function(graph, weights, settings, guide = NULL, aligned = NULL, layers = NULL) {
  network <- with_alignment(layered_network(graph, weights, settings, layers), settings$threads, aligned)
  network[c("features", "known")] <- NULL
  network <- with_labels(network, settings$labels)
  network$weight_source <- describe_weights(weights, network)
  network$request <- request_of(network)
  network$request$weight_power <- settings$weight_power
  network <- tempered(network, resolve_power(network, settings), settings$threads)
  if (has_layers(network)) {
    network <- scaled_by_layer(with_layers_judged(network, settings))
  }
  with_guide(network, guide, settings)
}

resolve_power <- function(network, settings) {
  if (!identical(settings$weight_power, "auto")) {
    return(settings$weight_power)
  }
  with_prepared(layers_apart(network), settings, function(prepared) {
    call_core(core_deserved_power(prepared, settings$threads))
  })
}

describe_weights <- function(weights, network) {
  if (is.null(network$weight)) {
    "none"
  } else if (is.character(weights) && length(weights) == 1) {
    paste0("`", weights, "`")
  } else if (!is.null(weights)) {
    "a vector"
  } else if (!is.null(network$weight_source)) {
    network$weight_source
  } else {
    "`weight`"
  }
}

# The column or attribute that the weights were taken from by name, if any.
weight_column <- function(network) {
  source <- network$weight_source
  if (is.character(source) && isTRUE(startsWith(source, "`")) && source != "`weight`") gsub("^`|`$", "", source)
}

# The power applies to a pair's total in a layer, so that repeated rows and a weight stay the same thing.
tempered <- function(network, power, threads) {
  if (power == 1) {
    return(network)
  }
  network$untempered <- list(weight = network$weight, power = power)
  network$weight <- call_core(core_tempered_rows(layers_apart(network), power, threads))
  network
}

power_of <- function(network) {
  if (is.null(network$untempered)) 1 else network$untempered$power
}

# The network with the input's own weights.
untempered <- function(network) {
  if (!is.null(network$untempered)) {
    network["weight"] <- list(network$untempered$weight)
    network$untempered <- NULL
  }
  network
}

# How the weights count when k is chosen: the `power` that they deserve, and their `dispersion` at that power. NULL
# for a graph with neither weights nor loops.
weigh_evidence <- function(prepared, settings) {
  may_temper <- !identical(settings$weight_power, "auto") && !attr(prepared, "is_settled")
  call_core(core_weigh_evidence(prepared, may_temper, settings$threads))
}

# The network with its weights counted so. Loops go, as a matrix's diagonal would pass for evidence of tiny communities.
as_evidence <- function(network, evidence, settings) {
  network <- search_view(network)
  network$layers <- NULL
  if (is.null(evidence)) {
    return(network)
  }
  network <- tempered(reweighted(network, !is_loop(network)), evidence$power, settings$threads)
  network$untempered <- NULL
  network$dispersion <- evidence$dispersion
  network
}

is_loop <- function(network) {
  is_edge(network) & network$from == network$to
}

advise_on_heavy_edges <- function(share) {
  if (share > 0.5) {
    inform(
      "The heaviest 5% of the joined pairs carry ", floor(100 * share), "% of the weight, and will ",
      "decide the communities. `weight_power = \"auto\"` tempers the weights as far as they deserve; ",
      "`weight_power = 1` keeps them without this message.",
      class = "linkmix_heavy_edges"
    )
  }
}
