# The level that stands out most. The models vignette derives the measures, which come from the core.

# The one search behind every criterion. `evidence` is from weigh_evidence().
search_tree <- function(network, prepared, evidence, settings) {
  found <- with_progress(settings$progress, function(report) {
    guide <- if (uses_attributes(network)) core_guide(network, count = 0L)
    call_core(core_search(prepared, evidence, settings$seed, settings$threads, report, guide))
  })
  measures <- list2DF(lapply(found$tree$measures, rev))
  scores <- data.frame(k = measures$k, score = score_prominence(measures, measures$k == found$chosen))
  k <- found$suggested
  c(
    list(finest = found$leaves), as_joins(found$tree),
    list(
      scores = scores, levels = data.frame(k = k, score = scores$score[match(k, scores$k)], chosen = k == found$chosen),
      signature = graph_signature(network), resolution = found$resolution,
      basis = c("prominence", "the graph's cliques", "the graph's components", "held-out edges")[found$basis]
    )
  )
}

# The share by which each level is less prominent than the chosen one. The choice is a weighted mean, and passes
# over levels that only join unrelated communities, so another can be more prominent; that counts as a near tie.
score_prominence <- function(measures, chosen) {
  shortfall <- 1 - measures$prominence / max(measures$prominence[chosen], 1e-12)
  replace(pmax(shortfall, 0.001), chosen, 0)
}

# Scores candidates that were fitted one by one, and have `labels`. Those finer than the shortest description get 1.
score_candidates <- function(described, network, settings) {
  supported <- rev(seq_len(which.min(described$score)))
  measures <- call_core(core_measure_levels(network, described$labels[supported], settings$threads))
  best <- which.max(measures$prominence)
  chosen <- if (measures$realness[best] < 0.5) 1 else best
  scores <- score_prominence(measures, seq_along(supported) == chosen)
  data.frame(k = described$k, score = replace(rep(1, nrow(described)), supported, scores))
}

# The suggested levels that stand out nearly as much as the chosen one, though they are far from it.
close_levels <- function(levels) {
  ratio <- levels$k / levels$k[levels$chosen]
  levels$k[levels$score < 0.05 & pmax(ratio, 1 / ratio) >= 1.5]
}
