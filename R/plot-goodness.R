# The panels of goodness_of_fit().

goodness_colours <- c(range = "#B9D5E8", median = "#0072B2", within = "black", outside = "#D55E00")

#' @rdname goodness_of_fit
#' @export
plot.linkmix_goodness <- function(x, ...) {
  panels <- goodness_panels(x)
  extras <- plot_options(...)
  title <- extras[["main"]]
  extras$main <- NULL
  page <- graphics::par("din")
  shape <- sort(grDevices::n2mfrow(length(panels)), decreasing = page[1] < page[2])
  previous <- graphics::par(c("mfrow", "cex", "mex", "mar", "oma", "mgp"))
  on.exit(graphics::par(previous))
  # The last panel has the communities' names, and takes any cell that is left over.
  graphics::layout(matrix(pmin(seq_len(prod(shape)), length(panels)), shape[1], byrow = TRUE))
  graphics::par(cex = min(page / rev(shape) / 3.2, 1))
  graphics::par(oma = c(0, 0, 2 + 2 * !is.null(title), 0), mgp = c(2.3, 0.7, 0))
  for (panel in panels) {
    if (is.na(panel$from[1])) draw_share_panel(panel, extras) else draw_count_panel(panel, attr(x, "kinds"), extras)
  }
  draw_goodness_legend(title)
  invisible(x)
}

# The rows of each panel. The overall shares have one between them.
goodness_panels <- function(x) {
  table <- as.data.frame(x)
  needed <- c("statistic", "observed", "lower", "upper", "median", "from", "to", "community")
  drawn <- !table$statistic %in% c("joined pairs", "mean distance")
  if (!all(needed %in% names(table)) || !any(drawn)) {
    abort("`x` lacks the rows or columns that are drawn. Plot the whole result of goodness_of_fit().")
  }
  table <- table[drawn, ]
  table <- table[order(is.na(table$from)), ]
  panel <- ifelse(is.na(table$from) & is.na(table$community), "overall", table$statistic)
  split(table, factor(panel, unique(panel)))
}

draw_observed <- function(x, y, rows, size = 1) {
  outside <- is_outside(rows)
  colours <- goodness_colours[ifelse(outside, "outside", "within")]
  graphics::points(x, y, pch = ifelse(outside, 17, 16), col = colours, cex = size)
}

draw_share_panel <- function(rows, extras) {
  by_community <- !is.na(rows$community[1])
  if (nrow(rows) > 12) {
    rows <- rows[order(rows$median), ]
  }
  titles <- if (by_community) titles_in(rows) else sub(" (\\w+)$", "\n\\1", capitalised(rows$statistic))
  defaults <- list(
    xlim = c(0, 1.04 * max(rows$observed, rows$upper, 0.01)),
    xlab = if (by_community) "Share of edges leaving" else "Share"
  )
  is_named <- draw_rows(titles, count_of(nrow(rows), "community", "communities"), defaults, extras, top = 1.6)
  graphics::mtext(if (by_community) "By community" else "Whole graph", 3, 0.3, cex = graphics::par("cex"))
  y <- seq_len(nrow(rows))
  half <- if (is_named) min(0.35, nrow(rows) / 25) else 0.5
  range_colour <- goodness_colours[["range"]]
  graphics::rect(rows$lower, y - half, rows$upper, y + half, col = range_colour, border = range_colour)
  graphics::segments(rows$median, y - half, y1 = y + half, col = goodness_colours[["median"]])
  draw_observed(rows$observed, y, rows, if (is_named) 1 else 0.5)
}

capitalised <- function(text) {
  paste0(toupper(substring(text, 1, 1)), substring(text, 2))
}

# A bin's height is its share for each count in it, so that wider bins make no step.
bin_heights <- function(rows) {
  rows[c("observed", "lower", "upper", "median")] / ifelse(is.finite(rows$from), rows$to - rows$from + 1, 1)
}

