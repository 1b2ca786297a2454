# How far apart the default fits of three seeds end at a given k.
source("bench/common.R")

cases <- list(
  list("yeast", 297), list("as-22july06", 75), list("email-Enron", 100), list("cond-mat-2005", 100),
  list("lastfm-asia", 18), list("com-dblp", 1000)
)
report("given-k", tabulate_cases(cases, function(case) {
  graph <- shared_graph(case[[1]])
  runs <- replicate(3, with(timed_fit(graph, case[[2]]), c(seconds = seconds, loglik = value$loglik)))
  list(
    Network = case[[1]], k = case[[2]], Seconds = figure(mean(runs["seconds", ]), 2),
    "Worst log-likelihood" = decimals(min(runs["loglik", ]), 0),
    Spread = sprintf("%.2f%%", 100 * (min(runs["loglik", ]) / max(runs["loglik", ]) - 1))
  )
}))
