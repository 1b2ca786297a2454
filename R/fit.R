# Running the restarts, and the object that holds the result. docs/architecture.md lists its fields.

fit_format <- 1L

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
      background = result$background, loglik = result$loglik, converged = history$converged[best],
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

# Every function that takes a fit calls this first. The core checks what it indexes by once more.
check_fit <- function(fit, name = "fit") {
  if (!inherits(fit, "linkmix") || !is.list(fit)) {
    abort("`", name, "` must be a fit from link_communities(), not ", describe(fit), ".")
  }
  if (is_number(fit[["format"]]) && fit[["format"]] > fit_format) {
    abort(
      "`", name, "` has format ", fit[["format"]], ", from a newer linkmix; this version reads up to ",
      "format ", fit_format, ". Update linkmix to open it.",
      class = "linkmix_format_error"
    )
  }
  for (field in names(fit_checks)) {
    if (!isTRUE(fit_checks[[field]](fit[[field]], fit))) {
      abort(
        "The field `", field, "` of `", name, "` is damaged. Read the fit again, or refit the graph.",
        class = "linkmix_format_error"
      )
    }
  }
  fit
}

is_intact_network <- function(network, fit) {
  if (!inherits(network, "linkmix_network") || !is.list(network) || !is_number(network[["n"]])) {
    return(FALSE)
  }
  size <- length(network$from)
  all(
    are_positions(network[["from"]], network$n, TRUE), are_positions(network[["to"]], network$n, TRUE),
    length(network$to) == size, is.null(network$weight) || are_amounts(network$weight, size),
    is.null(network$names) || (is.atomic(network$names) && length(network$names) == network$n)
  )
}

is_intact_memberships <- function(table, fit) {
  is.data.frame(table) && nrow(table) > 0 && all(
    are_positions(table[["vertex"]], fit$network$n), are_positions(table[["community"]], fit$k),
    are_amounts(table[["theta"]], nrow(table)), are_amounts(table[["degree"]], nrow(table)),
    is.logical(table[["member"]]), !anyNA(table[["member"]]), lengths(table) == nrow(table)
  )
}

# In an order that lets each check rely on the fields before it.
fit_checks <- list(
  format = function(x, fit) is_number(x) && x == fit_format,
  model = function(x, fit) is.character(x) && isTRUE(x %in% names(offered_methods)),
  method = function(x, fit) is.character(x) && isTRUE(x %in% offered_methods[[fit$model]]),
  network = is_intact_network,
  k = function(x, fit) length(x) == 1 && are_positions(x, fit$network$n),
  degrees = function(x, fit) are_amounts(x, fit$network$n),
  memberships = is_intact_memberships,
  omega = function(x, fit) if (fit$model == "block") are_amounts(x, fit$k^2) else is.null(x),
  background = function(x, fit) are_amounts(x, 1),
  loglik = function(x, fit) is_number(x),
  converged = function(x, fit) isTRUE(x) || isFALSE(x),
  history = function(x, fit) is.data.frame(x) && is.numeric(x[["loglik"]]),
  best_restart = function(x, fit) length(x) == 1 && are_positions(x, nrow(fit$history)),
  control = function(x, fit) inherits(x, "linkmix_control")
)
