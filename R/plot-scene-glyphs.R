# The shapes that stand for a scene's vertices; see R/plot-scene.R.

vertex_fills <- function(scene) {
  paler(fills_of(scene$colours, scene$vertices$paint, "white"), scene$vertices$faint)
}

paler <- function(colours, faint = TRUE) {
  replace(colours, faint, grDevices::rgb(t(0.45 * grDevices::col2rgb(colours[faint]) / 255 + 0.55)))
}

# Tables of polygons, from the lowest: a white `halo` that sets each pie off from edges of its own colours, the `plate`
# that its slices would fill if all were sure, the `parts` of all vertices, a `shade` on each slice that repeats a
# colour of its pie, and a `rim` that shows which have a label. The page's y axis has that `stretch`.
scene_glyphs <- function(scene, stretch = 1) {
  vertices <- scene$vertices
  is_named <- seq_len(nrow(vertices)) %in% scene$labels$vertex
  placed <- function(outlines, wider = 0) {
    radius <- vertices$radius[outlines$vertex] + wider
    outlines$x <- vertices$x[outlines$vertex] + radius * outlines$x
    outlines$y <- vertices$y[outlines$vertex] + radius * outlines$y * stretch
    outlines
  }
  whole <- glyph_outlines(vertices, no_slices)
  stands_out <- is_named & !all(is_named) & !isTRUE(scene$numbered)
  pies <- whole[whole$vertex %in% scene$slices$vertex, ]
  parts <- placed(glyph_outlines(vertices, scene$slices, is_named))
  list(
    halo = placed(pies, 0.005), plate = placed(pies), parts = parts,
    shade = parts[repeats_colour(parts[!duplicated(parts$part), ], scene$colours)[parts$part], ],
    rim = placed(whole[stands_out[whole$vertex], ])
  )
}

shade_colour <- "#00000080"

# A bridge between two communities of one colour would look like any other vertex.
repeats_colour <- function(slices, colours) {
  duplicated(paste(slices$vertex, colours$fill[slices$community]))
}

# What a reader needs to be told of the vertices, a line each.
glyph_notes <- function(scene) {
  c(
    scene[["notes"]], if (scene$inks$repeated) "Smaller communities repeat the colours.",
    if (any(scene$slices$confidence < least_sure)) "A slice is filled to its confidence: white shows doubt.",
    if (any(repeats_colour(scene$slices, scene$colours))) "A dark slice is a second community of the same colour."
  )
}

# The outlines of the vertices and of the parts of their pies, in the order drawn, as a table of `part`,
# `vertex`, `community`, and `x` and `y` within a radius of 1. The parts of a square are stripes. A part
# fills its place by its confidence.
glyph_outlines <- function(vertices, slices, on_top = FALSE) {
  whole <- setdiff(seq_len(nrow(vertices)), slices$vertex)
  ones <- rep(1, length(whole))
  parts <- data.frame(vertex = whole, community = vertices$paint[whole], fraction = ones, confidence = ones)
  parts <- rbind(parts, slices)
  layer <- 2 * (seq_len(nrow(vertices)) %in% slices$vertex) + rep_len(on_top, nrow(vertices)) - vertices$faint
  parts <- parts[order(layer[parts$vertex], parts$vertex, -signif(parts$fraction, 6)), ]
  share <- parts$fraction / sum_by(parts$fraction, parts$vertex, nrow(vertices))[parts$vertex]
  start <- stats::ave(share, parts$vertex, FUN = cumsum) - share
  square <- vertices$square[parts$vertex]
  steps <- ceiling(share * if (nrow(vertices) > 500) 16 else 40)
  corners <- ifelse(square, 4, steps + 1 + (share < 1))
  part <- rep(seq_along(share), corners)
  corner <- sequence(corners) - 1
  turn <- start[part] + share[part] * corner / steps[part]
  filled <- parts$confidence[part]
  across <- start[part] + share[part] * (corner >= 2)
  points <- ifelse(
    square[part], 0.88 * complex(real = 2 * across - 1, imaginary = 2 * filled * (corner %in% 1:2) - 1),
    (corner <= steps[part]) * sqrt(filled) * exp(1i * pi * (0.5 - 2 * turn))
  )
  list2DF(c(list(part = part, x = Re(points), y = Im(points)), lapply(parts[c("vertex", "community")], `[`, part)))
}
