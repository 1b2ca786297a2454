# The time of link_communities(g), beside igraph's Leiden. LINKMIX_EARLIER may name a library that holds an earlier
# version, which is then timed too.
source("bench/common.R")

real_graph <- function(name) shared_graph(name, weighted = !name %in% c("lesmis", "netscience", "cond-mat-2005"))

real <- grep("lfr", shared_names(""), value = TRUE, invert = TRUE)
large <- Filter(function(name) nrow(shared_table(name, "edges")) > 1e5, real)
earlier <- Sys.getenv("LINKMIX_EARLIER")
# Each version has a process of its own, so that both collect the same garbage.
sessions <- lapply(c(.libPaths()[1], earlier[nzchar(earlier)]), function(library) {
  callr::r_session$new(callr::r_session_options(libpath = c(library, .libPaths())))
})
seconds_in <- function(session, call) {
  session$run(function(text) system.time(suppressMessages(eval(str2lang(text), globalenv())))[["elapsed"]], list(call))
}

seconds <- lapply(setNames(nm = large), function(name) {
  graph <- real_graph(name)
  for (session in sessions) {
    session$run(function(graph) is.null(assign("graph", graph, globalenv())), list(graph))
    seconds_in(session, "linkmix::link_communities(igraph::make_ring(9))")
  }
  replicate(7, c(
    seconds_in(sessions[[1]], "igraph::cluster_leiden(graph, 'modularity', n_iterations = 2)"),
    vapply(sessions, seconds_in, numeric(1), "linkmix::link_communities(graph)")
  ))
})
for (session in sessions) session$close()

ratio_column <- function(row) {
  ratios <- sapply(seconds, function(runs) runs[2, ] / runs[row, ])
  medians <- apply(ratios, 2, median)
  each <- sprintf("%.2f (%.2f to %.2f)", medians, apply(ratios, 2, min), apply(ratios, 2, max))
  c(each, decimals(exp(mean(log(medians))), 2))
}
table <- data.frame(
  Network = c(large, "Geometric mean"),
  Edges = c(decimals(sapply(large, \(name) nrow(shared_table(name, "edges"))), 0), ""),
  Seconds = c(figure(sapply(seconds, function(runs) median(runs[2, ])), 2), ""), "Over Leiden's" = ratio_column(1),
  check.names = FALSE
)
if (nzchar(earlier)) table[[paste0("Over ", packageVersion("linkmix", earlier), "'s")]] <- ratio_column(3)
publish("leiden-time", table)
