#' How firmly communities hold
#'
#' Resamples the graph with replacement (a Poisson bootstrap), fits each resample afresh with the same
#' model, `k` and `weight_power`, and matches each of the fit's communities to the most similar one there.
#' If `k` was chosen, each resample starts from a tree of its own, as the fit did.
#' Vertices that a resample leaves without edges are left out of its comparison.
#'
#' # What counts as stable
#'
#' A community's stability is 1 if it comes back whole in every resample. As a rule of thumb:
#'
#' | Stability | `verdict` | Reading |
#' |---|---|---|
#' | 0.75 or more | `"stable"` | The community comes back with much the same members. |
#' | 0.5 to 0.75 | `"doubtful"` | A core comes back, or the whole only at times. Do not rely on its edge. |
#' | under 0.5 | `"unstable"` | Its best match differs in more vertices than it shares. Do not interpret it. |
#'
#' Memberships are judged by the same bounds. They are no test of significance. A resample lacks over a third of
#' the pairs, which is hard on a sparse graph. And large communities overlap by chance: at `k = 2`, even those
#' of a random graph can be `"doubtful"`.
#'
#' @inheritParams membership_matrix
#' @inheritParams link_communities
#' @param resamples A whole number of resamples. Under a `future::plan()` they run on its workers.
#' @param restarts A whole number of starts for each resample, or `NULL` for a fifth of the usual,
#'   or one from a tree.
#' @param by A string that says what is resampled. `"pairs"` keeps, drops or repeats each joined pair
#'   with all its weight, and asks how far the communities hang on particular ties. `"rows"` does so to
#'   each row of the input alone, which suits a log with a row for each contact, call or message.
#' @param x The result of `community_stability()`.
#' @param what A string: the table to return or draw.
#' @param ... Must be empty for `community_stability()`. `plot()` passes it on to [graphics::plot()].
#' @return A list of class `linkmix_stability`.
#'   * `communities`: each `community`, its `size`, and its `stability`, the mean Jaccard index with
#'     its match.
#'   * `memberships`: each `vertex` and `community` of the fit with its `fraction`, and its
#'     `stability`, the share of resamples in which the vertex is in the community's match.
#'   * `jaccard`: a matrix of each community's index in each resample.
#'
#'   The two data frames gain `name` if the fit has [names][name_communities], and the second `label` if it has
#'   `labels`. `tidy()` returns either with its `verdict`. `plot()` draws each community's stability over its
#'   resamples, or the 25 least stable memberships, and returns `x` invisibly.
#' @seealso [goodness_of_fit()] for whether the model suits the graph.
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 3)
#' stability <- community_stability(name_communities(fit))
#' stability
#' tidy(stability)
#' plot(stability)
#' plot(stability, "memberships")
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
  gather <- function(field) do.call(cbind, lapply(results, `[[`, field))
  mean_of <- function(field) {
    means <- rowMeans(gather(field), na.rm = TRUE)
    replace(means, is.nan(means), NA)
  }
  communities <- data.frame(
    community = seq_len(fit$k), size = tabulate(members$community, fit$k), stability = mean_of("jaccard")
  )
  memberships <- data.frame(
    vertex = vertex_ids(fit$network, members$vertex), community = members$community,
    fraction = members$fraction, stability = mean_of("kept")
  )
  structure(
    list(
      communities = with_names(communities, fit),
      memberships = with_names(with_vertex_columns(memberships, fit$network, members$vertex), fit),
      resamples = resamples, by = by, jaccard = gather("jaccard")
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
  refit <- with_prepared(network, settings, function(prepared) {
    tree <- if (reference$from_tree) select_k(network, NULL, "auto", settings, prepared)$tree
    start <- start_from_tree(tree, k, settings, prepared)
    (if (is.null(start)) fit_lightly else fit_network)(network, k, settings, start = start, prepared = prepared)
  })
  seen <- refit$degrees[members$vertex] > 0
  found <- member_table(refit)
  ours <- core_cover(members$vertex[seen], members$community[seen])
  theirs <- core_cover(found$vertex, found$community)
  matches <- best_matches(ours, theirs, network$n, settings$threads)
  result$jaccard[ours$labels] <- matches$jaccard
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

# The least stability of each verdict.
stability_verdicts <- c(unstable = 0, doubtful = 0.5, stable = 0.75)

#' @rdname community_stability
#' @export
tidy.linkmix_stability <- function(x, what = c("communities", "memberships"), ...) {
  what <- check_choice(what, "what", c("communities", "memberships"))
  table <- x[[what]]
  if (!is.data.frame(table) || !is.numeric(table[["stability"]])) {
    abort("`x` is damaged. Call community_stability() again.", class = "linkmix_format_error")
  }
  table$verdict <- cut(table$stability, c(stability_verdicts, Inf), names(stability_verdicts), right = FALSE)
  table
}

#' @export
print.linkmix_stability <- function(x, ...) {
  units <- if (identical(x$by, "rows")) "the input's rows" else "the joined pairs, each with all its weight"
  cat("Stability over ", count_of(x$resamples, "resample"), " of ", units, "\n", sep = "")
  communities <- tidy(x)
  counts <- table(communities$verdict)
  cat(
    "Communities: ", format_count(counts[["stable"]]), " stable (", stability_verdicts[["stable"]], " or more), ",
    format_count(counts[["doubtful"]]), " doubtful, ", format_count(counts[["unstable"]]), " unstable (under ",
    stability_verdicts[["doubtful"]], "), by a rule of thumb\n",
    sep = ""
  )
  print_head("Communities (mean Jaccard index)", communities, 10)
  print_head("Least stable memberships", x$memberships[order(x$memberships$stability), ], 5)
  invisible(x)
}
