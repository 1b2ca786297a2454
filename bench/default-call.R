# The time of link_communities(g), beside igraph's Louvain.
source("bench/common.R")

louvain_seconds <- function(graph) median(replicate(3, timed(igraph::cluster_louvain(graph))$seconds))
base <- louvain_seconds(shared_graph("cond-mat-2005"))

time_calls <- function(label, graph) {
  defaults <- replicate(3, simplify = FALSE, {
    run <- timed_fit(graph)
    c(k = run$value$k, seconds = run$seconds)
  })
  defaults <- defaults[order(sapply(defaults, `[[`, "seconds"))]
  finest <- timed_fit(graph, choose_k(graph, criterion = "mdl"))
  louvain <- louvain_seconds(graph)
  allowance <- 3 * louvain + base
  list(
    Network = label, Edges = igraph::ecount(graph), k = defaults[[2]][["k"]], Seconds = defaults[[2]][["seconds"]],
    Louvain = louvain, "Times Louvain's" = defaults[[2]][["seconds"]] / louvain,
    Allowances = defaults[[2]][["seconds"]] / allowance, "At worst" = defaults[[3]][["seconds"]] / allowance,
    "Finest k" = finest$value$k, "Its allowances" = finest$seconds / allowance
  )
}

generated <- list("cliques, generated" = coauthorship_like(12000), "hubs, generated" = web_like(330000))
real <- grep("lfr", shared_names(""), value = TRUE, invert = TRUE)
times <- rbind(
  tabulate_cases(real, function(name) {
    time_calls(name, shared_graph(name, weighted = !name %in% c("lesmis", "netscience", "cond-mat-2005")))
  }),
  tabulate_cases(names(generated), function(name) time_calls(name, generated[[name]]))
)
is_among_worst <- function(column, count) rank(-times[[column]], ties.method = "first") <= count
times <- times[is_among_worst("Seconds", 10) | is_among_worst("At worst", 5) | is_among_worst("Its allowances", 3), ]
times <- times[order(-times$Seconds), ]
times$Edges <- decimals(times$Edges, 0)
measures <- !names(times) %in% c("Network", "Edges", "k", "Finest k")
times[measures] <- lapply(times[measures], figure, 2)
publish("default-time", times)
