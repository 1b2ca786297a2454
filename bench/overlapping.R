# Overlapping communities against known ones, and the prediction of held-out edges.
source("bench/common.R")

with_mean <- function(scores, label) {
  scores <- rbind(scores, colMeans(scores))
  data.frame(Network = c(utils::head(rownames(scores), -1), label), decimals(scores), check.names = FALSE)
}

for (family in c("olfr", "fb")) {
  scores <- t(sapply(shared_names(paste0("^", family)), function(name) {
    truth <- shared_truth(name)
    fit <- function(model) timed_fit(shared_graph(name), length(truth), model = model)$value
    link <- fit("link")
    found <- list(
      "link, paper's rule" = membership_matrix(link, "member", "paper"), link = link, robust = fit("robust")
    )
    sapply(found, compare_communities, truth)
  }))
  publish(family, with_mean(scores, "Mean"))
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
  scores <- list(
    robust = predict(timed_fit(training, model = "robust")$value, pairs),
    "Adamic-Adar" = as.vector(common %*% (1 / log(pmax(igraph::degree(training), 2))))
  )
  sapply(scores, auc, seq_len(nrow(pairs)) <= length(held))
}

scores <- t(sapply(c("polblogs_lcc", "yeast", "ca-GrQc"), function(name) {
  rowMeans(replicate(3, held_out_aucs(shared_graph(name))))
}))
publish("prediction", with_mean(scores, "Mean"))
