# Following communities from period to period. Every vertex carries the *track* that it last had, or 0, and keeps it
# while it is away. Vertices that the core leaves unplaced share the track `unplaced`, which they do not carry on.

unplaced <- -1L

# The fit of each period, with the `tracks` of its communities. The busiest period is searched as a whole graph is.
# A sweep from there back to the first period lets the sweep forwards start from all that is known.
follow_series <- function(network, series, k, settings, report) {
  count <- length(series$layer)
  busiest <- order(-lengths(series$rows), abs(seq_len(count) - count / 2))[1]
  searched <- searched_network(network, series$rows[[busiest]], settings)
  first <- first_groups(period_network(searched, series, busiest), k, settings)
  nodes_at <- function(at) searched_nodes(series$vertices[[at]], network)
  carried <- replace(integer(search_view(network)$n), nodes_at(busiest), first$labels)
  newest <- max(first$labels)
  new_tracks <- function(wanted) {
    newest <<- newest + wanted
    newest - wanted + seq_len(wanted)
  }
  fits <- vector("list", count)
  steps <- c(rev(seq_len(busiest))[-1], seq_len(count))
  for (step in seq_along(steps)) {
    at <- steps[step]
    nodes <- nodes_at(at)
    settings$seed <- settings$seed + 1
    tracks <- followed(period_network(searched, series, at), carried[nodes], first$resolution, k, settings, new_tracks)
    if (step >= busiest) {
      part <- guided_part(period_network(network, series, at), network, series$vertices[[at]])
      fits[[at]] <- fit_period(part, tracks, settings, new_tracks)
      # Attributes and known members may have overruled the edges.
      if (is_guided(network)) tracks <- fits[[at]]$tracks[top_communities(fits[[at]])]
    }
    carried[nodes] <- pmax(tracks, 0L, na.rm = TRUE)
    if (!is.null(report)) report(step / length(steps))
  }
  fits
}

# The network with its weights tempered as the search would temper those of these rows.
searched_network <- function(network, rows, settings) {
  evidence <- with_prepared(with_rows(network, rows), settings, function(prepared) weigh_evidence(prepared, settings))
  network <- tempered(network, c(evidence$power, 1)[1], settings$threads)
  network$aligned <- if (is_directed(network)) !searches_halves(network)
  network[c("untempered", "features", "known", "names", "labels")] <- NULL
  network$attributes <- list()
  network
}

searched_nodes <- function(vertices, network) {
  if (searches_halves(network)) as.vector(rbind(2L * vertices - 1L, 2L * vertices)) else vertices
}

first_groups <- function(network, k, settings) {
  choice <- select_k(network, NULL, "auto", settings)
  tree <- choice$tree
  view <- search_view(network)
  wanted <- if (is.null(k)) choice$k else min(k, view$n)
  labels <- if (wanted <= length(tree$volume)) {
    cut_leaves(tree, wanted)[tree$finest]
  } else {
    call_core(core_regroup(view, tree$finest, wanted, settings$seed, settings$threads))
  }
  list(labels = labels, resolution = max(tree$resolution, k))
}

followed <- function(network, carried, resolution, k, settings, new_tracks) {
  labels <- match(carried, unique(carried[carried > 0]), nomatch = 0L)
  groups <- call_core(core_follow(search_view(network), labels, resolution, c(k, 0L)[1], settings$seed, settings$threads))
  is_placed <- groups > 0
  groups <- without_gaps(groups[is_placed])
  was <- carried[is_placed]
  tracks <- inherited_tracks(groups[was > 0], was[was > 0], 1, max(groups, 0L), new_tracks)
  replace(rep(unplaced, length(carried)), is_placed, tracks[groups])
}

# The track of each of `count` groups, given the track that its members had. A track goes on in the group that has most
# of it, and a group continues the largest track that goes on in it.
inherited_tracks <- function(group, track, weight, count, new_tracks) {
  known <- unique(track)
  shared <- matrix_entries(
    Matrix::sparseMatrix(group, match(track, known), x = rep_len(weight, length(group)), dims = c(count, length(known))),
    "fit"
  )
  rows <- order(-shared$x, known[shared$j])
  rows <- rows[!duplicated(shared$j[rows])]
  tracks <- known[shared$j[rows][match(seq_len(count), shared$i[rows])]]
  replace(tracks, is.na(tracks), new_tracks(sum(is.na(tracks))))
}

# The period's network with its vertices' share of the whole one's attributes and known members.
guided_part <- function(part, network, vertices) {
  part[c("features", "known")] <- NULL
  if (!is.null(network[["features"]])) {
    part$features <- network$features
    counts <- new_features(network$features$columns, list(feature_matrix(network)[vertices, , drop = FALSE]))
    part$features[names(counts)] <- counts
  }
  known <- network[["known"]]
  if (any(known$vertex %in% vertices)) {
    is_here <- known$vertex %in% vertices
    labels <- known$value[is_here]
    part$known <- new_known(
      known$labels[sort(unique(labels))], match(known$vertex[is_here], vertices), without_gaps(labels), known[["source"]]
    )
  }
  part
}

fit_period <- function(network, tracks, settings, new_tracks) {
  labels <- match(tracks, unique(tracks))
  k <- min(max(labels, known_k(network)), network$n)
  labels <- pmin(labels, k)
  fit <- fit_network(network, k, settings, start = list(labels = labels, order = order(labels)))
  table <- if (searches_halves(network)) core_view(fit)$memberships else fit$memberships
  fit$tracks <- inherited_tracks(table$community, tracks[table$vertex], table$degree, fit$k, new_tracks)
  fit
}
