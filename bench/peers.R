# Other tools on the same graphs. LINKMIX_BIGCLAM and LINKMIX_SVINET name the binaries of SNAP's
# bigclam and of svinet; without them those rows are left out.
source("bench/common.R")

# Runs a binary in a scratch folder that holds the graph as edges.txt.
run_binary <- function(binary, arguments, graph, patience) {
  folder <- tempfile()
  dir.create(folder)
  previous <- setwd(folder)
  on.exit(setwd(previous))
  ends <- igraph::as_edgelist(graph)
  writeLines(sprintf("%d\t%d", as.integer(ends[, 1]), as.integer(ends[, 2])), "edges.txt")
  run <- timed(system2(binary, arguments, stdout = FALSE, stderr = FALSE, timeout = patience))
  list(seconds = run$seconds, failed = run$value != 0)
}

tools <- list(
  linkmix = function(graph, k) timed_fit(graph, k, restarts = 1, threads = 2),
  "igraph's Louvain" = function(graph, k) timed(igraph::cluster_louvain(graph))
)
if (nzchar(Sys.getenv("LINKMIX_BIGCLAM"))) {
  tools$BigCLAM <- function(graph, k) {
    arguments <- c("-i:edges.txt", paste0("-c:", k), "-nt:2")
    run_binary(Sys.getenv("LINKMIX_BIGCLAM"), arguments, graph, 600)
  }
}
if (nzchar(Sys.getenv("LINKMIX_SVINET"))) {
  tools$svinet <- function(graph, k) {
    arguments <- c("-file edges.txt -link-sampling -n", igraph::vcount(graph), "-k", k)
    run_binary(Sys.getenv("LINKMIX_SVINET"), arguments, graph, 30)
  }
}

cases <- list(list("olfr_n5000_mu0.3_on500_om2_s1", 110), list("com-dblp", 1000))
publish("peers", tabulate_cases(cases, function(case) {
  graph <- shared_graph(case[[1]])
  runs <- lapply(tools, function(tool) tool(graph, case[[2]]))
  tabulate_cases(names(tools), function(tool) {
    run <- runs[[tool]]
    finished <- !isTRUE(run$failed)
    list(
      Network = case[[1]], k = case[[2]], Tool = tool,
      Seconds = paste0(if (!finished) "unfinished at ", figure(run$seconds)),
      "Times ours" = paste0(if (!finished) "over ", figure(run$seconds / runs$linkmix$seconds))
    )
  })
}))
