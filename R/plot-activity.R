# The heat map and the curves of community_activity().

most_active_rows <- 30
heat_colours <- c("#FFFFFF", "#9ECAE1", "#08306B")

# The `table` to draw, whose `community` is a factor of titles; its `layers` in order, its `fills`, and the `type`.
activity_view <- function(x, type) {
  table <- as.data.frame(x)
  if (!all(c("community", "layer", "weight", "share") %in% names(table)) || nrow(table) == 0) {
    abort("`x` lacks the rows or columns that are drawn. Plot the result of community_activity(), or some of its rows.")
  }
  layers <- sort(unique(table$layer))
  is_timed <- is_timeline(layers) && length(layers) > if (is.numeric(layers)) 6 else 1
  type <- check_choice(c(type, c("heatmap", "curves")[1 + is_timed])[1], "type", c("heatmap", "curves"))
  communities <- unique(table$community)
  if (length(communities) > most_active_rows) {
    inform(
      "Only the first ", most_active_rows, " of ", format_count(length(communities)), " communities are drawn. ",
      "For others, plot those rows of the table."
    )
    communities <- communities[seq_len(most_active_rows)]
  }
  table <- table[table$community %in% communities, ]
  titles <- shorten(titles_in(table)[match(communities, table$community)], 40)
  table$community <- factor(table$community, communities, titles)
  table$column <- match(table$layer, layers)
  fills <- if (is.null(attr(x, "fills"))) okabe_ito[1] else attr(x, "fills")[communities]
  list(table = table, layers = layers, fills = rep_len(fills, length(titles)), type = type)
}

# The corners `x` and `weight` of the area under each community's curve, which is 0 where time was passed over.
activity_curves <- function(view) {
  x <- time_positions(view$layers)
  step <- if (length(x) > 1) min(diff(x)) else 1
  gaps <- which(are_gaps(view$layers))
  idle <- if (length(x) > 1) c(x[gaps] + step, x[gaps + 1] - step) else x + c(-0.5, 0.5)
  table <- view$table
  curves <- rbind(
    data.frame(community = table$community, x = x[table$column], weight = table$weight),
    expand.grid(community = unique(table$community), x = unique(idle), weight = 0)
  )
  curves[order(curves$community, curves$x), ]
}

percentages <- function(shares) {
  paste0(round(100 * shares), "%")
}

#' @rdname community_activity
#' @export
plot.linkmix_activity <- function(x, type = NULL, ...) {
  view <- activity_view(x, type)
  previous <- graphics::par("mar")
  on.exit(graphics::par(mar = previous))
  (if (view$type == "curves") draw_activity_curves else draw_activity_map)(view, plot_options(...))
  invisible(x)
}

# Opens a chart with a row for each community, from the top, and a `note` below any title.
draw_community_rows <- function(view, xlim, bottom, note, extras) {
  titles <- levels(view$table$community)
  line <- graphics::par("csi") * graphics::par("mex")
  page <- graphics::par("fin")
  top <- 1.8 + 2.2 * !is.null(extras[["main"]])
  size <- min(max(page[2] / line - bottom - top, 1) / length(titles), 0.9)
  titles <- shortened(titles, 0.35 * page[1] / size)
  left <- size * max(graphics::strwidth(titles, "inches")) / line + 2.2
  graphics::par(mar = c(bottom + 1.5 * !is.null(extras[["xlab"]]), left, top, 1.6))
  limits <- c(length(titles) + 0.5, 0.5)
  draw(plot, list(
    x = NA, xlim = xlim, ylim = limits, xaxs = "i", yaxs = "i", axes = FALSE, xlab = "", ylab = ""
  ), extras)
  graphics::mtext(titles, 2, 0.4, at = seq_along(titles), las = 1, cex = size * graphics::par("cex"))
  graphics::mtext("Community", 2, left - 1.3, las = 0, cex = 0.9 * graphics::par("cex"))
  graphics::mtext(note, 3, 0.4, cex = fitting_cex(note, graphics::par("pin")[1], 0.85))
}

