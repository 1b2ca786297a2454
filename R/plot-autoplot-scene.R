# A scene as a ggplot. Its data has a row for each vertex, for the layers that users add. Every layer has the column
# `community` as that data does, for facets, and takes its colours from the fill scale by the column `hue`.

network_ggplot <- function(scene, fit) {
  vertices <- scene$vertices
  table <- data.frame(
    vertex = vertex_ids(fit$network, vertices$id), label = shown_labels(fit$network, vertices$id),
    community = vertices$community, degree = edge_degrees(fit)[vertices$id], vertices[c("x", "y", "radius")]
  )
  scene_ggplot(scene, with_names(with_vertex_columns(table, fit$network, vertices$id), fit))
}

communities_ggplot <- function(scene, fit) {
  scene_ggplot(scene, with_names(scene$vertices[c("community", "size", "x", "y", "radius")], fit)) +
    ggplot2::guides(fill = "none")
}

scene_ggplot <- function(scene, table) {
  limits <- scene_limits(scene, NULL)
  kinds <- if (!is.null(scene$kinds)) paste0("Circles: ", scene$kinds[1], ". Squares: ", scene$kinds[2], ".")
  ggplot2::ggplot(table, ggplot2::aes(.data$x, .data$y)) +
    edge_layers(scene) +
    glyph_layers(scene) +
    label_layer(scene) +
    colour_scale(scene$colours) +
    ggplot2::expand_limits(x = limits$xlim, y = limits$ylim) +
    ggplot2::coord_fixed() +
    ggplot2::labs(fill = scene$colours$heading) +
    ggplot2::labs(caption = paste(strwrap(c(scene$caption, kinds, glyph_notes(scene)), 62), collapse = "\n")) +
    ggplot2::theme_void() +
    legend_theme(scene$colours) +
    ggplot2::theme(
      plot.margin = ggplot2::margin(4, 4, 4, 4), plot.caption.position = "plot", legend.justification = "center",
      plot.caption = ggplot2::element_text(hjust = 0, size = ggplot2::rel(0.65))
    )
}

# Each edge as a path from rim to rim: a line, an arc if it is curved, and a small circle for a loop.
edge_paths <- function(scene) {
  edges <- scene$edges
  points <- complex(real = scene$vertices$x, imaginary = scene$vertices$y)
  radius <- scene$vertices$radius
  is_loop <- edges$from == edges$to
  corners <- ifelse(is_loop, 17, ifelse(edges$curved == 0, 2, 11))
  edge <- rep(seq_len(nrow(edges)), corners)
  along <- (sequence(corners) - 1) / (corners[edge] - 1)
  from <- edges$from[edge]
  to <- edges$to[edge]
  way <- exp(1i * Arg(points[to] - points[from]))
  start <- points[from] + radius[from] * way
  span <- points[to] - radius[to] * way - start
  path <- ifelse(
    is_loop[edge], points[from] + radius[from] * (0.8 + 0.8i - 0.7 * exp(2i * pi * (along + 1 / 8))),
    start + span * (along + 2i * edges$curved[edge] * along * (1 - along))
  )
  data.frame(edges[edge, c("width", "opacity", "dashed")], edge = edge, x = Re(path), y = Im(path), row.names = NULL)
}

# A layer that reads the fill scale, though its `geom` has no fill.
filled_layer <- function(geom, mapping, data, params = list(), legend = FALSE) {
  defaults <- geom$default_aes
  defaults$fill <- background_colour
  filled <- ggplot2::ggproto(NULL, geom, default_aes = defaults)
  ggplot2::layer(filled, "identity", data, mapping, "identity", params, check.aes = FALSE, show.legend = legend)
}

# The communities, if the fill scale is theirs and not an attribute's.
own_paints <- function(scene, community) {
  if (is.null(scene[["outlines"]])) community else community + NA_integer_
}

