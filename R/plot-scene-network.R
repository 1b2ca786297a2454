# The scene of a network, or of a part of it; see R/plot-scene.R.

# More pies than this would hide the picture.
most_pies <- 120

# With `every_row`, repeats and rows of weight 0 are edges too, in the input's order.
network_scene <- function(fit, layout, palette, community, labels, every_row = FALSE, rescale = TRUE,
                          attribute = NULL, rule = "auto", vertex = NULL) {
  members <- member_table(with_confidence(fit), rule)
  pairs <- joined_pairs(fit$network)
  edge_colour <- edge_colours(fit)$community
  view <- if (!is.null(vertex)) {
    view_of_vertex(fit, check_one_vertex(vertex, fit$network), pairs, edge_colour)
  } else if (!is.null(community)) {
    view_of_communities(fit, unique(check_communities(community, fit)), members, pairs)
  } else {
    whole_view(fit)
  }
  members$vertex <- match(members$vertex, view$vertex)
  is_homeless <- tabulate(members$vertex, length(view$vertex)) == 0
  members <- members[which(!view$faint[members$vertex]), ]
  pairs <- pairs_in_view(pairs, view)
  bridges <- unique(c(view$centre, view$joins, rank_bridges(members)$vertex))
  bridges <- bridges[tabulate(members$vertex, length(view$vertex))[bridges] > 1]
  is_pie <- seq_along(view$vertex) %in% utils::head(bridges, most_pies)
  members <- members[is_pie[members$vertex] | members$community == view$home[members$vertex], ]
  colours <- titled_colours(colours_in_view(fit, if (is.null(attribute)) palette, view, members), fit)
  vertices <- place_in_view(fit, view, members, pairs, layout, rescale)
  pie_size <- if (mean(is_pie[!view$faint]) > 0.5) 1.2 else 1.5
  vertices$radius <- vertices$radius * ifelse(is_pie, pie_size, ifelse(view$faint, 0.7, 1))
  vertices$radius[view$centre] <- 0.08
  vertices$paint[is_homeless] <- NA
  vertices$square <- if (is.null(fit$network$type)) FALSE else fit$network$type[view$vertex]
  scene <- list(
    vertices = vertices, slices = members[is_pie[members$vertex], names(no_slices)], colours = colours, inks = colours,
    directed = is_directed(fit$network), rescaled = rescale, background = model_of(fit)$background,
    kinds = if (!is.null(fit$network$type)) shorten(kind_titles(fit$network), 16), caption = view$caption,
    notes = c(
      if (length(bridges) > most_pies) {
        paste("Of", format_count(length(bridges)), "bridges, the", most_pies, "greatest are pies.")
      },
      if (any(is_homeless & !is.na(view$home))) "White vertices are in no community by this rule."
    )
  )
  scene <- c(scene, scene_edges(fit, view, pairs, edge_colour, every_row))
  scene <- with_vertex_labels(scene, fit, members, labels, c(view$centre, utils::head(view$joins, 10)))
  if (!is.null(attribute)) {
    scene <- with_attribute(scene, fit, attribute, palette)
  }
  scene$labels <- rbind(community_tags(scene, fit), scene$labels)
  scene
}

place_in_view <- function(fit, view, members, pairs, layout, rescale) {
  count <- length(view$vertex)
  is_whole <- is.null(view$features)
  if (is.null(layout) && is_whole) {
    layout <- fit$network$attributes$graph[["layout"]]
  }
  if (identical(layout, "communities")) {
    layout <- NULL
  }
  radius <- min(max(0.3 / sqrt(count), 0.0075), 0.06)
  if (is.null(layout) && !is.null(view$centre)) {
    fitted <- fit_in_square(as_coordinates(c(0i, points_around(view$run))))
    coordinates <- fitted$coordinates
    radius <- min(0.32 * fitted$scale, 0.06)
  } else if (is.null(layout)) {
    arranged <- arrange_vertices(view$home, members, pairs, if (is_whole) layout_groups(fit))
    fitted <- fit_in_square(arranged)
    coordinates <- fitted$coordinates
    radius <- min(0.32 * fitted$scale, 0.06) * ifelse(is.na(view$home), margin_step(view$home, arranged), 1)
  } else if (is.function(layout)) {
    graph <- if (is_whole) as_igraph(fit$network) else bare_graph(pairs, count)
    titles <- function(rows) telling_labels(fit$network, view$vertex[rows])
    coordinates <- resolve_layout(layout, graph, count, "vertex", titles)
  } else {
    coordinates <- layout_of(layout, fit$network, view$vertex)
  }
  if (!is.null(layout) && rescale) {
    coordinates <- stretch_to_square(coordinates)
  }
  data.frame(
    id = view$vertex, x = coordinates[, 1], y = coordinates[, 2], radius = radius, community = view$home,
    paint = view$home, faint = view$faint
  )
}

# How far apart the vertices in the margin are.
margin_step <- function(home, coordinates) {
  margin <- as_points(coordinates[is.na(home), , drop = FALSE])
  min(Mod(diff(margin)), 0.8)
}
