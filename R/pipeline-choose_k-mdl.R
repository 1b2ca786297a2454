# Choosing k by description length. `network` is from as_evidence(). A candidate's `saving` is the nats by which its
# description is shorter than that of one community, which is what different codes can be compared by.

# A row for each k given, or for each that a search tries, ascending. The `score` is in nats above the shortest.
describe_k <- function(network, k, tree, settings) {
  described <- if (!is.null(k)) {
    describe_candidates(network, k, settings, tree)
  } else if (is.null(tree)) {
    narrow_down(network, seq_len(min(network$n, 4)), network$n, settings)
  } else {
    # Scores need only be right to a small part of the difference between two values of k.
    settings$control[c("tolerance", "max_iterations")] <- list(0.03, 8L)
    settings$restarts <- 1L
    narrow_down(network, unique(c(1L, tree$levels$k)), length(tree$volume), settings, tree)
  }
  described <- described[order(described$k, -described$saving), ]
  described <- list2DF(as.list(described[!duplicated(described$k), ]))
  described$score <- max(described$saving) - described$saving
  described
}

describe_candidates <- function(network, k, settings, tree = NULL) {
  do.call(rbind, map_jobs(k, describe_candidate, network, settings, tree))
}

describe_candidate <- function(k, network, settings, tree) {
  row <- function(labels, saving, k = length(unique(labels))) {
    list2DF(list(k = k, saving = saving, labels = list(labels)))
  }
  is_block <- model_of(settings)$omega
  cut <- if (k <= length(tree$volume)) cut_tree(tree, k)
  fit <- with_problem(network, settings, function(problem) fit_problem(problem, k, cut, describe = !is_block))
  if (is_block) {
    # A block fit has no sparse memberships to describe, so its partition stands for it.
    labels <- refine_fit(fit, "paper", settings)$labels
    return(row(labels, call_core(core_blockmodel_saving(network, labels, settings$threads))))
  }
  # A robust fit can describe overlaps, and a partition can describe sister communities.
  rounded <- rounded_labels(fit)
  labels <- if (is.null(cut)) rounded else cut$labels
  by_partition <- call_core(core_measure_levels(network, list(labels), settings$threads))$nats
  rbind(row(rounded, fit$saving, fit$k), row(labels, by_partition))
}

# From the k `tried` first, raises k by half until the description has twice failed to shrink or k is `most`, then
# halves the gaps beside the best until they are within a fiftieth of it.
narrow_down <- function(network, tried, most, settings, tree = NULL) {
  described <- describe_candidates(network, tried, settings, tree)
  repeat {
    best <- described$k[which.max(described$saving)]
    above <- tried[tried > best]
    k <- if (length(above) < 2 && max(tried) < most) {
      min(ceiling(1.5 * max(tried)), most)
    } else {
      beside <- c(max(tried[tried < best], 1), min(above, most))
      setdiff(c(best, (best + beside[abs(beside - best) > best / 50]) %/% 2), tried)
    }
    if (length(k) == 0) {
      return(described)
    }
    described <- rbind(described, describe_candidates(network, as.integer(k), settings, tree))
    tried <- c(tried, k)
  }
}
