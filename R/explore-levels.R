# The explorer's levels: a fit's communities, and coarser groups of them.

# A `fit`, each community's group at every level (`groups`, coarsest first and nested), and the level for
# `opening`.
as_hierarchy <- function(fit) {
  if (inherits(fit, "linkmix_levels")) {
    return(hierarchy_of_levels(fit))
  }
  if (!inherits(fit, "linkmix")) {
    abort("`fit` must come from link_communities() or community_levels(), not be ", describe(fit), ".")
  }
  fit <- check_fit(fit)
  tree <- fit$choice$tree
  groups <- if (is_tree_of(tree, fit$network)) {
    nested_groups(list(tree = tree), tree$levels$k[tree$levels$k < fit$choice$k], leaves_of_communities(fit, tree))
  } else {
    lapply(level_counts(fit$k), community_groups, fit = fit)
  }
  list(fit = fit, groups = groups, opening = length(groups))
}

# For a fit that suggests no levels: steps of three to eight times, through the groups that the layout keeps together.
level_counts <- function(k) {
  if (k <= most_colours) {
    return(c(if (k >= 4) ceiling(k / 3), k))
  }
  steps <- ceiling(log(k / most_groups, 8))
  c(3, round(most_groups * (k / most_groups)^(0:steps / steps)))
}

hierarchy_of_levels <- function(levels) {
  tree <- check_levels(levels)$tree
  fit <- cut(levels, max(tree$levels$k))
  leaf <- leaves_of_communities(fit, tree)
  groups <- nested_groups(levels, utils::head(tree$levels$k, -1), leaf)
  counts <- vapply(groups, max, integer(1))
  coloured <- level_colours(levels)
  fit$fills <- inherited_fills(fit, level_labels(levels, coloured$k)[leaf], coloured$of_leaves[leaf])
  list(fit = fit, groups = groups, opening = which.min(abs(counts - chosen_level(tree))))
}

# The largest community of each `group` has the colour that plot() gives the group, and the others get their own.
inherited_fills <- function(fit, group, inherited) {
  largest <- order(-tabulate(member_table(fit)$community, fit$k))
  heirs <- largest[!duplicated(group[largest])]
  rank <- order(c(heirs, setdiff(largest, heirs)))
  fills <- union(inherited, default_palette(min(fit$k, most_colours)))
  links <- community_links(fit)
  links <- data.frame(from = rank[links$from], to = rank[links$to], affinity = link_affinity(links, fit$k))
  own <- unclashed(match(inherited[heirs], fills)[seq_len(fit$k)], links, fills)
  replace(fills[own[rank]], heirs, inherited[heirs])
}

# For each fitted community, the leaf of the tree that holds most of its edges.
leaves_of_communities <- function(fit, tree) {
  table <- fit$memberships
  leaf <- leaves_of_vertices(tree, fit$network)[table$vertex]
  rows <- which(!is.na(leaf))
  held <- matrix_entries(Matrix::sparseMatrix(table$community[rows], leaf[rows], x = table$degree[rows]), "fit")
  heaviest <- order(-held$x)
  leaf <- held$j[heaviest][match(seq_len(fit$k), held$i[heaviest])]
  # A community of known members that have no edges is in no leaf.
  replace(leaf, is.na(leaf), 1L)
}

# The communities' groups at the `coarser` levels, and then the communities themselves.
nested_groups <- function(levels, coarser, leaf) {
  groups <- c(lapply(coarser, function(k) as.integer(factor(level_labels(levels, k)[leaf]))), list(seq_along(leaf)))
  groups[!duplicated(vapply(groups, max, integer(1)), fromLast = TRUE)]
}

