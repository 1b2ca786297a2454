#' How firmly communities hold
#'
#' Resamples the graph with replacement (a Poisson bootstrap), fits each resample afresh with the same
#' model, `k` and `weight_power`, and looks for each of the fit's communities there.
#' Vertices that a resample leaves without edges are left out of its comparison.
#'
#' If `k` was chosen, each resample gets the same search as the graph did, and its fit starts from the resulting tree of
#' communities. Where that tree has fewer than `k` communities, they are divided further. `print()` says how often that
#' happened, and how often the search would have chosen another `k`. A resample has fewer distinct edges than the graph,
#' so it often favours a somewhat smaller `k`.
#'
#' # Splitting, merging and dissolving
#'
#' A community's *match* is the most similar community in the resample. Similarity is the Jaccard index: the number of
#' vertices in both, divided by the number in either.
#'
#' A community that comes back in pieces has not been lost, so its pieces are added to the match if that raises the
#' index. A community of the resample counts as a *piece* if it meets three conditions:
#' * It has at least four of the original community's members, and at least a tenth of them.
#' * It lies mostly within the original. If the original has a share \eqn{p} of all vertices, then a share of at least
#'   \eqn{(1 + p) / 2} of the piece must belong to the original.
#' * In the fitted graph, most of the edges that leave the piece go to the rest of the original. So a community made of
#'   two unrelated groups is not counted as found when a resample parts them.
#'
#' In each resample a community has one of four fates.
#'
#' | Fate | Meaning |
#' |---|---|
#' | `"matched"` | One community matches it, with an index of 0.5 or more. |
#' | `"split"` | Several pieces together match it, with an index of 0.5 or more. It holds, but may have subgroups. |
#' | `"merged"` | It lies mostly within its match, beside another community, and its index is under 0.75. |
#' | `"dissolved"` | None of these: its members have scattered. |
#'
#' Merging lowers a community's stability, because its boundary was not found again, but its members still count as
#' kept. When a community dissolves, none of its members count as kept.
#'
#' # What counts as stable
#'
#' A community's stability is 1 if it comes back, whole or in pieces, in every resample. As a rule of thumb:
#'
#' | Stability | `verdict` | Reading |
#' |---|---|---|
#' | 0.75 or more | `"stable"` | The community comes back with much the same members. |
#' | 0.5 to 0.75 | `"doubtful"` | Only its core comes back, or the whole only at times. Do not rely on its border. |
#' | under 0.5 | `"unstable"` | Its match differs in more vertices than it shares. Do not interpret it by itself. |
#'
#' Memberships are judged by the same bounds. These verdicts are not a test of significance. A resample lacks over a
#' third of the joined pairs, which is a hard trial for a sparse graph. Large communities also resemble each other by
#' chance: at `k = 2`, even those of a random graph can reach `"doubtful"`.
#'
#' Only the edges are resampled: `attributes` and `known` members stay as they are.
#'
#' @inheritParams membership_matrix
#' @inheritParams link_communities
#' @param resamples A whole number of resamples, at most 100,000. Under a `future::plan()` they run on its workers.
#' @param restarts A whole number of starts for each resample. `NULL` takes a fifth of the usual number, or a single
#'   start from the resample's tree if `k` was chosen.
#' @param by A string that says what is resampled. `"pairs"` keeps, drops or repeats each joined pair with all its
#'   weight, and so asks how much the communities depend on particular ties. `"rows"` resamples each row of the input
#'   separately, which suits a log with a row for each contact, call or message.
#' @param x The result of `community_stability()`.
#' @param what A string: the table to return or draw.
#' @param ... Must be empty for `community_stability()`. `plot()` passes it on to [graphics::plot()].
#' @return A list of class `linkmix_stability`.
#'   * `communities`: each `community`, its `size`, and its `stability`, the mean Jaccard index with
#'     its match. `split`, `merged` and `dissolved` are the shares of resamples with those fates.
#'   * `memberships`: each `vertex` and `community` of the fit, with its `fraction`. Its `stability` is the share of
#'     resamples in which the vertex is in the community's match. `split` is the share in which the vertex is only in a
#'     smaller piece of the match, and is included in `stability`. `dissolved` is the share in which the community
#'     dissolved. In the remaining resamples the community held but the vertex left.
#'   * `jaccard` and `fates`: matrices of each community's index and fate in each resample.
#'   * `divided`, if the fit has a tree: whether each resample's tree had to be divided.
#'   * `choice`, if the search chose `k` by the criterion `"auto"` or `"mdl"`: a list of that `k`, and `resampled`,
#'     the one that each resample chooses in the same way.
#'
#'   The two data frames gain `name` if the fit has [names][name_communities], and `memberships` gains `label` if the
#'   fit has `labels`. `tidy()` returns either data frame with a `verdict` added. `plot()` draws each community's
#'   stability together with its index and fate in each resample, or else the 25 least stable memberships. It returns
#'   `x` invisibly, and `autoplot()` returns the same chart as a ggplot.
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
  resamples <- check_count(resamples, "resamples", max = 1e5)
  control <- fit$control
  control$tolerance <- max(control$tolerance, 1e-3)
  settings <- fit_settings(fit$model, fit$method, restarts, threads, progress, control)
  settings$is_light <- TRUE
  members <- member_table(fit)
  check_memory(
    resamples * (16 * nrow(members) + 32 * fit$k), paste("Keeping", count_of(resamples, "resample"), "of this fit"),
    "Lower `resamples`"
  )
  reference <- list(
    k = fit$k, members = members[c("vertex", "community")], from_tree = !is.null(fit$choice$tree),
    criterion = repeatable_criterion(fit$choice)
  )
  results <- map_jobs(seq_len(resamples), compare_with_resample, fit$network, settings, reference, by)
  gather <- function(field) do.call(cbind, lapply(results, `[[`, field))
  jaccard <- gather("jaccard")
  fates <- gather("fate")
  stability <- list(
    communities = community_rows(fit, members, jaccard, fates),
    memberships = membership_rows(fit, members, gather("kept"), gather("parted"), fates),
    resamples = resamples, by = by, jaccard = jaccard, fates = fates
  )
  if (reference$from_tree) {
    stability$divided <- as.vector(gather("divided"))
  }
  if (!is.null(reference$criterion)) {
    stability$choice <- list(k = fit$choice$k, resampled = as.vector(gather("chosen")))
  }
  structure(stability, class = "linkmix_stability")
}

