# Other tools on the same graphs. LINKMIX_BIGCLAM and LINKMIX_GVE_LEIDEN name the binaries of SNAP's bigclam and of
# GVE-Leiden; without them those rows are left out.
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

# GVE-Leiden reads Matrix Market, and reports the time that it takes once its graph is built.
run_gve_leiden <- function(graph) {
  path <- tempfile()
  on.exit(unlink(path))
  Matrix::writeMM(Matrix::forceSymmetric(igraph::as_adjacency_matrix(graph), "L"), path)
  output <- system2(Sys.getenv("LINKMIX_GVE_LEIDEN"), c(path, 1, 0), stdout = TRUE)
  list(seconds = as.numeric(sub("^[{]([0-9.]+)ms.*", "\\1", grep("leidenStatic", output, value = TRUE))) / 1000)
}

median_of_five <- function(tool) {
  function(graph, k) list(seconds = median(replicate(5, tool(graph, k)$seconds)))
}

tools <- lapply(FUN = median_of_five, list(
  linkmix = function(graph, k) timed_fit(graph, k, restarts = 1, threads = 2),
  "linkmix, one thread" = function(graph, k) timed_fit(graph, k, restarts = 1, threads = 1),
  "igraph's Louvain" = function(graph, k) timed(igraph::cluster_louvain(graph)),
  "igraph's Leiden" = function(graph, k) timed(igraph::cluster_leiden(graph, "modularity"))
))
if (nzchar(Sys.getenv("LINKMIX_GVE_LEIDEN"))) {
  tools$"GVE-Leiden" <- median_of_five(function(graph, k) run_gve_leiden(graph))
}
if (nzchar(Sys.getenv("LINKMIX_BIGCLAM"))) {
  tools$BigCLAM <- function(graph, k) {
    arguments <- c("-i:edges.txt", paste0("-c:", k), "-nt:2")
    run_binary(Sys.getenv("LINKMIX_BIGCLAM"), arguments, graph, 600)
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
