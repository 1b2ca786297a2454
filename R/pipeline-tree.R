# The tree of communities, a plain list:
#   finest     each vertex's community at the finest level, from 1 to K
#   merge      a row per join, as in hclust(): negative numbers are finest communities, and positive
#              ones earlier rows
#   loss       the log-likelihood that each join gives up
#   volume     each finest community's edge ends
#   scores     each `k` that was measured, and its `score` by the criterion "auto"
#   levels     the suggested levels
#   resolution of the chosen level, from format 8
#   basis      what decided the chosen level, in words; trees from before version 0.9 lack it
#   signature  of the graph that it belongs to; see graph_signature()

# From the levels that the core has `found`.
new_tree <- function(found, network) {
  measures <- list2DF(lapply(found$tree$measures, rev))
  scores <- data.frame(k = measures$k, score = score_prominence(measures, measures$k == found$chosen))
  k <- found$suggested
  c(
    list(finest = found$leaves), as_joins(found$tree),
    list(
      scores = scores, levels = data.frame(k = k, score = scores$score[match(k, scores$k)], chosen = k == found$chosen),
      signature = graph_signature(network), resolution = found$resolution,
      basis = c(
        "prominence", "the graph's cliques", "the graph's components", "held-out edges", "prominence with attributes"
      )[found$basis]
    )
  )
}

# The `merge`, `loss` and `volume` of a tree from the core.
as_joins <- function(grown) {
  nodes <- cbind(grown$first, grown$second)
  leaves <- length(grown$volume)
  list(merge = ifelse(nodes > leaves, nodes - leaves, -nodes), loss = grown$loss, volume = grown$volume)
}

# Tells one graph from another, whatever the scale or the power of its weights.
graph_signature <- function(network) {
  network <- search_view(if (has_views(network)) untempered_stack(network) else untempered(network))
  # Removing NAs copies the ends, even if there are none.
  has_gaps <- anyNA(network$from)
  c(
    network$n, length(network$from), mean(network$from, na.rm = has_gaps), mean(network$to, na.rm = has_gaps),
    call_core(core_fingerprint(network))
  )
}

is_tree_of <- function(tree, network) {
  saved <- if (is.list(tree)) tree[["signature"]]
  if (!is.numeric(saved) || !length(saved) %in% 4:5) {
    return(FALSE)
  }
  # Trees from before version 0.6 lack the last number. Sums may have been rounded by another machine.
  signature <- graph_signature(network)[seq_along(saved)]
  isTRUE(all(abs(saved - signature) <= c(0, 0, 1e-14, 1e-14, 1e-10)[seq_along(saved)] * signature)) &&
    is_intact_tree(tree, signature[1])
}

is_intact_tree <- function(tree, n) {
  leaves <- length(tree[["volume"]])
  merge <- tree[["merge"]]
  isTRUE(all(
    length(tree[["finest"]]) == n, are_positions(tree[["finest"]], leaves), is.data.frame(tree[["levels"]]),
    identical(dim(merge), c(leaves - 1L, 2L)), length(tree[["loss"]]) == leaves - 1
  )) && (leaves == 1 || is.integer(merge) && setequal(merge, c(-seq_len(leaves), seq_len(leaves - 2))))
}

chosen_level <- function(tree) {
  tree$levels$k[tree$levels$chosen]
}

# The two nodes of each join, with the leaves numbered first and the joins after them.
joined_nodes <- function(merge) {
  ifelse(merge < 0, -merge, merge + nrow(merge) + 1L)
}

# The community of each finest one when k remain, numbered from the one with most edge ends.
cut_leaves <- function(tree, k) {
  leaves <- length(tree$volume)
  nodes <- joined_nodes(tree$merge)
  roots <- seq_len(2 * leaves - 1)
  for (join in rev(seq_len(leaves - k))) {
    roots[nodes[join, ]] <- roots[leaves + join]
  }
  groups <- match(roots[seq_len(leaves)], unique(roots[seq_len(leaves)]))
  match(groups, order(-signif(sum_by(tree$volume, groups, k), 7)))
}

# A partition that a fit starts from. Its `labels` join `leaves`, whose vertices are kept close in memory. Unless it
# `is_settled`, the core divides it if it has too few groups, and moves single vertices.
new_cut <- function(labels, leaves = labels, is_settled = TRUE) {
  list(labels = labels, leaves = leaves, is_settled = is_settled, is_rival = FALSE)
}

cut_tree <- function(tree, k, is_settled = TRUE) {
  new_cut(cut_leaves(tree, min(k, length(tree$volume)))[tree$finest], tree$finest, is_settled)
}

# The finest communities in an order that keeps every branch together, the heavier one first.
leaf_order <- function(tree) {
  leaves <- length(tree$volume)
  nodes <- joined_nodes(tree$merge)
  volume <- c(tree$volume, numeric(leaves - 1))
  count <- rep(1L, 2 * leaves - 1)
  for (join in seq_len(leaves - 1)) {
    nodes[join, ] <- nodes[join, order(-volume[nodes[join, ]])]
    volume[leaves + join] <- sum(volume[nodes[join, ]])
    count[leaves + join] <- sum(count[nodes[join, ]])
  }
  before <- integer(2 * leaves - 1)
  for (join in rev(seq_len(leaves - 1))) {
    before[nodes[join, ]] <- before[leaves + join] + c(0L, count[nodes[join, 1]])
  }
  order(before[seq_len(leaves)])
}
