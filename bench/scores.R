# Measures that several benchmarks share.

# Over the labelled vertices, each set's F1 with its best match: weighted by size, and averaged both ways.
weighted_f1 <- function(found, truth) {
  labelled <- unique(unlist(truth))
  incidence <- function(sets) {
    sets <- Filter(length, lapply(sets, function(set) which(labelled %in% set)))
    dims <- c(length(labelled), length(sets))
    Matrix::sparseMatrix(unlist(sets), rep(seq_along(sets), lengths(sets)), x = 1, dims = dims)
  }
  sides <- list(incidence(found), incidence(truth))
  sizes <- lapply(sides, Matrix::colSums)
  f1 <- 2 * as.matrix(Matrix::crossprod(sides[[1]], sides[[2]])) / outer(sizes[[1]], sizes[[2]], "+")
  mean(sapply(1:2, function(side) weighted.mean(apply(f1, side, max), sizes[[side]])))
}

top_community <- function(fit) {
  members <- vertex_communities(fit)
  members <- members[order(members$fraction), ]
  replace(rep(NA, nrow(membership_matrix(fit, sparse = TRUE))), members$vertex, members$community)
}

# The chance that a held-out edge outscores a pair that is no edge, with ties counted half.
auc <- function(scores, is_edge) {
  edges <- sum(is_edge)
  (sum(rank(scores)[is_edge]) - edges * (edges + 1) / 2) / edges / sum(!is_edge)
}

with_mean <- function(scores) {
  scores <- rbind(scores, colMeans(scores))
  data.frame(Network = c(utils::head(rownames(scores), -1), "Mean"), decimals(scores), check.names = FALSE)
}
