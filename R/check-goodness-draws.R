# The graphs that goodness_of_fit() compares with. Given how many ends of each colour every vertex has, all
# three models pair those ends at random, so these graphs do that. Fresh Poisson counts, as in simulate(), would
# add the noise of the degrees to rates that have already fitted it, and reject the model on its own graphs.

# The fit's pairs, loops included, among its `n` vertices that have edges: their ends `from` and `to`, their total
# `weight`, and the means to colour them. Also the `form`, the `unobserved` pairs, and each vertex's `type` and `top`
# community.
coloured_pairs <- function(fit) {
  network <- fit$network
  pairs <- joined_pairs(network, edge_weights(network))
  vertices <- which(edge_degrees(fit) > 0)
  ends <- cbind(match(pairs$from, vertices), match(pairs$to, vertices))
  if (is_two_mode(network)) {
    backwards <- network$type[pairs$from]
    ends[backwards, ] <- ends[backwards, 2:1]
  }
  c(
    list(
      n = length(vertices), k = fit$k, from = ends[, 1], to = ends[, 2], weight = pairs$weight, form = network$form,
      type = network$type[vertices], top = top_communities(fit)[vertices],
      unobserved = unobserved_among(network[["unobserved"]], vertices)
    ),
    if (model_of(fit)$omega) {
      list(theta = unname(membership_matrix(fit, "theta"))[vertices, , drop = FALSE], omega = fit$omega)
    } else {
      colour_chances(fit, pairs$row)
    }
  )
}

# The `colours` that the given rows may have, and the `bounds` between which a number from row - 1 to row picks each.
colour_chances <- function(fit, rows) {
  found <- call_core(core_edge_probabilities(core_view(fit)))
  pair <- match(found$edge, rows)
  entries <- order(pair, na.last = NA)
  pair <- pair[entries]
  chance <- found$probability[entries]
  before <- cumsum(chance) - chance
  # Rounding can put a bound below the one before, if a chance is tiny.
  list(colours = found$community[entries], bounds = cummax(pair - 1 + pmin(before - before[match(pair, pair)], 1)))
}

# A colour for each end of the given pairs: all the first ends, then all the second.
draw_end_colours <- function(pairs, drawn) {
  if (is.null(pairs$omega)) {
    return(rep(pairs$colours[findInterval(drawn - stats::runif(length(drawn)), pairs$bounds)], 2))
  }
  from <- pairs$from[drawn]
  to <- pairs$to[drawn]
  towards <- pairs$theta %*% pairs$omega
  first <- draw_columns(function(colour) pairs$theta[from, colour] * towards[to, colour], pairs$k)
  c(first, draw_columns(function(colour) pairs$omega[first, colour] * pairs$theta[to, colour], pairs$k))
}

# For each row, a column in proportion to its entry, of a matrix that is never held whole.
draw_columns <- function(column, count) {
  total <- column(1L)
  chosen <- rep(1L, length(total))
  for (index in seq_len(count)[-1]) {
    entries <- column(index)
    total <- total + entries
    chosen[stats::runif(length(total)) * total < entries] <- index
  }
  chosen
}

# About `size` edges, shared among the pairs by weight, with the ends of each colour shuffled.
draw_shuffled <- function(pairs, size) {
  check_draw_memory(size)
  copies <- floor(pairs$weight / sum(pairs$weight) * size + stats::runif(length(pairs$weight)))
  drawn <- rep.int(seq_along(copies), copies)
  colours <- draw_end_colours(pairs, drawn)
  is_second <- rep(c(FALSE, TRUE), each = length(drawn))
  if (!is.null(pairs$form)) {
    colours <- 2L * colours + is_second
  }
  ends <- c(pairs$from[drawn], pairs$to[drawn])
  ends[order(colours)] <- ends[order(colours, stats::runif(length(ends)))]
  edges <- list(from = ends[!is_second], to = ends[is_second], weight = rep(1, length(drawn)))
  if (has_unobserved(pairs)) moved_to_observed(edges, colours[is_second], unobserved_test(pairs)) else edges
}

unobserved_among <- function(unobserved, vertices) {
  if (is.null(unobserved[["from"]])) {
    return(if (!is.null(unobserved)) list(flags = unobserved$flags[vertices]))
  }
  ends <- lapply(unobserved[c("from", "to")], match, vertices)
  lapply(ends, `[`, !is.na(ends$from + ends$to))
}

# An edge that fell on an unobserved pair trades ends with another of its colour. One that finds none is dropped.
moved_to_observed <- function(edges, colours, is_unobserved) {
  sizes <- tabulate(colours)
  by_colour <- order(colours)
  bad <- which(is_unobserved(edges$from, edges$to))
  for (round in seq_len(200)) {
    if (length(bad) == 0) break
    other <- by_colour[cumsum(sizes)[colours[bad]] - floor(stats::runif(length(bad)) * sizes[colours[bad]])]
    trades <- !duplicated(other) & !other %in% bad & !is_unobserved(edges$from[bad], edges$to[other]) &
      !is_unobserved(edges$from[other], edges$to[bad])
    edges$to[c(bad[trades], other[trades])] <- edges$to[c(other[trades], bad[trades])]
    bad <- bad[!trades]
  }
  lapply(edges, `[`, !seq_along(colours) %in% bad)
}

check_draw_memory <- function(edges) {
  check_memory(400 * edges, paste("Simulating", count_of(round(edges), "edge")), "Fit and check a part of the graph")
}

# How many edges to draw so that as many pairs are joined as in the graph. Weights have no unit that would say,
# and a simple graph would come out thinner by the edges that fall on one pair.
matching_size <- function(pairs) {
  count_joined <- function(edges) length(pair_keys(edges, pairs$n, is_directed(pairs)))
  target <- count_joined(pairs)
  pilots <- ceiling(min(5e4 / target, 50))
  joined_by <- function(size) replicate(pilots, count_joined(draw_shuffled(pairs, size)))
  # The last pairs of a nearly complete graph, or those far lighter than the rest, could take any number.
  most <- max(10 * target, min(200 * target, 1e6))
  counted <- sum(pairs$weight) / min(pairs$weight)
  if (counted > length(pairs$weight) + 0.5 && counted <= most) {
    # Weights that pass for counts keep their size, and so every degree.
    joined <- joined_by(counted)
    if (abs(mean(joined) - target) <= 3 * max(stats::sd(joined), 1e-4 * target, na.rm = TRUE)) {
      return(counted)
    }
  }
  solve_for_size(function(size) max(mean(joined_by(size)), 0.5), target, most)
}

# The secant method on logarithms, from below, with its slope bounded against the noise.
solve_for_size <- function(joined_by, target, most) {
  size <- target
  joined <- joined_by(size)
  slope <- 1
  for (step in 1:12) {
    if (abs(joined - target) <= max(0.5, 5e-4 * target) || size == most && joined < target) break
    last <- c(size, joined)
    size <- min(size * min((target / joined)^(1 / slope), 4), most)
    joined <- joined_by(size)
    slope <- min(max(log(joined / last[2]) / log(size / last[1]), slope / 3), 1)
  }
  size
}
