# What each stage is worth. This builds the checkout so that the constants of src/runtime/tuning.h read the
# environment, and changes one at a time. Arguments are patterns that select changes, which are then only printed.
source("bench/common.R")

changes <- list(
  "None" = character(),
  "No consensus: one run" = c(kLoneRun = 1e9),
  "One run for the finest level and the scan" = c(kFirstShare = 0.01),
  "Edges not weighed by agreement" = c(kLeastAgreement = 1),
  "The most prominent step, not a mean" = c(kProminencePower = 1e4),
  "The finest level never wins by default" = c(kChanceSharpening = 0, kRealSharpening = 0.01),
  "Near cliques not favoured" = c(kPlainSharpening = 0),
  "No lower resolution for dense graphs" = c(kEdgePull = 1e-9),
  "No least finest resolution" = c(kLeastFinest = 0.5),
  "No halving for lone vertices" = c(kMostAlone = 1),
  "No cover by cliques" = c(kCliqueShare = 1.1),
  "No free fits" = c(kPoorSaving = -1e9, kLeastSharpness = -1),
  "Mild weights tempered too" = c(kMildVariance = 0),
  "One round of swaps" = c(kLeastSwapGain = 1e9),
  "The link objective at any mixing" = c(kHighMixing = 2),
  "No longer last run" = c(kWinnersGain = 1, kTwoSidedGain = 1),
  "No long steps" = c(kLongestStep = 1),
  "No least rate of strays" = c(kLeastStrayRate = 1e-9, kLeastInside = 1e-9)
)

build_tunable <- function(library) {
  copy <- tempfile()
  dir.create(copy)
  file.copy(c("DESCRIPTION", "NAMESPACE", "R", "src", "man", "inst"), copy, recursive = TRUE)
  header <- file.path(copy, "src", "runtime", "tuning.h")
  lines <- readLines(header)
  changed <- paste(unique(unlist(lapply(changes, names))), collapse = "|")
  reading <- "inline const \\1 \\2 = std::getenv(\"\\2\") ? std::atof(std::getenv(\"\\2\")) : \\3;"
  writeLines(c("#include <cstdlib>", sub(sprintf("^constexpr (\\w+) (%s) = (.*);", changed), reading, lines)), header)
  install <- "source tools/dependencies.sh && cd \"$0\" && install_linkmix \"$1\""
  stopifnot(system2("bash", shQuote(c("-c", install, copy, library))) == 0)
}

# The networks, read once. Each has its `truth`, or a given `k`.
read_cases <- function() {
  source("bench/labelled.R")
  source("tests/testthat/helper-graphs.R")
  source("tests/testthat/helper-planted.R")
  real <- function(name) list(graph = shared_graph(name, weighted = TRUE), truth = shared_truth(name))
  simple <- function(name) list(graph = igraph::simplify(shared_graph(name)), truth = shared_truth(name))
  planted <- function(graph) list(graph = graph, truth = graph$communities)
  blocks <- function(graph, count, size) list(graph = graph, truth = split(seq_len(count * size), gl(count, size)))
  chain <- lapply(0:49, function(at) 4 * at + 1:5)
  hubs <- rbind(1000 + rep(1:5, each = 1000), 1:1000)
  stars <- graph_of(c(rep(c(1, 101, 201), each = 99), 1, 101), c(outer(1:99, c(1, 101, 201), "+"), 101, 201))
  list(
    league = lapply(league, real),
    overlap = c(
      lapply(c("mag-fields", "eu-airlines", "yeast-metabolic", "mlb-teammates"), simple),
      list(planted(overlapping_groups(2000, 40, 2, 10)), planted(overlapping_groups(1000, 5, 2, 20)))
    ),
    easy = list(
      blocks(necklace(6, 4), 6, 4), blocks(necklace(30, 5), 30, 5), blocks(necklace(100, 8), 100, 8),
      blocks(stars, 3, 100), blocks(planted_groups(240, 2, 9, 3), 2, 120),
      blocks(planted_groups(240, 2, 10, 2), 2, 120),
      blocks(planted_groups(600, 3, 8, 4), 3, 200), blocks(planted_groups(180, 3, 40, 40), 3, 60),
      blocks(planted_groups(1000, 100, 8, 0.3), 100, 10), list(graph = do.call(cliques_of, chain), truth = chain),
      blocks(igraph::add_edges(igraph::add_vertices(necklace(100, 10), 5), hubs), 100, 10),
      real("lfr_n1000_S_mu0.6_s1"), real("lfr_n1000_B_mu0.6_s1")
    ),
    given = Map(
      function(name, k) list(graph = shared_graph(name), k = k),
      c("netscience", "netscience", "netscience", "polblogs_16778", "yeast", "lfr_n1000_S_mu0.7_s1"),
      c(3, 10, 20, 2, 297, 40)
    )
  )
}

measure_change <- function(file) {
  source("bench/common.R")
  source("bench/labelled.R")
  options(linkmix.threads = 1)
  cases <- readRDS(file)
  each <- function(cases, score) parallel::mclapply(cases, score)
  by_seed <- function(cases, score) {
    do.call(cbind, each(cases, function(case) sapply(1:3, function(seed) withr::with_seed(seed, score(case)))))
  }
  found <- function(case) groups(suppressMessages(link_communities(case$graph)))
  league <- summarise_runs(each(cases$league, function(case) score_runs(link_communities, case$graph, case$truth)))
  overlap <- by_seed(cases$overlap, function(case) weighted_f1(found(case), case$truth))
  easy <- by_seed(cases$easy, function(case) weighted_f1(found(case), case$truth))
  given <- by_seed(cases$given, function(case) {
    suppressMessages(link_communities(case$graph, case$k))$loglik / igraph::ecount(case$graph)
  })
  c(league[1:3], list(
    "Overlap, F1" = spread(rowMeans(overlap)), "Easy graphs, least F1" = spread(apply(easy, 1, min), 2),
    "Given k, nats per edge" = spread(rowMeans(given))
  ))
}

library <- tempfile()
dir.create(library)
build_tunable(library)
file <- tempfile()
saveRDS(read_cases(), file, compress = FALSE)
wanted <- commandArgs(trailingOnly = TRUE)
table <- tabulate_cases(grep(paste(wanted, collapse = "|"), names(changes), value = TRUE), function(label) {
  variables <- c(callr::rcmd_safe_env(), vapply(changes[[label]], format, ""))
  c(list(Change = label), callr::r(measure_change, list(file), libpath = c(library, .libPaths()), env = variables))
})
if (length(wanted) > 0) print(table) else publish("stages", table)
