#' Whether communities are more than chance
#'
#' A search finds communities in any graph, even a random one. This function therefore rewires the graph at random many
#' times, searches each rewired graph as the fit did, and compares the fit's communities with those found by chance. The
#' test takes one to two times as long as `simulations` fits, and less on a small graph with `k` given.
#'
#' # The null graphs
#'
#' Pairs of edges swap ends at random, never making a loop or joining two vertices twice, so each vertex keeps its
#' number of neighbours. A two-mode graph stays two-mode. In a directed graph each vertex keeps its numbers of mutual,
#' outgoing and incoming ties, so that reciprocity is not mistaken for communities. The weights, after `weight_power`
#' and with repeats added up, are shuffled among the edges: vertices keep their degrees but not their strengths. Loops
#' stay where they are.
#'
#' The swaps form a Markov chain. A first run, of about three attempted swaps for each edge, leads from the observed
#' graph to an intermediate one. Each null graph comes from a separate run that starts there. This is Besag and
#' Clifford's parallel method, whose p-values are valid however slowly the chain mixes.
#'
#' Each null graph is fitted with the fit's model, method, `control`, `k` and number of restarts. The default model and
#' method get at most 16 restarts, past which the scores of random graphs rise no further. If `k` was chosen, each null
#' graph gets the same search, and its fit starts from the search's result, divided if that has too few communities. If
#' `k` was given and the fit had a single start, the null graphs get a fifth of the usual restarts, because that one
#' start may have been a good `init`. The p-values do not allow for trying several fits and reporting the best.
#'
#' The vertices keep their `attributes` and `known` communities in the null graphs, so the test asks whether the edges
#' bear the communities out. Layers are added up at their weights, and those with unrelated communities are rewired
#' separately.
#'
#' A graph from [similarity_graph()] has communities beyond its degrees whatever the data. Its null graphs are therefore
#' made in the same way from one Gaussian cloud with the covariance of the measurements, and its scores are divided by
#' the edges per vertex. Data that are not Gaussian may be significant without having clusters. If the graph was made
#' from distances, similarities or a list of neighbours, the test is refused.
#'
#' # The statistics
#'
#' Each vertex counts in its top community only, and loops are left out. To score a division of vertices into two
#' sets, of sizes \eqn{a} and \eqn{b}, take the 2 x 2 table of the weight within and between them. The score is
#' \deqn{\frac{L / \phi}{a \log((a + b) / a) + b \log((a + b) / b)}.}{(L / phi) / (a log((a+b)/a) + b log((a+b)/b)).}
#' \eqn{L} is the table's log-likelihood ratio against independence, or 0 if the weight within is not in excess. The
#' dispersion \eqn{\phi = \sum w^2 / \sum w}, over the edges of the communities at issue, makes one heavy edge worth one
#' edge. The denominator is about the logarithm of the number of such divisions, which a search can choose from. So
#' chance gives scores under about 1 at any size, and a small community competes fairly with a large one.
#'
#' * A community's `cohesion` is the score of dividing it from the rest of the graph.
#' * Its `separation` is the lowest score of dividing it from a rival, counting only the vertices of those two
#'   communities. A rival is a neighbouring community that either has at least half its cohesion, or would raise its
#'   cohesion by a tenth if the two were merged.
#'
#' A community must pass on both statistics. Suppose that a part of the graph has no structure but few ties to the rest.
#' Any piece of that part is cohesive, but the pieces are no better separated from each other than those of a random
#' graph, so they fail. The part as a whole passes. For the same reason, neither half of a true community is significant
#' if too large a `k` has split it.
#'
#' The block model's communities need not be densely joined within. Its table therefore has a row for each of the two
#' sets and a column for every community, and any two communities can be rivals. In a directed fit that joins senders to
#' different receivers, a vertex counts once as a sender and once as a receiver.
#'
#' # The p-values
#'
#' For each statistic, the p-value is \eqn{(1 + r) / (1 + s)}, where \eqn{s} is the number of simulations. For
#' `p_value`, \eqn{r} is the share of a null graph's communities that score at least as high, summed over the null
#' graphs. For `p_adjusted`, \eqn{r} is the number of null graphs in which any community scores as high. That is
#' Westfall and Young's single-step maximum, and it can be as small as \eqn{1 / (1 + s)} however many communities there
#' are. A community gets the larger of the p-values of its two statistics, or that of its cohesion if it has no rival.
#'
#' Use `p_adjusted`. If the graph has no communities, the chance that any `p_adjusted` is 0.05 or less is at most 5%,
#' whereas up to 5% of the communities will have such a `p_value`. If the graph has some real communities, the bound for
#' the others is only approximate, since the null graphs have none. Pieces of a very sparse part without structure then
#' pass somewhat more often. The graph as a whole is tested by its largest cohesion.
#'
#' Significance says only that the degrees do not explain a community. Lattices, and graphs of nearest neighbours that
#' were made elsewhere, have significant communities wherever the borders are drawn; [community_stability()] shows
#' whether the borders are firm. The test has little power if the weights vary widely, and a fit with `weight_power =
#' "auto"` restores it.
#'
#' @inheritParams membership_matrix
#' @inheritParams link_communities
#' @param simulations A whole number of null graphs, at most 100,000. A p-value of 0.05 needs 19 or more. Under a
#'   `future::plan()` they run on its workers, with the same result.
#' @param restarts A whole number of starts for each null graph, or `NULL` to match the fit as described below.
#'   Fewer than the fit had are quicker, but can make the p-values too small.
#' @param x The result of `community_significance()`, or a part of it.
#' @param ... Must be empty for `community_significance()`.
#' @return A data frame of class `linkmix_significance`, with a row for each `community`: its `size` in members,
#'   `p_value`, `p_adjusted`, and its `name` if the fit has [names][name_communities]. Then come its `cohesion`, its
#'   `separation`, the `closest` rival, and `p_cohesion`, the adjusted p-value of cohesion alone. The least
#'   `p_cohesion` is the p-value of the whole graph. A fit with one community has p-values of 1, without simulating.
#'
#'   `print()` adds the verdict on the whole graph, and returns `x` invisibly. `tidy()` returns a plain data frame.
#' @seealso [community_stability()] for whether the members would come back, and [goodness_of_fit()] for whether the
#'   model suits the graph.
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' community_significance(link_communities(karate), simulations = 39)
#'
#' random <- igraph::sample_gnm(34, 78)
#' tidy(community_significance(link_communities(random, k = 2, restarts = 4), simulations = 39))
#' @export
community_significance <- function(fit, simulations = 99, ..., restarts = NULL, threads = NULL, progress = NULL) {
  check_dots_empty(...)
  fit <- check_fit(fit)
  simulations <- check_count(simulations, "simulations", 1, 1e5)
  check_memory(
    80 * simulations * fit$k,
    paste("Scoring", count_of(fit$k, "community", "communities"), "in", count_of(simulations, "simulation")),
    "Ask for fewer `simulations`"
  )
  check_draw_memory(count_edges(fit$network))
  settings <- null_settings(fit, restarts, threads, progress)
  cloud <- as_cloud(fit$network)
  observed <- score_communities(apart_fit(fit))
  if (!is.null(cloud)) {
    observed <- per_edge(observed, fit$network)
  }
  # No score is below 0, so without cohesion every p-value is 1.
  simulated <- if (any(observed$cohesion > 0)) {
    hub <- if (is.null(cloud)) rewired(as_ties(apart_fit(fit)$network)) else cloud
    map_jobs(seq_len(simulations), score_null_graph, hub, settings, fit$k, !is.null(fit$choice$tree))
  }
  cohesion <- monte_carlo_p(observed$cohesion, lapply(simulated, `[[`, "cohesion"))
  separation <- monte_carlo_p(observed$separation, lapply(simulated, `[[`, "separation"))
  table <- data.frame(
    community = seq_len(fit$k), size = tabulate(member_table(fit)$community, fit$k),
    p_value = pmax(cohesion$each, separation$each, na.rm = TRUE),
    p_adjusted = pmax(cohesion$adjusted, separation$adjusted, na.rm = TRUE)
  )
  structure(
    data.frame(with_names(table, fit), observed, p_cohesion = cohesion$adjusted),
    class = c("linkmix_significance", "data.frame"), simulations = length(simulated), k = fit$k,
    null = if (!is.null(cloud)) "cloud"
  )
}

