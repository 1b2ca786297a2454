# The two pictures that igraph draws.

plot_network <- function(fit, layout, palette, legend, extras) {
  network <- fit$network
  # Options that are given for each edge need every edge.
  rows <- if (any(lengths(extras[startsWith(as.character(names(extras)), "edge.")]) > 1)) {
    !is.na(network$from)
  } else {
    distinct_rows(network)
  }
  # Without the input's attributes, which igraph would take for drawing options.
  graph <- igraph::make_graph(
    as.vector(rbind(network$from[rows], network$to[rows])),
    n = network$n, directed = is_directed(network)
  )
  colour <- edge_colours(fit)$community[rows]
  top <- top_communities(fit)
  if (is.null(layout) && is.null(network$attributes$graph[["layout"]])) {
    # Edges inside a community pull harder, so that communities stand apart.
    inside <- top[network$from[rows]] == top[network$to[rows]]
    pull <- ifelse(inside %in% TRUE & !model_of(fit)$omega, 1, 0.4)
    layout <- igraph::layout_with_fr(graph, weights = pull, grid = "nogrid")
  }
  coordinates <- resolve_layout(layout, as_igraph(network), "vertex")
  edge_style <- list(
    edge.color = grDevices::adjustcolor(
      ifelse(is.na(colour), background_colour, palette[colour]), if (sum(rows) > 1000) 0.4 else 0.8
    ),
    edge.width = if (sum(rows) > 300) 0.7 else 1.6, edge.lty = as.integer(is_edge(fit$network)[rows]),
    edge.arrow.mode = 0, edge.label = NA
  )
  if (is_directed(fit$network)) {
    edge_style[c("edge.arrow.mode", "edge.arrow.size", "edge.curved")] <- list(
      2, min(max(7 / sqrt(sum(rows)), 0.15), 0.6), ifelse(igraph::which_mutual(graph), 0.15, 0)
    )
  }
  key <- community_legend(fit, palette, kinds = !is.null(fit$network$type))
  if (!isTRUE(extras$add)) {
    previous <- graphics::par(mar = c(1, 1, if (is.null(extras$main)) 1 else 3, if (legend) key$margin else 1))
    on.exit(graphics::par(previous))
  }
  draw(plot, c(list(x = graph, layout = coordinates), edge_style, vertex_style(fit, top, palette)), extras)
  if (fit$k > length(okabe_ito)) {
    if (!isFALSE(extras$rescale)) coordinates <- igraph::norm_coords(coordinates)
    number_communities(coordinates, top, palette)
  }
  if (legend) key$draw()
}

# One row for each joined pair.
distinct_rows <- function(network) {
  is_edge(network) & !duplicated(replace(first_rows_of_pairs(network), !is_edge(network), NA))
}

vertex_style <- function(fit, top, palette) {
  n <- fit$network$n
  members <- member_table(fit)
  by_vertex <- function(values, otherwise) {
    lapply(unname(split(values, factor(members$vertex, seq_len(n)))), function(some) {
      if (length(some) > 0) some else otherwise
    })
  }
  overlaps <- tabulate(members$vertex, n) > 1
  size <- min(max(60 / sqrt(n), 1.5), 12)
  fill <- ifelse(is.na(top), "white", palette[top])
  labels <- vertex_labels(fit$network)
  labels[is.na(labels)] <- ""
  fits_inside <- max(nchar(labels)) <= 2
  list(
    vertex.color = fill, vertex.frame.color = "grey25",
    vertex.shape = vertex_shapes(overlaps, fit$network$type), vertex.size = size * ifelse(overlaps, 1.6, 1),
    vertex.pie = by_vertex(members$fraction, 1),
    vertex.pie.color = by_vertex(palette[members$community], "white"),
    vertex.label = if (n <= 50) labels else NA, vertex.label.family = "sans", vertex.label.cex = 0.7,
    vertex.label.color = if (fits_inside) text_colour_on(fill) else "black",
    vertex.label.dist = if (fits_inside) 0 else 1.4, vertex.label.degree = -pi / 2
  )
}

# The second kind of vertex is square, and where it overlaps is striped in place of a pie.
vertex_shapes <- function(overlaps, type) {
  shapes <- ifelse(overlaps, "pie", "circle")
  if (!is.null(type)) {
    igraph::add_shape("linkmix_stripes", igraph::shapes("square")$clip, draw_stripes)
    shapes[type] <- ifelse(overlaps[type], "linkmix_stripes", "square")
  }
  shapes
}

