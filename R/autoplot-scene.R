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
    (if (!scene$colours$grouped) ggplot2::guides(fill = "none"))
}

scene_ggplot <- function(scene, table) {
  limits <- scene_limits(scene, NULL)
  ggplot2::ggplot(table, ggplot2::aes(.data$x, .data$y)) +
    edge_layers(scene) +
    glyph_layers(scene) +
    label_layer(scene) +
    colour_scale(scene$colours) +
    ggplot2::expand_limits(x = limits$xlim, y = limits$ylim) +
    ggplot2::coord_fixed() +
    ggplot2::labs(fill = colour_entries(scene$colours)$heading) +
    ggplot2::labs(caption = paste(c(scene$caption, if (!is.null(scene$kinds)) {
      paste0("Circles: ", scene$kinds[1], ". Squares: ", scene$kinds[2], ".")
    }, pie_note(scene)), collapse = "\n")) +
    ggplot2::theme_void() +
    ggplot2::theme(
      plot.margin = ggplot2::margin(6, 6, 6, 6), plot.caption = ggplot2::element_text(hjust = 0),
      legend.key.height = ggplot2::unit(0.9, "lines"),
      legend.text = ggplot2::element_text(margin = ggplot2::margin(1.5, 0, 1.5, 0))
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

edge_layers <- function(scene) {
  paths <- edge_paths(scene)
  own <- scene$edges$community[paths$edge]
  paths$hue <- colour_factor(scene$colours, own)
  paths$community <- ifelse(is.na(own), scene$vertices$community[scene$edges$from[paths$edge]], own)
  # ggplot2 measures lines in a unit 2.85 times as wide.
  paths$width <- paths$width / ggplot2::.pt
  lines <- ggplot2::aes(
    group = .data$edge, linewidth = .data$width, alpha = .data$opacity, fill = .data$hue,
    colour = ggplot2::after_scale(.data$fill)
  )
  arrow <- if (scene$directed) {
    ggplot2::arrow(20, ggplot2::unit(min(max(25 / sqrt(nrow(scene$edges)), 0.6), 2), "mm"), type = "closed")
  }
  plain <- if (isTRUE(scene$numbered)) list(colour = "grey40")
  lines[names(plain)] <- NULL
  key <- scene$widths
  most_shared <- format_count(max(scene$edges$weight[scene$edges$dashed], 0))
  list(
    filled_layer(ggplot2::GeomPath, lines, paths[!paths$dashed, ], c(plain, list(arrow = arrow)), c(fill = FALSE)),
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
  vertices$hue <- colour_factor(scene$colours, vertices$community)
  inside <- nzchar(vertices$inside)
  width <- min(12 * stats::median(vertices$radius), 0.3)
  by_part <- ggplot2::aes(group = .data$part)
  list(
    ggplot2::geom_polygon(by_part, glyphs$halo, fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$plate, fill = NA, colour = "grey25", linewidth = width),
    ggplot2::geom_polygon(
      ggplot2::aes(group = .data$part, fill = .data$hue), parts,
      colour = "grey25", linewidth = width, show.legend = c(linewidth = FALSE, linetype = FALSE)
    ),
    ggplot2::geom_polygon(ggplot2::aes(group = .data$part, alpha = .data$veil), parts[veiled, ], fill = "white"),
    ggplot2::geom_polygon(by_part, glyphs$rim, fill = NA, colour = "black", linewidth = width + 0.2),
    if (any(inside)) {
      numerals <- ggplot2::aes(
        label = .data$inside, fill = .data$hue, colour = ggplot2::after_scale(text_colour_on(.data$fill))
      )
      filled_layer(ggplot2::GeomText, numerals, vertices[inside, ], list(size = 2.6))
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
    scene <- scene_in_panel(scene, data)
    grid::delayGrob(label_grobs(scene, in_panel), list(label_grobs = label_grobs, scene = scene, in_panel = in_panel))
  })
  labels <- scene$labels
  labels$community <- ifelse(is.na(labels$vertex), labels$community, scene$vertices$community[labels$vertex])
  marks <- rbind(scene$vertices[c("x", "y", "community")], labels[c("x", "y", "community")])
  marks$mark <- seq_len(nrow(marks))
  marks$hue <- colour_factor(scene$colours, marks$community)
  filled_layer(geom, ggplot2::aes(mark = .data$mark, fill = .data$hue), marks)
}

# The scene as scales and facets leave it. `data` has a `mark` for each of a panel's vertices and labels.
scene_in_panel <- function(scene, data) {
  data <- data[is.finite(data$x) & is.finite(data$y), ]
  rows <- match(seq_len(nrow(scene$vertices)), data$mark)
  # Vertices keep their rows, so one that is elsewhere is made too small to be in any label's way.
  scene$vertices$radius[is.na(rows)] <- -Inf
  scene$vertices[c("x", "y")] <- lapply(data[c("x", "y")], function(at) replace(at[rows], is.na(rows), mean(at)))
  rows <- match(nrow(scene$vertices) + seq_len(nrow(scene$labels)), data$mark)
  scene$labels[c("x", "y")] <- data[rows, c("x", "y")]
  tags <- which(!is.na(scene$labels$community + rows))
  scene$colours$fill[scene$labels$community[tags]] <- data$fill[rows[tags]]
  scene$labels <- scene$labels[!is.na(rows), ]
  scene
}

label_grobs <- function(scene, in_panel) {
  if (nrow(scene$labels) == 0) {
    return(grid::nullGrob())
  }
  inches <- function(width) grid::convertWidth(width, "inches", TRUE)
  whole <- grid::unit(1, "npc")
  corner <- inches(whole) + 1i * grid::convertHeight(whole, "inches", TRUE)
  size <- 8 * label_shrinkage(c(Re(corner), Im(corner)))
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
