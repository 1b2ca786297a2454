# Following communities from period to period. Every vertex carries the *track* that it last had, or 0, and keeps it
# while it is away. Vertices that the core leaves unplaced share the track `unplaced`, which they do not carry on.

unplaced <- -1L

# A few large communities stand out at resolutions so low that none of them could be seen to divide.
least_resolution <- 0.75

# The periods for which a community that arises must hold together: a twentieth of a long series.
lifetime_steps <- function(count) {
  if (count >= 60) count %/% 20 else 0
}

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
      if (is.null(tracks[[at]])) {
        ahead <- utils::head(periods[-seq_len(match(at, periods))], lifetime_steps(count))
        found <- without_meetings(follow(at, carried[nodes[[at]]]), nodes[[at]], carried, view, series$rows[ahead])
        tracks[[at]] <- with_step(overruled(at, found))
      }
      carried[nodes[[at]]] <- pmax(tracks[[at]], 0L, na.rm = TRUE)
    }
    backdated(tracks, periods, nodes, follow)
  }
  view <- search_view(searched)
  start <- replace(integer(view$n), searched_nodes(era$names, network), first$labels)
  tracks <- sweep(sweep(vector("list", count), series$busiest:count, start), series$busiest:1, start)
  lapply(seq_len(count), function(at) with_step(fit_at(at, tracks[[at]])))
}

# Among short periods a lunch or a meeting stands out as a community would. So the members of a new track go back to
# those that they `carried` if, in the periods `ahead`, they have more ties to those than to each other. `ahead` has
# rows of the `network`, and the `tracks` are of its `nodes`.
without_meetings <- function(tracks, nodes, carried, network, ahead) {
  arisen <- setdiff(tracks, c(carried, unplaced))
  if (length(ahead) == 0 || length(arisen) == 0) {
    return(tracks)
  }
  ties <- do.call(rbind, lapply(ahead, function(rows) joined_pairs(with_rows(network, rows))))
  near <- c(ties$from, ties$to)
  far <- c(ties$to, ties$from)
  group <- replace(integer(length(carried)), nodes, match(tracks, arisen, 0L))
  is_within <- group[near] == group[far]
  is_back <- !is_within & carried[near] > 0 & carried[near] == carried[far]
  for (passing in which(
    tabulate(group[near[is_back]], length(arisen)) > tabulate(group[near[is_within]], length(arisen))
  )) {
    was <- carried[nodes[tracks == arisen[passing]]]
    tracks[tracks == arisen[passing]] <- replace(was, was == 0, which.max(tabulate(was)))
  }
  tracks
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
  evidence <- with_problem(with_rows(network, rows), settings, weigh_evidence)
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
  tree <- with_problem(network, settings, find_levels)
  view <- search_view(network)
  wanted <- if (is.null(k)) chosen_level(tree) else min(k, view$n)
  labels <- if (wanted <= length(tree$volume)) {
    cut_tree(tree, wanted)$labels
  } else {
    call_core(core_regroup(view, tree$finest, wanted, settings$seed, settings$threads))
  }
  if (is.null(k)) {
    # The search pools tiny components, whose vertices have nothing to carry on.
    pieces <- igraph::components(bare_graph(joined_pairs(view), view$n))
    labels[pieces$csize[pieces$membership] < log(view$n)] <- 0L
  }
  list(labels = labels, resolution = max(tree$resolution, k, least_resolution))
}

followed <- function(network, carried, resolution, k, settings, new_tracks) {
  labels <- match(carried, unique(carried[carried > 0]), nomatch = 0L)
  view <- search_view(network)
  groups <- call_core(core_follow(view, labels, resolution, c(k, 0L)[1], settings$seed, settings$threads))
  is_placed <- groups > 0
  groups <- without_gaps(groups[is_placed])
  was <- carried[is_placed]
  found <- inherited_numbers(groups[was > 0], was[was > 0], rep(1, sum(was > 0)), max(groups, 0L))
  tracks <- completed_tracks(found, new_tracks)
  replace(rep(unplaced, length(carried)), is_placed, tracks[groups])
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
    members <- match(known$vertex[is_here], vertices)
    part$known <- new_known(known$labels[sort(unique(labels))], members, without_gaps(labels), known[["source"]])
  }
  part
}

fit_period <- function(network, tracks, settings, new_tracks) {
  labels <- match(tracks, unique(tracks))
  k <- min(max(labels, known_k(network)), network$n)
  labels <- pmin(labels, k)
  settings$least_tolerance <- rough_tolerance
  fit <- with_problem(network, settings, function(problem) fit_problem(problem, k, new_cut(labels)))
  table <- if (searches_halves(network)) core_view(fit)$memberships else fit$memberships
  found <- inherited_numbers(table$community, tracks[table$vertex], table$degree, fit$k)
  # A community that continues no track takes the spare one of its best connected member.
  spare <- which(is.na(found[table$community]) & !tracks[table$vertex] %in% found)
  for (row in spare[order(-table$degree[spare])]) {
    track <- tracks[table$vertex[row]]
    if (is.na(found[table$community[row]]) && !track %in% found) found[table$community[row]] <- track
  }
  fit$tracks <- completed_tracks(found, new_tracks)
  fit
}
