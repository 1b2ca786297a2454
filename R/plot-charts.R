# The charts of restarts and of scores, in base graphics. autoplot.R draws the same data.

# As plot(), with upright numbers on the y axis, and its title beside them and small enough to be whole.
draw_chart <- function(defaults, extras) {
  title <- if ("ylab" %in% names(extras)) extras$ylab else defaults$ylab
  defaults[c("ylab", "las")] <- list("", 1)
  draw(plot, defaults, extras[names(extras) != "ylab"])
  # The title is centred on the axis, and may reach as far as the nearer edge of the page.
  room <- graphics::par("pin")[2] + 2 * min(graphics::par("mai")[c(1, 3)]) - 0.1
  size <- fitting_cex(title, room, c(extras$cex.lab, 1)[1])
  graphics::mtext(title, 2, graphics::par("mar")[2] - 1.3, cex = size, las = 0)
}

# The same for a title of the x axis, on the given `line`.
draw_x_title <- function(title, line, extras = list()) {
  room <- graphics::par("pin")[1] + 2 * min(graphics::par("mai")[c(2, 4)]) - 0.1
  graphics::mtext(title, 1, line, cex = fitting_cex(title, room, c(extras$cex.lab, 1)[1]))
}

# Margins with room for the numbers of a y axis over `values`.
chart_margins <- function(values) {
  numbers <- max(graphics::strwidth(format(pretty(values)), "inches"))
  c(4.5, 2.8 + numbers / (graphics::par("csi") * graphics::par("mex")), 3.1, 1.1)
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

# What stands in for the chart of a single start, which would be one dot.
lone_start_note <- function(fit) {
  paste0(
    "The fit had one start, so there are none to compare.\nIt ",
    if (fit$converged) "converged" else "had not converged", " after ", count_of(fit$history$iterations, "iteration"),
    ",\nat a log-likelihood of ", format(fit$loglik, big.mark = ","), ".\nFor more, give `restarts`."
  )
}

plot_convergence <- function(fit, legend, extras) {
  if (nrow(fit$history) == 1) {
    previous <- graphics::par(mar = c(1, 1, 3.1, 1))
    on.exit(graphics::par(previous))
    draw(plot, list(x = 0, y = 0, type = "n", axes = FALSE, xlab = "", ylab = ""), extras[names(extras) == "main"])
    note <- lone_start_note(fit)
    return(graphics::text(0, 0, note, cex = fitting_cex(note, graphics::par("pin")[1]) / graphics::par("cex")))
  }
  points <- convergence_points(fit)
  previous <- graphics::par(mar = chart_margins(points$loglik) + c(0, 0, !is.null(extras$main), 0))
  on.exit(graphics::par(previous))
  draw_chart(list(
    x = points$restart, y = points$loglik, pch = outcome_shapes[points$outcome],
    col = outcome_colours[points$outcome], xlab = "Restart", ylab = "Log-likelihood", xaxt = "n"
  ), extras)
  if (is.null(extras$xaxt) && !isFALSE(extras$axes)) graphics::axis(1, k_breaks(points$restart, FALSE))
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

# The scores around the choice. Far worse ones would flatten these, so they are `beyond` the `limits`.
score_view <- function(choice) {
  scores <- choice$scores
  scores$se <- if (is.null(scores$se)) 0 else scores$se
  steps <- abs(seq_len(nrow(scores)) - which.min(abs(scores$k - choice$k)))
  ratio <- pmax(scores$k / choice$k, choice$k / scores$k)
  near <- steps <= 2 | ratio <= 1.3
  behind <- abs(scores$score - scores$score[steps == 0]) + scores$se
  usual <- stats::quantile(behind[near & steps > 0], 0.5, type = 1, names = FALSE)
  is_far <- isTRUE(usual > 0) & behind > 10 * usual
  # Prominence runs from 0 to 1, and its other levels matter too.
  near <- choice$criterion %in% c("auto", "level") | near & !is_far | steps == 0
  limits <- range(scores$score[near] - scores$se[near], scores$score[near] + scores$se[near])
  scores$beyond <- (scores$score > limits[2]) - (scores$score < limits[1])
  scores$shown <- pmin(pmax(scores$score, limits[1]), limits[2])
  scores <- scores[near | steps <= 5 & ratio <= 3 | ratio <= 1.8, ]
  list(scores = scores, limits = limits, log = max(scores$k) > 20 * min(scores$k))
}

# Whole numbers for an axis of k, or of restarts.
k_breaks <- function(k, log) {
  breaks <- if (log) grDevices::axisTicks(log10(range(k)), TRUE) else pretty(k)
  breaks[are_whole(breaks)]
}

#' @rdname plot.linkmix
#' @export
plot.linkmix_k <- function(x, ...) {
  extras <- plot_options(...)
  view <- score_view(x)
  # With limits of the user's, nothing is left out.
  if (any(c("xlim", "ylim") %in% names(extras))) {
    view$scores <- cbind(x$scores, se = 0, beyond = 0)
    view$limits <- range(view$scores$score - view$scores$se, view$scores$score + view$scores$se)
  }
  scores <- view$scores
  previous <- graphics::par(mar = chart_margins(c(view$limits, extras$ylim)))
  on.exit(graphics::par(previous))
  draw_chart(list(
    x = scores$k, y = scores$score, type = "o", pch = ifelse(scores$beyond == 0, 20, NA), xaxt = "n",
    col = outcome_colours[["converged"]], log = if (view$log) "x" else "", xlab = "Communities, k",
    ylab = score_title(x), ylim = view$limits, main = paste("k =", x$k)
  ), extras)
  if (is.null(extras$xaxt) && !isFALSE(extras$axes)) graphics::axis(1, k_breaks(c(scores$k, extras$xlim), view$log))
  graphics::segments(scores$k, scores$score - scores$se, y1 = scores$score + scores$se, col = "grey50")
  beyond <- scores[scores$beyond != 0, ]
  graphics::points(beyond$k, beyond$shown, pch = ifelse(beyond$beyond > 0, 2, 6), col = "grey50", cex = 0.7)
  graphics::points(scores[scores$k == x$k, c("k", "score")], pch = 19, cex = 1.3, col = outcome_colours[["kept"]])
  invisible(x)
}
