# The charts of community_stability().

verdict_colours <- c(unstable = "#D55E00", doubtful = "#E69F00", stable = "#0072B2")
fate_symbols <- c(matched = 16, split = 2, merged = 0, dissolved = 4)

#' @rdname community_stability
#' @export
plot.linkmix_stability <- function(x, what = c("communities", "memberships"), ...) {
  what <- check_choice(what, "what", c("communities", "memberships"))
  rows <- stability_rows(x, what)
  by_community <- what == "communities"
  extras <- plot_options(...)
  previous <- graphics::par("mar")
  on.exit(graphics::par(mar = previous))
  has_fates <- by_community && !is.null(x[["fates"]])
  is_named <- draw_rows(
    rows$title, count_of(nrow(rows), if (by_community) "community" else "membership", what),
    list(xlim = 0:1, xlab = stability_axis_title(what)), extras,
    top = if (is.null(extras[["main"]])) 1.8 + 1.2 * has_fates else 4.6 + 2 * has_fates
  )
  draw_verdict_bounds()
  y <- seq_len(nrow(rows))
  # Results saved by version 0.4 have only the means.
  if (by_community && !is.null(x[["jaccard"]])) {
    resamples <- x$jaccard[rows$community, , drop = FALSE]
    symbols <- if (has_fates) fate_symbols[x$fates[rows$community, ]] else 16
    graphics::points(resamples, y[row(resamples)], pch = symbols, cex = if (is_named) 0.7 else 0.45, col = "grey60")
    if (has_fates) draw_fate_key()
  }
  graphics::points(rows$stability, y, pch = 16, cex = if (is_named) 1.4 else 0.8, col = verdict_colours[rows$verdict])
  invisible(x)
}

# The rows that are drawn, from the top, each with a `title` of its own.
stability_rows <- function(stability, what) {
  rows <- tidy(stability, what)
  by_community <- what == "communities"
  rows <- if (by_community) rows[order(-rows$stability), ] else utils::head(rows[order(rows$stability), ], 25)
  rows$title <- make.unique(if (by_community) titles_in(rows) else membership_titles(rows), " ")
  rows
}

stability_axis_title <- function(what) {
  if (what == "communities") "Jaccard index: mean, and resamples in grey" else "Share of resamples that keep it"
}

membership_titles <- function(rows) {
  vertices <- as_words(as_ids(if (is.null(rows[["label"]])) rows$vertex else rows[["label"]]), "vertex")
  paste(vertices, "in", titles_in(rows))
}

# A line above the verdicts.
draw_fate_key <- function() {
  key <- function(size, ...) {
    bottom <- graphics::grconvertY(1, "npc", "inches") + 1.1 * graphics::par("csi") * graphics::par("mex")
    graphics::legend(
      graphics::grconvertX(0.5, "npc"), graphics::grconvertY(bottom, "inches"), names(fate_symbols),
      pch = fate_symbols, col = "grey45", horiz = TRUE, bty = "n", xjust = 0.5, yjust = 0, xpd = NA, cex = size, ...
    )
  }
  width <- abs(key(0.8, plot = FALSE)$rect$w / diff(graphics::par("usr")[1:2]))
  key(0.8 / max(width, 1))
}

draw_verdict_bounds <- function() {
  graphics::abline(v = stability_verdicts[-1], lty = 2, col = "grey45")
  middles <- (stability_verdicts + c(stability_verdicts[-1], 1)) / 2
  shown <- middles > graphics::par("usr")[1] & middles < graphics::par("usr")[2]
  size <- fitting_cex(names(middles), 0.22 / graphics::xinch(), 0.9)
  if (any(shown)) graphics::mtext(names(middles)[shown], 3, 0.3, at = middles[shown], cex = size)
}