draw_count_panel <- function(rows, kinds, extras) {
  is_finite <- is.finite(rows$from)
  heights <- sqrt(bin_heights(rows))
  axis <- count_axis(rows)
  shares <- root_breaks(max(heights)^2)
  graphics::par(mar = c(4.1, 2.6 + max(nchar(names(shares))) / 2, 1.6, 1.1))
  titles <- count_titles(rows$statistic[1], kinds)
  draw(plot, list(
    x = NA, xlim = range(axis$left, axis$right), ylim = c(0, max(heights)), xaxt = "n", yaxt = "n", xlab = titles[1],
    ylab = ""
  ), extras)
  graphics::axis(1, axis$at, names(axis$at))
  if (!all(is_finite)) graphics::axis(1, axis$middle[!is_finite], "none")
  graphics::axis(2, sqrt(shares), names(shares), las = 1)
  graphics::mtext(titles[2], 2, graphics::par("mar")[2] - 1.3, cex = fitting_cex(titles[2], graphics::par("fin")[2]))
  graphics::rect(axis$left, heights$lower, axis$right, heights$upper, col = goodness_colours[["range"]], border = NA)
  graphics::segments(axis$left, heights$median, axis$right, col = goodness_colours[["median"]])
  graphics::lines(axis$middle[is_finite], heights$observed[is_finite])
  draw_observed(axis$middle, heights$observed, rows, if (nrow(rows) > 20) 0.75 else 1)
}

# Where each bin lies, and the named ticks `at`. A long tail is drawn in, and pairs without a path stand apart.
count_axis <- function(rows) {
  finite <- rows[is.finite(rows$from), ]
  limits <- range(finite$from, finite$to, if (nrow(finite) == 0) 1)
  is_long <- limits[2] > 40
  position <- if (is_long) function(count) log(count + 2) else identity
  ticks <- if (is_long) c(0, c(1, 3) * rep(10^(0:9), each = 2)) else unique(round(pretty(limits)))
  ticks <- ticks[ticks >= limits[1] & ticks <= limits[2]]
  if (length(ticks) < 2) ticks <- unique(limits)
  ends <- position(limits + c(-0.5, 0.5))
  left <- pmin(position(rows$from - 0.5), ends[2] + 0.2 * diff(ends))
  right <- pmin(position(rows$to + 0.5), ends[2] + 0.32 * diff(ends))
  at <- stats::setNames(position(ticks), format_count(ticks))
  list(left = left, right = right, middle = (left + right) / 2, at = at)
}

# Round shares, named as percentages, that lie well apart on a square-root axis.
root_breaks <- function(most) {
  breaks <- c(0, unique(signif(most * c(0.05, 0.25, 0.55, 0.95), 1)))
  stats::setNames(breaks, paste0(format(100 * breaks, scientific = FALSE, trim = TRUE, drop0trailing = TRUE), "%"))
}

# The titles of the x and the y axis.
count_titles <- function(statistic, kinds) {
  kind <- kinds[match(statistic, c("first kind's degree", "second kind's degree"), 0)]
  counted <- switch(statistic, distance = "Pairs", "shared partners" = "Joined pairs", "Vertices")
  c(if (length(kind) == 1) paste0("Degree (", kind, ")") else capitalised(statistic), counted)
}

# One line across the top of the page, under any title.
draw_goodness_legend <- function(title) {
  if (!is.null(title)) graphics::mtext(title, 3, 2, outer = TRUE, font = 2)
  entries <- c("Observed", "Outside the range", "Simulated median", "95% of simulations")
  widths <- graphics::strwidth(entries, "inches") + 4.5 * graphics::par("cin")[1] * graphics::par("cex")
  size <- min(0.96 * graphics::par("din")[1] / sum(widths), 1)
  starts <- graphics::par("din")[1] / 2 + size * (cumsum(widths) - widths - sum(widths) / 2)
  height <- graphics::par("din")[2] - graphics::par("omi")[3] + graphics::par("csi")
  for (entry in seq_along(entries)) {
    graphics::legend(
      graphics::grconvertX(starts[entry], "inches"), graphics::grconvertY(height, "inches"), entries[entry],
      pch = c(16, 17, NA, 15)[entry], lty = c(1, 0, 1, 0)[entry], pt.cex = size * c(1, 1, 1, 2)[entry],
      col = goodness_colours[c("within", "outside", "median", "range")][entry], bty = "n", xpd = NA, yjust = 0.5,
      cex = size, seg.len = 1.4, x.intersp = 0.8
    )
  }
}
