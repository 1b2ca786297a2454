# Following communities from period to period. Every vertex carries the *track* that it last had, or 0, and keeps it
# while it is away. Vertices that the core leaves unplaced share the track `unplaced`, which they do not carry on.

unplaced <- -1L

# A few large communities stand out at resolutions so low that none of them could be seen to divide.
least_resolution <- 0.75

# A lone small graph is polished to far less, which over many periods would take most of the time.
period_tolerance <- 0.005

# The fit of each period, with the `tracks` of its communities. The busiest period and those like it are searched as one
# graph, whose communities are then carried from the busiest period to either end of the series.
follow_series <- function(network, series, k, settings, report) {
  count <- length(series$layer)
  searched <- searched_network(network, series$rows[[series$busiest]], settings)
  era <- era_network(searched, series)
  first <- first_groups(era, k, settings)
  nodes <- lapply(series$vertices, searched_nodes, network)
  new_tracks <- counter_from(max(first$labels))
  steps <- counter_from(0)
  with_step <- function(value) {
    force(value)
    if (!is.null(report)) report(steps(1) / (2 * count))
    value
  }
  follow <- function(at, carried) {
    settings$seed <- settings$seed + at
    followed(period_network(searched, series, at), carried, first$resolution, k, settings, new_tracks)
  }
  fit_at <- function(at, tracks) {
    part <- guided_part(period_network(network, series, at), network, series$vertices[[at]])
    fit_period(part, tracks, settings, new_tracks)
  }
  # Attributes and known members may overrule the edges.
  overruled <- function(at, tracks) if (is_guided(network)) top_tracks(fit_at(at, tracks)) else tracks
  sweep <- function(tracks, periods, carried) {
    for (at in periods) {
      if (is.null(tracks[[at]])) tracks[[at]] <- with_step(overruled(at, follow(at, carried[nodes[[at]]])))
      carried[nodes[[at]]] <- pmax(tracks[[at]], 0L, na.rm = TRUE)
    }
    backdated(tracks, periods, nodes, follow)
  }
  start <- replace(integer(search_view(network)$n), searched_nodes(era$names, network), first$labels)
  tracks <- sweep(sweep(vector("list", count), series$busiest:count, start), series$busiest:1, start)
  lapply(seq_len(count), function(at) with_step(fit_at(at, tracks[[at]])))
}

# A function that gives the next so many numbers.
counter_from <- function(last) {
  function(wanted) {
    last <<- last + wanted
    last - wanted + seq_len(wanted)
  }
}

top_tracks <- function(fit) {
  fit$tracks[top_communities(fit)]
}

# A community needs far more evidence to arise than to go on, so a sweep over these `periods` meets it late. It is taken
# back through the earlier ones for as long as most of its members would stay in it.
backdated <- function(tracks, periods, nodes, follow) {
  present <- lapply(tracks, unique)
  for (step in rev(seq_along(periods))[-1]) {
    at <- periods[step]
    later <- periods[step + 1]
    arisen <- setdiff(tracks[[later]], c(unplaced, NA, unlist(present[-periods[-seq_len(step)]])))
    offered <- arisen[match(tracks[[later]][match(nodes[[at]], nodes[[later]])], arisen)]
    sizes <- function(some) tabulate(match(some, arisen), length(arisen))
    are_most <- function(some) 2 * sizes(some) > sizes(tracks[[later]])
    if (any(are_most(offered))) {
      kept <- follow(at, ifelse(is.na(offered), pmax(tracks[[at]], 0L, na.rm = TRUE), offered))
      stay <- kept %in% arisen[are_most(kept[which(kept == offered)])]
      tracks[[at]][stay] <- kept[stay]
    }
  }
  tracks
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
  list(labels = labels, resolution = max(tree$resolution, k, least_resolution))
}

followed <- function(network, carried, resolution, k, settings, new_tracks) {
  labels <- match(carried, unique(carried[carried > 0]), nomatch = 0L)
  groups <- call_core(core_follow(search_view(network), labels, resolution, c(k, 0L)[1], settings$seed, settings$threads))
  is_placed <- groups > 0
  groups <- without_gaps(groups[is_placed])
  was <- carried[is_placed]
  tracks <- completed_tracks(inherited_tracks(groups[was > 0], was[was > 0], rep(1, sum(was > 0)), max(groups, 0L)), NULL, new_tracks)
  replace(rep(unplaced, length(carried)), is_placed, tracks[groups])
}

# The track of each of `count` groups, or NA, given the track that its members had. A track goes on in the group that
# has most of it, and a group continues the largest track that goes on in it. If most of a track has left for a larger
# one, a group that consists mainly of the rest continues it.
inherited_tracks <- function(group, track, weight, count) {
  known <- unique(track)
  track <- match(track, known)
  sorted <- order(track, group)
  is_last <- c(diff(track[sorted]) != 0 | diff(group[sorted]) != 0, TRUE)[seq_along(sorted)]
  shared <- list(i = group[sorted[is_last]], j = track[sorted[is_last]], x = diff(c(0, cumsum(weight[sorted])[is_last])))
  sizes <- sum_by(shared$x, shared$i, count)
  track_sizes <- sum_by(shared$x, shared$j, length(known))
  continued <- function(rows) {
    rows <- rows[!duplicated(shared$j[rows])]
    shared$j[rows][match(seq_len(count), shared$i[rows])]
  }
  rows <- order(-shared$x, known[shared$j])
  # Unrelated groups share some members too. The margin keeps a group of two or three from being taken for one.
  is_related <- shared$x + 2 > pmin(sizes[shared$i], track_sizes[shared$j]) / 2
  first <- continued(rows[is_related[rows]])
  is_rest <- is.na(first[shared$i]) & !shared$j %in% first & shared$x >= sizes[shared$i] / 2
  known[ifelse(is.na(first), continued(rows[is_rest[rows]]), first)]
}

# `tracks` with each NA replaced by a `spare` track or else a new one.
completed_tracks <- function(tracks, spare, new_tracks) {
  lacking <- sum(is.na(tracks))
  replace(tracks, is.na(tracks), c(spare, new_tracks(max(lacking - length(spare), 0L)))[seq_len(lacking)])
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
  settings$least_tolerance <- period_tolerance
  fit <- fit_network(network, k, settings, start = list(labels = labels, order = order(labels)))
  table <- if (searches_halves(network)) core_view(fit)$memberships else fit$memberships
  found <- inherited_tracks(table$community, tracks[table$vertex], table$degree, fit$k)
  fit$tracks <- completed_tracks(found, setdiff(tracks, found), new_tracks)
  fit
}
