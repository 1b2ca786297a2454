# The time of link_communities(g), beside igraph's Leiden.
source("bench/common.R")

real_graph <- function(name) shared_graph(name, weighted = !name %in% c("lesmis", "netscience", "cond-mat-2005"))

real <- grep("lfr", shared_names(""), value = TRUE, invert = TRUE)
large <- Filter(function(name) nrow(shared_table(name, "edges")) > 1e5, real)
against_leiden <- tabulate_cases(large, function(name) {
  graph <- real_graph(name)
  seconds <- replicate(5, c(
    timed_fit(graph)$seconds, timed(igraph::cluster_leiden(graph, "modularity", n_iterations = 2))$seconds
  ))
  ratios <- seconds[1, ] / seconds[2, ]
  list(
    Network = name, Edges = decimals(igraph::ecount(graph), 0), Seconds = figure(median(seconds[1, ]), 2),
    Leiden = figure(median(seconds[2, ]), 2), Ratio = median(ratios),
    Range = paste(figure(range(ratios), 2), collapse = " to ")
  )
})
against_leiden <- rbind(against_leiden, list("Geometric mean", "", "", "", exp(mean(log(against_leiden$Ratio))), ""))
against_leiden$Ratio <- decimals(against_leiden$Ratio, 2)
publish("leiden-time", against_leiden)
