#' Choose the number of communities
#'
#' Scores candidate values of `k` by one of three criteria: how far the communities stand out, how briefly they describe
#' the graph, or how well they predict held-out edges. Each criterion allows for weights that vary more, or less, than
#' Poisson counts. `vignette("models", "linkmix")` defines all three.
#'
#' The function begins with the same search as [link_communities()], unless `criterion = "heldout"` and `k` lists the
#' candidates. `restarts` and `control` have no effect on that search, and apply only to the fits of listed candidates.
#' Those are fits of the robust model even if you ask for the link model, because the link model explains every stray
#' edge by an overlap and would favour too large a `k`. The exception is a search by `"heldout"` in a graph that no
#' partition describes.
#'
#' @inheritParams link_communities
#' @param k A vector of whole numbers to fit and score, or `NULL` to search for the best. The search needs memory in
#'   proportion to the number of edges. For the block model, the search tries increasing values from 1.
#' @param ... Passed on to the fits: `weights`, `weight_power`, `model`, `method`, `restarts`, `directed`, `bipartite`,
#'   `ends`, `labels`, `threads`, `progress` and `control`, as in [link_communities()]. The result does not record
#'   `labels`, so give them to [link_communities()] again.
#' @param criterion A string.
#'   * `"auto"` takes the level of communities that stands out most. Where no partition describes the graph, it
#'     goes by held-out edges. For the block model it is the same as `"mdl"`.
#'   * `"mdl"` takes the shortest description of the graph, which is usually at or near the finest level.
#'   * `"heldout"` fits nine tenths of the edges and predicts the rest. It takes the smallest `k` whose predictions are
#'     within two standard errors of the best, or within 1% in probability. This criterion is the slowest.
#' @return A list of class `linkmix_k`, with `print()` and `plot()` methods, that [link_communities()]
#'   takes as its `k`. It has the chosen `k`, the `criterion`, and `scores`, a data frame with a row for
#'   each `k` tried. Only communities that keep some vertex count towards `k`. The `score` is
#'   * for `"auto"`, the share by which a level stands out less than the choice, from 0 to 1;
#'   * for `"mdl"`, the description length in nats above the shortest;
#'   * for `"heldout"`, the mean log probability of a held-out edge, where higher is better, with the
#'     standard error `se` of its difference from the best.
#'
#'   If the chosen `k` is at or beyond an end of the range that you gave, a message says so.
#' @seealso [community_levels()] for all scales at once.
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
choose_k <- function(graph, k = NULL, ..., criterion = c("auto", "mdl", "heldout")) {
  # A wrapper may pass on the default of version 0.2.
  if (identical(criterion, c("mdl", "heldout"))) {
    criterion <- "mdl"
  }
  criterion <- check_choice(criterion, "criterion", c("auto", "mdl", "heldout"))
  with_passed_problem(graph, passed_settings(...), function(problem) choose_among(problem, k, criterion))
}

choose_among <- function(problem, k, criterion) {
  network <- problem$network
  is_default <- is.null(k) && criterion == "auto"
  features <- c(guide = is_guided(network), unobserved = has_unobserved(network), criterion = !is_default)
  check_combination(problem$settings, names(which(features)))
  if (is.null(k)) {
    return(select_k(problem, NULL, criterion))
  }
  if (!is.numeric(k) || length(k) == 0) {
    abort("`k` must be a vector of whole numbers, or NULL to search, not ", describe(k), ".")
  }
  # The last of a long range is out of bounds if any is, and is found without a pass over it.
  check_k(k[[length(k)]], network)
  k <- sort(unique(vapply(k, check_k, integer(1), network)))
  choice <- select_k(problem, k, criterion)
  choice$candidates <- k
  report_edge_of_range(choice, k, network)
  choice
}

report_edge_of_range <- function(choice, k, network) {
  if (length(k) > 1 && !choice$k %in% c(1, network$n) && (choice$k <= min(k) || choice$k == max(k))) {
    inform(
      "The best k, ", choice$k, ", lies at the edge of the range given. Try ",
      if (choice$k == max(k)) "larger" else "smaller", " values too, or leave `k` out.",
      class = "linkmix_edge_of_range"
    )
  }
}

select_k <- function(problem, k = NULL, criterion = "auto") {
  settings <- problem$settings
  has_tree <- !model_of(settings)$omega && (is.null(k) || criterion != "heldout")
  tree <- if (has_tree) find_levels(problem)
  if (has_tree && is.null(k) && criterion == "auto") {
    return(new_choice(chosen_level(tree), criterion, tree$scores, tree))
  }
  choose_by_fits(as_evidence(problem), k, criterion, tree, scoring_settings(settings))
}

choose_by_fits <- function(network, k, criterion, tree, settings) {
  if (criterion == "heldout") {
    # The robust model starts from a partition, and does not find an overlap that is everywhere.
    if (identical(tree$basis, "held-out edges")) {
      settings$model <- "link"
    }
    scores <- heldout_scores(network, k, tree, settings)
    return(new_choice(min(scores$k[ties_with_best(scores)]), criterion, scores))
  }
  if (model_of(settings)$omega) {
    criterion <- "mdl"
  }
  described <- describe_k(network, k, tree, settings)
  scores <- if (criterion == "mdl") described[c("k", "score")] else score_candidates(described, network, settings)
  new_choice(scores$k[which.min(scores$score)], criterion, scores, if (is.null(k)) tree)
}

# How a k can have been chosen, and what its scores then measure.
criteria <- list(
  auto = c(by = "prominence", score = "Prominence short of the best (share)"),
  mdl = c(by = "description length", score = "Description length above the shortest (nats)"),
  heldout = c(by = "held-out edges", score = "Log probability of a held-out edge"),
  level = c(by = "cutting the levels", score = "Prominence short of the best (share)")
)

chosen_by <- function(choice) {
  c(if (choice$criterion == "auto") choice$tree$basis, criteria[[choice$criterion]][["by"]])[1]
}

new_choice <- function(k, criterion, scores, tree = NULL) {
  choice <- list(k = as.integer(k), criterion = criterion, scores = scores)
  choice$tree <- tree
  structure(choice, class = "linkmix_k")
}

is_intact_choice <- function(choice) {
  is.list(choice) && is_number(choice[["k"]]) && isTRUE(choice[["criterion"]] %in% names(criteria)) &&
    (is.null(choice[["tree"]]) || is.list(choice$tree) && is.data.frame(choice$tree[["levels"]]))
}

check_choice_of_k <- function(choice) {
  if (!is_intact_choice(choice)) {
    abort("`k` is a damaged result of choose_k(). Call that again, or give a number.")
  }
  choice
}

# Scores need far less precision than the fit that a user reads.
scoring_settings <- function(settings) {
  settings$model <- model_of(settings)$scored_by
  settings$is_light <- TRUE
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
  cat("k = ", x$k, ", chosen by ", chosen_by(x), "\n", sep = "")
  cat("Score: ", tolower(score_title(x)), "\n", sep = "")
  near <- abs(seq_len(nrow(x$scores)) - which.min(abs(x$scores$k - x$k))) <= 5
  print(x$scores[near, ], digits = 4, row.names = FALSE)
  if (!all(near)) {
    cat("and", sum(!near), "more in $scores\n")
  }
  invisible(x)
}