# For each level, its `groups` and the `links` between them. `pairs` have the `community` of their colour, and the
# communities of each of the `clusters` lie together.
page_levels <- function(hierarchy, fills, clusters, pairs) {
  fit <- hierarchy$fit
  finest <- describe_level(fit, pairs)
  finest$groups$name <- if (has_names(fit)) as_text(community_names(fit))
  centres <- as_points(pack_communities(padded_radius(finest$groups$radius), finest$links, clusters))
  sizes <- finest$groups$size
  Map(function(group, above) {
    is_finest <- max(group) == fit$k
    pairs$community <- group[pairs$community]
    level <- if (is_finest) finest else describe_level(with_communities_joined(fit, group), pairs)
    largest <- order(-sizes)[match(seq_len(max(group)), group[order(-sizes)])]
    level$groups$fill <- fills[largest]
    level$groups$parent <- if (!is.null(above)) above[largest] - 1L
    points <- if (is_finest) centres else place_groups(level$groups$radius, group, centres, sizes + 1)
    list(groups = cbind(level$groups, as_page_points(points)), links = page_links(level$links, max(group)))
  }, hierarchy$groups, c(list(NULL), utils::head(hierarchy$groups, -1)))
}

# Enough of a fit for its tables of members and links, with each group as one community.
with_communities_joined <- function(fit, group) {
  table <- fit$memberships
  key <- (table$vertex - 1) * as.double(max(group)) + group[table$community]
  first <- which(!duplicated(key))
  row <- match(key, key[first])
  fit$memberships <- data.frame(
    vertex = table$vertex[first], community = group[table$community[first]],
    degree = sum_by(table$degree, row, length(first)), member = tabulate(row[table$member], length(first)) > 0
  )
  fit$k <- max(group)
  fit
}

describe_level <- function(fit, pairs) {
  members <- member_table(fit)
  size <- tabulate(members$community, fit$k)
  leaders <- function(most) as_text(leading_vertices(fit, members, most))
  first <- leaders(1)
  # One vertex may lead two communities, and a leader's number would pass for a community's.
  caption <- ifelse(duplicated(first), leaders(2), first)
  groups <- data.frame(
    size = size, radius = round(pmax(sqrt(size / max(mean(size), 1)), 0.4), 3),
    leader = replace(caption, grepl("^[0-9]*$", first), ""), leaders = leaders(3)
  )
  top <- top_communities(fit)
  links <- community_links(fit, top = top)
  link <- match_links(list(from = top[pairs$from], to = top[pairs$to]), links, fit$k)
  links$edges <- tabulate(link, nrow(links))
  links$colour <- heaviest_colours(link, pairs$community, pairs$weight, nrow(links), fit$k)
  list(groups = groups, links = links)
}

# The radius with room for lines and a name.
padded_radius <- function(radius) {
  radius + if (length(radius) > 60) 0.45 else 0.85
}

# Each group starts amid its communities.
place_groups <- function(radius, group, centres, weight) {
  radius <- padded_radius(radius)
  middles <- sum_points_by(weight * centres, group, max(group)) / sum_by(weight, group, max(group))
  part_discs(middles * sqrt(sum(radius^2) / 2 / max(mean(Mod(centres)^2), 1e-9)), radius)
}

# A screen counts downwards.
as_page_points <- function(points) {
  data.frame(x = round(Re(points), 2), y = round(-Im(points), 2))
}

# Each group's closest few, those most worth drawing first, and the `total` that they are taken from.
page_links <- function(links, count) {
  closeness <- links$weight / max(mean(links$weight), 1e-300) + links$shared / max(mean(links$shared), 1)
  rank <- rank_at_ends(links$from, links$to, order(-closeness))
  rows <- order(rank, -link_affinity(links, count))
  kept <- data.frame(
    from = links$from - 1L, to = links$to - 1L, weight = signif(links$weight, 7), shared = links$shared,
    edges = links$edges, colour = links$colour - 1L, closeness = signif(closeness, 3)
  )[rows[rank[rows] <= length(okabe_ito) | count <= most_colours], ]
  list(rows = kept, total = nrow(links))
}

# For each edge, its better rank among the edges of its two ends, when all are taken in the order `best`.
rank_at_ends <- function(from, to, best) {
  ranks <- matrix(rank_within(as.vector(rbind(from[best], to[best]))), 2)
  replace(best, best, pmin(ranks[1, ], ranks[2, ]))
}
