#' Plot the levels of communities
#'
#' * `"levels"` shows how communities divide: a column for each suggested level, in which each
#'   community is as tall as its vertices are many, and flows into its parts.
#' * `"dendrogram"` shows every join above the finest communities, with the suggested levels as lines.
#'
#' Colours follow the default level or, if that has more than 12 communities, a coarser one.
#'
#' @param x The result of [community_levels()].
#' @param type A string, as above.
#' @param ... Passed on to [graphics::plot()], such as `main`.
#' @return `x`, invisibly.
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
    levels = plot_divisions(x, list(...)),
    dendrogram = plot_dendrogram(x, list(...))
  )
  invisible(x)
}

# The level whose communities get colours, and the colour of each finest community.
level_colours <- function(levels) {
  suggested <- levels$levels$k
  k <- max(min(suggested, 12), suggested[suggested <= min(suggested[levels$levels$chosen], 12)])
  list(k = k, of_leaves = default_palette(k)[cut_leaves(levels$tree, k)])
}

# The finest communities from top to bottom at one level: their edges, with gaps between communities.
stack_leaves <- function(tree, k, sizes) {
  drawn <- leaf_order(tree)
  community <- cut_leaves(tree, k)[drawn]
  gaps <- min(0.02 * (k - 1), 0.15)
  heights <- (1 - 0.15) * sizes[drawn] / sum(sizes)
  bottom <- 1 - (0.15 - gaps) / 2 - cumsum(heights) - gaps / max(k - 1, 1) * (cumsum(!duplicated(community)) - 1)
  data.frame(leaf = drawn, community = community, top = bottom + heights, bottom = bottom)
}

# One row for each run of leaves that `by` keeps together.
join_runs <- function(stack, by) {
  runs <- stack[!duplicated(by), ]
  runs$bottom <- stack$bottom[!duplicated(by, fromLast = TRUE)]
  runs
}

plot_divisions <- function(levels, extras) {
  tree <- levels$tree
  k <- levels$levels$k
  colours <- level_colours(levels)
  sizes <- tabulate(leaves_of_vertices(tree, levels$network), length(tree$volume))
  stacks <- lapply(k, stack_leaves, tree = tree, sizes = sizes)
  previous <- graphics::par(mar = c(4, 1, if (is.null(extras$main)) 1 else 3, 1))
  on.exit(graphics::par(previous))
  draw(plot, list(
    x = c(0.7, length(k) + 0.3), y = 0:1, type = "n", axes = FALSE, xlab = "", ylab = ""
  ), extras)
  half <- 0.12
  along <- seq(0, 1, length.out = 25)
  ease <- (1 - cos(pi * along)) / 2
  for (level in seq_along(k)[-1]) {
    parts <- stack_leaves(tree, max(k[level], colours$k), sizes)$community
    from <- join_runs(stacks[[level - 1]], parts)
    to <- join_runs(stacks[[level]], parts)
    x <- level - 1 + half + (1 - 2 * half) * along
    edge <- function(side) outer(1 - ease, from[[side]]) + outer(ease, to[[side]])
    graphics::polygon(
      rep(c(x, rev(x), NA), nrow(to)), rbind(edge("top"), edge("bottom")[rev(seq_along(x)), , drop = FALSE], NA),
      col = grDevices::adjustcolor(colours$of_leaves[to$leaf], 0.4), border = NA
    )
  }
  for (level in seq_along(k)) {
    boxes <- join_runs(stacks[[level]], stacks[[level]]$community)
    fill <- if (k[level] < colours$k) rep("grey40", nrow(boxes)) else colours$of_leaves[boxes$leaf]
    graphics::rect(level - half, boxes$bottom, level + half, boxes$top, col = fill, border = NA)
    roomy <- boxes$top - boxes$bottom > 1.3 * graphics::strheight("8", cex = 0.75)
    graphics::text(
      rep(level, nrow(boxes)), (boxes$top + boxes$bottom) / 2, ifelse(roomy, boxes$community, ""),
      col = text_colour_on(fill), cex = 0.75
    )
  }
  graphics::mtext(paste("k =", format_count(k)), 1, 0, at = seq_along(k), font = 1 + levels$levels$chosen)
  graphics::mtext("default", 1, 1.1, at = which(levels$levels$chosen), cex = 0.8)
}

# Drawn from the joins themselves, since plot.dendrogram() recurses once for each.
plot_dendrogram <- function(levels, extras) {
  tree <- as.hclust(levels)
  leaves <- length(tree$order)
  nodes <- joined_nodes(tree$merge)
  x <- c(order(tree$order), numeric(leaves - 1))
  y <- c(numeric(leaves), tree$height)
  colour <- level_colours(levels)$of_leaves[order(cut_leaves(levels$tree, leaves))]
  for (join in seq_len(leaves - 1)) {
    x[leaves + join] <- mean(x[nodes[join, ]])
    both <- unique(colour[nodes[join, ]])
    colour[leaves + join] <- if (length(both) == 1) both else "grey40"
  }
  previous <- graphics::par(mar = c(4, 4.5, if (is.null(extras$main)) 1 else 3, 4.5))
  on.exit(graphics::par(previous))
  draw(plot, list(
    x = c(0.5, leaves + 0.5), y = range(y), type = "n", xaxt = "n", bty = "n", xlab = "Finest communities",
    ylab = "Log-likelihood given up"
  ), extras)
  k <- levels$levels$k
  heights <- (c(0, 0, tree$height)[leaves - k + 2] + tree$height[leaves - k + 1] * (k < leaves)) / 2
  graphics::abline(h = heights, lty = 3 - levels$levels$chosen, col = "grey50")
  # Labels of levels that lie close are pushed apart, upwards.
  spacing <- 1.4 * graphics::strheight("k", cex = 0.8) * seq_along(k)
  graphics::mtext(
    paste("k =", format_count(k)), 4, 0.3,
    at = rev(cummax(rev(heights) - spacing) + spacing), las = 1, cex = 0.8 * graphics::par("cex"),
    font = 1 + levels$levels$chosen
  )
  parents <- leaves + row(nodes)
  width <- if (leaves > 100) 0.7 else 1.8
  graphics::segments(x[nodes], y[nodes], y1 = y[parents], col = colour[nodes], lwd = width)
  graphics::segments(x[nodes], y[parents], x[parents], col = colour[nodes], lwd = width)
  if (leaves <= 60) {
    graphics::axis(1, seq_len(leaves), tree$order, tick = FALSE, las = 2, cex.axis = 0.7, line = -1)
  }
}
