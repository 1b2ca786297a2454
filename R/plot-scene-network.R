# The scene of a network, or of some communities with their surroundings; see R/plot-scene.R.

# With `every_row`, repeats and rows of weight 0 are edges too, in the input's order.
network_scene <- function(fit, layout, palette, community, labels, every_row = FALSE, rescale = TRUE,
                          attribute = NULL) {
  members <- member_table(with_confidence(fit))
  pairs <- joined_pairs(fit$network)
  view <- if (is.null(community)) {
    list(vertex = seq_len(fit$network$n), home = top_communities(fit), faint = logical(fit$network$n))
  } else {
    community <- check_communities(community, fit)
    view_around(fit, community, members, pairs)
  }
  members$vertex <- match(members$vertex, view$vertex)
  members <- members[!is.na(members$vertex), ]
  pairs <- pairs_in_view(pairs, view)
  is_pie <- tabulate(members$vertex, length(view$vertex)) > 1 & !view$faint
  members <- members[!view$faint[members$vertex], ]
  colours <- titled_colours(colours_in_view(fit, if (is.null(attribute)) palette, community, view, members), fit)
  view$group <- if (is.null(community)) colours$group
  vertices <- place_in_view(fit, view, members, pairs, layout, rescale)
  pie_size <- if (mean(is_pie[!view$faint]) > 0.5) 1.2 else 1.5
  vertices$radius <- vertices$radius * ifelse(is_pie, pie_size, ifelse(view$faint, 0.7, 1))
  vertices$square <- if (is.null(fit$network$type)) FALSE else fit$network$type[view$vertex]
  scene <- list(
    vertices = vertices, slices = members[is_pie[members$vertex], names(no_slices)],
    colours = colours, directed = is_directed(fit$network), rescaled = rescale, background = model_of(fit)$background,
    kinds = if (!is.null(fit$network$type)) shorten(kind_titles(fit$network), 16),
    caption = if (!is.null(community)) describe_view(fit, community, view)
  )
  scene <- with_vertex_labels(c(scene, scene_edges(fit, view, pairs, every_row)), fit, members, labels)
  if (!is.null(attribute)) {
    scene <- with_attribute(scene, fit, attribute, palette)
  }
  scene$labels <- rbind(community_tags(scene, fit), scene$labels)
  scene
}

# The members of some communities, and their closest neighbours, which are `faint`.
view_around <- function(fit, community, members, pairs) {
  own <- members[members$community %in% community, ]
  if (nrow(own) == 0) {
    abort(
      "`community` ", list_some(community, 3), " has no members to draw: its edges are too few to make any. ",
      "summary() gives the size of each community."
    )
  }
  own <- own[order(-own$degree), ]
  own <- own[!duplicated(own$vertex), ]
  size <- nrow(own)
  own <- utils::head(own, 2000)
  is_own <- replace(logical(fit$network$n), own$vertex, TRUE)
  leaving <- pairs[is_own[pairs$from] != is_own[pairs$to], ]
  ties <- sum_by(leaving$weight, ifelse(is_own[leaving$from], leaving$to, leaving$from), fit$network$n)
  near <- utils::head(order(-ties), min(sum(ties > 0), max(nrow(own), 60), 500))
  list(
    vertex = c(own$vertex, near), home = c(own$community, top_communities(fit)[near]),
    faint = rep(c(FALSE, TRUE), c(nrow(own), length(near))), totals = c(size, sum(ties > 0))
  )
}

describe_view <- function(fit, community, view) {
  shown <- c(sum(!view$faint), sum(view$faint))
  counts <- paste0(
    ifelse(shown < view$totals, paste("the", c("leading", "closest"), format_count(shown), "of "), ""),
    c(count_of(view$totals[1], "member"), count_of(view$totals[2], "neighbour"))
  )
  community <- unique(community)
  titles <- community_titles(fit)[community]
  # Long names are left to the legend.
  titles <- list_some(if (max(nchar(shorten(titles, 99))) > 26) community else shorten(titles, 26), 3)
  heading <- if (length(community) > 1) "Communities " else "Community "
  paste0(heading, titles, ": ", counts[1], if (shown[2] > 0) paste(" and, paler,", counts[2]))
}

# The pairs that have a full vertex of the view, with their ends as positions in it.
pairs_in_view <- function(pairs, view) {
  pairs$from <- match(pairs$from, view$vertex)
  pairs$to <- match(pairs$to, view$vertex)
  pairs[which(view$faint[pairs$from] + view$faint[pairs$to] < 2), ]
}

