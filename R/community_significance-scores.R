# How far a fit's communities stand out. Each vertex counts in its top community only, so no score depends on the
# rule for members. ?community_significance defines the scores.

# Each community's `cohesion`, and its `separation` from its `closest` rival, which are NA if it has none.
score_communities <- function(fit) {
  blocks <- count_blocks(fit)
  contrasts <- if (model_of(fit)$omega) profile_contrasts(blocks) else assortative_contrasts(blocks)
  size <- blocks$size
  ends <- blocks$sent + blocks$received
  cohesion <- score_division(contrasts$against_rest, blocks$squares / ends, size, sum(size) - size)
  rivals <- contrasts$rivals
  are_two <- rivals$community != rivals$other & pmin(size[rivals$community], size[rivals$other]) > 0
  rivals <- rivals[are_two & cohesion[rivals$other] >= least_rival_cohesion * cohesion[rivals$community], ]
  both <- function(values) values[rivals$community] + values[rivals$other]
  dispersion <- both(blocks$squares) / both(ends)
  rivals$score <- score_division(rivals$nats, dispersion, size[rivals$community], size[rivals$other])
  rivals <- rivals[order(rivals$score), ]
  closest <- match(seq_len(fit$k), rivals$community)
  list(cohesion = cohesion, separation = rivals$score[closest], closest = as.integer(rivals$other[closest]))
}

# The evidence for dividing vertices into two sets, over the nats that it takes to say which is where. The
# `dispersion` makes one heavy edge worth one edge. Rounding lets equal scores tie, whatever the order of their sums.
score_division <- function(nats, dispersion, size, other_size) {
  signif(ifelse(size > 0 & other_size > 0, round(nats / dispersion, 6) / pooling_loss(size, other_size), 0), 7)
}

# Pieces of one group are about equally cohesive. Splinters and stray vertices are far less so, and are no rivals.
least_rival_cohesion <- 1 / 2

# The total of two amounts times the entropy of their shares.
pooling_loss <- function(one, other) {
  x_log_x <- function(x) x * log(pmax(x, .Machine$double.xmin))
  x_log_x(one + other) - x_log_x(one) - x_log_x(other)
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

# The log-likelihood ratio of each community `against_rest`, and in `nats` against each that it is joined to.
assortative_contrasts <- function(blocks) {
  k <- blocks$k
  inside <- weight_between(blocks, seq_len(k), seq_len(k))
  leaving <- blocks$sent - inside
  entering <- blocks$received - inside
  joined <- pairs_of_keys(unique(pair_key(c(blocks$from, blocks$to), c(blocks$to, blocks$from), k)), k)
  one <- joined$from
  other <- joined$to
  onward <- weight_between(blocks, one, other)
  nats <- association(inside[one], onward, weight_between(blocks, other, one), inside[other])
  list(
    against_rest = association(inside, leaving, entering, sum(blocks$weight) - inside - leaving - entering),
    rivals = list2DF(list(community = one, other = other, nats = nats))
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

# The same for the block model, whose communities differ in where their edges go, wherever that is.
profile_contrasts <- function(blocks) {
  k <- blocks$k
  rivals <- data.frame(community = rep(seq_len(k), each = k), other = seq_len(k))
  table <- matrix(weight_between(blocks, rivals$other, rivals$community), k)
  rivals$nats <- unlist(lapply(seq_len(k), function(row) divergence(table[rep(row, k), , drop = FALSE], table)))
  list(against_rest = divergence(table, rep(blocks$received, each = k) - table), rivals = rivals)
}
