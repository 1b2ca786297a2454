# What goodness_of_fit() measures, alike on the graph and on each simulated one.

# Counts from 16 up share bins that are a fifth wider each. These are their lower ends.
count_bins <- c(0:15, round(16 * 1.2^(0:103)), Inf)

bin_shares <- function(counts) {
  tabulate(findInterval(counts, count_bins), length(count_bins)) / max(length(counts), 1)
}

# A sorted number for each two distinct vertices that `edges` join.
pair_keys <- function(edges, n, directed) {
  apart <- edges$from != edges$to
  from <- edges$from[apart]
  to <- edges$to[apart]
  keys <- if (directed) pair_key(from, to, n) else pair_key(pmin(from, to), pmax(from, to), n)
  keys <- sort(keys, method = "radix")
  keys[keys != c(-1, keys[-length(keys)])]
}

pair_key <- function(from, to, n) {
  (from - 1) * n + to - 1
}

pairs_of_keys <- function(keys, n) {
  from <- floor(keys / n)
  list(from = as.integer(from) + 1L, to = as.integer(keys - from * n) + 1L)
}

# The statistics of `edges` among the vertices of `pairs`: some `overall` numbers, some `binned` distributions, and
# the share `leaving` each community. Distances are those from the `sources`.
measure_edges <- function(edges, pairs, sources) {
  n <- pairs$n
  directed <- is_directed(pairs)
  keys <- pair_keys(edges, n, directed)
  joined <- pairs_of_keys(keys, n)
  graph <- bare_graph(joined, n, directed)
  distances <- igraph::distances(graph, sources, mode = "out")
  distances <- distances[distances > 0]
  ties <- if (directed) pairs_of_keys(pair_keys(joined, n, FALSE), n) else joined
  neighbours <- neighbour_lists(ties, n)
  transitivity <- if (is_two_mode(pairs)) closed_three_paths(ties, neighbours) else igraph::transitivity(graph)
  crossing <- crossing_shares(edges, pairs)
  overall <- c(
    "joined pairs" = length(keys), transitivity = transitivity,
    reciprocity = if (directed) 2 * (1 - length(ties$from) / length(keys)),
    "mean distance" = mean(distances[is.finite(distances)]), "between communities" = crossing$overall,
    "to the closest community" = if (pairs$k > 2) crossing$closest
  )
  binned <- c(
    degrees_of(joined, pairs), if (!is_two_mode(pairs)) list("shared partners" = shared_partners(ties, neighbours)),
    list(distance = distances)
  )
  list(overall = replace(overall, is.nan(overall), 0), binned = lapply(binned, bin_shares), leaving = crossing$leaving)
}

degrees_of <- function(joined, pairs) {
  sent <- tabulate(joined$from, pairs$n)
  received <- tabulate(joined$to, pairs$n)
  if (is_directed(pairs)) {
    list("out-degree" = sent, "in-degree" = received)
  } else if (is_two_mode(pairs)) {
    stats::setNames(split(sent + received, pairs$type), c("first kind's degree", "second kind's degree"))
  } else {
    list(degree = sent + received)
  }
}

# The share of the weight whose ends differ in their top community: `overall`, and `leaving` each community. And
# the share of that which goes to the `closest`, the one that gets most of it from each.
crossing_shares <- function(edges, pairs) {
  from <- pairs$top[edges$from]
  to <- pairs$top[edges$to]
  crossing <- edges$weight * (from != to)
  by_community <- function(weight) sum_by(c(weight, weight), c(from, to), pairs$k)
  rows <- which(from != to)
  flows <- Matrix::sparseMatrix(
    c(from[rows], to[rows]), c(to[rows], from[rows]),
    x = rep(crossing[rows], 2), dims = c(pairs$k, pairs$k)
  )
  heaviest <- order(-flows@x)
  closest <- flows@x[heaviest[!duplicated(flows@i[heaviest])]]
  list(
    overall = sum(crossing) / sum(edges$weight), closest = sum(closest) / sum(flows@x),
    leaving = by_community(crossing) / pmax(by_community(edges$weight), .Machine$double.xmin)
  )
}

# Each vertex's `degree`, and its neighbours in `vertex` after position `before`.
neighbour_lists <- function(ties, n) {
  from <- c(ties$from, ties$to)
  to <- c(ties$to, ties$from)
  sorted <- order(from, to)
  degree <- tabulate(from, n)
  list(
    n = n, degree = degree, before = cumsum(degree) - degree, vertex = to[sorted],
    keys = pair_key(from, to, n)[sorted]
  )
}

are_neighbours <- function(from, to, neighbours) {
  keys <- pair_key(from, to, neighbours$n)
  c(-1, neighbours$keys)[findInterval(keys, neighbours$keys) + 1L] == keys
}

# The neighbours that the two ends of each tie share; of a sample of ties if that would take over `most` look-ups.
shared_partners <- function(ties, neighbours, most = 2e5) {
  swapped <- neighbours$degree[ties$from] > neighbours$degree[ties$to]
  lesser <- replace(ties$from, swapped, ties$to[swapped])
  greater <- replace(ties$to, swapped, ties$from[swapped])
  count <- min(length(lesser), max(floor(most / mean(neighbours$degree[lesser])), 1000, na.rm = TRUE))
  chosen <- sample.int(length(lesser), count)
  degrees <- neighbours$degree[lesser[chosen]]
  tie <- rep.int(seq_len(count), degrees)
  partners <- neighbours$vertex[sequence(degrees, neighbours$before[lesser[chosen]] + 1L)]
  tabulate(tie[are_neighbours(greater[chosen][tie], partners, neighbours)], count)
}

# Two modes allow no triangle, so their transitivity is the share of the paths of three ties that a fourth closes.
# Of more than `most` paths, so many are drawn.
closed_three_paths <- function(ties, neighbours, most = 1e5) {
  choices <- neighbours$degree - 1
  paths <- choices[ties$from] * choices[ties$to]
  numbers <- if (sum(paths) <= most) seq_len(sum(paths)) - 1 else sort(floor(stats::runif(most) * sum(paths)))
  before <- cumsum(paths) - paths
  middle <- findInterval(numbers, before)
  numbers <- numbers - before[middle]
  from <- ties$from[middle]
  to <- ties$to[middle]
  # The last neighbour stands in for the one that the path came by.
  onward <- function(vertex, index, came_by) {
    found <- neighbours$vertex[neighbours$before[vertex] + index + 1]
    ifelse(found == came_by, neighbours$vertex[neighbours$before[vertex] + neighbours$degree[vertex]], found)
  }
  first <- onward(from, numbers %% choices[from], to)
  mean(are_neighbours(first, onward(to, numbers %/% choices[from], from), neighbours))
}
