# Disjoint communities on the LFR graphs beside igraph's methods, and the cost of refinement.
source("bench/common.R")

leiden <- function(graph) igraph::cluster_leiden(graph, "modularity", n_iterations = 5)

publish("lfr", tabulate_cases(c(0.1, 0.3, 0.5, 0.6, 0.7), function(mixing) {
  scores <- sapply(rep(shared_names(paste0("^lfr.*mu", mixing)), 3), function(name) {
    graph <- shared_graph(name)
    truth <- shared_truth(name)
    fit <- suppressMessages(link_communities(graph, length(truth)))
    found <- c(
      lapply(c(auto = "auto", paper = "paper", none = "none"), function(refine) {
        disjoint_communities(fit, refine = refine)
      }),
      list(Infomap = igraph::cluster_infomap(graph, nb.trials = 3), Leiden = leiden(graph))
    )
    sapply(found, compare_communities, truth, "nmi_lfk")
  })
  c(Mixing = mixing, as.list(decimals(rowMeans(scores))))
}))

dblp <- shared_graph("com-dblp")
fit <- timed_fit(dblp, 1000)
report("refinement", tabulate_cases(c("auto", "paper"), function(refine) {
  seconds <- timed(disjoint_communities(fit$value, refine = refine))$seconds
  list(
    Refinement = refine, Seconds = figure(seconds), "The fit's" = figure(fit$seconds),
    Ratio = decimals(seconds / fit$seconds, 2)
  )
}))

report("block", tabulate_cases(c("southern_women", "adjnoun"), function(name) {
  fit <- link_communities(shared_graph(name), 2, model = "block")
  side <- max.col(membership_matrix(fit), "first") == 1
  right <- mean(side == seq_along(side) %in% shared_truth(name)[[1]])
  list(
    Network = name, "Log-likelihood" = decimals(fit$loglik, 1),
    "Vertices with their kind" = decimals(max(right, 1 - right))
  )
}))
