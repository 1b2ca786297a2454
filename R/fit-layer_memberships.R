# Each layer's own memberships in the fit's communities. A vertex's fractions in a layer are the likeliest for its edges
# there, while its neighbours keep the rates of the whole fit; see src/members/shares.h.

# The `degree` of each `vertex` in each `community` and `layer`, from the input's `rows`. The vertices of a directed fit
# are its halves. `degrees` has each one's total in each layer.
layer_ends <- function(fit, rows = seq_along(fit$network$from), threads = resolve_threads()) {
  edges <- with_rows(unscaled(fit$network), rows)
  stack <- stacked(if (is_directed(edges)) split_network(edges) else edges, fit$network$layers$index[rows])
  ends <- call_core(core_layer_ends(core_view(fit), stack, threads))
  weight <- edge_weights(stack)
  list(
    vertex = stack$vertex[ends$copy], layer = stack$group[ends$copy], community = ends$community, degree = ends$degree,
    degrees = sum_by(weight, stack$from, stack$n) + sum_by(weight, stack$to, stack$n), copies = stack$vertex
  )
}

# Enough of a fit to read the memberships of one `layer`, which is the user's argument; or with NULL the fit itself.
in_layer <- function(fit, layer) {
  if (is.null(layer)) {
    return(fit)
  }
  rows <- which(fit$network$layers$index == check_layer(layer, fit))
  ends <- layer_ends(fit, rows)
  network <- fit$network
  part <- with_rows(unscaled(network), rows)
  part[c("names", "labels", "kinds")] <- list(network$names, network$labels, network$kinds)
  fit[c("homes", "apart", "unseen_degrees")] <- NULL
  fit$network <- part
  fit$degrees <- sum_by(ends$degrees, ends$copies, network$n * (1 + is_directed(network)))
  fit$memberships <- table_of_ends(ends, fit)
  fit <- with_halves_joined(fit)
  is_top <- fit$memberships$community == top_communities(fit)[fit$memberships$vertex]
  fit$memberships$member <- is_top
  fit$memberships$member <- is_top | with_confidence(fit)$memberships$confidence > 0.5
  fit
}

table_of_ends <- function(ends, fit) {
  # In the block model each column of theta sums to 1, and with two sides an edge has one end on each.
  theta_of <- function(degree, community, sides) {
    totals <- pmax(sum_by(degree, community, fit$k)[community], 1e-300)
    degree / if (model_of(fit)$omega) totals else sqrt(totals / sides)
  }
  if (!is_directed(fit$network)) {
    theta <- theta_of(ends$degree, ends$community, 1 + is_two_mode(fit$network))
    return(data.frame(vertex = ends$vertex, community = ends$community, theta = theta, degree = ends$degree))
  }
  sends <- ends$vertex %% 2L == 1L
  halves <- data.frame(
    vertex = ends$vertex, community = ends$community, member = 0, degree_out = ends$degree * sends,
    degree_in = ends$degree * !sends
  )
  table <- summed_copies(halves, rep(seq_len(fit$network$n), each = 2))
  table$degree <- table$degree_out + table$degree_in
  table[paste0("theta", c("", "_out", "_in"))] <- lapply(
    table[paste0("degree", c("", "_out", "_in"))], theta_of, table$community, 1
  )
  table
}
