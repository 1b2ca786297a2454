#' Plot communities through time
#'
#' An alluvial diagram of [track_communities()]. Each period is a column of bars, and each bar is as tall as the number
#' of vertices that have that community as their top one. Ribbons carry the vertices from one period to the next, in the
#' colour of the community that they leave. The part of a bar that no ribbon meets stands for vertices that arrive or
#' depart. A dotted line marks where periods without edges were passed over.
#'
#' The 20 largest communities have the colours that they have in each period's fit. Any others share one grey band,
#' which is left out, with a message, if it would hold most of the vertices.
#'
#' @param x,object The result of [track_communities()].
#' @param vertex `NULL`, or one vertex whose path is drawn in black. The path is dashed while the vertex is away.
#' @param community `NULL` for all, or the numbers of the only communities to draw.
#' @param legend `TRUE` or `FALSE`.
#' @param ... For `plot()`, arguments of [plot.default()] such as `main`. Not used by `autoplot()`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot. Its data has a row for each bar: `period`,
#'   `community`, `vertices`, `x`, `ymin` and `ymax`.
#' @examples
#' set.seed(1)
#' snapshot <- function(sizes) igraph::sample_sbm(90, diag(0.3, length(sizes)) + 0.01, sizes)
#' tracks <- track_communities(lapply(rep(list(c(60, 30), c(35, 25, 30)), each = 3), snapshot))
#' plot(tracks, vertex = 50)
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(tracks) + ggplot2::labs(title = "A community splits")
#' }
#' @export
plot.linkmix_tracks <- function(x, ..., vertex = NULL, community = NULL, legend = TRUE) {
  shapes <- alluvium(check_tracks(x), vertex, community)
  extras <- plot_options(...)
  key <- margin_legend(if (check_flag(legend, "legend")) alluvium_legends(shapes))
  margins <- c(3 + 1.5 * !is.null(extras[["xlab"]]), 2.1, 0.6 + 2.5 * !is.null(extras[["main"]]), 0.5 + key$margin)
  previous <- graphics::par(mar = margins)
  on.exit(graphics::par(previous))
  bars <- shapes$bars
  steps <- seq_along(x$fits)
  limits <- list(x = range(steps) + c(-1, 1) * bar_half_width, y = c(0, max(bars$ymax)))
  draw(plot, c(limits, type = "n", axes = FALSE, xlab = "", ylab = ""), extras)
  graphics::abline(v = shapes$gaps, lty = 3, col = "grey30")
  ribbons <- cbind(shapes$ribbons, part = shapes$ribbons$ribbon)
  sources <- ribbons$community[!duplicated(ribbons$part)]
  draw_polygons(ribbons, col = translucent(shapes$fills, 0.45)[sources], border = NA)
  fill <- shapes$fills[bars$community]
  graphics::rect(bars$x - bar_half_width, bars$ymin, bars$x + bar_half_width, bars$ymax, col = fill, border = NA)
  is_roomy <- bars$vertices > 1.4 * graphics::strheight("8", cex = 0.7) &
    graphics::strwidth(bars$community, cex = 0.7) < 1.8 * bar_half_width
  graphics::text(
    bars$x, bars$ymax, ifelse(is_roomy, as.character(bars$community), ""),
    adj = c(0.5, 1.25), cex = 0.7, col = text_colour_on(fill)
  )
  draw_vertex_path(shapes$path)
  draw_time_axis(x$periods$period, steps)
  graphics::axis(2, c(0, shapes$scale), FALSE, tcl = -0.3)
  scale <- count_of(shapes$scale, "vertex", "vertices")
  graphics::mtext(scale, 2, 0.6, at = 0, adj = 0, cex = 0.85 * graphics::par("cex"))
  key$draw()
  invisible(x)
}

alluvium_legends <- function(shapes) {
  fills <- shapes$fills
  Filter(Negate(is.null), list(
    list(title = "Community", legend = names(fills), fill = fills, border = NA, ncol = ceiling(length(fills) / 21)),
    if (!is.null(shapes$path)) list(title = "Vertex", legend = shapes$path$title, lwd = 1.5, pch = 21, pt.bg = "white")
  ))
}

draw_vertex_path <- function(path) {
  if (is.null(path)) {
    return()
  }
  for (line in split(path$lines, path$lines$line)) {
    graphics::lines(line$x, line$y, col = "white", lwd = 3.5)
    graphics::lines(line$x, line$y, lty = if (line$away[1]) "22" else "solid", lwd = 1.5)
  }
  graphics::points(path$stops, pch = 21, bg = "white", cex = min(0.9, 8 / graphics::xinch()))
}

#' @rdname plot.linkmix_tracks
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_tracks <- function(object, ..., vertex = NULL, community = NULL) { # nolint: object_name_linter.
  ignore_plot_options(...)
  shapes <- alluvium(check_tracks(object, "object"), vertex, community)
  ribbons <- ggplot2::aes(.data$x, .data$y, group = .data$ribbon, fill = .data$community)
  ggplot2::ggplot(shapes$bars) +
    (if (length(shapes$gaps) > 0) ggplot2::geom_vline(xintercept = shapes$gaps, linetype = 3, colour = "grey30")) +
    ggplot2::geom_polygon(ribbons, shapes$ribbons, alpha = 0.45, show.legend = FALSE) +
    ggplot2::geom_rect(ggplot2::aes(
      xmin = .data$x - bar_half_width, xmax = .data$x + bar_half_width, ymin = .data$ymin, ymax = .data$ymax,
      fill = .data$community
    )) +
    vertex_path_layers(shapes$path) +
    ggplot2::scale_fill_manual("Community", values = shapes$fills, guide = ggplot2::guide_legend(order = 1)) +
    time_scale(object$periods$period, seq_along(object$fits)) +
    ggplot2::scale_y_continuous("Vertices", breaks = c(0, shapes$scale), labels = format_count) +
    ggplot2::theme_classic() +
    ggplot2::theme(axis.line = ggplot2::element_blank(), legend.key.height = ggplot2::unit(0.9, "lines"))
}

vertex_path_layers <- function(path) {
  if (is.null(path)) {
    return(NULL)
  }
  lines <- function(rows, ...) ggplot2::geom_path(ggplot2::aes(.data$x, .data$y, group = .data$line), rows, ...)
  stops <- cbind(path$stops, vertex = path$title)
  list(
    lines(path$lines, colour = "white", linewidth = 1.2), lines(path$lines[!path$lines$away, ]),
    lines(path$lines[path$lines$away, ], linetype = "22"),
    ggplot2::geom_point(ggplot2::aes(.data$x, .data$y, shape = .data$vertex), stops, fill = "white"),
    ggplot2::scale_shape_manual("Vertex", values = 21)
  )
}
