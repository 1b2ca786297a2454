# Measures that several benchmarks share.

# Over the labelled vertices, each set's F1 with its best match: weighted by size, and averaged both ways.
weighted_f1 <- function(found, truth) {
  labelled <- unique(unlist(truth))
  incidence <- function(sets) {
    rows <- match(unlist(sets), labelled)
    columns <- rep(seq_along(sets), lengths(sets))
    Matrix::sparseMatrix(rows[!is.na(rows)], columns[!is.na(rows)], x = 1, dims = c(length(labelled), length(sets)))
  }
  sides <- list(incidence(found), incidence(truth))
  sizes <- lapply(sides, Matrix::colSums)
  both <- Matrix::summary(Matrix::crossprod(sides[[1]], sides[[2]]))
  f1 <- 2 * both$x / (sizes[[1]][both$i] + sizes[[2]][both$j])
  mean(sapply(1:2, function(side) {
    sum(tapply(f1, both[[side]], max) * sizes[[side]][sort(unique(both[[side]]))]) / sum(sizes[[side]])
  }))
}

top_community <- function(fit) {
  members <- vertex_communities(fit)
  members <- members[order(members$fraction), ]
  replace(rep(NA, nrow(membership_matrix(fit, sparse = TRUE))), members$vertex, members$community)
}

# Vertices without a community count as one more.
top_labels <- function(fit) replace(fit$membership, is.na(fit$membership), 0L)

# The chance that a held-out edge outscores a pair that is no edge, with ties counted half.
auc <- function(scores, is_edge) {
  edges <- sum(is_edge)
  (sum(rank(scores)[is_edge]) - edges * (edges + 1) / 2) / edges / sum(!is_edge)
}

with_mean <- function(scores) {
  scores <- rbind(scores, colMeans(scores))
  data.frame(Network = c(utils::head(rownames(scores), -1), "Mean"), decimals(scores), check.names = FALSE)
}
