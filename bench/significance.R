# How often community_significance() raises a false alarm, what it finds, and how long it takes.
#   Rscript bench/significance.R [graphs of each random kind]
source("bench/common.R")
options(linkmix.threads = 1)

graphs <- as.integer(c(commandArgs(trailingOnly = TRUE), 40)[1])

fit_of <- function(...) suppressMessages(suppressWarnings(link_communities(...), "linkmix_not_converged"))
is_significant <- function(p) p <= 0.05
share <- function(events) sprintf("%.1f%%", 100 * mean(events))
spread <- function(counts) sprintf("%.1f (%d to %d)", mean(counts), min(counts), max(counts))

uniform <- function(...) igraph::sample_gnm(100, 300, ...)
heavy_tailed <- function(...) igraph::sample_fitness(300, (1:100)^-0.75, ...)
weighted <- function(graph, sd) igraph::set_edge_attr(graph, "weight", value = rlnorm(igraph::ecount(graph), 0, sd))
two_mode <- function() matrix(rbinom(2400, 1, pmin((1:60)^-0.5 %o% (1:40)^-0.5 * 1.6, 1)), 60)
reciprocated <- function() {
  ends <- igraph::as_edgelist(uniform())
  as.data.frame(rbind(ends, ends[runif(nrow(ends)) < 0.7, 2:1]))
}
at_k <- function(graph, k = 4, ...) fit_of(graph, k, ..., restarts = 2)
random_fits <- list(
  "uniform, k = 2" = function() at_k(uniform(), 2),
  "uniform, k = 8" = function() at_k(uniform(), 8),
  "heavy-tailed degrees" = function() at_k(heavy_tailed()),
  "log-normal weights" = function() at_k(weighted(uniform(), 1.5)),
  "both, weight_power = 0.5" = function() at_k(weighted(heavy_tailed(), 1.5), weight_power = 0.5),
  "directed, heavy-tailed" = function() at_k(heavy_tailed(sample((1:100)^-0.75)), directed = TRUE),
  "directed, 70% of ties mutual" = function() at_k(reciprocated(), directed = TRUE),
  "two-mode, heavy-tailed" = function() at_k(two_mode()),
  "robust model" = function() at_k(heavy_tailed(), model = "robust"),
  "block model, k = 2" = function() at_k(heavy_tailed(), 2, model = "block")
)
test_graphs <- function(draw, simulations) replicate(graphs, tidy(community_significance(draw(), simulations)), FALSE)
with_any <- function(tests, column) share(vapply(tests, function(test) any(is_significant(test[[column]])), NA))

# With 19 simulations a p-value of 0.05 is the least there is, and the test has its full size.
tests <- lapply(random_fits, test_graphs, 19)
tests$all <- unlist(tests, recursive = FALSE)
publish("significance-random", tabulate_cases(names(tests), function(name) {
  list(
    Graphs = name, Number = length(tests[[name]]), "The whole graph" = with_any(tests[[name]], "p_cohesion"),
    "Any community, by `p_adjusted`" = with_any(tests[[name]], "p_adjusted")
  )
}))

tests <- test_graphs(random_fits[["uniform, k = 8"]], 99)
report("significance-unadjusted", tabulate_cases(c("p_value", "p_adjusted"), function(column) {
  list(
    By = paste0("`", column, "`"), Communities = share(is_significant(unlist(lapply(tests, `[[`, column)))),
    "Graphs with any" = with_any(tests, column)
  )
}))

# The chances of an edge between groups, from a group to the other half, and within that half.
halves <- list(
  "attached to everyone alike" = c(0.01, 0.04, 0.04), "weakly tied, of degree 7" = c(0.005, 0.005, 0.08),
  "weakly tied, of degree 3.5" = c(0.002, 0.002, 0.04)
)
blocks <- rep(1:4, c(30, 30, 30, 90))
judge_planted <- function(chances, k) {
  rates <- rbind(cbind(matrix(chances[1], 3, 3), chances[2]), chances[2])
  diag(rates) <- c(0.3, 0.3, 0.3, chances[3])
  fit <- fit_of(igraph::sample_sbm(length(blocks), rates, tabulate(blocks)), k, restarts = if (!is.null(k)) 4)
  planted <- unique(apply(table(blocks, factor(fit$membership, seq_len(fit$k)))[1:3, , drop = FALSE], 1, which.max))
  found <- is_significant(community_significance(fit, 19)$p_adjusted)
  c(planted = sum(found[planted]), others = fit$k - length(planted), false = sum(found[-planted]))
}
report("significance-planted", do.call(rbind, lapply(names(halves), function(half) {
  tabulate_cases(list(4, 5, 6, NULL), function(k) {
    counts <- replicate(ceiling(graphs / 4), judge_planted(halves[[half]], k))
    list(
      "The other half is" = half, k = if (is.null(k)) "chosen" else as.character(k), Graphs = ncol(counts),
      "Groups significant" = spread(counts["planted", ]), "Other communities" = spread(counts["others", ]),
      "Of those, significant" = spread(counts["false", ])
    )
  })
})))

report("significance-real", tabulate_cases(c("karate", "football_evans", "polblogs_lcc", "eurosis", "cora"), \(name) {
  fit <- fit_of(shared_graph(name))
  run <- timed(community_significance(fit))
  list(
    Network = name, Edges = figure(nobs(fit), 7), k = fit$k, Significant = sum(is_significant(run$value$p_adjusted)),
    "p of the whole" = min(run$value$p_cohesion), Seconds = figure(run$seconds, 2)
  )
}))
