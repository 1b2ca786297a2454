# The scene of the graph of communities; see R/plot-scene.R.

communities_scene <- function(fit, layout, palette, labels, rescale = TRUE, rule = "auto") {
  k <- min(fit$k, 60L)
  if (k < fit$k) {
    inform("Showing the ", k, " largest of ", format_count(fit$k), " communities.")
  }
  members <- member_table(with_confidence(fit), rule)
  size <- tabulate(members$community, k)
  colours <- titled_colours(community_colours(fit, palette), fit)
  links <- community_links(fit, rule)
  links <- links[links$to <= k, ]
  radius <- pmax(sqrt(size / max(size, 1)), 0.25)
  if (is.null(layout) || identical(layout, "communities")) {
    fitted <- fit_in_square(pack_communities(radius + mean(radius) * 1.1, links, layout_groups(fit)[seq_len(k)]))
    coordinates <- fitted$coordinates
    radius <- radius * min(fitted$scale, 0.3)
  } else {
    coordinates <- resolve_layout(layout, bare_graph(links, k), k, "community")
    coordinates <- if (rescale) stretch_to_square(coordinates) else coordinates
    radius <- radius * min(0.2, 2.75 / k)
  }
  vertices <- data.frame(
    id = seq_len(k), x = coordinates[, 1], y = coordinates[, 2], radius = radius, community = seq_len(k),
    paint = seq_len(k), faint = FALSE, square = FALSE, inside = as_ids(seq_len(k)), size = size
  )
  named <- disc_labels(fit, members, vertices, labels)
  title <- if (is.null(untempered(fit$network)$weight)) "Edges between" else "Weight between"
  drawn <- link_edges(links, k, title, if (is_directed(fit$network)) community_arcs(fit, k))
  solid <- !drawn$edges$dashed
  drawn$edges$community[solid] <- link_colours(
    fit, drawn$edges[solid, ], edge_colours(fit)$community, is_directed(fit$network)
  )
  list(
    vertices = vertices, slices = no_slices, labels = named,
    edges = drawn$edges, widths = drawn$widths, shared = drawn$shared, directed = is_directed(fit$network),
    rescaled = rescale, colours = colours, inks = colours, numbered = TRUE,
    notes = if (any(solid)) "A line has the commonest colour of its edges.",
    caption = paste0(
      "Area: members (up to ", format_count(max(size)), ").",
      if (nrow(named) > 0 && !has_names(fit)) " Names are those of leaders.",
      if (drawn$thinned) " Weak ties are left out."
    )
  )
}

# The communities' names, or else those of the leading vertices that have them as their top ones.
disc_labels <- function(fit, members, discs, labels) {
  most <- if (is.null(labels)) {
    # A leader's number would pass for a community's.
    is_telling <- has_names(fit) || !is.null(fit$network$labels) || is.character(fit$network$names)
    is_telling * if (nrow(discs) > 30) 15 else 30
  } else {
    nrow(discs) * (!is_single_na(labels) && check_flag(labels, "labels"))
  }
  at_home <- members[members$community == top_communities(fit)[members$vertex], ]
  text <- if (has_names(fit)) community_names(fit) else leading_vertices(fit, at_home, 1)
  named <- data.frame(text = label_text(text[discs$id]), discs[c("x", "y", "radius")], vertex = discs$id)
  named$community <- NA_integer_
  utils::head(named[nzchar(named$text), ], most)
}

# A line for the edges between two communities, and a dashed one for the members that they share. With `arcs`,
# those take the place of the first.
link_edges <- function(links, k, title, arcs = NULL) {
  strongest <- function(links, column, most) {
    rows <- links[links[[column]] > 0, c("from", "to", column)]
    rows <- rows[utils::head(order(-link_affinity(rows, k)), most), ]
    stats::setNames(rows[order(rows[[column]]), ], c("from", "to", "weight"))
  }
  joined <- if (is.null(arcs)) links else arcs
  between <- strongest(joined, "weight", max(3 * k, 70))
  shared <- strongest(links, "shared", max(1.5 * k, 30))
  relative <- function(weight) weight / max(weight, 1e-300)
  edges <- rbind(between, shared)
  edges$dashed <- rep(c(FALSE, TRUE), c(nrow(between), nrow(shared)))
  edges$community <- rep(NA_integer_, nrow(edges))
  thickest <- (if (k > 20) c(6, 2) else c(10, 3)) / c(1 + !is.null(arcs), 1)
  thickest[2] <- min(thickest[2], 0.5 + sqrt(max(shared$weight, 0)) / 2)
  edges$width <- c(
    line_widths(between$weight, max(between$weight, 0), 0.4, thickest[1]),
    line_widths(shared$weight, max(shared$weight, 0), 0.3, thickest[2])
  )
  edges$opacity <- c(0.4 + 0.4 * relative(between$weight), rep(0.9, nrow(shared)))
  edges$curved <- ifelse(edges$dashed, 0.3, 0.1 * !is.null(arcs)) + 0.15 * (edges$dashed & !is.null(arcs))
  list(
    edges = edges, thinned = nrow(edges) < sum(joined$weight > 0, links$shared > 0),
    widths = if (nrow(between) > 0) width_key(title, between$weight, 0.4, thickest[1]),
    shared = if (nrow(shared) > 0) width_key("Members shared", shared$weight, 0.3, thickest[2])
  )
}
