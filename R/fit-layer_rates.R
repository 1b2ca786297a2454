# What a fit's colours do in each layer. `view` is from core_view().

# The input's rows, tempered as the fit's were, but without the layers' weights.
unscaled <- function(network) {
  tempered(untempered(network), power_of(network), resolve_threads())
}

# The colours of the `edges`, a network, with a row for each edge and `community`, its `layer`, and the `weight` that
# the edge has in that colour. The background is colour k + 1. Each colour has a rate of its own in each layer, which
# decides between the colours that the ends of an edge share.
layer_colours <- function(view, edges, index) {
  view$network <- edges
  found <- call_core(core_edge_probabilities(view))
  layer <- index[found$edge]
  cell <- (layer - 1) * (view$k + 1) + found$community
  cell <- match(cell, unique(cell))
  weight <- edge_weights(edges)[found$edge]
  list(
    community = found$community, layer = layer,
    weight = weight * shares_by_rate(found, cell, weight, colour_totals(view))
  )
}

# The edges that the fit expects of each colour, and last of the background.
colour_totals <- function(view) {
  ends <- sum_by(view$memberships$degree, view$memberships$community, view$k)
  c(ends, max(sum(view$degrees) - sum(view$unseen_degrees) - sum(ends), 1e-12 * sum(ends))) / 2
}

# EM for the rates, over the edges that have several colours.
shares_by_rate <- function(found, cell, weight, totals) {
  shares <- found$probability
  mixed <- which(tabulate(found$edge)[found$edge] > 1)
  if (length(mixed) == 0) {
    return(shares)
  }
  settled <- sum_by(weight[-mixed], cell[-mixed], max(cell))
  by_cell <- Matrix::sparseMatrix(cell[mixed], seq_along(mixed), x = weight[mixed], dims = c(max(cell), length(mixed)))
  edge <- found$edge[mixed]
  by_edge <- Matrix::sparseMatrix(edge, seq_along(mixed), x = 1)
  per_rate <- shares[mixed] / totals[found$community[mixed]]
  current <- shares[mixed]
  for (step in seq_len(50)) {
    parts <- per_rate * (settled + as.vector(by_cell %*% current))[cell[mixed]]
    earlier <- current
    current <- parts / pmax(as.vector(by_edge %*% parts), 1e-300)[edge]
    if (sum(abs(current - earlier)) < 1e-3 * length(shares)) break
  }
  replace(shares, mixed, current)
}

check_layer <- function(layer, fit) {
  values <- check_layered(fit)$network$layers$values
  found <- if (is.atomic(layer) && length(layer) == 1) match_layers(layer, values) else NA
  if (is.na(found) || !any(fit$network$layers$index == found & is_edge(untempered(fit$network)))) {
    abort(
      "`layer` must be one of the fit's layers that has edges, such as ",
      describe(layer_titles(values)[which.max(fit$network$layers$weight)]), ", not ", describe(layer),
      ". layer_weights() lists them."
    )
  }
  found
}

# The fit of one layer. Each vertex has its own degree there, and half an edge more, since it may yet gain one. It
# shares that degree among its colours as the whole fit and their rates in the layer lead one to expect.
view_of_layer <- function(view, layer) {
  edges <- with_rows(unscaled(view$network), which(view$network$layers$index == layer))
  colours <- layer_colours(view, edges, rep(1L, length(edges$from)))
  totals <- sum_by(colours$weight, colours$community, view$k + 1)[seq_len(view$k)]
  if (!any(totals > 0)) {
    abort("No edge of that layer lies within a community, so the fit says nothing of it. Fit the layer alone.")
  }
  halves <- if (is_directed(edges)) split_network(edges) else edges
  rows <- which(is_edge(edges))
  weight <- edge_weights(edges)[rows]
  degrees <- sum_by(rep(weight, 2), c(halves$from[rows], halves$to[rows]), halves$n)
  degrees <- degrees + sum(weight) / nrow(joined_pairs(edges)) / 2

  table <- view$memberships
  coloured <- sum(totals) / sum(weight)
  if (!is.null(view[["unseen_degrees"]])) {
    # Each vertex is taken to have the same share of its edges unobserved in every layer.
    factors <- pmax(view$degrees / pmax(view$degrees - view$unseen_degrees, 1e-300), 1)
    by_colour <- function(values) sum_by(values, table$community, view$k)
    totals <- totals * by_colour(table$degree * factors[table$vertex]) / pmax(by_colour(table$degree), 1e-300)
    degrees <- degrees * factors
  }
  shares <- function(amounts, group) amounts / pmax(sum_by(amounts, group, max(group)), 1e-300)[group]
  # Each side of a directed or two-mode graph has one end of every edge.
  column <- table$community + if (is.null(halves$form)) 0L else view$k * halves$type[table$vertex]
  ends <- totals[table$community] * if (is.null(halves$form)) 2 else 1
  expected <- degrees[table$vertex] * shares(shares(table$theta, column) * ends, table$vertex)
  table$theta <- shares(expected, column) * sqrt(ends)
  view[c("network", "memberships")] <- list(edges, table)
  view$degrees <- degrees * 2 * sum(totals) / coloured / sum(degrees)
  view$background <- max(1 - coloured, 0)
  view
}
