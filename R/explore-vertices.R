# The vertices and edges that the explorer's page holds, and where each community draws its members.

page_edges_per_view <- 10
view_edges_per_member <- 5

# The communities of each of the `clusters` lie together. `favoured` is one whose members come first, or NULL.
page_vertices <- function(fit, pairs, clusters, favoured, attributes, limits) {
  network <- fit$network
  is_whole <- nrow(pairs) <= limits$edges && network$n <= limits$vertices
  members <- member_table(with_confidence(fit))
  members <- members[order(members$community, -members$degree), ]
  members$rank <- rank_within(members$community)
  members$drawn <- is_whole | members$rank <= ceiling(limits$edges / view_edges_per_member)
  members$favoured <- members$community %in% favoured & members$drawn
  inner <- pairs_within(pairs, members, network$n)
  roles <- roles_of(fit)
  connectors <- ranked_connectors(fit, roles)
  # The greatest connectors are in the page, whatever their ranks in their own communities.
  greatest <- utils::head(connectors, min(limits$vertices / 100, 100))
  held <- held_vertices(members, greatest, fit$degrees, limits$vertices)
  position <- match(seq_len(network$n), held)
  rows <- held_pairs(pairs, inner, members, position, page_edges_per_view * limits$edges)
  members$drawn <- members$drawn & !is.na(position[members$vertex])
  seats <- data.frame(
    vertex = position[members$vertex] - 1L, community = members$community - 1L, share = round(members$fraction, 3),
    confidence = round(members$confidence, 2),
    as_page_points(seat_members(members, inner[order(match(inner$row, rows), na.last = NA), ], pairs, limits$edges))
  )
  vertices <- describe_vertices(fit, pairs, held)
  vertices$connecting <- signif(connecting(roles)[held], 3)
  if (is_whole) {
    vertices <- cbind(vertices, as_page_points(as_points(arrange_vertices(roles$community, members, pairs, clusters))))
  }
  edges <- data.frame(from = position[pairs$from[rows]] - 1L, to = position[pairs$to[rows]] - 1L)
  edges$community <- pairs$community[rows] - 1L
  edges$weight <- if (any(pairs$weight != 1)) signif(pairs$weight[rows], 7)
  list(
    vertices = vertices, members = seats[!is.na(seats$vertex), ], edges = edges, whole = is_whole,
    connectors = I(position[connectors][!is.na(position[connectors])] - 1L),
    innerEdges = I(tabulate(members$community[inner$from], fit$k)),
    attributes = unname(Map(page_attribute, names(attributes), lapply(attributes, `[`, held)))
  )
}

# A row for each pair and community that has both its ends: the pair's `row`, and the ends' rows of `members`.
pairs_within <- function(pairs, members, n) {
  counts <- tabulate(members$vertex, n)
  row <- rep(seq_len(nrow(pairs)), counts[pairs$from])
  from <- order(members$vertex)[sequence(counts[pairs$from], (cumsum(counts) - counts + 1L)[pairs$from])]
  offsets <- as.double(n) * members$community
  to <- match(offsets[from] + pairs$to[row], offsets + members$vertex)
  data.frame(row = row, from = from, to = to)[!is.na(to), ]
}

# The `connectors`; every community's first member, then every second, and so on; last the vertices in none.
held_vertices <- function(members, connectors, degrees, most) {
  queue <- c(connectors, members$vertex[order(!members$favoured, members$rank, -members$degree)], order(-degrees))
  sort(utils::head(unique(queue), most))
}

# Rows of `pairs`, in an order that can be cut anywhere: every vertex's best edge comes before any second
# best. The best lie within a community, are heavy, and lead to a vertex with many edges.
held_pairs <- function(pairs, inner, members, position, most) {
  rows <- which(!is.na(position[pairs$from] + position[pairs$to]))
  from <- pairs$from[rows]
  to <- pairs$to[rows]
  is_inner <- rows %in% inner$row[members$drawn[inner$from] & members$drawn[inner$to]]
  is_favoured <- rows %in% inner$row[members$favoured[inner$from] & members$favoured[inner$to]]
  counts <- tabulate(c(from, to), length(position))
  rank <- rank_at_ends(from, to, order(!is_inner, -pairs$weight[rows], -counts[from] - counts[to]))
  kept <- utils::head(order(!is_favoured, rank, !is_inner), most)
  rows[kept[order(rank[kept], !is_inner[kept])]]
}

# Each drawn member's place in its community's disc, about 1 from the next, and otherwise NA.
seat_members <- function(members, inner, pairs, most_edges) {
  inner <- inner[members$drawn[inner$from] & members$drawn[inner$to] & inner$from != inner$to, ]
  drawn <- which(members$drawn)
  community <- factor(members$community)
  points <- rep(complex(real = NA, imaginary = NA), nrow(members))
  points[drawn] <- unlist(Map(function(own, rows) {
    if (length(own) < 2) {
      return(complex(length(own)))
    }
    rows <- utils::head(rows, most_edges)
    spread <- spread_evenly(
      rep(1, length(own)), match(inner$from[rows], own), match(inner$to[rows], own), sqrt(pairs$weight[inner$row[rows]])
    )
    part_discs(0.7 * sqrt(length(own)) * spread, 0.55)
  }, split(drawn, community[drawn]), split(seq_len(nrow(inner)), community[inner$from])))
  points
}

describe_vertices <- function(fit, pairs, held) {
  network <- fit$network
  ends <- c(pairs$from, pairs$to[pairs$from != pairs$to])
  vertices <- data.frame(
    label = as_text(shown_labels(network, held)), home = top_communities(fit)[held] - 1L,
    edges = tabulate(ends, network$n)[held]
  )
  if (length(held) < network$n) {
    vertices$number <- held
  }
  if (!is.null(network$names) && !is.null(network$labels)) {
    vertices$name <- as_text(vertex_ids(network, held))
  }
  if (is_directed(network)) {
    vertices$sent <- tabulate(pairs$from, network$n)[held]
    vertices$received <- tabulate(pairs$to, network$n)[held]
  }
  if (any(pairs$weight != 1)) {
    vertices$weight <- signif(sum_by(c(pairs$weight, pairs$weight[pairs$from != pairs$to]), ends, network$n)[held], 7)
  }
  vertices$kind <- if (!is.null(network$type)) as.integer(network$type[held])
  vertices
}

# The vertex attributes that the user `wanted`, or the first few that add something.
shown_attributes <- function(network, wanted) {
  known <- Filter(function(values) is.atomic(values) && length(values) == network$n, as.list(network$attributes$vertex))
  if (is.null(wanted)) {
    is_label <- vapply(known, function(values) is.character(values) && identical(values, network$labels), logical(1))
    is_shown <- names(known) %in% c("name", network$label_source, if (!is.null(network$type)) "type")
    return(utils::head(known[!is_label & !is_shown], 6))
  }
  if (!is.character(wanted) || !all(wanted %in% names(known))) {
    abort(
      "`attributes` must name vertex attributes, not ",
      describe(if (is.character(wanted)) setdiff(wanted, names(known))[1] else wanted), ". ",
      if (length(known) > 0) paste0("Choose from ", quoted_list(names(known)), ".") else "There are none: leave it out."
    )
  }
  known[unique(wanted)]
}

# Each value is written once, as most attributes have few.
page_attribute <- function(name, values) {
  text <- as_text(values)
  distinct <- unique(text[!is.na(text) & nzchar(text)])
  list(name = as_text(name), values = I(distinct), codes = I(match(text, distinct) - 1L))
}
