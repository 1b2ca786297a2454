# Choosing k by description length.

# The `scores` of the k given, or of those that a search tries, ascending. The search of an
# assortative model also returns its `finest` partition, and on a large graph is rough unless `thorough`.
describe_k <- function(network, k, settings, thorough) {
  finest <- NULL
  scores <- if (!is.null(k)) {
    describe_candidates(network, k, settings)
  } else if (model_of(settings)$omega) {
    climb_candidates(network, settings)
  } else {
    found <- search_for_k(network, settings, thorough)
    finest <- found$finest
    found$scores
  }
  scores <- scores[order(scores$k, scores$score), ]
  scores <- list2DF(as.list(scores[!duplicated(scores$k), ]))
  scores$score <- scores$score - min(scores$score)
  list(scores = scores, finest = finest)
}

# A small graph gets several, in an even number so that two threads share them.
count_searches <- function(network) {
  edges <- count_edges(network)
  if (edges > 5e4) 1 else min(max(2 * floor(3e4 / edges), 2), 8)
}

search_for_k <- function(network, settings, thorough) {
  parts <- share_out(seq_len(count_searches(network)), run_searches, network, settings, thorough)
  finest <- parts[[which.min(vapply(parts, function(part) min(part$score), numeric(1)))]]$finest
  scores <- do.call(rbind, lapply(parts, function(part) list2DF(part[c("k", "score")])))
  while (max(finest) > 1) {
    finer <- call_core(core_subdivide(network, finest, settings$threads))
    if (length(finer) == 0) break
    finest <- finer$labels
    scores <- rbind(scores, data.frame(k = length(unique(finest)), score = min(scores$score) - finer$saving))
  }
  list(scores = scores, finest = finest)
}

run_searches <- function(numbers, network, settings, thorough) {
  with_progress(settings$progress, function(report) {
    call_core(core_search_k(network, thorough, settings$seed, numbers, settings$threads, report))
  })
}

describe_candidates <- function(network, k, settings) {
  do.call(rbind, map_jobs(k, describe_candidate, network, settings))
}

describe_candidate <- function(k, network, settings) {
  if (!model_of(settings)$omega) {
    fit <- fit_lightly(network, k, settings, describe = TRUE)
    level <- call_core(core_measure_level(network, rounded_labels(fit), settings$threads))
    return(data.frame(k = fit$k, score = fit$description_length, level[names(level) != "k"]))
  }
  # A block fit has no sparse memberships to describe, so its partition stands for it.
  labels <- refine_fit(fit_lightly(network, k, settings), "paper", settings)$labels
  score <- call_core(core_partition_length(network, labels, settings$threads))
  data.frame(k = length(unique(labels)), score = score)
}

# Raises k by half until the description has twice failed to shrink, then halves the gaps.
climb_candidates <- function(network, settings) {
  tried <- seq_len(min(network$n, 4))
  scores <- describe_candidates(network, tried, settings)
  repeat {
    best <- scores$k[which.min(scores$score)]
    above <- tried[tried > best]
    k <- if (length(above) < 2 && max(tried) < network$n) {
      min(ceiling(1.5 * max(tried)), network$n)
    } else {
      setdiff(c(best, (best + c(max(tried[tried < best], 1), min(above, network$n))) %/% 2), tried)
    }
    if (length(k) == 0) {
      return(scores)
    }
    scores <- rbind(scores, describe_candidates(network, as.integer(k), settings))
    tried <- c(tried, k)
  }
}
