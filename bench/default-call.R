# The time of link_communities(g), beside igraph's Louvain and Leiden.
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

real_graph <- function(name) shared_graph(name, weighted = !name %in% c("lesmis", "netscience", "cond-mat-2005"))

generated <- list("cliques, generated" = coauthorship_like(12000), "hubs, generated" = web_like(330000))
real <- grep("lfr", shared_names(""), value = TRUE, invert = TRUE)
large <- Filter(function(name) nrow(shared_table(name, "edges")) > 1e5, real)
against_leiden <- tabulate_cases(large, function(name) {
  graph <- real_graph(name)
  seconds <- replicate(5, c(
    timed_fit(graph)$seconds, timed(igraph::cluster_leiden(graph, "modularity", n_iterations = 2))$seconds
  ))
  ratios <- seconds[1, ] / seconds[2, ]
  list(
    Network = name, Edges = decimals(igraph::ecount(graph), 0), Seconds = figure(median(seconds[1, ]), 2),
    Leiden = figure(median(seconds[2, ]), 2), Ratio = median(ratios),
    Range = paste(figure(range(ratios), 2), collapse = " to ")
  )
})
against_leiden <- rbind(against_leiden, list("Geometric mean", "", "", "", exp(mean(log(against_leiden$Ratio))), ""))
against_leiden$Ratio <- decimals(against_leiden$Ratio, 2)
publish("leiden-time", against_leiden)

times <- rbind(
  tabulate_cases(real, function(name) time_calls(name, real_graph(name))),
  tabulate_cases(names(generated), function(name) time_calls(name, generated[[name]]))
)
is_among_worst <- function(column, count) rank(-times[[column]], ties.method = "first") <= count
times <- times[is_among_worst("Seconds", 10) | is_among_worst("At worst", 5) | is_among_worst("Its allowances", 3), ]
times <- times[order(-times$Seconds), ]
times$Edges <- decimals(times$Edges, 0)
measures <- !names(times) %in% c("Network", "Edges", "k", "Finest k")
times[measures] <- lapply(times[measures], figure, 2)
publish("default-time", times)
