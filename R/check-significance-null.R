# The graphs without communities that community_significance() compares with.

# A network as a simple graph to rewire, with its fitted weights:
#   n, from, to  each joined pair of distinct vertices once
#   mutual       how many of them, which come first, have no direction or an arc each way
#   weight       of each pair, or of its arc from `from` to `to`
#   back         of each arc that returns, if the network is directed
#   loops        a table of them
#   sides        the fields of the network that give its form, and its attributes and known members
#   unobserved   the pairs that no tie may move to
#   view         of each pair, if the network is a stack of views
as_ties <- function(network) {
  pairs <- crossing_pairs(network)
  loops <- pairs[pairs$from == pairs$to, ]
  pairs <- pairs[pairs$from != pairs$to, ]
  mutual <- if (is_two_mode(network)) 0L else nrow(pairs)
  back <- NULL
  if (is_directed(network)) {
    reverse <- match(complex(real = pairs$to, imaginary = pairs$from), complex(real = pairs$from, imaginary = pairs$to))
    returned <- which(!is.na(reverse) & pairs$from < pairs$to)
    mutual <- length(returned)
    back <- pairs$weight[reverse[returned]]
    pairs <- pairs[c(returned, which(is.na(reverse))), ]
  }
  list(
    n = network$n, from = pairs$from, to = pairs$to, mutual = mutual, weight = pairs$weight, back = back,
    view = network[["group"]][pairs$from], loops = loops, unobserved = network[["unobserved"]],
    sides = network[intersect(c("form", "type", "aligned", "features", "known"), names(network))]
  )
}

# The joined pairs with their fitted weights. In a two-mode network each starts at the first kind.
crossing_pairs <- function(network) {
  pairs <- joined_pairs(network, edge_weights(network))
  if (is_two_mode(network)) {
    backwards <- network$type[pairs$from]
    pairs[backwards, c("from", "to")] <- pairs[backwards, c("to", "from")]
  }
  pairs
}

# The ends are traded and the weights shuffled within each view, among the mutual ties and among the others.
rewired <- function(ties) {
  all <- seq_along(ties$from)
  for (rows in if (is.null(ties$view)) list(all) else split(all, ties$view)) {
    mutual <- rows[rows <= ties$mutual]
    others <- rows[rows > ties$mutual]
    ends <- list(n = ties$n, from = ties$from[rows], to = ties$to[rows], unobserved = ties$unobserved)
    ends <- call_core(core_rewire(ends, length(mutual), draw_seed()))
    ties$from[rows] <- ends[[1]]
    ties$to[rows] <- ends[[2]]
    among_mutual <- mutual[sample.int(length(mutual))]
    ties$weight[rows] <- ties$weight[c(among_mutual, others[sample.int(length(others))])]
    if (!is.null(ties$back)) ties$back[mutual] <- ties$back[among_mutual]
  }
  ties
}

network_of_ties <- function(ties) {
  returned <- seq_along(ties$back)
  network <- new_network(
    ties$n, c(ties$from, ties$to[returned], ties$loops$from), c(ties$to, ties$from[returned], ties$loops$to),
    c(ties$weight, ties$back, ties$loops$weight), NULL
  )
  network[names(ties$sides)] <- ties$sides
  network
}