# Past the palette, a view of a few communities has colours enough for them and their main neighbours.
colours_in_view <- function(fit, palette, community, view, members) {
  if (is.null(community)) {
    return(community_colours(fit, palette))
  }
  counts <- tabulate(c(view$home, members$community), fit$k)
  present <- union(community, utils::head(order(-counts), sum(counts > 0)))
  if (fit$k <= most_colours || !is.null(palette)) {
    return(list(fill = community_colours(fit, palette)$fill, group = match(seq_len(fit$k), sort(present))))
  }
  present <- utils::head(present, min(max(length(community) + 3, length(okabe_ito)), most_colours))
  group <- match(seq_len(fit$k), present)
  list(fill = ifelse(is.na(group), background_colour, default_palette(length(present))[group]), group = group)
}

place_in_view <- function(fit, view, members, pairs, layout, rescale) {
  count <- length(view$vertex)
  if (is.null(layout) && is.null(view$totals)) {
    layout <- fit$network$attributes$graph[["layout"]]
  }
  if (identical(layout, "communities")) {
    layout <- NULL
  }
  radius <- min(max(0.3 / sqrt(count), 0.0075), 0.06)
  if (is.null(layout)) {
    arranged <- arrange_vertices(view$home, members, pairs, view$group)
    fitted <- fit_in_square(arranged)
    coordinates <- fitted$coordinates
    radius <- min(0.32 * fitted$scale, 0.06) * ifelse(is.na(view$home), margin_step(view$home, arranged), 1)
  } else if (is.function(layout)) {
    graph <- if (is.null(view$totals)) as_igraph(fit$network) else bare_graph(pairs, count)
    coordinates <- resolve_layout(layout, graph, count, "vertex")
  } else {
    coordinates <- layout_in_order(layout, fit$network)[view$vertex, , drop = FALSE]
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

scene_edges <- function(fit, view, pairs, every_row) {
  network <- fit$network
  edges <- pairs
  if (every_row) {
    edges <- data.frame(row = seq_along(network$from), from = network$from, to = network$to)
    edges$weight <- edge_weights(untempered(network))
    edges <- pairs_in_view(edges, view)
  }
  edges$community <- edge_colours(fit)$community[edges$row]
  # Edges between communities lie below and are paler, so that they do not bury the rest.
  within <- (view$home[edges$from] == view$home[edges$to]) %in% TRUE | model_of(fit)$omega
  strokes <- edge_strokes(edges$weight, nrow(pairs), weight_title(network))
  edges$width <- strokes$width
  edges$opacity <- strokes$opacity * ifelse(within, 1, 0.6)
  mutual <- if (is_directed(network)) igraph::which_mutual(bare_graph(edges, length(view$vertex), TRUE))
  edges$curved <- replace(numeric(nrow(edges)), mutual, 0.15)
  edges$dashed <- logical(nrow(edges))
  # Many edges pile up into a patch of their ink, which must be paler than the vertices on it.
  list(
    edges = if (every_row) edges else edges[order(within, edges$weight), ], widths = strokes$key,
    pale_edges = nrow(pairs) > 1000
  )
}

# The more pairs there are, the less ink each gets. Weights share that ink out.
edge_strokes <- function(weight, pairs, title) {
  usual <- min(max(24 / sqrt(pairs), 0.4), 1.6)
  opacity <- min(max(25 / sqrt(pairs), 0.1), 0.8)
  positive <- weight[weight > 0]
  if (length(positive) == 0 || diff(range(positive)) <= 1e-9 * max(positive)) {
    return(list(width = rep(usual, length(weight)), opacity = opacity * (weight > 0)))
  }
  typical <- mean(sqrt(positive / max(positive)))
  thinnest <- max(0.2 * usual, 0.35)
  # Where most are light, the heavy few can have more.
  thickest <- min(thinnest + (1.3 * usual - thinnest) * (1 + (1 - typical)^2) / typical, 6)
  width <- line_widths(weight, max(positive), thinnest, thickest)
  list(
    width = width, opacity = (weight > 0) * pmin(opacity * pmax(sqrt(width / (1.3 * usual)), 1), 0.85),
    key = width_key(title, positive, thinnest, thickest)
  )
}

weight_title <- function(network) {
  if (is.null(untempered(network)$weight)) "Repeats" else shorten(c(weight_column(network), "Weight")[1], 16)
}
