# The one way from a problem (R/pipeline-problem.R) to a fit. Its core is src/pipeline/pipeline.cpp.
#
#   problem -> levels -> pick a level -> start -> fit -> members -> fit object

# Without `k`, the level that stands out most is chosen. A `choice` that was made earlier brings its tree, if it has
# one. `init` is from as_init().
find_communities <- function(problem, k = NULL, choice = NULL, init = NULL) {
  if (is.null(k)) {
    choice <- select_k(problem)
    k <- choice$k
  }
  cut <- if (!is.null(choice)) pick_level(problem, choice$tree, k) else if (is.null(init)) rival_level(problem, k)
  connected <- !is.null(choice) && !model_of(problem$settings)$omega && !is_guided(problem$network)
  fit <- fit_problem(problem, k, cut, init, connected)
  fit$choice <- choice
  fit
}

# The tree of communities; see R/pipeline-tree.R.
find_levels <- function(problem) {
  network <- problem$network
  posed <- as_posed(problem, if (uses_attributes(network)) core_guide(network, count = 0L))
  found <- with_progress(problem$settings$progress, function(report) {
    call_core(core_find_levels(posed, problem$settings$seed, isTRUE(problem$settings$only_partitions), report))
  })
  new_tree(found, network)
}

# The cut of the tree that a fit at k starts from, or NULL if the fit has starts of its own.
pick_level <- function(problem, tree, k) {
  if (is.null(tree) || problem$settings$method != "fast" || model_of(problem$settings)$omega) {
    return(NULL)
  }
  if (is_guided(problem$network)) {
    return(if (k %in% tree$levels$k) cut_tree(tree, k))
  }
  # The search moved single vertices only at the chosen level.
  cut_tree(tree, k, is_settled = k == chosen_level(tree))
}

# At a given k the restarts race for the likelihood. If the search finds that k too, to within the twentieth by which
# its k varies with the seed, its level is their rival.
rival_level <- function(problem, k) {
  settings <- problem$settings
  is_free <- all(is.null(settings$restarts), settings$method == "fast", settings$model == "link", k > 1)
  # The search would double the time of a large graph's single start, and among many communities gains little.
  if (!is_free || is_guided(problem$network) || k > 20 && count_pairs(problem) > restart_budget) {
    return(NULL)
  }
  tree <- find_levels(problem)
  if (abs(chosen_level(tree) - k) <= k / 20) replace(pick_level(problem, tree, k), "is_rival", TRUE)
}

# Fits k communities, from a `cut` or `init` if there is one. With `connected`, each community is one piece in a
# component. With `describe`, the fit gains the `saving` of its description. The problem's graphs are used up.
fit_problem <- function(problem, k, cut = NULL, init = NULL, connected = FALSE, describe = FALSE) {
  network <- posed_network(problem)
  settings <- problem$settings
  pairs <- count_pairs(problem)
  task <- list(
    k = k, cut = cut, init = init, connected = connected, describe = describe,
    only_tops = isTRUE(settings$only_tops),
    least_gain = if (stops_by_gain(settings)) default_least_gain else 0, home_starts = c(settings$restarts, 0L)[1],
    restarts = count_restarts(pairs, k, settings, has_start = !is.null(init) || isFALSE(cut$is_rival))
  )
  if (is_guided(network)) {
    check_room_for_known(k, network)
    task[c("cut", "init", "restarts")] <- list(if (is.null(init)) cut else cut_of_init(init, network), NULL, 1L)
  }
  settings$control <- resolve_tolerance(settings, pairs)
  check_fit_memory(network, k, settings, min(task$restarts, settings$threads))
  parts <- share_out(seq_len(task$restarts) - 1L, run_restarts, network, settings, task, problem$graphs)
  fit <- new_fit(parts, network, settings, task)
  fit$has_own_tolerance <- !is.null(problem$settings$control$tolerance)
  if (has_unobserved(network) && !task$only_tops) {
    fit <- with_unobserved_left_out(fit, task$least_gain, settings$threads)
  }
  if (is.null(problem$stack)) fit else with_views_joined(fit, problem$network)
}

run_restarts <- function(numbers, network, settings, task, graphs) {
  problem <- list(network = network, settings = settings, graphs = graphs)
  posed <- as_posed(problem, if (is_guided(network)) core_guide(network))
  with_progress(settings$progress, function(report) call_core(core_fit_level(posed, settings, task, numbers, report)))
}

# `parts` has each worker's best result.
new_fit <- function(parts, network, settings, task) {
  raced <- lapply(parts, function(part) list2DF(part$history)[seq_len(length(part$history$score) - part$keeps_rival), ])
  result <- parts[[which.max(vapply(raced, function(part) max(part$score), numeric(1)))]]
  history <- if (result$keeps_rival) list2DF(lapply(result$history, utils::tail, 1)) else do.call(rbind, raced)
  best <- which.max(history$score)
  # The winner was taken further after the scores were compared.
  history[best, c("loglik", "converged")] <- result[c("loglik", "converged")]
  fit <- structure(
    list(
      format = fit_format, model = settings$model, method = settings$method, k = result$k,
      network = network, degrees = result$degrees, memberships = list2DF(result$memberships),
      omega = if (length(result$omega) > 0) matrix(result$omega, result$k),
      background = result$background, smoothing = max(model_of(settings)$smoothing, 0, na.rm = TRUE),
      loglik = result$loglik, converged = result$converged,
      history = list2DF(c(list(restart = seq_len(nrow(history))), history[c("loglik", "iterations", "converged")])),
      best_restart = best, control = settings$control, weight_power = power_of(network),
      stopped_by_gain = result$stopped_by_gain, heavy_share = result$heavy_share,
      components = if (length(result$components) > 0) result$components,
      triangles = model_of(settings)$background && !is_two_mode(network)
    ),
    class = "linkmix"
  )
  fit$saving <- if (task$describe) result$saving
  fit <- with_halves_joined(fit)
  if (is.null(result$homes)) fit else with_homes(fit, result$homes)
}
