#' Choose the number of communities
#'
#' Scores candidate values of `k`, by description length or by how well they predict held-out
#' edges. `vignette("models", "linkmix")` derives both.
#'
#' The link model explains every stray edge by an overlap, which would inflate `k`. So for both the
#' link and the robust model the candidates are robust fits.
#'
#' @inheritParams link_communities
#' @param k A vector of whole numbers to fit and score, or `NULL` to search. The search merges down
#'   from one fine fit, in memory linear in the edges. With the block model it climbs from 1.
#' @param ... Passed on to the fits: `weights`, `model`, `method`, `restarts`, `threads`, `progress`
#'   and `control`, as in [link_communities()].
#' @param criterion A string. `"mdl"` takes the shortest description of the graph. `"heldout"` fits
#'   nine tenths of the edges and predicts the rest, and takes the smallest `k` within two standard
#'   errors, or 1% in probability, of the best. It is slower.
#' @return A list of class `linkmix_k`, with `print()` and `plot()` methods: the chosen `k`, the
#'   `criterion`, and `scores`, a data frame with a row for each `k` tried. Its `score` is the
#'   description length in nats above the shortest, where lower is better; or the mean log
#'   probability of a held-out edge, where higher is better, with the standard error `se` of its
#'   difference from the best. Only communities that keep some vertex count towards `k`.
#'
#'   A message says so if the choice lies at the edge of the range given.
#' @examples
#' set.seed(1)
#' graph <- sample_lfr(500)
#' length(graph$communities)
#' choice <- choose_k(graph)
#' choice
#' plot(choice)
#'
#' choose_k(igraph::make_graph("Zachary"), k = 1:4)
#' @export
choose_k <- function(graph, k = NULL, ..., criterion = c("mdl", "heldout")) {
  criterion <- check_choice(criterion, "criterion", c("mdl", "heldout"))
  passed <- passed_settings(...)
  network <- as_network(graph, passed$weights, passed$settings$threads)
  if (is.null(k)) {
    return(select_k(network, NULL, criterion, passed$settings))
  }
  if (!is.numeric(k) || length(k) == 0) {
    abort("`k` must be a vector of whole numbers, or NULL to search, not ", describe(k), ".")
  }
  k <- sort(unique(vapply(k, check_k, integer(1), network)))
  choice <- select_k(network, k, criterion, passed$settings)
  if (length(k) > 1 && choice$k %in% setdiff(range(k), c(1, network$n))) {
    inform(
      "The best k, ", choice$k, ", lies at the edge of the range given. Try ",
      if (choice$k == max(k)) "larger" else "smaller", " values too, or leave `k` out.",
      class = "linkmix_edge_of_range"
    )
  }
  choice
}

passed_settings <- function(..., weights = NULL, model = "link", method = "fast", restarts = NULL,
                            threads = NULL, progress = NULL, control = link_control()) {
  check_dots_empty(...)
  list(weights = weights, settings = fit_settings(model, method, restarts, threads, progress, control))
}

select_k <- function(network, k, criterion, settings) {
  settings <- scoring_settings(settings)
  scores <- if (criterion == "heldout") {
    heldout_scores(network, k, settings)
  } else {
    description_scores(network, k, settings)
  }
  good <- if (criterion == "mdl") scores$score == 0 else ties_with_best(scores)
  structure(list(k = min(scores$k[good]), criterion = criterion, scores = scores), class = "linkmix_k")
}

# Scores need far less precision than the fit that a user reads.
scoring_settings <- function(settings) {
  if (settings$model != "block") {
    settings$model <- "robust"
    settings$method <- "fast"
  }
  if (is.null(settings$control$tolerance)) {
    settings$control$tolerance <- 1e-3
  }
  settings
}

# One of many fits made to compare with each other, so with a share of the usual restarts.
fit_lightly <- function(network, k, settings) {
  if (is.null(settings$restarts)) {
    usual <- default_restarts(network, k, settings$model)
    settings$restarts <- min(usual, 2L * as.integer(ceiling(usual / 10)))
  }
  fit_network(network, k, settings)
}

description_scores <- function(network, k, settings) {
  scores <- if (!is.null(k)) {
    describe_candidates(network, k, settings)
  } else if (settings$model == "block") {
    climb_candidates(network, settings)
  } else {
    searches <- max(min(default_restarts(network, 1, "robust") %/% 10L, 8L), 1L)
    do.call(rbind, share_out(seq_len(searches), run_searches, network, settings))
  }
  scores <- scores[order(scores$k, scores$score), ]
  scores <- scores[!duplicated(scores$k), ]
  data.frame(k = scores$k, score = scores$score - min(scores$score))
}

run_searches <- function(numbers, network, settings) {
  with_progress(settings$progress, function(report) {
    list2DF(call_core(core_search_k(network, settings$seed, numbers, settings$threads, report)))
  })
}

describe_candidates <- function(network, k, settings) {
  do.call(rbind, map_jobs(k, describe_candidate, network, settings))
}

describe_candidate <- function(k, network, settings) {
  if (settings$model == "robust") {
    fit <- fit_lightly(network, k, c(settings, describe = TRUE))
    return(data.frame(k = fit$k, score = fit$description_length))
  }
  # A block fit has no sparse memberships to describe, so its partition stands for it.
  labels <- refine_fit(fit_lightly(network, k, settings), "paper", settings)$labels
  score <- call_core(core_partition_length(network, labels, settings$threads))
  data.frame(k = length(unique(labels)), score = score)
}

# Raises k by half until the description has twice failed to shrink, then halves the gaps.
climb_candidates <- function(network, settings) {
  tried <- seq_len(min(network$n, 4))
  scores <- describe_candidates(network, tried, settings)
  repeat {
    best <- scores$k[which.min(scores$score)]
    above <- tried[tried > best]
    k <- if (length(above) < 2 && max(tried) < network$n) {
      min(ceiling(1.5 * max(tried)), network$n)
    } else {
      setdiff(c(best, (best + c(max(tried[tried < best], 1), min(above, network$n))) %/% 2), tried)
    }
    if (length(k) == 0) {
      return(scores)
    }
    scores <- rbind(scores, describe_candidates(network, as.integer(k), settings))
    tried <- c(tried, k)
  }
}

#' @export
print.linkmix_k <- function(x, ...) {
  by <- c(mdl = "description length (nats above the shortest)", heldout = "held-out edges")
  cat("k = ", x$k, ", chosen by ", by[[x$criterion]], "\n", sep = "")
  near <- abs(seq_len(nrow(x$scores)) - match(x$k, x$scores$k)) <= 5
  print(x$scores[near, ], digits = 4, row.names = FALSE)
  if (!all(near)) {
    cat("and", sum(!near), "more in $scores\n")
  }
  invisible(x)
}
