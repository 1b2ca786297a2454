#' How firmly communities hold
#'
#' Resamples the graph with replacement (a Poisson bootstrap), fits each resample afresh with the same
#' model, `k` and `weight_power`, and matches each of the fit's communities to the most similar one there.
#' If `k` was chosen, each resample starts from a tree of its own, as the fit did.
#' Vertices that a resample leaves without edges are left out of its comparison.
#'
#' @inheritParams membership_matrix
#' @inheritParams link_communities
#' @param resamples A whole number of resamples. Under a `future::plan()` they run on its workers.
#' @param restarts A whole number of starts for each resample, or `NULL` for a fifth of the usual,
#'   or one from a tree.
#' @param by A string that says what is resampled. `"pairs"` keeps, drops or repeats each joined pair
#'   with all its weight, and asks how far the communities hang on particular ties. `"rows"` does so to
#'   each row of the input alone, which suits a log with a row for each contact, call or message.
#' @return A list of class `linkmix_stability` with two data frames.
#'   * `communities`: each `community`, its `size`, and its `stability`, the mean Jaccard index with
#'     its match.
#'   * `memberships`: each `vertex` and `community` of the fit with its `fraction`, and its
#'     `stability`, the share of resamples in which the vertex is in the community's match.
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' community_stability(fit)
#' @export
community_stability <- function(fit, resamples = 20, ..., restarts = NULL, threads = NULL,
                                progress = NULL, by = c("pairs", "rows")) {
  check_dots_empty(...)
  fit <- check_fit(fit)
  by <- check_choice(by, "by", c("pairs", "rows"))
  resamples <- check_count(resamples, "resamples")
  control <- fit$control
  control$tolerance <- max(control$tolerance, 1e-3)
  settings <- fit_settings(fit$model, fit$method, restarts, threads, progress, control)
  members <- member_table(fit)
  reference <- list(
    k = fit$k, members = members[c("vertex", "community")], from_tree = !is.null(fit$choice$tree)
  )
  results <- map_jobs(seq_len(resamples), compare_with_resample, fit$network, settings, reference, by)
  mean_of <- function(field) {
    means <- rowMeans(do.call(cbind, lapply(results, `[[`, field)), na.rm = TRUE)
    replace(means, is.nan(means), NA)
  }
  structure(
    list(
      communities = data.frame(
        community = seq_len(fit$k), size = tabulate(members$community, fit$k),
        stability = mean_of("jaccard")
      ),
      memberships = with_types(data.frame(
        vertex = vertex_labels(fit$network, members$vertex), community = members$community,
        fraction = members$fraction, stability = mean_of("kept")
      ), fit$network, members$vertex),
      resamples = resamples, by = by
    ),
    class = "linkmix_stability"
  )
}

compare_with_resample <- function(number, network, settings, reference, by) {
  k <- reference$k
  members <- reference$members
  result <- list(jaccard = rep(NA_real_, k), kept = rep(NA, nrow(members)))
  settings$seed <- settings$seed + number
  network <- resample(network, by, settings)
  if (count_edges(network) == 0) {
    return(result)
  }
  # Cold starts find other optima than a tree does, which would pass for instability.
  start <- if (reference$from_tree) start_from_tree(select_k(network, NULL, "auto", settings)$tree, k, settings)
  refit <- if (is.null(start)) fit_lightly(network, k, settings) else fit_network(network, k, settings, start = start)
  seen <- refit$degrees[members$vertex] > 0
  found <- member_table(refit)
  ours <- core_cover(members$vertex[seen], members$community[seen])
  theirs <- core_cover(found$vertex, found$community)
  matches <- call_core(core_match_communities(ours, theirs, network$n, settings$threads))
  result$jaccard[ours$labels] <- matches$f1 / (2 - matches$f1)
  key <- function(vertex, community) as.double(community) * network$n + vertex
  result$kept[seen] <- key(ours$vertex, matches$match[ours$community]) %in%
    key(theirs$vertex, theirs$community)
  result
}

resample <- function(network, by, settings) {
  copies <- function(units) findInterval(call_core(core_pair_uniforms(units, settings$seed)), stats::ppois(0:20, 1))
  if (by == "pairs") {
    return(reweighted(network, copies(network)))
  }
  rows <- seq_along(network$from)
  drawn <- reweighted(untempered(network), copies(list(n = length(rows), from = rows, to = rows)))
  tempered(drawn, power_of(network), settings$threads)
}

#' @export
print.linkmix_stability <- function(x, ...) {
  units <- if (identical(x$by, "rows")) "the input's rows" else "the joined pairs, each with all its weight"
  cat("Stability over ", count_of(x$resamples, "resample"), " of ", units, "\n", sep = "")
  print_head("Communities (mean Jaccard index)", x$communities, 10)
  print_head("Least stable memberships", x$memberships[order(x$memberships$stability), ], 5)
  invisible(x)
}
