# The null graphs of a graph of nearest neighbours. Such a graph has communities beyond its degrees whatever the data,
# so it is compared with the graphs of one Gaussian cloud.

# The cloud's size `n`, its `spreads`, the number of `neighbours`, and the `power` of the weights or NA for none. NULL
# for other networks.
as_cloud <- function(network) {
  marks <- network$attributes$graph
  if (!is_number(marks[["nearest_neighbours"]])) {
    return(NULL)
  }
  spreads <- suppressWarnings(as.numeric(unlist(strsplit(as.character(marks[["principal_spreads"]]), " "))))
  if (length(spreads) == 0 || anyNA(spreads)) {
    abort(
      "The fit is of a graph of neighbours, which has communities beyond chance even if the data are one cloud. ",
      "Without the measurements no cloud can be simulated to compare with. Give those to similarity_graph(), such as ",
      "`cmdscale()` of distances, or use community_stability().",
      class = "linkmix_not_offered"
    )
  }
  n <- sum(tabulate(c(network$from, network$to), network$n) > 0)
  list(
    n = n, spreads = spreads, neighbours = min(marks$nearest_neighbours, n - 1),
    power = if (is.null(untempered(network)$weight)) NA else power_of(network)
  )
}

network_of_cloud <- function(cloud, threads) {
  points <- matrix(stats::rnorm(cloud$n * length(cloud$spreads), sd = rep(cloud$spreads, each = cloud$n)), cloud$n)
  network <- network_of_neighbours(weigh_distances(search_rows(points, cloud$neighbours), cloud$n), cloud$n)
  if (is.na(cloud$power)) replace(network, "weight", list(NULL)) else tempered(network, cloud$power, threads)
}

# Scores grow with the edges of a vertex, which differ between clouds of other shapes. So those of a graph of neighbours
# are for each edge, with heavy ones counted as the scores count them.
per_edge <- function(scores, network) {
  weight <- joined_pairs(network, edge_weights(network))$weight
  edges <- sum(weight)^2 / sum(weight^2) / sum(tabulate(c(network$from, network$to), network$n) > 0)
  scores[c("cohesion", "separation")] <- lapply(
    scores[c("cohesion", "separation")], function(score) signif(score / edges, 7)
  )
  scores
}
