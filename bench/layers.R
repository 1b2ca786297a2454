# What weighting the layers adds to summing them, and what it costs.
source("bench/common.R")
source("bench/labelled.R")
source("bench/multinet.R")

seeds <- 1:3
networks <- lapply(setNames(nm = shared_names("-layers")), function(name) {
  truth <- shared_truth(name)
  twice <- unlist(truth)[duplicated(unlist(truth))]
  graph <- igraph::set_edge_attr(shared_graph(name, TRUE), "layer", value = shared_table(name, "edges")$layer)
  list(graph = graph, truth = lapply(truth, setdiff, twice))
})

with_noise <- function(graph) {
  ends <- sample(igraph::vcount(graph), 4 * igraph::ecount(graph), TRUE)
  igraph::add_edges(graph, ends, attr = c(list(layer = "noise"), if (igraph::is_weighted(graph)) list(weight = 1)))
}

compare_fits <- function(network, k) {
  vapply(seeds, function(seed) {
    set.seed(seed)
    fits <- list(
      sum = timed_fit(network$graph, k), layers = timed_fit(network$graph, k, layers = "layer"),
      noise = timed_fit(with_noise(network$graph), k, layers = "layer")
    )
    scores <- vapply(fits, function(fit) adjusted_information(top_labels(fit$value), network$truth), 0)
    c(scores, ratio = fits$layers$seconds / fits$sum$seconds, seconds = fits$layers$seconds)
  }, numeric(5))
}

fits_table <- function(runs) {
  runs$mean <- Reduce(`+`, runs) / length(runs)
  tabulate_cases(names(runs), function(name) {
    one <- runs[[name]]
    list(
      Network = name, Summed = spread(one["sum", ]), Layers = spread(one["layers", ]),
      `With a layer of noise` = spread(one["noise", ]), Seconds = figure(mean(one["seconds", ]), 2),
      `Time over the sum's` = spread(one["ratio", ], 1)
    )
  })
}
publish("layers-given-k", fits_table(lapply(networks, function(network) compare_fits(network, length(network$truth)))))
publish("layers-default", fits_table(lapply(networks, compare_fits, NULL)))

# A vertex gets the community that it has in most layers.
report("layers-multinet", tabulate_cases(names(networks), function(name) {
  graph <- networks[[name]]$graph
  ends <- igraph::as_edgelist(graph)
  run <- function() generalised_louvain(ends[, 1], ends[, 2], igraph::E(graph)$layer)
  first <- run()
  if (is.null(first)) {
    return(list(Network = name, AMI = if (has_multinet) "over five minutes" else "not installed", Seconds = ""))
  }
  runs <- c(list(first), lapply(seeds[-1], function(seed) run()))
  scores <- vapply(Filter(Negate(is.null), runs), function(found) {
    votes <- table(factor(found$members$vertex, seq_len(igraph::vcount(graph))), found$members$community)
    adjusted_information(max.col(votes, "first"), networks[[name]]$truth)
  }, 0)
  list(Network = name, AMI = spread(scores), Seconds = figure(first$seconds, 2))
}))

# A fifth of each layer's pairs are held out, and scored against pairs that it lacks. The mean is over the layers.
layer_aucs <- function(graph, model) {
  ends <- igraph::as_edgelist(graph)
  layer <- igraph::E(graph)$layer
  n <- igraph::vcount(graph)
  key <- function(pairs, name) {
    (match(name, layer) * as.double(n) + pmin(pairs[, 1], pairs[, 2])) * n + pmax(pairs[, 1], pairs[, 2])
  }
  keys <- key(ends, layer)
  is_held <- keys %in% sample(unique(keys), length(unique(keys)) %/% 5)
  fit <- function(dropped, ...) timed_fit(igraph::delete_edges(graph, which(dropped)), model = model, ...)$value
  summed <- fit(is_held)
  layered <- fit(is_held, layers = "layer")
  rowMeans(vapply(unique(layer[is_held]), function(name) {
    held <- ends[is_held & layer == name & !duplicated(keys), , drop = FALSE]
    others <- matrix(sample(n, 2e4, TRUE), ncol = 2)
    pairs <- rbind(held, others[others[, 1] != others[, 2] & !key(others, name) %in% keys, ])
    alone <- fit(is_held | layer != name)
    scores <- list(predict(summed, pairs), predict(alone, pairs), predict(layered, pairs, layer = name))
    vapply(scores, auc, 0, seq_len(nrow(pairs)) <= nrow(held))
  }, numeric(3)))
}

report("layers-prediction", do.call(rbind, lapply(c("link", "robust"), function(model) {
  runs <- lapply(networks, function(network) replicate(length(seeds), layer_aucs(network$graph, model)))
  runs$mean <- Reduce(`+`, runs) / length(runs)
  tabulate_cases(names(runs), function(name) {
    cells <- as.list(apply(runs[[name]], 1, spread))
    c(list(Model = model, Network = name), setNames(cells, c("Summed", "Layer alone", "Layers")))
  })
})))
