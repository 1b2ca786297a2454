# How well, and at what cost, k is chosen.
source("bench/common.R")
source("bench/memory.R")

benchmarks <- list(
  "LFR, mixing up to 0.6" = "^lfr.*mu0.[1-6]", "LFR, mixing 0.7" = "^lfr.*mu0.7",
  "Overlapping LFR, two memberships" = "^olfr.*om2", "Overlapping LFR, four" = "^olfr.*om4"
)
publish("chosen-k-planted", tabulate_cases(names(benchmarks), function(label) {
  errors <- sapply(shared_names(benchmarks[[label]]), function(name) {
    graph <- shared_graph(name)
    abs(replicate(3, choose_k(graph)$k) / length(shared_truth(name)) - 1)
  })
  list(
    Graphs = label, Runs = length(errors), Exact = sum(errors == 0),
    "Largest error" = sprintf("%.1f%%", 100 * max(errors))
  )
}))

graphs <- list(
  "Random, even degrees" = igraph::sample_gnm(2000, 10000),
  "Random, heavy-tailed degrees" = igraph::sample_fitness_pl(2000, 10000, 2.2),
  karate = shared_graph("karate"), football = shared_graph("football_evans"),
  polblogs_lcc = shared_graph("polblogs_lcc")
)
publish("chosen-k-others", tabulate_cases(names(graphs), function(label) {
  chosen <- function(criterion) choose_k(graphs[[label]], criterion = criterion)$k
  list(Graph = label, auto = chosen("auto"), mdl = chosen("mdl"), heldout = chosen("heldout"))
}))

real <- grep("lfr", shared_names(""), value = TRUE, invert = TRUE)
louvain_seconds <- function(graph) timed(igraph::cluster_louvain(graph))$seconds
base <- median(replicate(3, louvain_seconds(shared_graph("cond-mat-2005"))))
times <- tabulate_cases(real, function(name) {
  graph <- shared_graph(name, weighted = !name %in% c("lesmis", "netscience", "cond-mat-2005"))
  default <- timed_fit(graph)
  finest <- timed_fit(graph, choose_k(graph, criterion = "mdl"))
  louvain <- louvain_seconds(graph)
  list(
    Network = name, Edges = format(igraph::ecount(graph), big.mark = ","), k = default$value$k,
    Seconds = default$seconds, Louvain = figure(louvain, 2), Allowances = default$seconds / (3 * louvain + base),
    "Finest k" = finest$value$k, "Its seconds" = figure(finest$seconds, 2)
  )
})
slowest <- times[order(-times$Seconds), ]
slowest <- slowest[seq_len(nrow(slowest)) <= 10 | slowest$Allowances > 1, ]
slowest[c("Seconds", "Allowances")] <- lapply(slowest[c("Seconds", "Allowances")], figure, 2)
publish("chosen-k-time", slowest)

ring <- measured(igraph::make_ring(2e5), quote(choose_k(input)$k))
publish("chosen-k-ring", data.frame(
  "Chosen k" = ring$value, Seconds = figure(ring$seconds), "Peak MiB, R included" = round(ring$peak / 2^20),
  check.names = FALSE
))
