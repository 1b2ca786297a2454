# Running the restarts, and building the fit from the best.

fit_network <- function(network, k, settings) {
  settings$k <- k
  settings$control <- resolve_tolerance(settings$control, network)
  restarts <- settings$restarts
  if (is.null(restarts)) {
    restarts <- if (is.null(settings$init)) default_restarts(network, k, settings$model) else 1L
  }
  check_fit_memory(network, settings, min(restarts, settings$threads))
  parts <- share_out(seq_len(restarts) - 1L, run_restarts, network, settings)
  history <- do.call(rbind, lapply(parts, function(part) as.data.frame(part$history)))
  best <- which.max(history$score)
  result <- parts[[which.max(vapply(parts, function(part) max(part$history$score), numeric(1)))]]
  # Merging duplicate communities can change the last digits.
  history$loglik[best] <- result$loglik
  fit <- structure(
    list(
      format = fit_format, model = settings$model, method = settings$method, k = result$k,
      network = network, degrees = result$degrees, memberships = list2DF(result$memberships),
      omega = if (length(result$omega) > 0) matrix(result$omega, result$k),
      background = result$background, smoothing = if (settings$model == "robust") 1 else 0,
      loglik = result$loglik, converged = history$converged[best],
      history = cbind(restart = seq_len(restarts), history[c("loglik", "iterations", "converged")]),
      best_restart = best, control = settings$control
    ),
    class = "linkmix"
  )
  if (isTRUE(settings$describe)) {
    fit$description_length <- result$length
  }
  fit
}

run_restarts <- function(numbers, network, settings) {
  with_progress(settings$progress, function(report) {
    call_core(core_fit(network, settings, numbers, settings$threads, report))
  })
}

# About a million edges' worth of work, in an even number of restarts so that two threads share it.
default_restarts <- function(network, k, model) {
  work <- count_edges(network) * if (model == "block") 5 * k else 1
  # The block model needs an assortative and a disassortative start.
  as.integer(min(max(2 * floor(5e5 / work), if (model == "block") 2 else 1), 200))
}

check_fit_memory <- function(network, settings, side_by_side) {
  if (settings$method == "fast" && settings$model != "block") {
    return(invisible())
  }
  # The two tables of colour degrees, and the rows that start and end each restart.
  cells <- as.double(settings$k) * (network$n + if (settings$model == "block") settings$k else 0)
  check_memory(
    40 * cells * side_by_side,
    paste0(
      "The ", settings$model, " model by the ", settings$method, " method, with ",
      count_of(network$n, "vertex", "vertices"), " and k = ", format_count(settings$k), ","
    ),
    "Use the link or robust model with method = \"fast\", or a smaller `k`"
  )
}
