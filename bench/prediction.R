# The prediction of held-out edges and arcs.
source("bench/common.R")

# A tenth of the edges, and about ten times as many pairs that are no edge.
hold_out <- function(graph) {
  held <- sample(igraph::ecount(graph), igraph::ecount(graph) %/% 10)
  others <- matrix(sample(igraph::vcount(graph), 20 * length(held), TRUE), ncol = 2)
  others <- others[others[, 1] != others[, 2] & igraph::as_adjacency_matrix(graph)[others] == 0, ]
  pairs <- rbind(igraph::as_edgelist(graph)[held, ], others)
  list(training = igraph::delete_edges(graph, held), pairs = pairs, is_edge = seq_len(nrow(pairs)) <= length(held))
}

edge_aucs <- function(graph) {
  test <- hold_out(graph)
  pairs <- test$pairs
  adjacency <- igraph::as_adjacency_matrix(test$training)
  common <- adjacency[pairs[, 1], ] * adjacency[pairs[, 2], ]
  degrees <- igraph::degree(test$training)
  fit <- timed_fit(test$training, model = "robust")$value
  scores <- list(
    linkmix = predict(fit, pairs), "triangles = FALSE" = predict(fit, pairs, triangles = FALSE),
    "smoothing = 0" = predict(fit, pairs, smoothing = 0),
    "Adamic-Adar" = as.vector(common %*% (1 / log(pmax(degrees, 2)))),
    "Resource allocation" = as.vector(common %*% (1 / pmax(degrees, 1)))
  )
  seen <- degrees[pairs[, 1]] > 0 & degrees[pairs[, 2]] > 0
  among_seen <- vapply(scores, function(score) auc(score[seen], test$is_edge[seen]), numeric(1))
  c(
    vapply(scores, auc, numeric(1), test$is_edge),
    "linkmix, no isolated end" = among_seen[[1]], "Better index, no isolated end" = max(among_seen[4:5])
  )
}

networks <- c(
  "polblogs_lcc", "yeast", "ca-GrQc", "netscience", "usairports", "football_evans", "fb_1684", "as-22july06",
  "cond-mat-2005"
)
publish("prediction", with_mean(t(sapply(networks, function(name) {
  graph <- shared_graph(name)
  rowMeans(replicate(if (igraph::ecount(graph) < 1000) 30 else 5, edge_aucs(graph)))
}))))

arc_scores <- function(graph) {
  test <- hold_out(graph)
  held <- test$pairs[test$is_edge, ]
  one_way <- held[igraph::as_adjacency_matrix(graph)[held[, 2:1]] == 0, ]
  fits <- lapply(c(Undirected = FALSE, Directed = TRUE), function(directed) {
    timed_fit(test$training, model = "robust", directed = directed)$value
  })
  lead <- signif(predict(fits$Directed, one_way), 10) - signif(predict(fits$Directed, one_way[, 2:1]), 10)
  c(
    vapply(fits, function(fit) auc(predict(fit, test$pairs), test$is_edge), numeric(1)),
    "Arc above its reverse" = mean((lead > 0) + (lead == 0) / 2), "One-way share" = nrow(one_way) / nrow(held)
  )
}

report("arc-prediction", with_mean(t(sapply(directed_networks, function(name) {
  rowMeans(replicate(5, arc_scores(igraph::simplify(shared_graph(name, directed = TRUE)))))
}))))