edge_layers <- function(scene) {
  paths <- edge_paths(scene)
  own <- scene$edges$community[paths$edge]
  paths$hue <- colour_factor(scene$colours, own_paints(scene, own))
  paths$community <- ifelse(is.na(own), scene$vertices$community[scene$edges$from[paths$edge]], own)
  # ggplot2 measures lines in a unit 2.85 times as wide.
  paths$width <- paths$width / ggplot2::.pt
  ink <- if (isTRUE(scene$pale_edges)) paler else identity
  lines <- ggplot2::aes(
    group = .data$edge, linewidth = .data$width, alpha = .data$opacity, fill = .data$hue,
    colour = ggplot2::after_scale(ink(.data$fill))
  )
  arrow <- if (scene$directed) {
    ggplot2::arrow(20, ggplot2::unit(min(max(25 / sqrt(nrow(scene$edges)), 0.6), 2), "mm"), type = "closed")
  }
  is_solid <- !paths$dashed
  # An attribute has the fill scale, so the edges take their colours as they are.
  plain <- if (!is.null(scene[["outlines"]])) list(colour = ink(fills_of(scene$inks, own[is_solid], "grey65")))
  lines[names(plain)] <- NULL
  # A long legend of colours needs all the room.
  key <- if (isTRUE(scene$numbered) || length(scene$colours$title) < 10) scene$widths
  most_shared <- format_count(max(scene$edges$weight[scene$edges$dashed], 0))
  list(
    filled_layer(ggplot2::GeomPath, lines, paths[is_solid, ], c(plain, list(arrow = arrow)), c(fill = FALSE)),
    if (any(paths$dashed)) {
      list(
        ggplot2::geom_path(
          ggplot2::aes(group = .data$edge, linewidth = .data$width, linetype = "shared"), paths[paths$dashed, ],
          show.legend = c(linewidth = FALSE, fill = FALSE)
        ),
        ggplot2::scale_linetype_manual("Members shared", values = "dotted", labels = paste("up to", most_shared))
      )
    },
    ggplot2::scale_alpha_identity(),
    ggplot2::scale_linewidth_identity(
      key$title,
      breaks = key$width / ggplot2::.pt, labels = format_weights(key$weight), limits = c(0, max(paths$width, 1)),
      guide = if (is.null(key)) "none" else ggplot2::guide_legend(order = 2, override.aes = list(colour = "grey55"))
    )
  )
}

glyph_layers <- function(scene) {
  vertices <- scene$vertices
  glyphs <- scene_glyphs(scene)
  sliced <- glyphs$parts$community
  glyphs <- lapply(glyphs, function(table) replace(table, "community", list(vertices$community[table$vertex])))
  parts <- glyphs$parts
  veiled <- vertices$faint[parts$vertex] | is.na(sliced)
  parts$veil <- ifelse(is.na(sliced), 1, 0.55)
  parts$hue <- colour_factor(scene$colours, sliced)
  vertices$hue <- colour_factor(scene$colours, vertices$paint)
  inside <- nzchar(vertices$inside)
  width <- min(12 * stats::median(vertices$radius), 0.3)
  by_part <- ggplot2::aes(group = .data$part)
  list(
    if (!is.null(scene$outlines)) {
      inks <- scene$inks$fill[scene$outlines$community]
      ggplot2::geom_polygon(by_part, scene$outlines, fill = NA, colour = inks, linewidth = 0.45)
    },
    ggplot2::geom_polygon(by_part, glyphs$halo, fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$plate, fill = NA, colour = "grey25", linewidth = width),
    ggplot2::geom_polygon(
      ggplot2::aes(group = .data$part, fill = .data$hue), parts,
      colour = "grey25", linewidth = width, show.legend = c(linewidth = FALSE, linetype = FALSE)
    ),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$part, alpha = .data$veil), parts[veiled, ], fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$shade, fill = shade_colour),
    ggplot2::geom_polygon(by_part, glyphs$rim, fill = NA, colour = "black", linewidth = width + 0.2),
    if (any(inside)) {
      numerals <- ggplot2::aes(
        label = .data$inside, fill = .data$hue, colour = ggplot2::after_scale(text_colour_on(.data$fill))
      )
      size <- pmin(pmax(45 * vertices$radius[inside], 1.5), 2.6)
      filled_layer(ggplot2::GeomText, numerals, vertices[inside, ], list(size = size))
    }
  )
}
