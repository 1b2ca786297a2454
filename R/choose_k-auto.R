# Choosing the level that stands out most. The models vignette derives the rule. `levels` has the
# core's measures of a partition for each k, ascending; the last is the finest that the graph supports.

# A coarser level must be this much sharper than the finest: joining unrelated communities also
# sharpens them a little, by chance.
least_sharpening <- 1.1

# The share of the entropy of an edge's end that its other end removes, beside the finest level's.
sharpening <- function(levels) {
  sharpness <- ifelse(levels$entropy > 0, levels$gain / levels$entropy, 0)
  sharpness / max(sharpness[nrow(levels)], 1e-12)
}

# 0 for the level that stands out most, up to 1 for those that do not at all.
score_levels <- function(levels) {
  finest <- nrow(levels)
  prominence <- pmax(levels$modularity, 0) * pmax(levels$saving, 0) / (3 + levels$entropy)
  # Seeds move it by a few thousandths, and such a tie should go to the fewer communities.
  prominence <- prominence * (1 + 0.1 / levels$k)
  # Overlaps can support a level that no partition does.
  prominence[finest] <- max(prominence[finest], 1e-12)
  sharp <- sharpening(levels) / least_sharpening
  blunt <- which(sharp[-finest] < 1)
  prominence[blunt] <- pmin(prominence[blunt], prominence[finest]) * sharp[blunt]
  1 - prominence / max(prominence)
}

# How much dearer the few joins above each level all are than the few below it, from 1 to 3.
kinks <- function(levels) {
  prices <- pmax(diff(levels$gain), 0) / pmax(diff(levels$entropy), 1e-12) + 0.01
  vapply(seq_len(nrow(levels)), function(row) {
    above <- prices[intersect(row - 1:3, seq_along(prices))]
    below <- prices[intersect(row + 0:2, seq_along(prices))]
    if (length(above) == 0 || length(below) == 0) 1 else min(max(min(above) / max(below), 1), 3)
  }, numeric(1))
}

# The choice, the finest, and up to five in all that stand out, lie far apart and sit at a kink.
suggest_levels <- function(levels, scores) {
  rows <- unique(c(which.min(scores), nrow(levels)))
  candidates <- which(levels$k > 1 & levels$saving > 0 & sharpening(levels) > 1)
  # Joins of unrelated communities are no levels.
  if (max(sharpening(levels)) < 1.05) {
    candidates <- integer()
  }
  merit <- ((1 - scores) * kinks(levels))[candidates]
  while (length(rows) < 5 && length(candidates) > 0) {
    apart <- vapply(levels$k[candidates], function(k) min(abs(log(k / levels$k[rows]))), numeric(1))
    if (max(apart) < log(1.25)) break
    rows <- c(rows, candidates[which.max((apart >= log(1.25)) * apart * merit)])
  }
  rows <- sort(rows)
  data.frame(k = levels$k[rows], score = scores[rows], chosen = rows == which.min(scores))
}

# Scores candidates that were fitted one by one. Those finer than the shortest description get 1.
score_described <- function(described) {
  supported <- seq_len(which.min(described$score))
  scores <- replace(rep(1, nrow(described)), supported, score_levels(described[supported, ]))
  data.frame(k = described$k, score = scores)
}
