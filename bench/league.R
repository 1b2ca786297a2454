# The default call on real networks with known labels, beside igraph's methods.
source("bench/common.R")
source("bench/labelled.R")

# igraph's Infomap does far worse on repeated edges than on their sums.
summed <- function(graph) {
  if (!igraph::is_weighted(graph)) igraph::E(graph)$weight <- 1
  igraph::simplify(graph)
}

score_network <- function(name) {
  graph <- shared_graph(name, weighted = TRUE)
  truth <- shared_truth(name)
  leiden <- function(graph) igraph::cluster_leiden(graph, "modularity", n_iterations = 5)
  list(
    linkmix = score_runs(link_communities, graph, truth, levels = TRUE),
    Leiden = score_runs(leiden, summed(graph), truth),
    Louvain = score_runs(igraph::cluster_louvain, summed(graph), truth),
    Infomap = score_runs(function(graph) igraph::cluster_infomap(graph, nb.trials = 1), summed(graph), truth, 1)
  )
}

results <- parallel::mclapply(setNames(nm = c(league, beyond_league)), score_network)
sets <- list("league-means" = league, "beyond-league" = beyond_league)
for (set in names(sets)) {
  publish(set, tabulate_cases(names(results[[1]]), function(method) {
    measures <- c(F1 = "f1", AMI = "ami", "Best suggested level" = "best")
    c(list(Method = method), summarise_runs(lapply(results[sets[[set]]], `[[`, method), measures))
  }))
}

publish("league", tabulate_cases(league, function(name) {
  ours <- results[[name]]$linkmix
  leiden <- results[[name]]$Leiden
  mean_of <- function(runs, measure) sub("NA", "", decimals(mean(runs$scores[measure, ])))
  list(
    Network = name, Labels = length(shared_truth(name)),
    k = paste(unique(range(ours$scores["k", ])), collapse = " to "),
    Agreement = decimals(mean(ours$agreement), 2), "Leiden's" = decimals(mean(leiden$agreement), 2),
    F1 = sprintf("%s ± %.3f", mean_of(ours, "f1"), diff(range(ours$scores["f1", ])) / 2),
    "Leiden's F1" = mean_of(leiden, "f1"), "Best level" = mean_of(ours, "best"),
    AMI = mean_of(ours, "ami"), "Leiden's AMI" = mean_of(leiden, "ami")
  )
}))

report("two-truths", tabulate_cases(c("openflights", "cora-full"), function(name) {
  fit <- timed_fit(shared_graph(name, weighted = TRUE))$value
  nearest <- function(part) {
    truth <- shared_truth(name, part)
    f1 <- level_scores(fit, truth)
    sprintf("%d labels: k = %s, F1 %.3f", length(truth), names(which.max(f1)), max(f1))
  }
  list(
    Network = name, Levels = toString(community_levels(fit)$levels$k), Coarse = nearest("truth2"),
    Fine = nearest("truth")
  )
}))

draws <- list(
  exponential = rexp, "log-normal, σ = 1" = rlnorm, "log-normal, σ = 2" = function(m) rlnorm(m, 0, 2),
  "negative binomial" = function(m) rnbinom(m, 0.5, mu = 5)
)
shapes <- list("100; 600" = c(100, 600), "1,000; 10,000" = c(1000, 10000), "50; complete" = c(50, 1225))
report("random-weights", tabulate_cases(names(draws), function(label) {
  c(list(Weights = label), lapply(shapes, function(shape) {
    sum(replicate(20, choose_k(igraph::sample_gnm(shape[1], shape[2]), weights = draws[[label]](shape[2]))$k) == 1)
  }))
}))

noisy <- shared_graph("lfr_n1000_S_mu0.5_s1")
igraph::E(noisy)$weight <- rlnorm(igraph::ecount(noisy), 0, 2)
weighted <- c("news-3cl1", "olympics-mentions", "congress-retweets", "openflights", "yeast-krogan-core")
graphs <- c(list(lfr_n1000_S_mu0.5_s1 = noisy), sapply(weighted, shared_graph, weighted = TRUE, simplify = FALSE))
report("weight-power", tabulate_cases(names(graphs), function(name) {
  truth <- shared_truth(name)
  fits <- lapply(list(1, 0, "auto"), function(power) {
    timed_fit(graphs[[name]], length(truth), weight_power = power)$value
  })
  f1 <- decimals(sapply(fits, function(fit) weighted_f1(groups(fit), truth)))
  list(
    Network = name, Labels = length(truth), "Default k" = choose_k(graphs[[name]])$k, "As given" = f1[1],
    "Power 0" = f1[2], auto = f1[3], "Its power" = fits[[3]]$weight_power
  )
}))
