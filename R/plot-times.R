# The axis of a chart over layers or periods that are in order of time.

# Where each value lies: at its own number, or at its level of a factor.
time_positions <- function(values) {
  as.double(unclass(values))
}

# Whether time was passed over between each of the sorted values and the next.
are_gaps <- function(values) {
  steps <- diff(time_positions(values))
  steps > 1.5 * if (is.factor(values)) 1 else stats::median(steps)
}

# At most so many of the values to name: which they are, `at`, and their `labels`.
time_ticks <- function(values, most) {
  labels <- layer_titles(values)
  at <- seq_along(values)
  if (all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}( [0-9:]+)?$", labels))) {
    days <- substr(labels, 1, 10)
    at <- if (length(at) > most && length(unique(days)) > 2) which(!duplicated(days)) else at
    clocks <- sub("^$", "00:00:00", substring(labels, 12))
    # A first day that begins late would crowd the second.
    at <- if (length(at) > 2 && all(clocks[at[-1]] == "00:00:00")) at[clocks[at] == "00:00:00"] else at
    labels[at] <- date_labels(days[at], clocks[at])
  } else if (is.numeric(values) && length(at) > most) {
    round_ones <- which(values %in% pretty(values, max(most - 1, 1)))
    at <- if (length(round_ones) >= max(most / 3, 2)) round_ones else at
  }
  at <- at[seq(1, length(at), ceiling(length(at) / max(most, 1)))]
  list(at = at, labels = shorten_lines(labels[at], 24))
}

# Without the parts that say nothing, such as the day where every date is the first of a month.
date_labels <- function(days, clocks) {
  if (any(clocks != "00:00:00")) {
    return(paste0(if (all(endsWith(clocks, ":00"))) substr(clocks, 1, 5) else clocks, "\n", days))
  }
  substr(days, 1, if (all(endsWith(days, "-01-01"))) 4 else if (all(endsWith(days, "-01"))) 7 else 10)
}

shorten_lines <- function(texts, most) {
  vapply(strsplit(texts, "\n", fixed = TRUE), function(lines) paste(shorten(lines, most), collapse = "\n"), "")
}

# Draws the x axis of the open plot, on which the values lie at `x`.
draw_time_axis <- function(values, x) {
  size <- 0.85
  widest <- max(graphics::strwidth(time_ticks(values, 8)$labels, "inches", size)) + 0.15
  ticks <- time_ticks(values, floor(graphics::par("pin")[1] / widest))
  graphics::axis(1, x[ticks$at], ticks$labels, cex.axis = size, padj = 1, mgp = c(3, 0, 0), tcl = -0.3, xpd = NA)
}

time_scale <- function(values, x) {
  ticks <- time_ticks(values, if (max(nchar(layer_titles(values))) > 5) 6 else 12)
  ggplot2::scale_x_continuous(
    NULL,
    breaks = x[ticks$at], labels = ticks$labels, guide = ggplot2::guide_axis(check.overlap = TRUE)
  )
}
