# A *problem* is a `network` with its `settings`, and the `graphs` that the core builds from it once. Layers with
# unrelated communities are posed as a `stack`, unless they are to stay `together`. Whoever poses a problem releases it.
pose_problem <- function(network, settings, together = FALSE) {
  stack <- if (has_views(network) && !together) stack_of_views(network)
  list(network = network, settings = settings, stack = stack, graphs = core_new_graphs())
}

with_problem <- function(network, settings, work) {
  problem <- pose_problem(network, settings)
  on.exit(core_release(problem$graphs))
  work(problem)
}

# The problem that a user's arguments pose; see passed_settings(). `init` is the argument of that name.
read_problem <- function(graph, passed, init = NULL) {
  settings <- passed$settings
  network <- read_network(graph, passed, if (inherits(init, "linkmix")) init$network$aligned)
  problem <- pose_problem(with_guide(network, passed$guide, settings), settings, !is.null(init))
  problem$network <- with_columns_judged(problem)
  problem$network <- with_alignment(problem)
  if (is.null(problem$stack) && has_views(problem$network) && is.null(init)) {
    # No attribute counted after all.
    core_release(problem$graphs)
    problem <- pose_problem(problem$network, settings)
  }
  problem
}

# The network with the weights that the fits see. `aligned` is the verdict on an earlier version of it, or NULL.
read_network <- function(graph, passed, aligned = NULL) {
  settings <- passed$settings
  settings$has_gaps <- isTRUE(passed$unobserved)
  network <- layered_network(graph, passed$weights, settings, passed$layers)
  network[c("features", "known")] <- NULL
  if (is_directed(network) && is.null(network$aligned)) {
    network$aligned <- aligned
  }
  # Weights are judged on the graph that is searched.
  if (has_layers(network) || !identical(settings$weight_power, 1)) {
    network <- with_problem(network, settings, with_alignment)
  }
  network <- with_unobserved(with_labels(network, settings$labels), passed$unobserved, settings)
  network$weight_source <- describe_weights(passed$weights, network)
  network$request <- request_of(network)
  network$request$weight_power <- settings$weight_power
  network <- tempered(network, resolve_power(network, settings), settings$threads)
  if (has_layers(network)) scaled_by_layer(with_layers_judged(network, settings)) else network
}

posed_network <- function(problem) {
  if (is.null(problem$stack)) problem$network else problem$stack
}

# The problem as the core reads it. `guide` is from core_guide(). Weights that only tell layers apart, or have the
# power that they deserve, are not tempered further.
as_posed <- function(problem, guide = NULL) {
  network <- posed_network(problem)
  list(
    network = network, graphs = problem$graphs, guide = guide, on_halves = searches_halves(network),
    may_temper = !identical(problem$settings$weight_power, "auto") && !has_plain_layers(network),
    threads = problem$settings$threads
  )
}

# Budgets count joined pairs, since repeated rows cost a fit nothing.
count_pairs <- function(problem) {
  call_core(core_count_pairs(as_posed(problem)))
}
