# Writing a scene's labels in base graphics.

draw_labels <- function(scene, extras) {
  vertices <- scene$vertices
  shrinkage <- label_shrinkage(graphics::par("pin"))
  size <- if (is.numeric(extras[["vertex.label.cex"]])) extras[["vertex.label.cex"]][1] else 0.7 * shrinkage
  ink <- function(vertex, ours) {
    chosen_style(extras[["vertex.label.color"]], replace(character(nrow(vertices)), vertex, ours))[vertex]
  }
  family <- c(extras[["vertex.label.family"]], "")[1]
  inside <- if (!"vertex.label" %in% names(extras)) which(nzchar(vertices$inside))
  if (length(inside) > 0) {
    fill <- vertex_fills(scene)[inside]
    room <- 1.7 * vertices$radius[inside] / abs(graphics::strwidth("88", cex = size))
    graphics::text(
      vertices$x[inside], vertices$y[inside], vertices$inside[inside],
      cex = size * pmax(pmin(room, 1.15), 0.6), col = ink(inside, text_colour_on(fill)), family = family
    )
  }
  boxes <- if (nrow(scene$labels) > 0) label_boxes(scene, open_page(size, family))
  if (NROW(boxes) > 0) {
    named <- !is.na(boxes$vertex)
    draw_boxes(boxes, size, family, replace(rep("black", nrow(boxes)), named, ink(boxes$vertex[named], "black")))
  }
}

# Labels are smaller in a picture of under 3 inches, but no smaller than print allows.
label_shrinkage <- function(inches) {
  min(max(min(inches) / 3, 0.72), 1)
}

# The open plot, as label_boxes() needs it.
open_page <- function(size, family = "") {
  points <- function(table) {
    graphics::grconvertX(table$x, to = "inches") + 1i * graphics::grconvertY(table$y, to = "inches")
  }
  region <- graphics::par("usr")
  list(
    points = points, corners = points(list(x = region[1:2], y = region[3:4])), scale = 1 / abs(graphics::xinch()),
    widths = function(text, font) graphics::strwidth(text, "inches", size, font, family = family),
    height = graphics::strheight("M", "inches", size)
  )
}

draw_boxes <- function(boxes, size, family, ink) {
  x <- function(points) graphics::grconvertX(Re(points), "inches")
  y <- function(points) graphics::grconvertY(Im(points), "inches")
  graphics::segments(x(boxes$from), y(boxes$from), x(boxes$to), y(boxes$to), col = "grey15", lwd = 0.7, xpd = TRUE)
  low <- boxes$centre - boxes$half
  high <- boxes$centre + boxes$half
  graphics::rect(x(low), y(low), x(high), y(high), col = boxes$fill, border = boxes$border, lwd = 1.5, xpd = TRUE)
  graphics::text(
    x(boxes$centre), y(boxes$centre), boxes$text,
    cex = size, font = boxes$font, family = family, col = ink, xpd = TRUE
  )
}
