# The adjacency lists of a network's search_view(), which the core builds once and keeps. The weights are judged on
# them, the search reads them, and the fit uses them up. Whoever prepares a graph and does not fit it releases it.

# Weights that only tell layers apart are not to be tempered.
prepare_graph <- function(network, settings) {
  structure(call_core(core_prepare(search_view(network), settings$threads)), is_settled = has_plain_layers(network))
}

with_prepared <- function(network, settings, work) {
  prepared <- prepare_graph(network, settings)
  on.exit(core_release(prepared))
  work(prepared)
}

# Budgets count joined pairs, since repeated rows cost a fit nothing.
count_pairs <- function(network, settings) {
  with_prepared(network, settings, core_count_pairs)
}
