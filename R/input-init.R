# Any form of `init` as the part of a fit that the core reads.
as_init <- function(init, network, k, settings) {
  start <- if (inherits(init, "linkmix")) {
    resize_init(init_from_fit(init, network, k, settings$model), network, k, settings)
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

# With `is_split`, the vertices are the halves of a directed network.
new_init <- function(k, vertex, community, theta, is_partition = FALSE, is_split = FALSE) {
  if (!any(theta > 0)) {
    abort("`init` puts no vertex in any community. Give labels, or a theta with positive entries.")
  }
  memberships <- list(vertex = vertex, community = community, theta = theta)
  if (anyNA(vertex) || is.unsorted(vertex)) {
    # Within a vertex the communities ascend already.
    memberships <- lapply(memberships, `[`, order(vertex, na.last = NA))
  }
  list(k = as.integer(k), background = 0, is_partition = is_partition, is_split = is_split, memberships = memberships)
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
  if (start$is_split) {
    network <- split_network(network)
  }
  top <- top_communities(list(memberships = start$memberships, network = network), "theta")
  labels <- replace(top, is.na(top), 1L)
  resized <- init_from_labels(call_core(core_regroup(network, labels, k, settings$seed, settings$threads)), k)
  resized$is_split <- start$is_split
  resized
}

init_from_fit <- function(fit, network, k, model) {
  table <- fit$memberships
  positions <- find_again(fit$network, network)
  is_split <- is_directed(fit$network) && is_directed(network) && (!network$aligned || is.null(k) || k == fit$k)
  if (is_split) {
    table <- split_memberships(table)
    positions <- if (!is.null(positions)) as.vector(rbind(2L * positions - 1L, 2L * positions))
  }
  theta <- table$theta
  if (model_of(fit)$omega && !models[[model]]$omega) {
    theta <- theta * sqrt(rowSums(fit$omega))[table$community]
  }
  vertex <- if (is.null(positions)) table$vertex else positions[table$vertex]
  start <- new_init(fit$k, vertex, table$community, theta, is_split = is_split)
  if (model == fit$model) {
    start$omega <- fit$omega
    start$background <- fit$background
  }
  start
}

# Where the vertices of an earlier version of a network now are: NA if gone, and NULL if none has moved.
find_again <- function(earlier, network) {
  both <- list(earlier, network)
  aliases <- shared_aliases(lapply(both, function(one) list(ids = one$names, aliases = vertex_aliases(one))))
  if (!is.null(aliases)) {
    positions <- match(aliases[[1]], aliases[[2]])
    report_found_again(sum(!is.na(positions)), earlier, network, FALSE)
    return(if (!identical(positions, seq_len(network$n))) positions)
  }
  unnamed <- is.null(earlier$names) || is.null(network$names)
  if (earlier$n == network$n && (unnamed || identical(earlier[c("names", "type")], network[c("names", "type")]))) {
    return(NULL)
  }
  find_by_keys(earlier, network, unnamed)
}

find_by_keys <- function(earlier, network, unnamed) {
  both <- list(earlier, network)
  by_kind <- all(lengths(lapply(both, `[[`, "type")) > 0) && any(vapply(both, kinds_share_names, logical(1)))
  keys <- comparable_ids(lapply(both, vertex_keys, by_kind))
  if (identical(keys[[1]], keys[[2]])) {
    return(NULL)
  }
  shared <- unlist(lapply(keys, function(key) key[anyDuplicated(key)]))
  if (length(shared) > 0) {
    abort_shared_name("init", shared[1])
  }
  positions <- match(keys[[1]], keys[[2]])
  report_found_again(sum(!is.na(positions)), earlier, network, unnamed)
  positions
}

report_found_again <- function(found, earlier, network, unnamed) {
  if (found == 0) {
    abort(
      "`init` has vertices such as ", describe(vertex_ids(earlier, 1L)), ", and the graph such as ",
      describe(vertex_ids(network, 1L)), ", with none in common. Give both the same names."
    )
  }
  if (unnamed) {
    inform(
      "`init` has ", count_of(earlier$n, "vertex", "vertices"), " and the graph ", format_count(network$n),
      ". Without names they are matched by number, which is wrong if any was deleted; then name the vertices."
    )
  } else if (found < network$n / 2) {
    inform("`init` has only ", format_count(found), " of the graph's ", format_count(network$n), " vertices.")
  }
}

init_from_matrix <- function(theta, network) {
  positions <- match(seq_len(nrow(theta)), align_vertices(nrow(theta), rownames(theta), network, "init"))
  entries <- matrix_entries(theta, "init")
  new_init(ncol(theta), positions[entries$i], entries$j, entries$x)
}
