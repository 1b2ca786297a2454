# How far a fit's communities stand out. Each vertex counts in its top community only, so no score depends on the
# rule for members. ?community_significance defines the scores.

# Each community's `cohesion`, and its `separation` from its `closest` rival, which are NA if it has none.
score_communities <- function(fit) {
  blocks <- count_blocks(fit)
  nats <- if (model_of(fit)$omega) profile_contrasts(blocks) else assortative_contrasts(blocks)
  one <- nats$one
  other <- nats$other
  both <- function(values) values[one] + values[other]
  size <- blocks$size
  ends <- blocks$sent + blocks$received
  dispersion <- both(blocks$squares) / both(ends)
  cohesion <- score_division(nats$alone, blocks$squares / ends, size, sum(size) - size)
  merged <- score_division(nats$together, dispersion, both(size), sum(size) - both(size))
  apart <- score_division(nats$apart, dispersion, size[one], size[other])
  are_two <- one != other & size[one] > 0 & size[other] > 0
  rivals <- which(are_two & is_rival(cohesion[one], cohesion[other], merged))
  rivals <- rivals[order(apart[rivals])]
  closest <- rivals[match(seq_len(fit$k), one[rivals])]
  list(cohesion = cohesion, separation = apart[closest], closest = other[closest])
}

# Whether another community may be a piece of the same group. Even pieces are about equally cohesive, and uneven ones
# are more so when merged. A heap of stray vertices is neither, and should not discredit its neighbours.
is_rival <- function(cohesion, other_cohesion, merged) {
  other_cohesion >= cohesion / 2 | merged >= 1.1 * cohesion
}

# The evidence for dividing vertices into two sets, over the nats that it takes to say which is where. The
# `dispersion` makes one heavy edge worth one edge. Rounding lets equal scores tie, whatever the order of their sums.
score_division <- function(nats, dispersion, size, other_size) {
  signif(ifelse(size > 0 & other_size > 0, round(nats / dispersion, 6) / pooling_loss(size, other_size), 0), 7)
}

# The total of two amounts times the entropy of their shares, in a form that is accurate however uneven they are.
pooling_loss <- function(one, other) {
  one <- pmax(one, 1e-200)
  other <- pmax(other, 1e-200)
  one * log1p(other / one) + other * log1p(one / other)
}

# The `weight` that goes `from` one top community `to` another, for each pair that has any. For each community, its
# `size`, the weight that it has `sent` and `received`, and the sum of the `squares` of those edges' weights. An
# undirected edge goes half each way, and loops are left out.
count_blocks <- function(fit) {
  network <- fit$network
  top <- top_communities(fit)
  if (searches_halves(network)) {
    top <- as.vector(rbind(top_communities(fit, "degree_out"), top_communities(fit, "degree_in")))
    network <- split_network(reweighted(network, !is_loop(network)))
  }
  pairs <- crossing_pairs(network)
  kept <- pairs$from != pairs$to & !is.na(top[pairs$from] + top[pairs$to])
  ends <- c(pairs$from[kept], pairs$to[kept])
  weight <- pairs$weight[kept] / mean(pairs$weight[kept])
  squares <- sum_by(rep(weight^2, 2), top[ends], fit$k)
  from <- top[pairs$from[kept]]
  to <- top[pairs$to[kept]]
  keys <- pair_key(from, to, fit$k)
  if (is.null(network$form)) {
    keys <- c(keys, pair_key(to, from, fit$k))
    weight <- rep(weight / 2, 2)
  }
  cells <- pairs_of_keys(unique(keys), fit$k)
  weight <- as.vector(rowsum(weight, keys, reorder = FALSE))
  list(
    k = fit$k, from = cells$from, to = cells$to, weight = weight, size = tabulate(top[unique(ends)], fit$k),
    sent = sum_by(weight, cells$from, fit$k), received = sum_by(weight, cells$to, fit$k), squares = squares
  )
}

weight_between <- function(blocks, from, to) {
  cells <- match(pair_key(from, to, blocks$k), pair_key(blocks$from, blocks$to, blocks$k))
  replace(blocks$weight[cells], is.na(cells), 0)
}

# Log-likelihood ratios: of each community `alone` against the rest of the graph, and for `one` and an `other` that
# are joined, of the two `together` against the rest and of telling them `apart`.
assortative_contrasts <- function(blocks) {
  k <- blocks$k
  joined <- pairs_of_keys(unique(pair_key(c(blocks$from, blocks$to), c(blocks$to, blocks$from), k)), k)
  one <- joined$from
  other <- joined$to
  both <- function(values) values[one] + values[other]
  inside <- weight_between(blocks, seq_len(k), seq_len(k))
  onward <- weight_between(blocks, one, other)
  back <- weight_between(blocks, other, one)
  against_rest <- function(within, sent, received) {
    association(within, sent - within, received - within, sum(blocks$weight) - sent - received + within)
  }
  list(
    alone = against_rest(inside, blocks$sent, blocks$received), one = one, other = other,
    together = against_rest(both(inside) + onward + back, both(blocks$sent), both(blocks$received)),
    apart = association(inside[one], onward, back, inside[other])
  )
}

# The log-likelihood ratio against independence of 2 x 2 tables, or 0 where the diagonal is not in excess.
association <- function(first, onward, back, second) {
  nats <- divergence(cbind(first, onward), cbind(back, second))
  ifelse(first * second > onward * back, nats, 0)
}

# The log-likelihood ratio against each row of `first` being in proportion to that row of `second`.
divergence <- function(first, second) {
  pooling_loss(rowSums(first), rowSums(second)) - rowSums(pooling_loss(first, second))
}

# As assortative_contrasts(), for the block model, whose communities differ in where their edges go.
profile_contrasts <- function(blocks) {
  k <- blocks$k
  one <- rep(seq_len(k), each = k)
  other <- rep(seq_len(k), k)
  table <- matrix(weight_between(blocks, other, one), k)
  against_rest <- function(rows) divergence(rows, rep(blocks$received, each = k) - rows)
  for_each_row <- function(contrast) unlist(lapply(seq_len(k), \(row) contrast(table[rep(row, k), , drop = FALSE])))
  list(
    alone = against_rest(table), one = one, other = other,
    together = for_each_row(function(rows) against_rest(rows + table)),
    apart = for_each_row(function(rows) divergence(rows, table))
  )
}
