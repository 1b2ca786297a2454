#' How well the model reproduces the graph
#'
#' Simulates graphs from a fit, and compares them with the observed graph in their degrees, transitivity, distances and
#' edges between communities, as `gof()` does in statnet.
#'
#' Where an observed value lies outside the range of the simulated ones, the graph has structure that the model lacks.
#' Most often the graph has more triangles, because the model joins members of a community without regard to their
#' common neighbours. The communities can still be sound, which [community_stability()] checks. On a large graph the
#' ranges are narrow, so judge a gap by its size.
#'
#' # The simulated graphs
#'
#' Each edge is given a community, or colour, at random by its probabilities under the fit. The edge ends of each colour
#' are then paired again at random. This samples from the model conditional on how many ends of each colour each vertex
#' has. [simulate()][sample_link_model] lets those counts vary too, which would spread the degrees more widely than the
#' graph's even if the model were true.
#'
#' Edges are drawn in proportion to the fitted weights, until they join as many pairs of vertices as the graph's edges
#' do. The scale of the weights therefore does not matter.
#'
#' Here a degree is a number of neighbours. In a sparse graph without weights, the degrees fit almost by construction.
#' They fit badly where the model would put several edges on one pair, as between hubs. With very uneven weights, the
#' simulations leave the lightest vertices without an edge, which shows as degree 0 and as pairs without a path. A fit
#' with `weight_power` reduces that.
#'
#' The share of each community's weight that goes to other communities is also largely fixed by the fit. Which
#' communities that weight goes to is a real test of the robust model, because that model spreads stray edges evenly. If
#' a community sends more to its closest neighbour than the simulations do, the two belong together at a coarser
#' [level][community_levels].
#'
#' Every fit follows some of the noise in its graph. If there are many parameters for each edge, as in the block model
#' on a sparse graph, more than 1 row in 20 falls outside its range even when the model is true.
#'
#' # The statistics
#'
#' Isolated vertices are left out. Only the last three rows below count weights, repeats and loops.
#'
#' | `statistic` | What is measured |
#' |---|---|
#' | `"joined pairs"` | Their number. It is matched, unless the graph is nearly complete or its weights very uneven. |
#' | `"transitivity"` | The share of two-edge paths that a third edge closes. Two-mode fits use three-edge paths. |
#' | `"reciprocity"` | In a directed fit, the share of arcs whose reverse exists. |
#' | `"mean distance"` | The mean length of the shortest paths. |
#' | `"degree"` | The share of vertices with so many neighbours; by direction or by kind, if the fit has those. |
#' | `"shared partners"` | The share of joined pairs with so many common neighbours. Not in a two-mode fit. |
#' | `"distance"` | The share of pairs so many steps apart, and at `Inf` those without a path. |
#' | `"between communities"` | The share of the weight that joins vertices with different top communities. |
#' | `"leaving"` | The same share among the edges of each community's vertices. |
#' | `"to the closest community"` | The share of the leaving weight that goes to its main destination, if `k` > 2. |
#'
#' Distances follow the direction of arcs, whereas transitivity and shared partners ignore it. If the number of vertices
#' times the number of edges exceeds a million, distances are measured from a sample of at least ten vertices, the same
#' in every graph. Shared partners and two-mode transitivity are also sampled in large graphs. The simulated ranges
#' include this sampling error.
#'
#' @inheritParams membership_matrix
#' @inheritParams link_communities
#' @param simulations A whole number of graphs, at least 2. A 95% range needs 39 or more; with fewer, the range runs
#'   from the least simulated value to the greatest. Under a `future::plan()` the simulations run on its workers.
#' @param x The result of `goodness_of_fit()`. `plot()` also takes some of its rows.
#' @param ... Must be empty, except that `plot()` takes a `main` title and graphical parameters for its panels.
#' @return A data frame of class `linkmix_goodness`. Each row has a `statistic`, its `observed` value, the `lower` and
#'   `upper` ends of the middle 95% of the simulated values, their `median`, and a two-sided Monte Carlo `p_value`. The
#'   p-values are not corrected for the number of rows. A distribution has a row for each count, and from 16 upwards for
#'   each range of counts; `from` and `to` give the range. A row of `"leaving"` has a `community`, and its `name` if the
#'   fit has [names][name_communities].
#'
#'   `print()` summarises the result, and `tidy()` returns every row. `plot()` draws a panel for each distribution, on a
#'   square-root scale that keeps the tail in view. A range of counts is drawn at its average share per count. `print()`
#'   and `plot()` return `x` invisibly, and `autoplot()` returns a ggplot.
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' goodness <- goodness_of_fit(fit)
#' goodness
#' plot(goodness)
#' goodness[goodness$statistic == "distance", ]
#' @export
goodness_of_fit <- function(fit, simulations = 100, ..., progress = NULL) {
  check_dots_empty(...)
  fit <- check_fit(fit)
  simulations <- check_count(simulations, "simulations", 2, 1e5)
  settings <- list(threads = 1L, progress = if (!is.null(progress)) check_flag(progress, "progress"))
  if (sum(is_loop(fit$network)) == count_edges(fit$network)) {
    abort("Every edge of `fit` is a loop, so there are no neighbours or paths to compare. Check how it was read.")
  }
  check_draw_memory(count_edges(fit$network))
  check_memory(
    40 * simulations * (fit$k + 200), paste("Keeping", count_of(simulations, "simulation"), "of this fit"),
    "Ask for fewer `simulations`"
  )
  pairs <- coloured_pairs(fit)
  # About a million steps along edges for each graph.
  sources <- sample.int(pairs$n, min(max(1e6 %/% length(pairs$from), 10), pairs$n))
  size <- matching_size(pairs)
  settings$seed <- draw_seed()
  simulated <- map_jobs(seq_len(simulations), measure_simulation, pairs, settings, size, sources)
  table <- with_names(goodness_table(measure_edges(pairs, pairs, sources), simulated, pairs), fit)
  mention_thin_simulations(table[table$statistic == "joined pairs", ])
  structure(
    table,
    class = c("linkmix_goodness", "data.frame"), simulations = simulations, whole = dim(table),
    kinds = if (is_two_mode(pairs)) kind_titles(fit$network)
  )
}

