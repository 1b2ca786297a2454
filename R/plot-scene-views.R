# Which vertices a picture of a network shows. A view has each one's `vertex`, its `home` community, and whether it is
# `faint`. A view of a part of the network adds a `caption`, and the communities that it `features`. It may add the
# vertices that are its `joins`, or its `centre`, as positions in itself.

whole_view <- function(fit) {
  list(vertex = seq_len(fit$network$n), home = top_communities(fit), faint = logical(fit$network$n))
}

# The members of some communities. The faint vertices are the closest neighbours of one community, or those that lie
# between several.
view_of_communities <- function(fit, community, members, pairs) {
  own <- members[members$community %in% community, ]
  if (nrow(own) == 0) {
    abort(
      "`community` ", list_some(community, 3), " has no members to draw: its edges are too few to make any. ",
      "summary() gives the size of each community."
    )
  }
  n <- fit$network$n
  own <- own[order(-own$degree), ]
  is_shared <- tabulate(own$vertex, n) > 1
  own <- own[!duplicated(own$vertex), ]
  home <- replace(rep(NA_integer_, n), own$vertex, own$community)
  ends <- list(near = c(pairs$from, pairs$to), far = c(pairs$to, pairs$from), weight = rep(pairs$weight, 2))
  across <- which(home[ends$near] != home[ends$far])
  joining <- sum_by(ends$weight[across], ends$near[across], n)
  joins <- utils::head(order(-joining - is_shared * max(joining)), sum(joining > 0 | is_shared))
  most <- if (length(community) > 1) 1000 else 2000
  shown <- utils::head(unique(c(utils::head(joins, most / 2), own$vertex[order(rank_within(own$community))])), most)
  leaving <- lapply(ends, `[`, which(is.na(home[ends$near]) & ends$far %in% shown))
  ties <- ties_to_communities(leaving$near, home[leaving$far], leaving$weight, n, min(length(community), 2))
  room <- if (length(community) > 1) min(max(length(shown) / 5, 10), 60) else min(max(length(shown), 60), 500)
  near <- utils::head(order(-ties), min(sum(ties > 0), room))
  list(
    vertex = c(shown, near), home = c(home[shown], top_communities(fit)[near]),
    faint = rep(c(FALSE, TRUE), c(length(shown), length(near))), features = community,
    joins = if (length(community) > 1) which(shown %in% joins),
    caption = describe_communities(fit, community, lengths(list(shown, near)), c(nrow(own), sum(ties > 0)), is_shared)
  )
}

# Each vertex's weight to the community that it is most tied to, or with `rank` 2 to the second.
ties_to_communities <- function(vertex, community, weight, n, rank) {
  ties <- matrix_entries(Matrix::sparseMatrix(vertex, community, x = weight, dims = c(n, max(community, 1))), "fit")
  ties <- lapply(ties, `[`, order(-ties$x))
  wanted <- rank_within(ties$i) == rank
  replace(numeric(n), ties$i[wanted], ties$x[wanted])
}

describe_communities <- function(fit, community, shown, totals, is_shared) {
  is_several <- length(community) > 1
  counts <- paste0(
    ifelse(shown < totals, paste("the", c("leading", "closest"), format_count(shown), "of "), ""),
    c(count_of(totals[1], "member"), count_of(totals[2], if (is_several) "common neighbour" else "neighbour"))
  )
  titles <- community_titles(fit)[community]
  # Long names are left to the legend.
  titles <- list_some(if (max(nchar(shorten(titles, 99))) > 26) community else shorten(titles, 26), 3)
  paste0(
    if (is_several) "Communities " else "Community ", titles, ": ", counts[1],
    if (is_several) paste0(" (", format_count(sum(is_shared)), " shared)"),
    if (shown[2] > 0) paste(" and, paler,", counts[2])
  )
}

# A vertex and its neighbours. They come in the order of the colours of their edges to it, the commonest first.
view_of_vertex <- function(fit, vertex, pairs, colours) {
  own <- pairs[pairs$from == vertex | pairs$to == vertex, ]
  own$other <- own$from + own$to - vertex
  own$colour <- colours[own$row]
  own <- own[order(-own$weight, -fit$degrees[own$other]), ]
  counts <- tabulate(own$colour, fit$k)
  own <- own[own$other != vertex & !duplicated(own$other), ]
  total <- nrow(own)
  own <- utils::head(own, 500)
  top <- top_communities(fit)
  own <- own[order(-counts[own$colour], own$colour, top[own$other]), ]
  shown <- c(vertex, own$other)
  list(
    vertex = shown, home = top[shown], faint = logical(length(shown)), centre = 1L, run = own$colour,
    features = utils::head(order(-counts), sum(counts > 0)),
    caption = paste0(
      shorten(telling_labels(fit$network, vertex), 40), ", with its edges to ",
      if (nrow(own) < total) paste("the closest", nrow(own), "of "), count_of(total, "neighbour")
    )
  )
}

check_one_vertex <- function(vertex, network) {
  if (!is.atomic(vertex) || is.logical(vertex) || length(vertex) != 1 || is.na(vertex)) {
    abort("`vertex` must be the name, label or number of one vertex, not ", describe(vertex), ". Draw one at a time.")
  }
  match_vertices(vertex, network, "vertex")
}

# The pairs that have the view's centre or else a full vertex, with their ends as positions in the view.
pairs_in_view <- function(pairs, view) {
  pairs$from <- match(pairs$from, view$vertex)
  pairs$to <- match(pairs$to, view$vertex)
  is_aside <- if (is.null(view$centre)) view$faint else seq_along(view$vertex) != view$centre
  pairs[which(is_aside[pairs$from] + is_aside[pairs$to] < 2), ]
}

# The fit's colours, with a legend of the communities in the view. Of two that share a colour, the lesser gets another.
colours_in_view <- function(fit, palette, view, members) {
  colours <- community_colours(fit, palette)
  if (is.null(view$features)) {
    return(colours)
  }
  counts <- tabulate(c(view$home, members$community), fit$k)
  present <- union(view$features, utils::head(order(-counts), sum(counts > 0)))
  if (anyDuplicated(colours$group) > 0) {
    present <- utils::head(present, min(max(length(view$features) + 3, length(okabe_ito)), most_colours))
    every_two <- which(upper.tri(diag(length(present))), arr.ind = TRUE)
    links <- data.frame(from = every_two[, 1], to = every_two[, 2], affinity = rep(1, nrow(every_two)))
    fills <- colours$fill[seq_len(most_colours)]
    wanted <- colours$group[present]
    # Those that can keep their colours do so before any is given away.
    present <- present[order(duplicated(wanted))]
    own <- fills[unclashed(colours$group[present], links, fills)]
    colours$fill <- replace(rep(background_colour, fit$k), present, own)
  }
  list(fill = colours$fill, group = match(seq_len(fit$k), sort(present)))
}
