# Any form of `init` as the part of a fit that the core reads.
as_init <- function(init, network, k, settings) {
  start <- if (inherits(init, "linkmix")) {
    resize_init(init_from_fit(check_fit(init, "init"), network, settings$model), network, k, settings)
  } else if (is_any_matrix(init)) {
    init_from_matrix(init, network)
  } else {
    init_from_labels(as_partition(init, network, "init"))
  }
  if (!is.null(k) && k != start$k) {
    abort(
      "`k` is ", k, ", but `init` has ", count_of(start$k, "community", "communities"),
      ". Leave `k` out, or make them agree; only a fit can be merged or split."
    )
  }
  check_k(start$k, network)
  start
}

new_init <- function(k, vertex, community, theta, is_partition = FALSE) {
  if (!any(theta > 0)) {
    abort("`init` puts no vertex in any community. Give labels, or a theta with positive entries.")
  }
  rows <- order(vertex, community)
  list(
    k = as.integer(k), background = 0, is_partition = is_partition,
    memberships = list(vertex = vertex[rows], community = community[rows], theta = theta[rows])
  )
}

init_from_labels <- function(labels, k = max(labels, 1L, na.rm = TRUE)) {
  known <- which(!is.na(labels))
  new_init(k, known, labels[known], rep(1, length(known)), TRUE)
}

# Rounds a start to a partition, and merges or splits that into k groups.
resize_init <- function(start, network, k, settings) {
  if (is.null(k) || k == start$k) {
    return(start)
  }
  top <- top_communities(list(memberships = start$memberships, network = network), "theta")
  labels <- replace(top, is.na(top), 1L)
  init_from_labels(call_core(core_regroup(network, labels, k, settings$seed, settings$threads)), k)
}

init_from_fit <- function(fit, network, model) {
  same_names <- identical(fit$network$names, network$names)
  names <- if (!same_names) vertex_names(fit$network)
  positions <- order(align_vertices(fit$network$n, names, network, "init"))
  table <- fit$memberships
  theta <- table$theta
  if (model_of(fit)$omega && !models[[model]]$omega) {
    theta <- theta * sqrt(rowSums(fit$omega))[table$community]
  }
  start <- new_init(fit$k, positions[table$vertex], table$community, theta)
  if (model == fit$model) {
    start$omega <- fit$omega
    start$background <- fit$background
  }
  start
}

init_from_matrix <- function(theta, network) {
  positions <- order(align_vertices(nrow(theta), rownames(theta), network, "init"))
  entries <- matrix_entries(theta, "init")
  new_init(ncol(theta), positions[entries$i], entries$j, entries$x)
}
