# The graph of a fit's communities.

# A row for each two communities that touch, `from` the lower number `to` the higher: the `weight` of
# the edges between vertices that have them as their top ones, and the members `shared`.
community_links <- function(fit) {
  crossing <- crossing_edges(fit)
  between <- summed_pairs(crossing$from, crossing$to, crossing$weight, fit$k)
  members <- member_table(fit)
  incidence <- Matrix::sparseMatrix(members$vertex, members$community, x = 1, dims = c(fit$network$n, fit$k))
  shared <- Matrix::triu(Matrix::crossprod(incidence), 1)
  pairs <- matrix_entries(between + shared, "fit")
  cells <- cbind(pairs$i, pairs$j)
  data.frame(from = pairs$i, to = pairs$j, weight = as.double(between[cells]), shared = as.integer(shared[cells]))
}

# The edges whose ends differ in their top communities: those two, and the `weight`.
crossing_edges <- function(fit) {
  top <- top_communities(fit)
  network <- untempered(fit$network)
  from <- top[network$from]
  to <- top[network$to]
  rows <- which(from != to & is_edge(network))
  list2DF(list(from = from[rows], to = to[rows], weight = edge_weights(network)[rows]))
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
