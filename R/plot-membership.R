# Each vertex's fractions as a stacked bar.

# The rectangles of the bars, and the `vertices` that they show in their order, with the top community of each as its
# `group`.
membership_bars <- function(fit, most = 400) {
  table <- fit$memberships
  table$fraction <- table$degree / fit$degrees[table$vertex]
  top <- top_communities(fit)
  leading <- table[table$community == top[table$vertex], ]
  vertices <- leading$vertex[order(leading$community, -round(leading$fraction, 6))]
  count <- length(vertices)
  vertices <- vertices[unique(round(seq(1, count, length.out = most)))]
  table$bar <- match(table$vertex, vertices)
  table <- table[!is.na(table$bar) & table$fraction > 1e-4, ]
  table <- table[order(table$bar, -round(table$fraction, 6)), ]
  table$high <- stats::ave(table$fraction, table$bar, FUN = cumsum)
  table$low <- table$high - table$fraction
  list(rectangles = table, vertices = vertices, group = top[vertices], total = count)
}

# The labels below the bars, where there is `room` for so many: all vertices, or else the `titles` of the communities.
membership_axis <- function(fit, bars, titles, room) {
  count <- length(bars$vertices)
  if (count <= room) {
    labels <- shorten(shown_labels(fit$network, bars$vertices), 20)
    return(list(at = seq_len(count), labels = labels, title = "Vertex", upright = FALSE))
  }
  runs <- rle(bars$group)
  middles <- cumsum(runs$lengths) - (runs$lengths - 1) / 2
  shown <- integer()
  for (run in order(-runs$lengths)) {
    if (all(abs(middles[shown] - middles[run]) >= 2 * count / room)) shown <- c(shown, run)
  }
  sampled <- if (count < bars$total) paste(count, "of", format_count(bars$total), "vertices") else "Vertices"
  labels <- unname(shorten(titles[runs$values[sort(shown)]], 22))
  list(
    at = middles[sort(shown)], labels = labels, title = paste0(sampled, ", by top community"),
    upright = max(nchar(labels)) <= 2
  )
}

plot_membership <- function(fit, palette, legend, extras) {
  colours <- titled_colours(community_colours(fit, palette), fit)
  bars <- membership_bars(fit)
  count <- length(bars$vertices)
  key <- margin_legend(if (legend) list(colour_legend(colours, model_of(fit)$background)))
  line <- graphics::par("csi") * graphics::par("mex")
  # How many labels of full size would stand side by side.
  room <- (graphics::par("fin")[1] - (4.5 + key$margin) * line) / (0.72 * graphics::par("csi"))
  axis <- membership_axis(fit, bars, if (legend) as_ids(seq_len(fit$k)) else community_titles(fit), room / 0.42)
  size <- if (length(axis$at) == count) min(room / count, 0.75) else 0.7
  size <- fitting_cex(axis$labels, 0.3 * graphics::par("fin")[2], size) / graphics::par("cex")
  depth <- max(graphics::strwidth(axis$labels, "inches", size)) / line
  previous <- graphics::par(mar = c(depth + 2.5, 4, if (is.null(extras$main)) 1 else 3, 0.5 + key$margin))
  on.exit(graphics::par(previous))
  draw_chart(list(
    x = c(0.5, count + 0.5), y = 0:1, type = "n", xaxt = "n", xaxs = "i", yaxs = "i", xlab = "",
    ylab = "Share of the vertex's edges"
  ), extras[names(extras) != "xlab"])
  graphics::rect(0.5, 0, count + 0.5, 1, col = background_colour, border = NA)
  boxes <- bars$rectangles
  fill <- colours$fill[boxes$community]
  graphics::rect(
    boxes$bar - 0.5, boxes$low, boxes$bar + 0.5, boxes$high,
    col = fill, border = if (count <= 150) "white" else fill, lwd = 0.5
  )
  graphics::abline(v = which(diff(bars$group) != 0) + 0.5, col = "white", lwd = if (count <= 150) 2 else 0.7)
  graphics::mtext(axis$labels, 1, 0.3, at = axis$at, las = 2 - axis$upright, cex = size * graphics::par("cex"))
  draw_x_title(if (is.null(extras$xlab)) axis$title else extras$xlab, depth + 1, extras)
  key$draw()
}
