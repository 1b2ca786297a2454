# The fit at a k that the user named.

# The likelihood gains more by dividing a large group without structure than it loses on a small clear one. So where
# the graph has k communities of its own, and the likeliest fit has lost one of them, the fit starts from those.
fit_given_k <- function(network, prepared, k, init, settings) {
  # The search would double the time of a large graph's single start, and among many communities gains little.
  is_worth_it <- k > 1 && (k <= 20 || core_count_pairs(prepared) <= 5e5)
  start <- if (is.null(init) && is_worth_it && heeds_search(network, settings)) {
    searched_start(network, prepared, k, settings)
  }
  fit <- fit_network(network, k, settings, init, prepared = prepared)
  if (is.null(start) || !loses_group(fit, start$labels, settings)) {
    return(fit)
  }
  fit_network(network, k, settings, start = start, connected = TRUE)
}

heeds_search <- function(network, settings) {
  is.null(settings$restarts) && settings$method == "fast" && settings$model == "link" && !is_guided(network) &&
    !searches_halves(network)
}

# NULL unless the search finds k communities, to within the twentieth by which its k varies with the seed.
searched_start <- function(network, prepared, k, settings) {
  tree <- select_k(network, NULL, "auto", settings, prepared)$tree
  if (abs(chosen_level(tree) - k) <= k / 20) start_near_tree(tree, k, settings, prepared)
}

# Whether some group of `labels` has no top community with a Jaccard index of 3 / 4, and the groups describe the graph
# more briefly than the top communities do by 30 nats, which two good partitions of a small graph seldom differ by.
loses_group <- function(fit, labels, settings) {
  top <- top_communities(fit)
  is_placed <- !is.na(top)
  top[!is_placed] <- fit$k + 1L
  pairs <- labels + max(labels) * as.double(top)
  pairs <- match(pairs, pairs)
  shared <- tabulate(pairs)[pairs]
  is_kept <- 4 * shared >= 3 * (tabulate(labels[is_placed], max(labels))[labels] + tabulate(top)[top] - shared)
  if (all(labels[is_placed] %in% labels[is_placed & is_kept])) {
    return(FALSE)
  }
  nats <- call_core(core_measure_levels(fit$network, list(labels, replace(top, !is_placed, 1L)), settings$threads))$nats
  nats[1] > nats[2] + 30
}
