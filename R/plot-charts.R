# The charts, in base graphics. autoplot.R draws the same data.

# The rectangles of the stacked bars, the bars' labels, and where each community's bars lie.
membership_bars <- function(fit, most = 400) {
  table <- fit$memberships
  table$fraction <- table$degree / fit$degrees[table$vertex]
  top <- top_communities(fit)
  leading <- table[table$community == top[table$vertex], ]
  vertices <- leading$vertex[order(leading$community, -round(leading$fraction, 6))]
  vertices <- vertices[unique(round(seq(1, length(vertices), length.out = most)))]
  table$bar <- match(table$vertex, vertices)
  table <- table[!is.na(table$bar) & table$fraction > 1e-4, ]
  table <- table[order(table$bar, -round(table$fraction, 6)), ]
  table$high <- stats::ave(table$fraction, table$bar, FUN = cumsum)
  table$low <- table$high - table$fraction
  if (length(vertices) <= 60) {
    axis <- list(at = seq_along(vertices), labels = vertex_labels(fit$network, vertices), title = "Vertex")
  } else {
    middles <- tapply(seq_along(vertices), top[vertices], mean)
    axis <- list(at = as.vector(middles), labels = names(middles), title = "Vertices, by top community")
  }
  list(rectangles = table, count = length(vertices), axis = axis)
}

plot_membership <- function(fit, palette, legend, extras) {
  bars <- membership_bars(fit)
  key <- community_legend(fit, palette)
  previous <- graphics::par(mar = c(5, 4, 3, if (legend) key$margin else 1))
  on.exit(graphics::par(previous))
  draw(plot, list(
    x = c(0.5, bars$count + 0.5), y = 0:1, type = "n", xaxt = "n", xaxs = "i", yaxs = "i", las = 1,
    xlab = bars$axis$title, ylab = "Share of the vertex's edges"
  ), extras)
  graphics::rect(0.5, 0, bars$count + 0.5, 1, col = background_colour, border = NA)
  boxes <- bars$rectangles
  graphics::rect(
    boxes$bar - 0.5, boxes$low, boxes$bar + 0.5, boxes$high,
    col = palette[boxes$community], border = if (bars$count <= 60) "white" else palette[boxes$community],
    lwd = 0.5
  )
  graphics::axis(1, bars$axis$at, bars$axis$labels, tick = FALSE, las = 2, cex.axis = 0.7, line = -0.7)
  if (legend) key$draw()
}

convergence_points <- function(fit) {
  history <- fit$history
  history$best_so_far <- cummax(history$loglik)
  outcome <- replace(2 + !history$converged, fit$best_restart, 1)
  history$outcome <- factor(outcome, 1:3, names(outcome_shapes))
  history
}

outcome_shapes <- c(kept = 19, converged = 1, "not converged" = 4)
outcome_colours <- c(kept = "#D55E00", converged = "#0072B2", "not converged" = "black")

plot_convergence <- function(fit, legend, extras) {
  points <- convergence_points(fit)
  draw(plot, list(
    x = points$restart, y = points$loglik, pch = outcome_shapes[points$outcome],
    col = outcome_colours[points$outcome], xlab = "Restart", ylab = "Log-likelihood"
  ), extras)
  graphics::lines(points$restart, points$best_so_far, type = "s", col = "grey50")
  if (legend) {
    used <- sort(unique(points$outcome))
    graphics::legend(
      "bottom", as.character(used),
      pch = outcome_shapes[used], col = outcome_colours[used], horiz = TRUE, bty = "n", cex = 0.8,
      inset = c(0, 1), xpd = NA
    )
  }
}

score_title <- function(choice) {
  criteria[[choice$criterion]][["score"]]
}

spans_decades <- function(k) {
  max(k) > 20 * min(k)
}

#' @rdname plot.linkmix
#' @export
plot.linkmix_k <- function(x, ...) {
  scores <- x$scores
  error <- if (is.null(scores$se)) 0 else scores$se
  draw(plot, list(
    x = scores$k, y = scores$score, type = "b", col = outcome_colours[["converged"]],
    log = if (spans_decades(scores$k)) "x" else "", xlab = "Communities, k", ylab = score_title(x),
    ylim = range(scores$score - error, scores$score + error), main = paste("k =", x$k)
  ), list(...))
  graphics::segments(scores$k, scores$score - error, y1 = scores$score + error, col = "grey50")
  graphics::points(scores[scores$k == x$k, c("k", "score")], pch = 19, col = outcome_colours[["kept"]])
  invisible(x)
}
