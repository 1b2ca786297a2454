# Default fits at a given k. LINKMIX_BASELINE names a library that holds an earlier linkmix to run
# beside them; without it those columns are left out.
source("bench/common.R")

fit_seeds <- function(graph, k, library) {
  callr::r(function(graph, k, library) {
    loadNamespace("linkmix", lib.loc = library)
    loadNamespace("igraph")
    sapply(1:3, function(seed) {
      set.seed(seed)
      seconds <- system.time(fit <- suppressMessages(linkmix::link_communities(graph, k)))[["elapsed"]]
      c(seconds = seconds, loglik = fit$loglik)
    })
  }, list(graph, k, library))
}

cases <- list(
  list("yeast", 297), list("as-22july06", 75), list("email-Enron", 100), list("cond-mat-2005", 100),
  list("lastfm-asia", 18), list("com-dblp", 1000)
)
publish("given-k", tabulate_cases(cases, function(case) {
  graph <- shared_graph(case[[1]])
  ours <- fit_seeds(graph, case[[2]], dirname(find.package("linkmix")))
  row <- list(
    Network = case[[1]], k = case[[2]], Seconds = figure(mean(ours["seconds", ]), 2),
    "Worst log-lik." = decimals(min(ours["loglik", ]), 0),
    Spread = sprintf("%.2f%%", 100 * (min(ours["loglik", ]) / max(ours["loglik", ]) - 1))
  )
  if (!nzchar(Sys.getenv("LINKMIX_BASELINE"))) {
    return(row)
  }
  baseline <- fit_seeds(graph, case[[2]], Sys.getenv("LINKMIX_BASELINE"))
  c(row,
    "Baseline's best" = decimals(max(baseline["loglik", ]), 0),
    "Times sooner" = figure(mean(baseline["seconds", ]) / mean(ours["seconds", ]), 2)
  )
}))
