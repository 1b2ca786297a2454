# Legends, stacked in the right margin. Each is a list of arguments for graphics::legend().

# What each colour stands for, as `title` and `fill`, for legends of either kind.
colour_entries <- function(colours, background = FALSE) {
  fill <- colours$fill[match(seq_along(colours$title), colours$group)]
  has_others <- any(is.na(colours$group) & colours$fill == background_colour)
  grey <- c(if (has_others) "others", if (isTRUE(background)) "none")
  list(
    heading = colours$heading,
    title = c(colours$title, if (length(grey) > 0) paste(grey, collapse = " or ")),
    fill = c(fill, if (length(grey) > 0) background_colour)
  )
}

colour_legend <- function(colours, background) {
  entries <- colour_entries(colours, background)
  shown <- seq_len(min(length(entries$title), 30))
  is_cut <- length(entries$title) > 30
  lines <- wrapped(entries$title[shown])
  fill <- replace(rep(entries$fill[shown], lengths(lines)), sequence(lengths(lines)) > 1, NA)
  list(
    title = entries$heading, legend = c(unlist(lines), if (is_cut) "..."), fill = c(fill, if (is_cut) NA), border = NA,
    ncol = if (length(shown) > 12 && max(nchar(entries$title)) <= 4) 2 else 1
  )
}

format_weights <- function(weights) {
  vapply(weights, format, character(1), big.mark = ",", scientific = 4)
}

scene_legends <- function(scene) {
  lines <- function(key, ...) {
    # On a small page the communities need all the room.
    if (!is.null(key) && (isTRUE(scene$numbered) || graphics::par("fin")[2] > 3 || length(scene$colours$title) < 8)) {
      list(title = key$title, legend = format_weights(key$weight), lwd = key$width, ...)
    }
  }
  Filter(Negate(is.null), list(
    if (!isTRUE(scene$numbered)) colour_legend(scene$colours, scene$background),
    if (!is.null(scene$kinds)) list(legend = scene$kinds, pch = 1:0, pt.cex = 1.3),
    lines(scene$widths, col = "grey55"), lines(scene$shared, lty = 3)
  ))
}

# The `margin` in lines that the legends need, and a function to `draw` them. On a small page they shrink.
margin_legend <- function(legends) {
  if (length(legends) == 0) {
    return(list(margin = 0, draw = function() NULL))
  }
  letter <- graphics::par("cin") * graphics::par("cex")
  width <- max(vapply(legends, function(one) {
    entry <- max(graphics::strwidth(one$legend, "inches")) + letter[1] * if (is.null(one$lwd)) 2.8 else 4
    max(max(one$ncol, 1) * entry, graphics::strwidth(c(one$title, ""), "inches") + letter[1])
  }, numeric(1)))
  rows <- sum(vapply(legends, function(one) ceiling(length(one$legend) / max(one$ncol, 1)) + 2, numeric(1)))
  page <- graphics::par("fin")
  size <- min(0.8, 0.35 * page[1] / width, 0.85 * page[2] / (rows * letter[2]))
  list(
    margin = (size * width + 0.08) / (letter[2] * graphics::par("mex")),
    draw = function() {
      corner <- graphics::par("usr")[c(2, 4)] + c(graphics::xinch(0.06), 0)
      for (one in legends) {
        shared <- list(corner[1], corner[2], bty = "n", cex = size, xpd = NA, title.adj = 0.1, seg.len = 1.6)
        corner[2] <- corner[2] - do.call(graphics::legend, c(shared, one))$rect$h
      }
    }
  )
}

# The size, at most `usual`, at which mtext() writes a text within so many inches.
fitting_cex <- function(text, inches, usual = 1) {
  graphics::par("cex") * min(usual, inches / max(graphics::strwidth(text, "inches"), 1e-9))
}
