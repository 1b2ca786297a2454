# Drawing a scene with igraph, so that its plotting options apply.

plot_scene <- function(scene, legend, extras) {
  graph <- bare_graph(scene$edges, nrow(scene$vertices), scene$directed)
  if (!is.null(extras[["vertex.size"]])) {
    size <- extras[["vertex.size"]]
    scene$vertices$radius <- rep_len(if (is.function(size)) size(graph) else size, nrow(scene$vertices)) / 200
    named <- !is.na(scene$labels$vertex)
    scene$labels$radius[named] <- scene$vertices$radius[scene$labels$vertex[named]]
  }
  scene$labels <- labels_to_draw(scene$labels, legend, extras)
  scene$caption <- c(scene$caption, if (legend && is.null(extras[["vertex.shape"]])) glyph_notes(scene))
  key <- margin_legend(if (legend) scene_legends(scene))
  if (!isTRUE(extras$add)) {
    previous <- graphics::par(mar = scene_margins(scene, extras) + c(0, 0, 0, key$margin))
    on.exit(graphics::par(previous))
  }
  # igraph's loops are as large as a community, so they are drawn with the vertices.
  igraph::add_shape("linkmix", igraph::shapes("circle")$clip, function(coords, v = NULL, params) {
    draw_glyphs(scene, if (is.null(v)) seq_len(nrow(scene$vertices)) else v, extras)
  })
  on.exit(igraph::add_shape("linkmix", igraph::shapes("circle")$clip, igraph::shapes("circle")$plot), add = TRUE)
  draw(plot, c(
    list(x = graph, layout = as.matrix(scene$vertices[c("x", "y")]), rescale = FALSE),
    scene_limits(scene, extras$margin), edge_style(scene), vertex_style(scene)
  ), extras[setdiff(names(extras), c("rescale", "margin"))])
  draw_labels(scene, extras)
  if (!is.null(scene$caption) && is.null(extras$sub)) {
    size <- fitting_cex(scene$caption, graphics::par("fin")[1] - 0.3, caption_size())
    graphics::mtext(scene$caption, 1, caption_size() * seq_along(scene$caption) - 0.8, adj = 0, cex = size)
  }
  key$draw()
}

# Without a legend the tags carry the names, and the user's own `vertex.label` replaces ours.
labels_to_draw <- function(labels, legend, extras) {
  if (!legend && !is.null(labels[["full_text"]])) {
    labels$text <- labels$full_text
  }
  if ("vertex.label" %in% names(extras)) labels[is.na(labels$vertex), ] else labels
}

caption_size <- function() {
  0.8 * label_shrinkage(graphics::par("fin") - 0.5)
}

# In lines of text, with room for a title and captions.
scene_margins <- function(scene, extras) {
  below <- if (is.null(extras$sub)) 0.5 + caption_size() * length(scene$caption) else 2
  c(below, 0.5, if (is.null(extras$main)) 0.5 else 3, 0.5)
}

scene_limits <- function(scene, margin) {
  vertices <- scene$vertices
  margin <- rep_len(if (is.null(margin)) 0 else margin, 4) + max(vertices$radius) * (1 + !is.null(scene$outlines)) +
    if (scene$rescaled && nrow(scene$labels) > 0) 0.06 else 0
  list(xlim = range(vertices$x) + c(-margin[2], margin[4]), ylim = range(vertices$y) + c(-margin[1], margin[3]))
}

translucent <- function(colours, opacity) {
  channels <- grDevices::col2rgb(colours, alpha = TRUE) / 255
  grDevices::rgb(channels[1, ], channels[2, ], channels[3, ], channels[4, ] * opacity)
}

edge_inks <- function(scene) {
  edges <- scene$edges
  plain <- ifelse(edges$dashed, "black", if (isTRUE(scene$numbered)) "grey40" else "grey65")
  inks <- fills_of(scene$inks, edges$community, plain)
  translucent(if (isTRUE(scene$pale_edges)) paler(inks) else inks, edges$opacity)
}

edge_style <- function(scene) {
  edges <- scene$edges
  if (nrow(edges) == 0) {
    return(list())
  }
  hidden <- edges$from == edges$to | edges$opacity == 0
  list(
    edge.color = edge_inks(scene), edge.width = edges$width, edge.lty = ifelse(hidden, 0, 1 + 2 * edges$dashed),
    edge.curved = edges$curved, edge.label = NA,
    edge.arrow.mode = if (scene$directed) 2 * !(hidden | edges$dashed) else 0,
    edge.arrow.size = min(max(7 / sqrt(nrow(edges)), 0.12), 0.5)
  )
}