draw_stripes <- function(coords, v = NULL, params) {
  coords <- matrix(coords, ncol = 2)
  each <- function(name) {
    values <- params("vertex", name)
    rep_len(if (length(values) > 1 && !is.null(v)) values[v] else values, nrow(coords))
  }
  reach <- each("size") / 200
  for (at in seq_len(nrow(coords))) {
    parts <- each("pie")[[at]]
    x <- coords[at, 1] + reach[at] * (2 * cumsum(c(0, parts)) / sum(parts) - 1)
    graphics::rect(
      x[-length(x)], coords[at, 2] - reach[at], x[-1], coords[at, 2] + reach[at],
      col = each("pie.color")[[at]], border = each("frame.color")[at]
    )
  }
}

resolve_layout <- function(layout, graph, what) {
  if (is.null(layout)) {
    layout <- igraph::graph_attr(graph, "layout")
  }
  coordinates <- if (is.function(layout)) layout(graph) else layout
  if (is.data.frame(coordinates)) {
    coordinates <- as.matrix(coordinates)
  }
  count <- igraph::vcount(graph)
  shaped <- is.matrix(coordinates) && nrow(coordinates) == count && ncol(coordinates) >= 2
  if (!shaped || !is.numeric(coordinates) || !all(is.finite(coordinates))) {
    abort(
      "`layout` must be a layout function, or two columns of finite coordinates with a row for each ",
      what, " (", count, " rows), not ", describe(layout), "."
    )
  }
  unname(coordinates[, 1:2, drop = FALSE])
}

number_communities <- function(coordinates, top, palette) {
  centres <- lapply(1:2, function(axis) tapply(coordinates[, axis], top, stats::median))
  numbers <- utils::head(as.integer(names(centres[[1]])), 60)
  centres <- lapply(centres, `[`, seq_along(numbers))
  graphics::points(centres[[1]], centres[[2]], pch = 22, cex = 2.1, bg = "#FFFFFFCC", col = palette[numbers], lwd = 2)
  graphics::text(centres[[1]], centres[[2]], numbers, cex = 0.6, font = 2)
}

plot_community_graph <- function(fit, layout, palette, extras) {
  k <- min(fit$k, 60)
  if (k < fit$k) {
    inform("Showing the ", k, " largest of ", format_count(fit$k), " communities.")
  }
  members <- member_table(fit)
  members <- members[members$community <= k, ]
  incidence <- Matrix::sparseMatrix(members$vertex, members$community, x = 1, dims = c(fit$network$n, k))
  shared <- as.matrix(Matrix::crossprod(incidence))
  pairs <- which(shared > 0 & upper.tri(shared), arr.ind = TRUE)
  graph <- igraph::make_graph(as.vector(t(pairs)), n = k, directed = FALSE)
  strength <- shared[pairs] / max(shared[pairs], 1)
  if (is.null(layout)) {
    # A circle never lets discs overlap; neighbours in a clustering sit side by side.
    around <- if (k > 2) stats::hclust(stats::as.dist(1 / (1 + shared)), "average")$order else seq_len(k)
    layout <- igraph::layout_in_circle(graph, order = around)
  }
  fill <- palette[seq_len(k)]
  largest <- min(40, 550 / k)
  previous <- graphics::par(mar = c(3, 1, if (is.null(extras$main)) 1 else 3, 1))
  on.exit(graphics::par(previous))
  draw(plot, list(
    x = graph, layout = resolve_layout(layout, graph, "community"), vertex.color = fill,
    vertex.size = pmax(largest * sqrt(diag(shared) / max(diag(shared))), 7),
    vertex.frame.color = "grey25", vertex.label.family = "sans", vertex.label.cex = 0.7,
    vertex.label.color = text_colour_on(fill), edge.width = 0.5 + 5 * strength,
    edge.color = sprintf("#333333%02X", as.integer(25 + 150 * strength)),
    edge.label = if (length(strength) %in% 1:12) shared[pairs] else NA, edge.label.family = "sans",
    edge.label.color = "black"
  ), extras)
  graphics::mtext(
    sprintf(
      "Area: members (up to %s). Width: members shared (up to %s).",
      format_count(max(diag(shared))), format_count(max(shared[pairs], 0))
    ),
    side = 1, line = 1.5, cex = 0.8
  )
}
