#' Plot the levels of communities
#'
#' * `"levels"` shows how the communities divide. Each suggested level is a column, and each community is a bar whose
#'   height is its number of vertices. Ribbons lead from a community to its parts at the next level.
#' * `"dendrogram"` shows every join above the finest communities, with the suggested levels as lines.
#'
#' The colours are those of the level that has been fitted, as [community_levels()] describes, and at that level the
#' communities have the fit's numbers. Finer communities take the colour of the community that they are part of.
#'
#' @param x,object The result of [community_levels()].
#' @param type A string, as above.
#' @param ... For `plot()`, passed on to [graphics::plot()], such as `main`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot.
#' @examples
#' rates <- 0.005 + 0.12 * diag(3) %x% matrix(1, 3, 3) + 0.7 * diag(9)
#' set.seed(1)
#' levels <- community_levels(igraph::sample_sbm(180, rates, rep(20, 9)))
#' plot(levels)
#' plot(levels, "dendrogram")
#' @export
plot.linkmix_levels <- function(x, type = c("levels", "dendrogram"), ...) {
  check_levels(x)
  switch(check_choice(type, "type", c("levels", "dendrogram")),
    levels = plot_divisions(x, plot_options(...)),
    dendrogram = plot_dendrogram(x, plot_options(...))
  )
  invisible(x)
}

plot_divisions <- function(levels, extras) {
  k <- levels$levels$k
  shapes <- division_shapes(levels)
  previous <- graphics::par(mar = c(4, 1, if (is.null(extras$main)) 1 else 3, 1))
  on.exit(graphics::par(previous))
  draw(plot, list(x = c(0.7, length(k) + 0.3), y = 0:1, type = "n", axes = FALSE, xlab = "", ylab = ""), extras)
  ribbons <- shapes$ribbons
  draw_polygons(ribbons, col = translucent(ribbons$fill[!duplicated(ribbons$part)], 0.4), border = NA)
  boxes <- shapes$boxes
  graphics::rect(boxes$xmin, boxes$bottom, boxes$xmax, boxes$top, col = boxes$fill, border = NA)
  roomy <- boxes$top - boxes$bottom > 1.3 * graphics::strheight("8", cex = 0.75)
  graphics::text(
    boxes$x, (boxes$top + boxes$bottom) / 2, ifelse(roomy, boxes$community, ""),
    col = text_colour_on(boxes$fill), cex = 0.75
  )
  titles <- paste("k =", format_count(k))
  size <- fitting_cex(titles, 0.9 / graphics::xinch())
  graphics::mtext(titles, 1, 0, at = seq_along(k), font = 1 + levels$levels$chosen, cex = size)
  graphics::mtext("default", 1, 1.1, at = which(levels$levels$chosen), cex = 0.8 * size)
}

plot_dendrogram <- function(levels, extras) {
  shapes <- dendrogram_shapes(levels)
  branches <- shapes$branches
  leaves <- length(shapes$order)
  previous <- graphics::par(mar = c(4.2, chart_margins(branches$yend)[2], if (is.null(extras$main)) 1 else 3, 4))
  on.exit(graphics::par(previous))
  draw_chart(list(
    x = c(0.5, leaves + 0.5), y = range(branches$y, branches$yend), type = "n", xaxt = "n", bty = "n",
    xlab = "Finest communities", ylab = "Log-likelihood given up"
  ), extras)
  k <- levels$levels$k
  graphics::abline(h = shapes$heights, lty = 3 - levels$levels$chosen, col = "grey50")
  # Labels of levels that lie close are pushed apart, upwards.
  spacing <- 1.4 * graphics::strheight("k", cex = 0.8) * seq_along(k)
  graphics::mtext(
    paste("k =", format_count(k)), 4, 0.3,
    at = rev(cummax(rev(shapes$heights) - spacing) + spacing), las = 1, cex = 0.8 * graphics::par("cex"),
    font = 1 + levels$levels$chosen
  )
  width <- if (leaves > 100) 0.7 else 1.8
  graphics::segments(branches$x, branches$y, branches$xend, branches$yend, col = branches$colour, lwd = width)
  if (leaves <= 60) {
    graphics::axis(1, seq_len(leaves), shapes$order, tick = FALSE, las = 2, cex.axis = 0.7, line = -1)
  }
}

#' @rdname plot.linkmix_levels
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_levels <- function(object, type = c("levels", "dendrogram"), ...) { # nolint: object_name_linter.
  ignore_plot_options(...)
  check_levels(object)
  titles <- paste0("k = ", format_count(object$levels$k), ifelse(object$levels$chosen, " (default)", ""))
  switch(check_choice(type, "type", c("levels", "dendrogram")),
    levels = divisions_ggplot(division_shapes(object), sub(" (", "\n(", titles, fixed = TRUE)),
    dendrogram = dendrogram_ggplot(dendrogram_shapes(object), titles)
  )
}

divisions_ggplot <- function(shapes, titles) {
  boxes <- shapes$boxes
  roomy <- boxes[boxes$top - boxes$bottom > 0.03, ]
  ggplot2::ggplot(boxes, ggplot2::aes(fill = .data$fill)) +
    ggplot2::geom_polygon(ggplot2::aes(.data$x, .data$y, group = .data$part), shapes$ribbons, alpha = 0.4) +
    ggplot2::geom_rect(ggplot2::aes(xmin = .data$xmin, xmax = .data$xmax, ymin = .data$bottom, ymax = .data$top)) +
    ggplot2::geom_text(
      ggplot2::aes(.data$x, (.data$top + .data$bottom) / 2, label = .data$community), roomy,
      colour = text_colour_on(roomy$fill), size = 3
    ) +
    ggplot2::scale_fill_identity() +
    ggplot2::scale_x_continuous(NULL, breaks = seq_along(titles), labels = titles) +
    ggplot2::scale_y_continuous(NULL, breaks = NULL) +
    ggplot2::theme_minimal() +
    ggplot2::theme(panel.grid = ggplot2::element_blank())
}

dendrogram_ggplot <- function(shapes, titles) {
  overlap <- ggplot2::guide_axis(check.overlap = TRUE)
  ggplot2::ggplot(shapes$branches, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_hline(yintercept = shapes$heights, linetype = 3, colour = "grey50") +
    ggplot2::geom_segment(ggplot2::aes(xend = .data$xend, yend = .data$yend, colour = .data$colour)) +
    ggplot2::scale_colour_identity() +
    ggplot2::scale_x_continuous(
      "Finest communities",
      breaks = seq_along(shapes$order), labels = shapes$order, guide = overlap
    ) +
    ggplot2::scale_y_continuous(
      "Log-likelihood given up",
      sec.axis = ggplot2::dup_axis(name = NULL, breaks = shapes$heights, labels = titles, guide = overlap)
    ) +
    ggplot2::theme_classic()
}
