# A scene as a ggplot. Its data has a row for each vertex, for the layers that users add.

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
    (if (!scene$colours$grouped) ggplot2::guides(fill = "none", colour = "none"))
}

scene_ggplot <- function(scene, table) {
  limits <- scene_limits(scene, NULL)
  ggplot2::ggplot(table, ggplot2::aes(.data$x, .data$y)) +
    edge_layers(scene) +
    glyph_layers(scene) +
    label_layer(scene) +
    colour_scale(scene$colours, c("fill", "colour")) +
    ggplot2::expand_limits(x = limits$xlim, y = limits$ylim) +
    ggplot2::coord_fixed() +
    ggplot2::labs(caption = paste(c(scene$caption, if (!is.null(scene$kinds)) {
      paste0("Circles: ", scene$kinds[1], ". Squares: ", scene$kinds[2], ".")
    }, pie_note(scene)), collapse = "\n")) +
    ggplot2::theme_void() +
    ggplot2::theme(
      plot.margin = ggplot2::margin(6, 6, 6, 6), plot.caption = ggplot2::element_text(hjust = 0),
      legend.key.height = ggplot2::unit(0.9, "lines")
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

edge_layers <- function(scene) {
  paths <- edge_paths(scene)
  paths$community <- colour_factor(scene$colours, scene$edges$community[paths$edge])
  # ggplot2 measures lines in a unit 2.85 times as wide.
  paths$width <- paths$width / ggplot2::.pt
  lines <- ggplot2::aes(group = .data$edge, linewidth = .data$width, alpha = .data$opacity, colour = .data$community)
  arrow <- if (scene$directed) {
    ggplot2::arrow(20, ggplot2::unit(min(max(25 / sqrt(nrow(scene$edges)), 0.6), 2), "mm"), type = "closed")
  }
  plain <- if (isTRUE(scene$numbered)) list(colour = "grey40")
  key <- scene$widths
  most_shared <- format_count(max(scene$edges$weight[scene$edges$dashed], 0))
  list(
    do.call(ggplot2::geom_path, c(plain, list(
      mapping = lines, data = paths[!paths$dashed, ], arrow = arrow, show.legend = c(colour = FALSE, fill = FALSE)
    ))),
    if (any(paths$dashed)) {
      list(
        ggplot2::geom_path(
          ggplot2::aes(group = .data$edge, linewidth = .data$width, linetype = "shared"), paths[paths$dashed, ],
          show.legend = c(linewidth = FALSE, colour = FALSE, fill = FALSE)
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
  parts <- glyphs$parts
  veiled <- vertices$faint[parts$vertex] | is.na(parts$community)
  parts$veil <- ifelse(is.na(parts$community), 1, 0.55)
  parts$community <- colour_factor(scene$colours, parts$community)
  inside <- nzchar(vertices$inside)
  width <- min(12 * stats::median(vertices$radius), 0.3)
  by_part <- ggplot2::aes(group = .data$part)
  list(
    ggplot2::geom_polygon(by_part, glyphs$halo, fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$plate, fill = NA, colour = "grey25", linewidth = width),
    ggplot2::geom_polygon(
      ggplot2::aes(group = .data$part, fill = .data$community), parts,
      colour = "grey25", linewidth = width, show.legend = c(linewidth = FALSE, linetype = FALSE)
    ),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$part, alpha = .data$veil), parts[veiled, ], fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$rim, fill = NA, colour = "black", linewidth = width + 0.2),
    if (any(inside)) {
      ink <- text_colour_on(vertex_fills(scene)[inside])
      ggplot2::geom_text(ggplot2::aes(label = .data$inside), vertices[inside, ], size = 2.6, colour = ink)
    }
  )
}

# Labels are placed when the plot is drawn, as only then is its size known.
label_layer <- function(scene) {
  if (nrow(scene$labels) == 0) {
    return(NULL)
  }
  geom <- ggplot2::ggproto("GeomLinkmixLabels", ggplot2::Geom, draw_panel = function(data, panel_params, coord) {
    in_panel <- function(table) coord$transform(table[c("x", "y")], panel_params)
    grid::delayGrob(label_grobs(scene, in_panel), list(label_grobs = label_grobs, scene = scene, in_panel = in_panel))
  })
  ggplot2::layer(geom, "identity", scene$labels, position = "identity", show.legend = FALSE)
}

label_grobs <- function(scene, in_panel, size = 8) {
  inches <- function(width) grid::convertWidth(width, "inches", TRUE)
  whole <- grid::unit(1, "npc")
  corner <- inches(whole) + 1i * grid::convertHeight(whole, "inches", TRUE)
  points <- function(table) {
    shares <- in_panel(table)
    shares$x * Re(corner) + 1i * shares$y * Im(corner)
  }
  boxes <- label_boxes(scene, list(
    points = points, corners = c(0, corner), scale = Mod(diff(points(data.frame(x = 0:1, y = 0)))),
    height = 0.73 * size / 72, widths = function(text, font) {
      style <- grid::gpar(fontsize = size, font = font)
      vapply(text, function(one) inches(grid::grobWidth(grid::textGrob(one, gp = style))), numeric(1))
    }
  ))
  if (nrow(boxes) == 0) {
    return(grid::nullGrob())
  }
  x <- function(points) grid::unit(Re(points), "inches")
  y <- function(points) grid::unit(Im(points), "inches")
  grid::grobTree(
    grid::segmentsGrob(x(boxes$from), y(boxes$from), x(boxes$to), y(boxes$to), gp = grid::gpar(lwd = 0.7)),
    grid::rectGrob(
      x(boxes$centre), y(boxes$centre), x(2 * boxes$half), y(2 * boxes$half),
      gp = grid::gpar(fill = boxes$fill, col = boxes$border, lwd = 1.5)
    ),
    grid::textGrob(boxes$text, x(boxes$centre), y(boxes$centre), gp = grid::gpar(fontsize = size, font = boxes$font))
  )
}
