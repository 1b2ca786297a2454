# The default call on real networks with known labels, beside igraph's methods.
source("bench/common.R")

league <- c(
  "karate", "football_evans", "polblogs_lcc", "lastfm-asia", "cora", "wiki", "olympics", "olympics-mentions",
  "congress-retweets", "openflights", "news-3cl1", "yeast-collins", "yeast-krogan-core", "classic3", "cora-full",
  "fb_348", "fb_414", "fb_686", "fb_698", "fb_1684", "fb_1912"
)

# Mutual information adjusted by five shuffles. NA where the truth overlaps.
adjusted_information <- function(labels, truth) {
  if (anyDuplicated(unlist(truth))) {
    return(NA)
  }
  known <- rep(seq_along(truth), lengths(truth))
  labels <- as.integer(factor(labels[unlist(truth)], exclude = NULL))
  by_chance <- mean(replicate(5, igraph::compare(sample(labels), known, "nmi")))
  (igraph::compare(labels, known, "nmi") - by_chance) / (1 - by_chance)
}

level_scores <- function(fit, truth) {
  levels <- community_levels(fit)
  sapply(setNames(nm = levels$levels$k), function(k) weighted_f1(groups(suppressMessages(cut(levels, k))), truth))
}

peers <- list(
  Louvain = igraph::cluster_louvain,
  Leiden = function(graph) igraph::cluster_leiden(graph, "modularity", n_iterations = 5),
  Infomap = function(graph) igraph::cluster_infomap(graph, nb.trials = 1)
)

score_network <- function(name) {
  graph <- shared_graph(name, weighted = TRUE)
  truth <- shared_truth(name)
  ours <- rowMeans(replicate(3, {
    fit <- timed_fit(graph)$value
    c(
      k = fit$k, f1.linkmix = weighted_f1(groups(fit), truth), best = max(level_scores(fit, truth)),
      ami.linkmix = adjusted_information(top_community(fit), truth)
    )
  }))
  # igraph's Infomap does far worse on repeated edges than on their sums.
  if (!igraph::is_weighted(graph)) igraph::E(graph)$weight <- 1
  summed <- igraph::simplify(graph)
  found <- lapply(peers, function(method) method(summed)$membership)
  c(
    labels = length(truth), ours,
    f1 = sapply(found, function(labels) weighted_f1(split(seq_along(labels), labels), truth)),
    ami = sapply(found, adjusted_information, truth)
  )
}

scores <- t(sapply(league, score_network))
scores <- rbind(scores, Mean = colMeans(scores, na.rm = TRUE))
methods <- c("linkmix", names(peers))
columns <- function(measure) {
  matrix(decimals(scores[, paste0(measure, ".", methods)]), ncol = 4, dimnames = list(NULL, methods))
}
publish("league", data.frame(
  Network = rownames(scores), Labels = round(scores[, "labels"]), k = round(scores[, "k"]), columns("f1"),
  "Best suggested level" = decimals(scores[, "best"]), check.names = FALSE
))
publish("league-ami", data.frame(Network = rownames(scores), columns("ami"))[!is.na(scores[, "ami.linkmix"]), ])

publish("two-truths", tabulate_cases(c("openflights", "cora-full"), function(name) {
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
publish("random-weights", tabulate_cases(names(draws), function(label) {
  c(list(Weights = label), lapply(shapes, function(shape) {
    sum(replicate(20, choose_k(igraph::sample_gnm(shape[1], shape[2]), weights = draws[[label]](shape[2]))$k) == 1)
  }))
}))

noisy <- shared_graph("lfr_n1000_S_mu0.5_s1")
igraph::E(noisy)$weight <- rlnorm(igraph::ecount(noisy), 0, 2)
weighted <- c("news-3cl1", "olympics-mentions", "congress-retweets", "openflights", "yeast-krogan-core")
graphs <- c(list(lfr_n1000_S_mu0.5_s1 = noisy), sapply(weighted, shared_graph, weighted = TRUE, simplify = FALSE))
publish("weight-power", tabulate_cases(names(graphs), function(name) {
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
