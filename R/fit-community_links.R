# The graph of a fit's communities.

# A row for each two communities that touch, `from` the lower number `to` the higher: the `weight` of
# the edges between vertices that have them as their top ones, and the members `shared`.
community_links <- function(fit, rule = "auto", top = top_communities(fit)) {
  crossing <- crossing_edges(fit, top)
  kept <- which(is_member(fit, rule))
  vertex <- fit$memberships$vertex[kept]
  bridging <- kept[tabulate(vertex, fit$network$n)[vertex] > 1]
  shared <- shared_members(fit$memberships$vertex[bridging], fit$memberships$community[bridging])
  from <- c(pmin(crossing$from, crossing$to), shared$from)
  to <- c(pmax(crossing$from, crossing$to), shared$to)
  rows <- order(to, from)
  is_first <- diff(c(0L, from[rows])) != 0 | diff(c(0L, to[rows])) != 0
  pair <- replace(rows, rows, cumsum(is_first))
  first <- rows[is_first]
  list2DF(list(
    from = from[first], to = to[first], weight = sum_by(crossing$weight, pair[seq_along(crossing$row)], length(first)),
    shared = tabulate(pair[length(crossing$row) + seq_along(shared$from)], length(first))
  ))
}

# Each two communities of each vertex, from memberships that are sorted by vertex and then community.
shared_members <- function(vertex, community) {
  later <- cumsum(tabulate(vertex))[vertex] - seq_along(vertex)
  list(from = rep(community, later), to = community[sequence(later, seq_along(vertex) + 1L)])
}

# The edges whose ends differ in their top communities: the `row`, those two, and the `weight`.
crossing_edges <- function(fit, top = top_communities(fit)) {
  network <- untempered(fit$network)
  from <- top[network$from]
  to <- top[network$to]
  rows <- which(from != to)
  weight <- if (is.null(network$weight)) rep(1, length(rows)) else network$weight[rows]
  rows <- rows[weight > 0]
  list2DF(list(row = rows, from = from[rows], to = to[rows], weight = weight[weight > 0]))
}

# For each of the `links`, the colour that has most of its edges' weight. `colours` has each input row's.
link_colours <- function(fit, links, colours, directed = FALSE) {
  crossing <- crossing_edges(fit)
  link <- match_links(crossing, links, fit$k, directed)
  heaviest_colours(link, colours[crossing$row], crossing$weight, nrow(links), fit$k)
}

# For each of `count` links, the one of k colours with most `weight` in the rows that have that `link`.
heaviest_colours <- function(link, colour, weight, count, k) {
  rows <- which(!is.na(link + colour))
  totals <- matrix_entries(Matrix::sparseMatrix(link[rows], colour[rows], x = weight[rows], dims = c(count, k)), "fit")
  heaviest <- order(-totals$x)
  totals$j[heaviest][match(seq_len(count), totals$i[heaviest])]
}

# The row of `links` that joins the two ends of each of the `edges`, among `count` things.
match_links <- function(edges, links, count, directed = FALSE) {
  key <- function(table) {
    low <- if (directed) table$from else pmin(table$from, table$to)
    as.double(count) * low + table$from + table$to - low
  }
  match(key(edges), key(links))
}

# The `weight` of the arcs `from` each of the first k communities `to` each other.
community_arcs <- function(fit, k) {
  arcs <- crossing_edges(fit)
  arcs <- arcs[pmax(arcs$from, arcs$to) <= k, ]
  summed <- Matrix::sparseMatrix(arcs$from, arcs$to, x = arcs$weight, dims = c(k, k))
  entries <- matrix_entries(summed, "fit")
  data.frame(from = entries$i, to = entries$j, weight = entries$x)
}

# The upper triangle of the total weight between each two of `count` things.
summed_pairs <- function(from, to, weight, count) {
  Matrix::sparseMatrix(pmin(from, to), pmax(from, to), x = weight, dims = c(count, count))
}

# The same as a table of `from`, `to` and `weight`.
summed_links <- function(from, to, weight, count) {
  entries <- matrix_entries(summed_pairs(from, to, weight, count), "fit")
  data.frame(from = entries$i, to = entries$j, weight = entries$x)
}

# How much of its two communities' outside ties each link has, from 0 to 1.
link_affinity <- function(links, count) {
  share <- function(values) {
    totals <- sqrt(sum_by(rep(values, 2), c(links$from, links$to), count))
    ifelse(values > 0, values / totals[links$from] / totals[links$to], 0)
  }
  kinds <- Filter(function(values) any(values > 0), links[intersect(c("weight", "shared"), names(links))])
  Reduce(`+`, lapply(kinds, share), numeric(nrow(links))) / max(length(kinds), 1)
}

# Each community's group when they are joined, as in community_levels(), until `count` remain.
community_groups <- function(fit, count) {
  if (count >= fit$k) {
    return(seq_len(fit$k))
  }
  top <- top_communities(fit)
  edges <- is_edge(fit$network)
  weight <- edge_weights(fit$network)[edges]
  members <- member_table(fit)
  # A member counts as an edge to its top community, so that one that is nobody's top has a place too.
  links <- summed_links(
    c(top[fit$network$from[edges]], top[members$vertex]), c(top[fit$network$to[edges]], members$community),
    c(weight / mean(weight), members$fraction), fit$k
  )
  network <- new_network(fit$k, links$from, links$to, links$weight, NULL)
  cut_leaves(as_joins(call_core(core_grow_tree(network, resolve_threads()))), count)
}
