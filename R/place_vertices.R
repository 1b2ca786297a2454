# predict(type = "membership"): the fractions of vertices that a fit has not seen.

place_vertices <- function(fit, newdata) {
  if (model_of(fit)$omega) {
    abort(
      "The ", fit$model, " model cannot place new vertices; the link and robust models can. Refit the grown ",
      "graph with this fit as `init`."
    )
  }
  added <- read_added_edges(newdata, fit$network)
  new <- fit$network$n + seq_along(added$names)
  placed <- if (length(new) > 0) place_in(grown_network(fit$network, added), fit)
  row <- match(placed$vertex, new)
  kept <- !is.na(row)
  adrift <- setdiff(seq_along(new), row)
  if (length(adrift) > 0) {
    inform(
      "No edges lead from the fitted vertices to ", count_of(length(adrift), "new vertex", "new vertices"), " (",
      list_some(added$names[adrift], 3), "), whose fractions are therefore 0."
    )
  }
  check_dense_size(length(new), fit$k, "Place fewer vertices at a time")
  matrix_from_entries(
    row[kept], as.integer(placed$community[kept]), as.double(placed$fraction[kept]), c(length(new), fit$k),
    list(added$names, community_names(fit)), FALSE
  )
}

# The table's edges with the network's numbers, continued for the vertices that it lacks.
read_added_edges <- function(newdata, network) {
  ends <- end_columns(newdata, network, "newdata")
  columns <- as.list(as.data.frame(newdata))
  ids <- lapply(ends, function(end) clean_ids(columns[[end]], names(columns)[end], "newdata"))
  skipped <- skip_empty_rows(ids[[1]], ids[[2]], columns[-ends], "newdata")
  added <- number_added(ids, network, by_kind = kinds_share_names(network))
  type <- if (is_two_mode(network)) network$type
  within <- which(type[added$from] == type[added$to])
  if (length(within) > 0 && !is.null(network$kinds)) {
    # A new vertex of one kind has the id of an old one of the other.
    added <- number_added(ids, network, by_kind = TRUE)
  } else if (length(within) > 0) {
    abort("Row ", within[1], " of `newdata` joins two vertices of one kind. Remove it, or rename the new one.")
  }
  column <- intersect(weight_column(network), names(columns))
  weights <- if (identical(network$weight_source, "none")) NA else if (length(column) > 0) column
  added$weight <- resolve_weights(weights, columns[-ends], length(added$from), skipped)
  added
}

number_added <- function(ids, network, by_kind) {
  positions <- lapply(1:2, function(end) look_up_vertices(ids[[end]], network, "newdata", if (by_kind) end == 2))
  names <- character()
  for (end in 1:2) {
    rows <- which(is.na(positions[[end]]) & !is.na(ids[[end]]))
    labels <- identity_keys(as_ids(ids[[end]][rows]))
    others <- if (by_kind) rep(NA, length(names)) else names
    names <- c(names, setdiff(labels, others))
    positions[[end]][rows] <- network$n + match(labels, c(others, utils::tail(names, length(names) - length(others))))
  }
  list(from = positions[[1]], to = positions[[2]], names = names)
}

# The network with those added edges that have a new end, tempered as the others were.
grown_network <- function(network, added) {
  given <- untempered(network)
  rows <- which(pmax(added$from, added$to) > network$n)
  weight <- if (!is.null(given$weight) || !is.null(added$weight)) {
    usual <- if (is.null(added$weight)) rep(mean(edge_weights(given)[is_edge(given)]), length(rows))
    c(replace(edge_weights(given), is.na(given$from), 0), usual, added$weight[rows])
  }
  grown <- new_network(
    network$n + length(added$names), c(network$from, added$from[rows]), c(network$to, added$to[rows]), weight, NULL
  )
  if (is_directed(network)) {
    grown[c("form", "aligned")] <- network[c("form", "aligned")]
  }
  tempered(grown, power_of(network), resolve_threads())
}

# The fractions of the vertices without rows. Those of halves are weighted by their degrees, and added up.
place_in <- function(grown, fit) {
  place <- function(network, known) {
    call_core(core_place_vertices(network, known, fit$k, fit$background, resolve_threads()))
  }
  if (!searches_halves(grown)) {
    return(place(search_view(grown), fit$memberships))
  }
  halves <- split_network(grown)
  placed <- place(halves, split_memberships(fit$memberships))
  edges <- is_edge(halves)
  degrees <- sum_by(rep(edge_weights(halves)[edges], 2), c(halves$from[edges], halves$to[edges]), halves$n)
  vertex <- (placed$vertex + 1L) %/% 2L
  share <- degrees[placed$vertex] / (degrees[2L * vertex - 1L] + degrees[2L * vertex])
  summed <- matrix_entries(
    Matrix::sparseMatrix(vertex, placed$community, x = share * placed$fraction, dims = c(grown$n, fit$k)), "object"
  )
  list(vertex = summed$i, community = summed$j, fraction = summed$x)
}