# Past this many restarts of the fast link model, the scores of a null graph rise no further.
most_null_restarts <- 16L

# How the null graphs are fitted. Only their top communities are read, which settle early.
null_settings <- function(fit, restarts, threads, progress) {
  is_raced <- fit$model == "link" && fit$method == "fast"
  # A lone start that is not from a tree may be an `init`, which an unknown search found.
  if (is.null(restarts) && (nrow(fit$history) > 1 || !is.null(fit$choice$tree))) {
    restarts <- if (is_raced) min(nrow(fit$history), most_null_restarts) else nrow(fit$history)
  }
  if (is.null(restarts) && is_guided(fit$network)) {
    restarts <- fit$homes$starts
  }
  c(fit_settings(fit$model, fit$method, restarts, threads, progress, given_control(fit)), list(
    is_light = TRUE, least_tolerance = rough_tolerance, only_tops = TRUE,
    only_partitions = !identical(fit$choice$tree$basis, "held-out edges")
  ))
}

# `hub` has ties to rewire, or is a cloud.
score_null_graph <- function(number, hub, settings, k, from_tree) {
  is_cloud <- !is.null(hub[["spreads"]])
  with_fixed_seed(settings$seed + number, {
    network <- if (is_cloud) network_of_cloud(hub, settings$threads) else network_of_ties(rewired(hub))
    settings$seed <- draw_seed()
  })
  scores <- score_communities(with_problem(network, settings, function(problem) {
    find_communities(problem, k, if (from_tree) select_k(problem))
  }))
  if (is_cloud) per_edge(scores, network) else scores
}

