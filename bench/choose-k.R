# How well k is chosen.
source("bench/common.R")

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
report("chosen-k-others", tabulate_cases(names(graphs), function(label) {
  chosen <- function(criterion) choose_k(graphs[[label]], criterion = criterion)$k
  list(Graph = label, auto = chosen("auto"), mdl = chosen("mdl"), heldout = chosen("heldout"))
}))
