# Charts with a row for each of some named things, and a share along the x axis.

# Opens a chart whose rows lie at y = 1, 2, ... from the top, and names them if there is room, or else calls them
# all `unnamed`. It sets the margins, which the caller restores.
draw_rows <- function(titles, unnamed, defaults, extras, top = 3.1) {
  line <- graphics::par("csi") * graphics::par("mex")
  page <- graphics::par("fin")
  size <- min((page[2] / line - 4.1 - top) / length(titles) / 0.95, 1)
  is_named <- size >= 0.55
  titles <- shortened(titles, 0.45 * page[1] / max(size, 0.55))
  left <- if (is_named) size * max(graphics::strwidth(titles, "inches")) / line + 1.2 else 2.1
  graphics::par(mar = c(4.1, left, top, 1.1))
  limits <- c(length(titles), 1) + c(1, -1) * max(0.5, 0.03 * length(titles))
  frame <- list(x = NA, xlim = defaults$xlim, ylim = limits, yaxs = "i", yaxt = "n", xlab = "", ylab = "")
  draw(plot, frame, extras)
  if (!"xlab" %in% names(extras)) draw_x_title(defaults$xlab, 2.7, extras)
  if (is_named) {
    graphics::abline(h = seq_along(titles), col = "grey92")
    graphics::mtext(titles, 2, 0.5, at = seq_along(titles), las = 1, cex = size * graphics::par("cex"))
  } else {
    graphics::mtext(unnamed, 2, 0.6, las = 0, cex = fitting_cex(unnamed, graphics::par("pin")[2]))
  }
  invisible(is_named)
}

# Each text cut to at most so many inches.
shortened <- function(texts, inches) {
  vapply(texts, function(text) {
    cuts <- c(text, paste0(substring(text, 1, rev(seq_len(min(nchar(text), 200)))), "..."))
    cuts[c(which(graphics::strwidth(cuts, "inches") <= inches), length(cuts))[1]]
  }, character(1), USE.NAMES = FALSE)
}
