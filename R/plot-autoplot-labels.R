# The layer of a scene's labels. They are placed when the plot is drawn, as only then is its size known.

label_layer <- function(scene) {
  if (nrow(scene$labels) == 0) {
    return(NULL)
  }
  draw_panel <- function(data, panel_params, coord, text = NULL) {
    in_panel <- function(table) coord$transform(table[c("x", "y")], panel_params)
    scene <- scene_in_panel(scene, data)
    grid::delayGrob(
      label_grobs(scene, in_panel, text),
      list(label_grobs = label_grobs, scene = scene, in_panel = in_panel, text = text)
    )
  }
  geom <- ggplot2::ggproto("GeomLinkmixLabels", ggplot2::Geom, draw_panel = draw_panel)
  labels <- scene$labels
  labels$community <- ifelse(is.na(labels$vertex), labels$community, scene$vertices$community[labels$vertex])
  marks <- rbind(scene$vertices[c("x", "y", "community")], labels[c("x", "y", "community")])
  marks$mark <- seq_len(nrow(marks))
  marks$hue <- colour_factor(scene$colours, own_paints(scene, marks$community))
  with_theme_text(filled_layer(geom, ggplot2::aes(mark = .data$mark, fill = .data$hue), marks))
}

# A geom never sees the theme, but its layer does, and passes on the theme's `text`.
with_theme_text <- function(layer) {
  ggplot2::ggproto(NULL, layer, setup_layer = function(self, data, plot) {
    self$geom_params$text <- ggplot2::calc_element("text", ggplot2::theme_get() + plot$theme)
    ggplot2::ggproto_parent(layer, self)$setup_layer(data, plot)
  })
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
  tags <- which(!is.na(scene$labels$community + rows) & is.null(scene[["outlines"]]))
  scene$inks$fill[scene$labels$community[tags]] <- data$fill[rows[tags]]
  scene$labels <- scene$labels[!is.na(rows), ]
  scene
}

label_grobs <- function(scene, in_panel, text) {
  if (nrow(scene$labels) == 0 || inherits(text, "element_blank")) {
    return(grid::nullGrob())
  }
  inches <- function(width) grid::convertWidth(width, "inches", TRUE)
  whole <- grid::unit(1, "npc")
  corner <- inches(whole) + 1i * grid::convertHeight(whole, "inches", TRUE)
  size <- 0.73 * text$size * label_shrinkage(c(Re(corner), Im(corner)))
  style <- function(font) {
    grid::gpar(fontsize = size, font = font, fontfamily = text$family, col = text$colour, lineheight = 1)
  }
  points <- function(table) {
    shares <- in_panel(table)
    shares$x * Re(corner) + 1i * shares$y * Im(corner)
  }
  boxes <- label_boxes(scene, list(
    points = points, corners = c(0, corner), scale = Mod(diff(points(data.frame(x = 0:1, y = 0)))),
    height = 0.73 * size / 72, widths = function(labels, font) {
      vapply(labels, function(one) inches(grid::grobWidth(grid::textGrob(one, gp = style(font)))), numeric(1))
    }
  ))
  if (nrow(boxes) == 0) {
    return(grid::nullGrob())
  }
  x <- function(points) grid::unit(Re(points), "inches")
  y <- function(points) grid::unit(Im(points), "inches")
  line <- grid::gpar(lwd = 0.7, col = text$colour)
  # Light text needs a dark ground.
  fill <- if (text_colour_on(text$colour) == "black") sub("FFFFFF", "222222", boxes$fill) else boxes$fill
  grid::grobTree(
    grid::segmentsGrob(x(boxes$from), y(boxes$from), x(boxes$to), y(boxes$to), gp = line),
    grid::rectGrob(
      x(boxes$centre), y(boxes$centre), x(2 * boxes$half), y(2 * boxes$half),
      gp = grid::gpar(fill = fill, col = boxes$border, lwd = 1.5)
    ),
    grid::textGrob(boxes$text, x(boxes$centre), y(boxes$centre), gp = style(boxes$font))
  )
}