# The p-value of `each` score among the null graphs' communities, and `adjusted` among their best.
monte_carlo_p <- function(scores, simulated) {
  shares <- Reduce(function(total, null) {
    null <- sort(null)
    share <- (length(null) - findInterval(scores, null, left.open = TRUE)) / max(length(null), 1)
    list(each = total$each + share, adjusted = total$adjusted + (share > 0))
  }, simulated, list(each = 0 * scores, adjusted = 0 * scores))
  lapply(shares, function(as_high) (1 + as_high) / (1 + length(simulated)))
}

#' @rdname community_significance
#' @export
tidy.linkmix_significance <- function(x, ...) {
  list2DF(as.list(x)[names(x)])
}

#' @rdname community_significance
#' @export
print.linkmix_significance <- function(x, ...) {
  table <- tidy(x)
  is_whole <- all(c("community", "p_adjusted", "p_cohesion") %in% names(x)) && !is.null(attr(x, "simulations")) &&
    identical(sort(x$community, na.last = TRUE), seq_len(attr(x, "k")))
  if (!is_whole) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  writeLines(strwrap(significance_verdict(table, attr(x, "simulations"), attr(x, "null")), getOption("width")))
  print_head("Communities", table, 20)
  invisible(x)
}

significance_verdict <- function(table, simulations, null = NULL) {
  if (nrow(table) == 1) {
    return("The fit has one community, so there is no division to test.")
  }
  if (simulations == 0) {
    return("No community stands out from the rest of the graph at all, so none is significant.")
  }
  level <- 0.05
  whole <- min(table$p_cohesion)
  against <- paste0(
    " (p = ", format(whole, digits = 2, scientific = FALSE), ", against ", count_of(simulations, "random graph"),
    if (is.null(null)) " with its degrees)." else " of one Gaussian cloud)."
  )
  if (1 / (1 + simulations) > level) {
    return(paste0("There is no verdict on the whole graph", against, " Use 19 `simulations` or more."))
  }
  if (whole > level) {
    return(paste0("A graph without communities could look like this one", against, " No community is significant."))
  }
  pieces <- sum(table$p_cohesion <= level & table$p_adjusted > level)
  c(
    paste0("The graph has communities beyond chance", against),
    paste0(
      "Significant at ", level, " after adjustment: ", format_count(sum(table$p_adjusted <= level)), " of ",
      format_count(nrow(table)), "."
    ),
    if (pieces > 0) paste0("Cohesive, but not clearly apart from their closest: ", format_count(pieces), ".")
  )
}
