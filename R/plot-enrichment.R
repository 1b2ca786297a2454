# The dot plot of community_enrichment().

enrichment_colours <- c("#FDD49E", "#D55E00", "#67000D")

# The rows to draw: each community's `top` significant values, and wherever else those values are significant.
enrichment_dots <- function(x, top, level) {
  top <- check_count(top, "top")
  level <- check_number(level, "level", max = 1)
  table <- tidy(x)
  if (!all(c("community", "value", "observed", "p_adjusted") %in% names(table))) {
    abort("`x` lacks the columns that are drawn. Plot the result of community_enrichment(), or some of its rows.")
  }
  table <- table[which(table$p_adjusted <= level), ]
  if (nrow(table) == 0) {
    abort("No value has a `p_adjusted` of at most ", level, ", so there is nothing to draw. Raise `level` to see more.")
  }
  table <- table[order(table$community, table$p_adjusted), ]
  values <- unique(table$value[rank_within(table$community) <= top])
  if (length(values) > 40) {
    inform("Only the first 40 of ", length(values), " values are drawn. Lower `top`, or plot some of the rows.")
    values <- values[1:40]
    table <- table[table$community <= table$community[match(values[40], table$value)], ]
  }
  table <- table[table$value %in% values, ]
  titles <- shorten(titles_in(table), 24)
  is_count <- !all(x$value %in% c("high", "low"))
  data.frame(
    community = table$community, title = factor(titles, unique(titles)),
    value = factor(table$value, values, make.unique(shorten(as_ids(values), 60))),
    members = if (is_count) table$observed else NA_real_, p_adjusted = table$p_adjusted,
    evidence = -log10(pmax(table$p_adjusted, 1e-300))
  )
}

#' Plot an enrichment
#'
#' A dot for each value that a community has significantly often. The dot's area shows how many members have the value,
#' and its colour the adjusted p-value.
#'
#' @param x,object The result of [community_enrichment()], or some of its rows.
#' @param top A whole number: how many values each community adds to the plot, from its smallest p-value.
#' @param level A number: the largest `p_adjusted` that gets a dot.
#' @param ... For `plot()`, arguments of [plot.default()] such as `main`. Otherwise not used.
#' @return `plot()` returns `x`, invisibly, `autoplot()` a ggplot with a row for each dot, and `tidy()` a plain data
#'   frame.
#' @examples
#' set.seed(1)
#' graph <- igraph::sample_sbm(90, diag(0.3, 3) + 0.01, rep(30, 3))
#' trees <- rep(c("ash", "elm", "oak", "yew"), c(30, 18, 12, 30))
#' plot(community_enrichment(link_communities(graph), trees))
#' @export
plot.linkmix_enrichment <- function(x, ..., top = 3, level = 0.05) {
  dots <- enrichment_dots(x, top, level)
  strongest <- max(dots$evidence, 1e-9)
  fill <- function(evidence) {
    grDevices::rgb(grDevices::colorRamp(enrichment_colours)(evidence / strongest), maxColorValue = 255)
  }
  page <- graphics::par("fin")
  line <- graphics::par("csi") * graphics::par("mex")
  counts <- c(nlevels(dots$title), nlevels(dots$value))
  cell <- min(0.5 * page[1] / counts[1], 0.7 * page[2] / counts[2]) / line
  area <- function(members) min(max(1.7 * cell, 1), 3) * if (anyNA(members)) 0.7 else sqrt(members / max(dots$members))
  key <- margin_legend(enrichment_legends(dots, fill, area))
  size <- min(max(cell, 0.5), 0.85)
  values <- shortened(levels(dots$value), 0.38 * page[1] / size)
  titles <- shortened(levels(dots$title), 0.25 * page[2] / size)
  lines_for <- function(texts) size * max(graphics::strwidth(texts, "inches")) / line
  is_upright <- lines_for(titles) * line > 0.4 * page[1] / counts[1]
  extras <- plot_options(...)
  below <- 2.3 + if (is_upright) lines_for(titles) else 1
  previous <- graphics::par(mar = c(below, lines_for(values) + 1, 0.6 + 2.5 * !is.null(extras$main), 0.5 + key$margin))
  on.exit(graphics::par(previous))
  draw(plot, list(
    x = NA, xlim = c(0.5, counts[1] + 0.5), ylim = c(counts[2] + 0.5, 0.5), xaxt = "n", yaxt = "n", xlab = "", ylab = ""
  ), extras)
  graphics::abline(h = seq_along(values), v = seq_along(titles), col = "grey92")
  size <- size * graphics::par("cex")
  graphics::mtext(values, 2, 0.4, at = seq_along(values), las = 1, cex = size)
  graphics::mtext(titles, 1, 0.4, at = seq_along(titles), las = 1 + is_upright, cex = size)
  if (is.null(extras$xlab)) graphics::mtext("Community", 1, below - 1.3, cex = 0.9 * graphics::par("cex"))
  graphics::points(
    as.integer(dots$title), as.integer(dots$value),
    pch = 21, cex = area(dots$members), bg = fill(dots$evidence), col = "grey25"
  )
  key$draw()
  invisible(x)
}

enrichment_legends <- function(dots, fill, area) {
  evidence <- unique(floor(max(dots$evidence) * c(1, 0.5, 0.15)))
  members <- unique(ceiling(max(dots$members) / c(1, 4)))
  c(
    list(list(title = "Adjusted p", legend = format_p_power(evidence), fill = fill(evidence), border = NA)),
    if (!anyNA(members)) {
      list(list(title = "Members", legend = format_count(members), pch = 1, pt.cex = area(members), y.intersp = 1.6))
    }
  )
}

format_p_power <- function(evidence) {
  vapply(10^-evidence, format, character(1), digits = 1)
}

#' @rdname plot.linkmix_enrichment
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_enrichment <- function(object, ..., top = 3, level = 0.05) { # nolint: object_name_linter.
  ignore_plot_options(...)
  dots <- enrichment_dots(object, top, level)
  angle <- if (sum(nchar(levels(dots$title))) > 40) 90 else 0
  ggplot2::ggplot(dots, ggplot2::aes(.data$title, .data$value, fill = .data$evidence)) +
    (if (anyNA(dots$members)) {
      ggplot2::geom_point(shape = 21, size = 4)
    } else {
      area <- ggplot2::scale_size_area("Members", max_size = 5)
      list(ggplot2::geom_point(ggplot2::aes(size = .data$members), shape = 21), area)
    }) +
    ggplot2::scale_fill_gradientn(
      "Adjusted p",
      colours = enrichment_colours, limits = c(0, NA), labels = format_p_power
    ) +
    ggplot2::scale_x_discrete("Community", guide = ggplot2::guide_axis(angle = angle)) +
    ggplot2::scale_y_discrete(NULL, limits = rev, labels = function(values) shorten(values, 40)) +
    compact_legends() +
    ggplot2::theme(axis.text.x = axis_text_for(dots$title), axis.text.y = axis_text_for(dots$value))
}

#' @rdname plot.linkmix_enrichment
#' @export
tidy.linkmix_enrichment <- function(x, ...) {
  list2DF(lapply(x, identity))
}
