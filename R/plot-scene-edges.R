# The edges of a network's scene; see R/plot-scene.R.

scene_edges <- function(fit, view, pairs, edge_colour, every_row) {
  network <- fit$network
  edges <- pairs
  if (every_row) {
    edges <- data.frame(row = seq_along(network$from), from = network$from, to = network$to)
    edges$weight <- edge_weights(untempered(network))
    edges <- pairs_in_view(edges, view)
  }
  edges$community <- edge_colour[edges$row]
  is_main <- main_edges(edges, view) | model_of(fit)$omega
  strokes <- edge_strokes(edges$weight, nrow(pairs), weight_title(network))
  edges$width <- strokes$width
  edges$opacity <- strokes$opacity * ifelse(is_main, 1, if (is.null(view$joins)) 0.6 else 0.45)
  mutual <- if (is_directed(network)) igraph::which_mutual(bare_graph(edges, length(view$vertex), TRUE))
  edges$curved <- replace(numeric(nrow(edges)), mutual, 0.15)
  edges$dashed <- logical(nrow(edges))
  # Many edges pile up into a patch of their ink, which must be paler than the vertices on it.
  list(
    edges = if (every_row) edges else edges[order(is_main, edges$weight), ], widths = strokes$key,
    pale_edges = nrow(pairs) > 1000
  )
}

# The others lie below and are paler. In a whole network, the edges between communities would bury the rest. In a
# picture of a few communities, they are the point.
main_edges <- function(edges, view) {
  is_within <- (view$home[edges$from] == view$home[edges$to]) %in% TRUE
  if (!is.null(view$centre)) {
    return(rep(TRUE, nrow(edges)))
  }
  if (is.null(view$joins)) is_within else !is_within & !view$faint[edges$from] & !view$faint[edges$to]
}

# The more pairs there are, the less ink each gets. Weights share that ink out.
edge_strokes <- function(weight, pairs, title) {
  usual <- min(max(24 / sqrt(pairs), 0.4), 1.6)
  opacity <- min(max(25 / sqrt(pairs), 0.1), 0.8)
  positive <- weight[weight > 0]
  if (length(positive) == 0 || diff(range(positive)) <= 1e-9 * max(positive)) {
    return(list(width = rep(usual, length(weight)), opacity = opacity * (weight > 0)))
  }
  typical <- mean(sqrt(positive / max(positive)))
  thinnest <- max(0.2 * usual, 0.35)
  # Where most are light, the heavy few can have more.
  thickest <- min(thinnest + (1.3 * usual - thinnest) * (1 + (1 - typical)^2) / typical, 6)
  width <- line_widths(weight, max(positive), thinnest, thickest)
  list(
    width = width, opacity = (weight > 0) * pmin(opacity * pmax(sqrt(width / (1.3 * usual)), 1), 0.85),
    key = width_key(title, positive, thinnest, thickest)
  )
}

weight_title <- function(network) {
  if (is.null(untempered(network)$weight)) "Repeats" else shorten(c(weight_column(network), "Weight")[1], 16)
}
