# The level that stands out most. The models vignette derives the measures, which come from the core.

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
