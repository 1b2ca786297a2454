# What a fit's colours do in each layer. `view` is from core_view().

# The input's rows, tempered as the fit's were, but without the layers' weights.
unscaled <- function(network) {
  tempered(untempered(network), power_of(network), resolve_threads())
}

# The colours of the `edges`, a network, with a row for each `edge` and `community`, its `layer`, and the `weight` that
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
    edge = found$edge, community = found$community, layer = layer,
    weight = weight * shares_by_rate(found, cell, weight, colour_totals(view))
  )
}

# The edges that the fit expects of each colour, and last of the background.
colour_totals <- function(view) {
  ends <- sum_by(view$memberships$degree, view$memberships$community, view$k)
  c(ends, max(sum(view$degrees) - sum(ends), 1e-12 * sum(ends))) / 2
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
  if (model_of(fit)$omega) {
    abort("The block model predicts no single layer. Leave `layer` out, or fit the link or robust model.")
  }
  found <- NA
  if (is.atomic(layer) && length(layer) == 1) {
    is_same_kind <- !is_text(layer) && !is.factor(values) && inherits(layer, "Date") == inherits(values, "Date")
    found <- if (is_same_kind) match(unclass(layer), unclass(values)) else match(layer_titles(layer), layer_titles(values))
  }
  if (is.na(found) || !any(fit$network$layers$index == found & is_edge(untempered(fit$network)))) {
    abort(
      "`layer` must be one of the fit's layers that has edges, such as ",
      describe(layer_titles(values)[which.max(fit$network$layers$weight)]), ", not ", describe(layer),
      ". layer_weights() lists them."
    )
  }
  found
}

# In edges of a layer: what the whole fit counts for beside a vertex's degree there, and beside its colours there.
prior_degree <- 1
prior_colours <- 4

# The fit of one layer. Each vertex has the colours that the whole fit and their rates in the layer lead one to expect,
# moved towards those that its edges there have.
view_of_layer <- function(view, layer) {
  edges <- with_rows(unscaled(view$network), which(view$network$layers$index == layer))
  colours <- layer_colours(view, edges, rep(1L, length(edges$from)))
  halves <- if (is_directed(edges)) split_network(edges) else edges
  table <- view$memberships
  side <- if (is.null(halves$form)) 0L else halves$type[table$vertex]
  per_edge <- if (is.null(halves$form)) 2 else 1
  totals <- sum_by(colours$weight, colours$community, view$k + 1)[seq_len(view$k)]
  share_of_colour <- function(amounts) {
    column <- table$community + view$k * side
    amounts / pmax(sum_by(amounts, column, 2 * view$k)[column], 1e-300)
  }
  expected <- share_of_colour(table$theta) * per_edge * totals[table$community]
  seen <- Matrix::sparseMatrix(
    c(halves$from[colours$edge], halves$to[colours$edge]), rep(colours$community, 2),
    x = rep(colours$weight, 2), dims = c(halves$n, view$k + 1)
  )[cbind(table$vertex, table$community)]

  rows <- which(is_edge(edges))
  weight <- edge_weights(edges)[rows]
  unit <- sum(weight) / nrow(joined_pairs(edges))
  degrees <- sum_by(rep(weight, 2), c(halves$from[rows], halves$to[rows]), halves$n)
  usual <- view$degrees * sum(degrees) / sum(view$degrees)
  degrees <- (usual + unit) * (degrees + prior_degree * unit) / (usual + unit + prior_degree * unit)
  by_vertex <- function(amounts) amounts / pmax(sum_by(amounts, table$vertex, halves$n), 1e-300)[table$vertex]
  ends <- degrees[table$vertex] * by_vertex(seen + prior_colours * unit * by_vertex(expected))
  table$theta <- share_of_colour(ends) * sqrt(per_edge * totals[table$community])
  if (!any(table$theta > 0)) {
    abort("No edge of that layer lies within a community, so the fit says nothing of it. Fit the layer alone.")
  }
  view[c("network", "memberships")] <- list(edges, table)
  view$degrees <- degrees * 2 * sum(weight) / sum(degrees)
  view$background <- max(1 - sum(totals) / sum(weight), 0)
  view
}