draw_activity_curves <- function(view, extras) {
  curves <- activity_curves(view)
  peak <- max(curves$weight, 1e-300)
  note <- paste("Weight of edges, from 0 to", format_weights(signif(max(curves$weight), 3)), "in each row")
  draw_community_rows(view, range(curves$x), 3, note, extras)
  for (row in seq_along(view$fills)) {
    curve <- curves[as.integer(curves$community) == row, ]
    x <- c(curve$x[1], curve$x, curve$x[nrow(curve)])
    y <- row + 0.5 - 0.95 * c(0, curve$weight, 0) / peak
    graphics::polygon(x, y, col = view$fills[row], border = "grey25", lwd = 0.5)
  }
  draw_time_axis(view$layers, time_positions(view$layers))
}

draw_activity_map <- function(view, extras) {
  table <- view$table
  count <- length(view$layers)
  page <- graphics::par("fin")
  line <- graphics::par("csi") * graphics::par("mex")
  is_timed <- is_timeline(view$layers)
  titles <- if (!is_timed) shortened(shorten(layer_titles(view$layers), 60), 0.35 * page[2])
  widest <- 0.85 * max(graphics::strwidth(c(titles, ""), "inches"))
  is_upright <- widest > 0.65 * page[1] / count
  darkest <- max(table$share, 1e-300)
  note <- paste0("Share of each community's weight, from 0 (white) to ", percentages(darkest))
  draw_community_rows(view, c(0.5, count + 0.5), if (is_upright) widest / line + 1.2 else 2 + is_timed, note, extras)
  row <- as.integer(table$community)
  fill <- grDevices::rgb(grDevices::colorRamp(heat_colours, space = "Lab")(table$share / darkest), maxColorValue = 255)
  graphics::rect(table$column - 0.5, row - 0.5, table$column + 0.5, row + 0.5, col = fill, border = fill)
  graphics::box(col = "grey60")
  size <- min(0.8, 0.9 / graphics::strwidth("100%"), 0.6 / abs(graphics::strheight("8")))
  if (size >= 0.5) graphics::text(table$column, row, percentages(table$share), cex = size, col = text_colour_on(fill))
  if (is_timed) {
    draw_time_axis(view$layers, seq_len(count))
  } else {
    size <- max(min(0.85, graphics::par("pin")[1] / count / line), 0.5)
    graphics::axis(1, seq_len(count), titles, FALSE, -0.6, las = 1 + is_upright, cex.axis = size)
  }
}

#' @rdname community_activity
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_activity <- function(object, type = NULL, ...) { # nolint: object_name_linter.
  ignore_plot_options(...)
  view <- activity_view(object, type)
  if (view$type == "curves") activity_curves_ggplot(view) else activity_map_ggplot(view)
}

activity_curves_ggplot <- function(view) {
  curves <- activity_curves(view)
  ggplot2::ggplot(curves, ggplot2::aes(.data$x, .data$weight, fill = .data$community)) +
    ggplot2::geom_ribbon(ggplot2::aes(ymin = 0, ymax = .data$weight), colour = "grey25", linewidth = 0.2) +
    ggplot2::facet_grid(rows = ggplot2::vars(.data$community)) +
    ggplot2::scale_fill_manual("Community", values = view$fills, guide = "none") +
    time_scale(view$layers, time_positions(view$layers)) +
    ggplot2::scale_y_continuous("Weight of edges", breaks = unique(c(0, signif(0.6 * max(curves$weight), 1)))) +
    ggplot2::theme(strip.text.y = ggplot2::element_text(angle = 0), panel.spacing.y = ggplot2::unit(2, "pt"))
}

activity_map_ggplot <- function(view) {
  count <- length(view$layers)
  titles <- shorten(layer_titles(view$layers), 30)
  guide <- ggplot2::guide_axis(angle = if (sum(nchar(titles)) > 50) 90 else 0, check.overlap = TRUE)
  ggplot2::ggplot(view$table, ggplot2::aes(.data$column, .data$community, fill = .data$share)) +
    ggplot2::geom_tile() +
    ggplot2::scale_fill_gradientn("Share", colours = heat_colours, limits = c(0, NA), labels = percentages) +
    ggplot2::scale_y_discrete("Community", limits = rev) +
    if (is_timeline(view$layers)) {
      time_scale(view$layers, seq_len(count))
    } else {
      ggplot2::scale_x_continuous(NULL, breaks = seq_len(count), minor_breaks = NULL, labels = titles, guide = guide)
    }
}

#' @rdname community_activity
#' @export
tidy.linkmix_activity <- function(x, ...) {
  structure(x, class = "data.frame", fills = NULL)
}