# The other ways to choose k fit every candidate, or were the user's own.
repeatable_criterion <- function(choice) {
  if (!is.null(choice$tree) && choice$criterion %in% c("auto", "mdl")) choice$criterion
}

mean_over_resamples <- function(values) {
  means <- rowMeans(values, na.rm = TRUE)
  replace(means, is.nan(means), NA)
}

community_rows <- function(fit, members, jaccard, fates) {
  table <- data.frame(
    community = seq_len(fit$k), size = tabulate(members$community, fit$k), stability = mean_over_resamples(jaccard)
  )
  table <- with_names(table, fit)
  table[fate_columns] <- lapply(fate_columns, function(fate) mean_over_resamples(fates == fate))
  table
}

membership_rows <- function(fit, members, kept, parted, fates) {
  table <- data.frame(
    vertex = vertex_ids(fit$network, members$vertex), community = members$community,
    fraction = members$fraction, stability = mean_over_resamples(kept)
  )
  table <- with_names(with_vertex_columns(table, fit$network, members$vertex), fit)
  table$split <- mean_over_resamples(parted)
  dissolved <- (fates == "dissolved")[members$community, , drop = FALSE]
  table$dissolved <- mean_over_resamples(replace(dissolved, is.na(kept), NA))
  table
}

compare_with_resample <- function(number, network, settings, reference, by) {
  k <- reference$k
  members <- reference$members
  unknown <- rep(NA, nrow(members))
  settings$seed <- settings$seed + number
  drawn <- resample(network, by, settings)
  if (count_edges(drawn) == 0) {
    return(list(
      jaccard = rep(NA_real_, k), fate = rep(NA_character_, k), kept = unknown, parted = unknown, divided = FALSE,
      chosen = NA_integer_
    ))
  }
  again <- with_problem(drawn, settings, function(problem) refit_resample(problem, reference))
  seen <- again$fit$degrees[members$vertex] > 0
  result <- follow_communities(members[seen, ], member_table(again$fit), k, network)
  result[c("kept", "parted")] <- lapply(result[c("kept", "parted")], function(flags) replace(unknown, seen, flags))
  c(result, again[c("divided", "chosen")])
}

# The `fit` at the reference's k, the k that the resample has `chosen`, and whether its tree had to be `divided`.
# Cold starts find other optima than a tree does, which would pass for instability.
refit_resample <- function(problem, reference) {
  choice <- if (reference$from_tree) select_k(problem, NULL, c(reference$criterion, "auto")[1])
  is_settled <- pick_level(problem, choice$tree, reference$k)$is_settled
  divided <- isFALSE(is_settled) && reference$k > length(choice$tree$volume)
  list(fit = find_communities(problem, reference$k, choice), chosen = choice$k, divided = divided)
}

resample <- function(network, by, settings) {
  copies <- function(units) findInterval(call_core(core_pair_uniforms(units, settings$seed)), stats::ppois(0:20, 1))
  if (by == "pairs") {
    return(reweighted(network, copies(network)))
  }
  rows <- seq_along(network$from)
  drawn <- reweighted(untempered(network), copies(list(n = length(rows), from = rows, to = rows)))
  scaled_by_layer(tempered(drawn, power_of(network), settings$threads))
}
