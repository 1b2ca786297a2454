# predict(type = "membership"): the fractions of vertices that a fit has not seen.

place_vertices <- function(fit, newdata, asked, attributes = NULL) {
  if (model_of(fit)$omega) {
    abort(
      "The ", fit$model, " model cannot place new vertices; the link and robust models can. Refit the grown ",
      "graph with this fit as `init`."
    )
  }
  added <- read_new_vertices(newdata, fit$network, asked, attributes)
  within <- rows_within_kinds(added, fit$network)
  if (length(within) > 0) {
    abort("Row ", within[1], " of `newdata` joins two vertices of one kind. Remove it, or rename the new one.")
  }
  new <- fit$network$n + seq_along(added$names)
  placed <- if (length(new) > 0) {
    grown <- grown_network(fit$network, added, layers_of_new_edges(newdata, added, fit$network))
    by_edges <- place_in(grown, fit)
    if (is.null(added$counts)) by_edges else with_new_homes(by_edges, grown, added$counts, fit)
  }
  row <- match(placed$vertex, new)
  kept <- !is.na(row)
  adrift <- setdiff(seq_along(new), row)
  if (length(adrift) > 0) {
    inform(
      "No edges lead from the fitted vertices to ", count_of(length(adrift), "new vertex", "new vertices"), " (",
      list_some(added$names[adrift], 3), "),",
      if (!is.null(added$counts)) " which the attributes do not place either, and", " whose fractions are therefore 0."
    )
  }
  check_dense_size(length(new), fit$k, "Place fewer vertices at a time")
  matrix_from_entries(
    row[kept], as.integer(placed$community[kept]), as.double(placed$fraction[kept]), c(length(new), fit$k),
    list(added$names, community_names(fit)), FALSE
  )
}

# The new edges, and the `counts` of the new vertices' attributes if the fit can use them.
read_new_vertices <- function(newdata, network, asked, attributes) {
  if (!is.null(attributes) && is.null(network[["features"]])) {
    abort("The fit has no `attributes`, so they say nothing of new vertices. Refit with them, or leave them out.")
  }
  no_edges <- list(from = integer(), to = integer(), names = character())
  added <- if (is.null(newdata) && !is.null(attributes)) no_edges else read_new_edges(newdata, network, asked)
  if (is.null(attributes)) {
    attributes <- attributes_in_graph(newdata, added, network)
  }
  if (!is.null(attributes)) {
    return(with_new_attributes(added, attributes, network, has_edges = !is.null(newdata)))
  }
  if (uses_attributes(network)) {
    inform("The new vertices are placed by their edges alone. Give their `attributes` to use those too.")
  }
  added
}

with_new_attributes <- function(added, attributes, network, has_edges) {
  if (!has_edges && is.null(ids_of_new_rows(attributes, network))) {
    added$names <- paste("new", seq_len(NROW(if (is_plain_list(attributes)) attributes[[1]] else attributes)))
  }
  # Without edges, the rows' own order is the only one.
  quietly <- if (has_edges) identity else without_order_message
  read <- quietly(read_new_attributes(attributes, added$names, network))
  added$names <- read$names
  added$counts <- if (uses_attributes(network)) read$counts
  added
}

without_order_message <- function(expr) {
  suppressMessages(expr, "linkmix_taken_in_order")
}

# A named igraph's own values of the vertex attributes that were fitted.
attributes_in_graph <- function(newdata, added, network) {
  stored <- if (inherits(newdata, "igraph")) igraph::vertex_attr(newdata)
  wanted <- intersect(network[["features"]][["source"]], names(stored))
  if (length(wanted) > 0 && length(added$names) > 0) {
    stored$name <- if (is.null(stored[["name"]])) seq_len(igraph::vcount(newdata)) else stored$name
    list2DF(stored[union("name", wanted)])
  }
}

# The network with those added edges that have a new end, tempered as the others were. `index` has their layers.
grown_network <- function(network, added, index = NULL) {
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
  if (has_layers(network)) {
    grown$layers <- replace(network$layers, "index", list(c(network$layers$index, index[rows])))
  }
  scaled_by_layer(tempered(grown, power_of(network), resolve_threads()))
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
