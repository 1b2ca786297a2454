# Choosing k by the probability of edges that the fit has not seen. Non-edges are never listed: the
# model's total rate stands for them all.

heldout_scores <- function(network, k, tree, settings) {
  if (is.null(k)) {
    return(climb_heldout(network, tree, settings))
  }
  compare_heldout(k, heldout_logs(network, k, settings))
}

# Begins around the shortest description and the search's own choice, and tries the neighbours of the best k until
# it has them all.
climb_heldout <- function(network, tree, settings) {
  described <- describe_k(network, NULL, tree, settings)
  best <- c(described$k[which.min(described$score)], if (!is.null(tree)) chosen_level(tree))
  k <- integer()
  held <- NULL
  repeat {
    near <- c(1, outer(best, -1:2, `+`), round(outer(best, c(0.5, 0.7, 0.85, 1.2, 1.5, 2))))
    new <- setdiff(as.integer(near[near >= 1 & near <= network$n]), k)
    if (length(new) == 0) {
      return(scores)
    }
    more <- heldout_logs(network, new, settings)
    k <- c(k, new)
    held <- list(weight = more$weight, logs = cbind(held$logs, more$logs))
    scores <- compare_heldout(k, held)
    best <- min(scores$k[ties_with_best(scores)])
  }
}

# The held-out edges' `weight`, which sums to 1, and their `logs` of probability, with a column for each k.
heldout_logs <- function(network, k, settings) {
  # A tenth of a large graph is evidence enough; a small graph needs every tenth in turn.
  folds <- seq_len(min(ceiling(3e4 / with_problem(network, settings, count_pairs)), 10))
  jobs <- expand.grid(k = k, fold = folds)
  results <- map_jobs(unname(split(jobs, seq_len(nrow(jobs)))), score_fold, network, settings)
  weight <- unlist(lapply(results[jobs$k == k[1]], `[[`, "weight"))
  if (length(weight) < 2) {
    abort("The graph has too few edges to hold some out. Use `criterion = \"mdl\"`.")
  }
  logs <- vapply(k, function(each) unlist(lapply(results[jobs$k == each], `[[`, "log_probability")), weight)
  list(weight = weight / sum(weight), logs = logs)
}

compare_heldout <- function(k, held) {
  logs <- held$logs[, order(k), drop = FALSE]
  score <- colSums(held$weight * logs)
  shortfalls <- scale(logs - logs[, which.max(score)], score - max(score), FALSE)
  data.frame(k = sort(k), score = score, se = sqrt(colSums((held$weight * shortfalls)^2)))
}

score_fold <- function(job, network, settings) {
  held <- is_edge(network) & ceiling(10 * call_core(core_pair_uniforms(network, settings$seed))) == job$fold
  training <- reweighted(network, !held)
  if (!any(held) || count_edges(training) == 0) {
    return(list())
  }
  fit <- with_problem(training, settings, function(problem) fit_problem(problem, job$k))
  # No k can say anything about a vertex that has lost all its edges.
  rows <- which(held & fit$degrees[network$from] > 0 & fit$degrees[network$to] > 0)
  pairs <- list(n = network$n, from = network$from[rows], to = network$to[rows])
  volume <- sum(fit$degrees)
  by_model <- call_core(core_expected_edges(fit, pairs, forecast_options(fit, 0, FALSE), settings$threads)) / volume
  by_degree <- (1 + is_two_mode(network)) * fit$degrees[pairs$from] / volume * fit$degrees[pairs$to] / volume
  # A little background keeps one edge that the fit thought impossible from deciding everything.
  list(weight = edge_weights(network)[rows], log_probability = log(2 * (0.95 * by_model + 0.05 * by_degree)))
}

# Nearly identical fits have nearly no standard error, hence the floor.
ties_with_best <- function(scores) {
  max(scores$score) - scores$score <= pmax(2 * scores$se, 0.01)
}