mention_thin_simulations <- function(joined) {
  if (joined$observed - joined$upper > max(0.1 * joined$observed, 3 * sqrt(joined$observed))) {
    inform(
      "The simulated graphs join about ", format_count(round(joined$median)), " pairs where the graph joins ",
      format_count(joined$observed), ", as a few pairs take most of the weight. So most rows will differ. ",
      "Refit with a lower `weight_power`, or \"auto\"."
    )
  }
}

measure_simulation <- function(number, pairs, settings, size, sources) {
  with_fixed_seed(settings$seed + number, measure_edges(draw_shuffled(pairs, size), pairs, sources))
}

goodness_table <- function(observed, simulated, pairs) {
  bins <- length(count_bins)
  binned <- function(values, otherwise) {
    c(rep(otherwise, length(observed$overall)), rep(values, length(observed$binned)), rep(otherwise, pairs$k))
  }
  values <- unlist(observed, use.names = FALSE)
  draws <- vapply(simulated, unlist, values, use.names = FALSE)
  # Of this type, a further draw falls within the range as often as it says.
  ranges <- apply(draws, 1, stats::quantile, c(0.025, 0.975, 0.5), names = FALSE, type = 6)
  # Shares of weights and of counts differ by rounding.
  ranges <- signif(ranges, 10)
  values <- signif(values, 10)
  draws <- signif(draws, 10)
  as_far <- pmin(rowSums(draws <= values), rowSums(draws >= values))
  table <- data.frame(
    statistic = c(names(observed$overall), rep(names(observed$binned), each = bins), rep("leaving", pairs$k)),
    observed = values, lower = ranges[1, ], upper = ranges[2, ], median = ranges[3, ],
    p_value = pmin(2 * (as_far + 1) / (length(simulated) + 1), 1),
    from = binned(count_bins, NA), to = binned(c(count_bins[-1] - 1, Inf), NA),
    community = c(rep(NA, length(values) - pairs$k), seq_len(pairs$k))
  )
  list2DF(lapply(table, `[`, telling_rows(table, pairs)))
}

# A distribution goes as far as it was seen, and a community needs a vertex that has it as its top one.
telling_rows <- function(table, pairs) {
  seen <- table$observed > 0 | table$upper > 0
  between_seen <- function(seen) cumsum(seen) > 0 & rev(cumsum(rev(seen))) > 0
  within <- stats::ave(seen & is.finite(table$from), table$statistic, FUN = between_seen)
  ifelse(is.na(table$from), table$community %in% c(NA, pairs$top), seen | within)
}

is_outside <- function(table) {
  table$observed < table$lower | table$observed > table$upper
}

#' @rdname goodness_of_fit
#' @export
print.linkmix_goodness <- function(x, ...) {
  table <- as.data.frame(x)
  if (!identical(dim(x), attr(x, "whole"))) {
    print(table, ...)
    return(invisible(x))
  }
  cat("Goodness of fit: the graph against the middle 95% of", count_of(attr(x, "simulations"), "simulation"), "\n\n")
  is_overall <- is.na(table$from) & is.na(table$community)
  overall <- table[is_overall, ]
  shown <- t(apply(overall[c("observed", "lower", "upper")], 1, format, digits = 3, big.mark = ",", scientific = FALSE))
  verdict <- c("below", "within", "above")[2 + (overall$observed > overall$upper) - (overall$observed < overall$lower)]
  print(data.frame(shown, "graph is" = verdict, row.names = overall$statistic, check.names = FALSE))
  parts <- split(table[!is_overall, ], factor(table$statistic, unique(table$statistic[!is_overall]))[!is_overall])
  cat("\nRows outside their range, where chance would put up to 1 in 20:\n")
  cat(sprintf("  %s  %s\n", format(names(parts)), vapply(parts, describe_outside, character(1))), sep = "")
  invisible(x)
}

describe_outside <- function(rows) {
  outside <- rows[is_outside(rows), ]
  count <- paste(format_count(nrow(outside)), "of", format_count(nrow(rows)))
  if (nrow(outside) == 0) {
    return(count)
  }
  worst <- outside[which.max(pmax(outside$observed - outside$upper, outside$lower - outside$observed)), ]
  where <- if (is.na(worst$community)) {
    paste("at", paste(as_ids(unique(c(worst$from, worst$to))), collapse = " to "))
  } else {
    paste("in community", titles_in(worst))
  }
  shares <- signif(100 * c(worst$observed, worst$median), 3)
  paste0(count, "; most ", where, ", with ", shares[1], "% against ", shares[2], "%")
}
