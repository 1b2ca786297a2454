# Running the restarts, and building the fit from the best.

# `init` comes from as_init(), and `start` from start_from_tree(). With `connected`, each community is
# one piece in a component. With `describe`, the fit gains the `saving` of its description.
fit_network <- function(network, k, settings, init = NULL, start = NULL, connected = FALSE,
                        describe = FALSE, prepared = prepare_graph(network, settings)) {
  pairs <- core_count_pairs(prepared)
  on.exit(core_release(prepared))
  least_gain <- if (stops_by_gain(settings)) default_least_gain else 0
  has_own_tolerance <- !is.null(settings$control$tolerance)
  settings$control <- resolve_tolerance(settings, pairs)
  homes <- if (is_guided(network)) find_homes(network, prepared, k, init, start, settings)
  restarts <- if (is.null(homes)) settings$restarts else 1L
  if (is.null(restarts)) {
    restarts <- if (is.null(init) && is.null(start)) default_restarts(pairs, k, settings) else 1L
  }
  check_fit_memory(network, k, settings, min(restarts, settings$threads))
  task <- list(
    k = k, init = if (is.null(homes)) init, start = if (is.null(homes)) start, least_gain = least_gain,
    restarts = restarts, connected = connected, describe = describe, homes = homes[c("labels", "pulls")]
  )
  parts <- share_out(seq_len(restarts) - 1L, run_restarts, network, settings, task, prepared)
  fit <- fit_from_parts(parts, network, settings, task)
  fit$has_own_tolerance <- has_own_tolerance
  if (is.null(homes)) fit else with_homes(fit, homes, parts[[1]]$lent)
}

# `parts` has each worker's best result.
fit_from_parts <- function(parts, network, settings, task) {
  history <- do.call(rbind, lapply(parts, function(part) as.data.frame(part$history)))
  best <- which.max(history$score)
  result <- parts[[which.max(vapply(parts, function(part) max(part$history$score), numeric(1)))]]
  # The winner was taken further after the scores were compared.
  history[best, c("loglik", "converged")] <- result[c("loglik", "converged")]
  fit <- structure(
    list(
      format = fit_format, model = settings$model, method = settings$method, k = result$k,
      network = network, degrees = result$degrees, memberships = list2DF(result$memberships),
      omega = if (length(result$omega) > 0) matrix(result$omega, result$k),
      background = result$background, smoothing = max(model_of(settings)$smoothing, 0, na.rm = TRUE),
      loglik = result$loglik, converged = history$converged[best],
      history = cbind(restart = seq_len(task$restarts), history[c("loglik", "iterations", "converged")]),
      best_restart = best, control = settings$control, weight_power = power_of(network),
      stopped_by_gain = result$stopped_by_gain, heavy_share = result$heavy_share,
      components = if (task$connected) result$components,
      triangles = model_of(settings)$background && !is_two_mode(network)
    ),
    class = "linkmix"
  )
  if (task$describe) {
    fit$saving <- result$saving
  }
  with_halves_joined(fit)
}

# One of many fits made to compare with each other, so with a share of the usual restarts.
fit_lightly <- function(network, k, settings, ..., prepared = prepare_graph(network, settings)) {
  if (is.null(settings$restarts)) {
    usual <- default_restarts(core_count_pairs(prepared), k, settings)
    settings$restarts <- min(usual, 2L * as.integer(ceiling(usual / 10)))
  }
  fit_network(network, k, settings, ..., prepared = prepared)
}

run_restarts <- function(numbers, network, settings, task, prepared) {
  with_progress(settings$progress, function(report) {
    call_core(core_fit(network, prepared, settings, task, numbers, settings$threads, report))
  })
}

# About a million edges' worth of work, in an even number of restarts so that two threads share it.
default_restarts <- function(pairs, k, settings) {
  model <- model_of(settings)
  half <- floor(5e5 / pairs / model$restart_cost(k, settings$method))
  fewest <- if (pairs > 5e5) model$fewest_restarts else 2
  as.integer(min(max(2 * half, fewest), 200))
}

check_fit_memory <- function(network, k, settings, side_by_side) {
  has_omega <- model_of(settings)$omega
  if (settings$method == "fast" && !has_omega) {
    return(invisible())
  }
  # The two tables of colour degrees, and the rows that start and end each restart.
  cells <- as.double(k) * (network$n + if (has_omega) k else 0)
  check_memory(
    40 * cells * side_by_side,
    paste0(
      "The ", settings$model, " model by the ", settings$method, " method, with ",
      count_of(network$n, "vertex", "vertices"), " and k = ", format_count(k), ","
    ),
    "Use the link or robust model with method = \"fast\", or a smaller `k`"
  )
}
