# What the two pictures of community_levels() hold, for plot() and autoplot() to draw.

# The level whose communities get colours, and the colour of each finest community.
level_colours <- function(levels) {
  fitted <- levels[["fitted"]]
  if (!is.null(fitted)) {
    return(list(k = fitted$k, of_leaves = fitted$fills[level_labels(levels, fitted$k)]))
  }
  suggested <- levels$levels$k
  k <- max(min(suggested, 12), suggested[suggested <= min(suggested[levels$levels$chosen], 12)])
  list(k = k, of_leaves = default_palette(k)[cut_leaves(levels$tree, k)])
}

# The finest communities from top to bottom at one level: their edges, with gaps between communities.
stack_leaves <- function(levels, k, sizes) {
  drawn <- leaf_order(levels$tree)
  community <- level_labels(levels, k)[drawn]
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

# The `boxes` of each level's communities, and the corners of the `ribbons` between the levels.
division_shapes <- function(levels) {
  k <- levels$levels$k
  colours <- level_colours(levels)
  sizes <- tabulate(leaves_of_vertices(levels$tree, levels$network), length(levels$tree$volume))
  stacks <- lapply(k, stack_leaves, levels = levels, sizes = sizes)
  half <- 0.12
  boxes <- lapply(seq_along(k), function(level) {
    runs <- join_runs(stacks[[level]], stacks[[level]]$community)
    fill <- if (k[level] < colours$k) "grey40" else colours$of_leaves[runs$leaf]
    data.frame(k = k[level], runs[-1], x = level, xmin = level - half, xmax = level + half, fill = fill)
  })
  ribbons <- lapply(seq_along(k)[-1], function(level) {
    parts <- stack_leaves(levels, max(k[level], colours$k), sizes)$community
    from <- join_runs(stacks[[level - 1]], parts)
    to <- join_runs(stacks[[level]], parts)
    y <- rbind(eased(from$top, to$top), eased(to$bottom, from$bottom))
    x <- seq(level - 1 + half, level - half, length.out = nrow(y) / 2)
    part <- as.vector(col(y))
    data.frame(
      part = level * length(sizes) + part, x = c(x, rev(x)), y = as.vector(y), fill = colours$of_leaves[to$leaf[part]]
    )
  })
  none <- data.frame(part = integer(), x = numeric(), y = numeric(), fill = character())
  list(boxes = do.call(rbind, boxes), ribbons = do.call(rbind, c(list(none), ribbons)))
}

# The `branches` as segments, the `order` of the leaves, and the `heights` of the suggested levels. They come from the
# joins themselves, since plot.dendrogram() recurses once for each.
dendrogram_shapes <- function(levels) {
  tree <- as.hclust(levels)
  leaves <- length(tree$order)
  nodes <- joined_nodes(tree$merge)
  x <- c(order(tree$order), numeric(leaves - 1))
  y <- c(numeric(leaves), tree$height)
  colour <- level_colours(levels)$of_leaves[order(level_labels(levels, leaves))]
  for (join in seq_len(leaves - 1)) {
    x[leaves + join] <- mean(x[nodes[join, ]])
    both <- unique(colour[nodes[join, ]])
    colour[leaves + join] <- if (length(both) == 1) both else "grey40"
  }
  parents <- leaves + as.vector(row(nodes))
  nodes <- as.vector(nodes)
  k <- levels$levels$k
  list(
    branches = data.frame(
      x = x[nodes], y = y[c(nodes, parents)], xend = x[c(nodes, parents)], yend = y[parents], colour = colour[nodes]
    ),
    order = tree$order,
    heights = (c(0, 0, tree$height)[leaves - k + 2] + tree$height[leaves - k + 1] * (k < leaves)) / 2
  )
}
