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

resolve_power <- function(network, settings) {
  if (!identical(settings$weight_power, "auto")) {
    return(settings$weight_power)
  }
  with_problem(layers_apart(network), settings, function(problem) call_core(core_deserved_power(as_posed(problem))))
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
weigh_evidence <- function(problem) {
  call_core(core_weigh_evidence(as_posed(problem)))
}

# The network with its weights counted so. Loops go, as a matrix's diagonal would pass for evidence of tiny communities.
as_evidence <- function(problem) {
  evidence <- weigh_evidence(problem)
  network <- search_view(posed_network(problem))
  network$layers <- NULL
  if (is.null(evidence)) {
    return(network)
  }
  network <- tempered(reweighted(network, !is_loop(network)), evidence$power, problem$settings$threads)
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
