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
  settings$model <- model_of(settings)$scored_by
  if (!settings$method %in% model_of(settings)$methods) {
    settings$method <- "fast"
  }
  if (is.null(settings$control$tolerance)) {
    settings$control$tolerance <- 1e-3
  }
  settings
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
