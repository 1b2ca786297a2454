# What a fit may spend.

# The joined pairs that a fit's restarts read in all, in halves.
restart_budget <- 5e5

# `settings$is_light` marks one of many fits made to compare with each other, which gets a fifth of the usual number.
count_restarts <- function(pairs, k, settings, has_start) {
  if (!is.null(settings$restarts) || has_start) {
    return(c(settings$restarts, 1L)[1])
  }
  model <- model_of(settings)
  # An even number, so that two threads share them.
  half <- floor(restart_budget / pairs / model$restart_cost(k, settings$method))
  usual <- min(max(2 * half, if (pairs > restart_budget) model$fewest_restarts else 2), 200)
  as.integer(if (isTRUE(settings$is_light)) min(usual, 2 * ceiling(usual / 10)) else usual)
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
