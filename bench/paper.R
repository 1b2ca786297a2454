# The paper's table of running times and likelihoods, with our three methods.
source("bench/common.R")

cases <- list(
  list("usairports", 3, NA, 100), list("netscience", 3, -3564.74, 100),
  list("netscience", 10, -2602.15, 100), list("netscience", 20, -2046.95, 100),
  list("polblogs_16778", 2, -48761.1, 100), list("cond-mat-2005", 2, -1.367e6, 2)
)
publish("running-times", tabulate_cases(cases, function(case) {
  graph <- shared_graph(case[[1]])
  tabulate_cases(c("naive", "pruned", "fast"), function(method) {
    run <- timed_fit(graph, case[[2]], method = method, restarts = case[[4]], threads = 1)
    list(
      Network = case[[1]], k = case[[2]], Starts = case[[4]], Method = method,
      Seconds = figure(run$seconds), Iterations = decimals(sum(fit_history(run$value)$iterations), 0),
      "Log-likelihood" = decimals(run$value$loglik, 1)
    )
  })
}))

cases <- c(cases[-1], list(list("lesmis", 6, NA), list("karate", 2, NA)))
publish("default-likelihoods", tabulate_cases(cases, function(case) {
  graph <- shared_graph(case[[1]])
  logliks <- replicate(5, link_communities(graph, case[[2]])$loglik)
  list(
    Network = case[[1]], k = case[[2]], "The paper" = if (is.na(case[[3]])) "" else decimals(case[[3]], 1),
    "Ours, worst of 5 seeds" = decimals(min(logliks), 1), Best = decimals(max(logliks), 1)
  )
}))
