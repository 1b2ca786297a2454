# The graphs without communities that community_significance() compares with.

# A network as a simple graph to rewire, with its fitted weights:
#   n, from, to  each joined pair of distinct vertices once
#   mutual       how many of them, which come first, have no direction or an arc each way
#   weight       of each pair, or of its arc from `from` to `to`
#   back         of each arc that returns, if the network is directed
#   loops        a table of them
#   sides        the fields of the network that give its form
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
    loops = loops, sides = network[intersect(c("form", "type", "aligned"), names(network))]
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

# The ends are traded and the weights shuffled, among the mutual ties and among the others.
rewired <- function(ties) {
  ties[c("from", "to")] <- call_core(core_rewire(ties[c("n", "from", "to")], ties$mutual, draw_seed()))
  among_mutual <- sample.int(ties$mutual)
  ties$weight <- ties$weight[c(among_mutual, ties$mutual + sample.int(length(ties$weight) - ties$mutual))]
  ties$back <- ties$back[among_mutual]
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
