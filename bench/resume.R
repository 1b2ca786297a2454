# Resuming a fit after the graph has changed.
source("bench/common.R")

graph <- shared_graph("com-dblp")
changed <- igraph::ecount(graph) %/% 100

report("resume", tabulate_cases(list(NULL, 1000), function(k) {
  runs <- replicate(5, {
    later <- igraph::delete_edges(graph, sample(igraph::ecount(graph), changed))
    later <- igraph::add_edges(later, sample(igraph::vcount(graph), 2 * changed, TRUE))
    earlier <- timed_fit(graph, k)$value
    cold <- timed_fit(later, k)
    resumed <- timed_fit(later, init = earlier)
    c(cold$seconds, resumed$seconds, 100 * (1 - resumed$value$loglik / cold$value$loglik))
  })
  list(
    k = if (is.null(k)) "left out" else "1,000", "Cold, s" = figure(median(runs[1, ])),
    "Resumed, s" = figure(median(runs[2, ])), Ratio = decimals(median(runs[2, ] / runs[1, ]), 2),
    "Log-likelihood above the cold fit's" = sprintf("%+.2f%%", mean(runs[3, ])),
    "At worst" = sprintf("%+.2f%%", min(runs[3, ]))
  )
}))
