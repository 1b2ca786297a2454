# What each stage and constant of the search is worth on the league. This builds the checkout so that the constants of
# src/runtime/tuning.h read the environment, and changes one at a time.
source("bench/common.R")
source("bench/labelled.R")

changes <- list(
  "None" = character(),
  "No consensus: one run" = c(kLoneRun = 1e9),
  "A quarter of the budget" = c(kBudget = 4e5, kMostRuns = 6),
  "One run for the finest level and the scan" = c(kFirstShare = 0.01),
  "Edges not weighed by agreement" = c(kLeastAgreement = 1),
  "The most prominent step, not a mean" = c(kProminencePower = 1e4),
  "The finest level never wins by default" = c(kChanceSharpening = 0, kRealSharpening = 0.01),
  "No lower resolution for dense graphs" = c(kEdgePull = 1e-9),
  "No least finest resolution" = c(kLeastFinest = 0.5),
  "No halving for lone vertices" = c(kMostAlone = 1),
  "Mild weights tempered too" = c(kMildVariance = 0),
  "Light links scored too" = c(kLeastLinkShare = 0),
  "Moves and merges to the last" = c(kSettledByModularity = 0, kSettledByScore = 0, kSettledByMerges = 0)
)

build_tunable <- function(library) {
  copy <- tempfile()
  dir.create(copy)
  file.copy(c("DESCRIPTION", "NAMESPACE", "R", "src", "man", "inst"), copy, recursive = TRUE)
  header <- file.path(copy, "src", "runtime", "tuning.h")
  reading <- "inline const \\1 \\2 = std::getenv(\"\\2\") ? std::atof(std::getenv(\"\\2\")) : \\3;"
  writeLines(c("#include <cstdlib>", sub("^constexpr (\\w+) (k\\w+) = (.*);", reading, readLines(header))), header)
  install <- "source tools/dependencies.sh && cd \"$0\" && install_linkmix \"$1\""
  stopifnot(system2("bash", shQuote(c("-c", install, copy, library))) == 0)
}

measure_change <- function() {
  source("bench/common.R")
  source("bench/labelled.R")
  score <- function(name, seeds) {
    find <- function(graph) link_communities(graph, threads = 1)
    score_runs(find, shared_graph(name, weighted = TRUE), shared_truth(name), seeds)
  }
  results <- parallel::mclapply(league, score, 1:4)
  planted <- parallel::mclapply(shared_names("^lfr_n1000"), score, 1:2)
  c(summarise_runs(results)[-4], list(
    "F1, LFR" = decimals(mean(sapply(planted, function(each) each$scores["f1", ])))
  ))
}

library <- tempfile()
dir.create(library)
build_tunable(library)
publish("stages", tabulate_cases(names(changes), function(label) {
  variables <- c(callr::rcmd_safe_env(), vapply(changes[[label]], format, ""))
  c(list(Change = label), callr::r(measure_change, libpath = c(library, .libPaths()), env = variables))
}))
