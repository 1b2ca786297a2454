# Overlapping communities against known ones, and the prediction of held-out edges.
source("bench/common.R")

with_mean <- function(scores) {
  scores <- rbind(scores, colMeans(scores))
  data.frame(Network = c(utils::head(rownames(scores), -1), "Mean"), decimals(scores), check.names = FALSE)
}

nmi_by_method <- function(graph, truth) {
  fit <- function(model) timed_fit(graph, length(truth), model = model)$value
  link <- fit("link")
  found <- list(
    "link, paper's rule" = membership_matrix(link, "member", "paper"), link = link, robust = fit("robust")
  )
  sapply(found, compare_communities, truth)
}

# The Facebook networks are small, and their scores vary with the seed.
seeds <- c(olfr = 1, fb = 5)
for (family in names(seeds)) {
  scores <- t(sapply(shared_names(paste0("^", family)), function(name) {
    rowMeans(replicate(seeds[[family]], nmi_by_method(shared_graph(name), shared_truth(name))))
  }))
  publish(family, with_mean(scores))
}

# The chance that a held-out edge outscores a pair that is no edge, with ties counted half.
auc <- function(scores, is_edge) {
  edges <- sum(is_edge)
  (sum(rank(scores)[is_edge]) - edges * (edges + 1) / 2) / edges / sum(!is_edge)
}

held_out_aucs <- function(graph) {
  held <- sample(igraph::ecount(graph), igraph::ecount(graph) %/% 10)
  training <- igraph::delete_edges(graph, held)
  others <- matrix(sample(igraph::vcount(graph), 20 * length(held), TRUE), ncol = 2)
  others <- others[others[, 1] != others[, 2] & igraph::as_adjacency_matrix(graph)[others] == 0, ]
  pairs <- rbind(igraph::as_edgelist(graph)[held, ], others)
  adjacency <- igraph::as_adjacency_matrix(training)
  common <- adjacency[pairs[, 1], ] * adjacency[pairs[, 2], ]
  degrees <- igraph::degree(training)
  fit <- timed_fit(training, model = "robust")$value
  levels <- community_levels(fit)
  finest <- suppressMessages(cut(levels, max(levels$levels$k)))
  scores <- list(
    "default k" = predict(fit, pairs), finest = predict(finest, pairs),
    "finest, smoothing = 0" = predict(finest, pairs, smoothing = 0),
    "Adamic-Adar" = as.vector(common %*% (1 / log(pmax(degrees, 2))))
  )
  is_edge <- seq_len(nrow(pairs)) <= length(held)
  seen <- degrees[pairs[, 1]] > 0 & degrees[pairs[, 2]] > 0
  sapply(scores, function(score) c(all = auc(score, is_edge), seen = auc(score[seen], is_edge[seen])))
}

networks <- list(
  prediction = c("polblogs_lcc", "yeast", "ca-GrQc"),
  "prediction-others" = c("netscience", "usairports", "football_evans", "fb_1684", "as-22july06", "cond-mat-2005")
)
for (table in names(networks)) {
  aucs <- sapply(networks[[table]], function(name) {
    rowMeans(replicate(5, held_out_aucs(shared_graph(name))), dims = 2)
  }, simplify = "array")
  both_seen <- t(aucs["seen", c("finest", "Adamic-Adar"), ])
  colnames(both_seen) <- paste0(colnames(both_seen), ", no isolated end")
  publish(table, with_mean(cbind(t(aucs["all", , ]), both_seen)))
}