# The colours and pies here serve a `vertex.shape` of the user's.
vertex_style <- function(scene) {
  vertices <- scene$vertices
  fill <- vertex_fills(scene)
  by_vertex <- function(values, otherwise) {
    pies <- split(values, factor(scene$slices$vertex, seq_along(fill)))
    unname(replace(pies, lengths(pies) == 0, as.list(otherwise)[lengths(pies) == 0]))
  }
  list(
    vertex.shape = "linkmix", vertex.size = 200 * vertices$radius, vertex.color = fill, vertex.frame.color = "grey25",
    vertex.pie = by_vertex(scene$slices$fraction, rep(1, length(fill))),
    vertex.pie.color = by_vertex(scene$colours$fill[scene$slices$community], fill),
    vertex.label = NA, vertex.label.family = "sans", vertex.label.cex = 0.7, vertex.label.color = "black",
    vertex.label.dist = if (any(nzchar(vertices$inside))) 0 else 1.4, vertex.label.degree = -pi / 2
  )
}

# Their heights follow the page and not the axis, so they are round whatever the aspect ratio.
draw_glyphs <- function(scene, which, extras) {
  vertices <- scene$vertices
  stretch <- abs(graphics::yinch() / graphics::xinch())
  draw_loops(scene, which, stretch, extras[["edge.color"]])
  glyphs <- lapply(scene_glyphs(scene, stretch), function(outlines) outlines[outlines$vertex %in% which, ])
  parts <- glyphs$parts[!duplicated(glyphs$parts$part), ]
  fill <- ifelse(
    parts$vertex %in% scene$slices$vertex, scene$colours$fill[parts$community],
    chosen_style(extras[["vertex.color"]], vertex_fills(scene))[parts$vertex]
  )
  frame <- chosen_style(extras[["vertex.frame.color"]], ifelse(vertices$faint, "grey60", "grey25"))
  width <- min(12 * stats::median(vertices$radius) / abs(graphics::xinch()), 0.8)
  outlines <- if (1 %in% which) scene[["outlines"]]
  draw_polygons(outlines, border = scene$inks$fill[unique(outlines$community)], lwd = 1.2)
  draw_polygons(glyphs$halo, col = "white", border = NA)
  draw_polygons(glyphs$plate, border = frame[glyphs$plate$vertex[!duplicated(glyphs$plate$part)]], lwd = width)
  draw_polygons(glyphs$parts, col = fill, border = frame[parts$vertex], lwd = width)
  draw_polygons(glyphs$shade, col = shade_colour, border = NA)
  if (is.null(extras[["vertex.frame.color"]])) {
    draw_polygons(glyphs$rim, border = "black", lwd = 0.6 + width)
  }
}

draw_loops <- function(scene, which, stretch, given_colours) {
  edges <- scene$edges
  loops <- which(edges$from == edges$to & edges$from %in% which & edges$opacity > 0)
  if (length(loops) > 0) {
    at <- scene$vertices[edges$from[loops], ]
    graphics::symbols(
      at$x + 0.8 * at$radius, at$y + 0.8 * at$radius * stretch,
      circles = 0.7 * at$radius, inches = FALSE, add = TRUE,
      fg = chosen_style(given_colours, edge_inks(scene))[loops], lwd = pmin(edges$width[loops], 1.5)
    )
  }
}

draw_polygons <- function(outlines, ...) {
  if (NROW(outlines) > 0) {
    # polygon() starts anew after each NA.
    rows <- seq_len(nrow(outlines)) + cumsum(!duplicated(outlines$part)) - 1
    spaced <- function(values) replace(rep(NA_real_, max(rows)), rows, values)
    graphics::polygon(spaced(outlines$x), spaced(outlines$y), ...)
  }
}

# The user's value of one of igraph's options for each vertex or edge, or else ours.
chosen_style <- function(given, ours) {
  if (is.null(given) || is.function(given)) {
    return(ours)
  }
  if (is.numeric(given) || is.factor(given)) {
    given <- igraph::categorical_pal(8)[(as.integer(given) - 1) %% 8 + 1]
  }
  rep_len(given, length(ours))
}
