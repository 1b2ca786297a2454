#' The communities that touch
#'
#' Two communities touch if they share a member, or if an edge joins two vertices that have them as their top
#' communities.
#'
#' @inheritParams membership_matrix
#' @return A data frame with a row for each such pair:
#'   * `community` and `other`, with the lower number first.
#'   * `shared`, the number of vertices that are members of both.
#'   * `weight`, the total weight of the edges between the one's top members and the other's, in either direction.
#'     Without weights it is their number, with repeats counted.
#'   * `expected`, that weight if the same degrees were joined at random. In a directed or two-mode fit, only pairs that
#'     can be joined count.
#'
#'   A fit from [name_communities()] adds `name` and `other_name`. The closest pair comes first, by
#'   `weight / sqrt(expected)`. The weight alone would favour large communities, and `weight / expected` small ones with
#'   a single edge between them.
#' @seealso [community_bridges()] for the shared members, and `plot(fit, community = c(2, 5))` for a picture of a pair.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 4)
#' pairs <- community_pairs(fit)
#' pairs
#' plot(fit, community = c(pairs$community[1], pairs$other[1]))
#' @export
community_pairs <- function(fit, rule = c("auto", "paper")) {
  fit <- check_fit(fit)
  top <- top_communities(fit)
  links <- community_links(fit, rule, top)
  expected <- expected_between(fit, top, links$from, links$to)
  closest <- order(-links$weight / sqrt(pmax(expected, .Machine$double.xmin)), -links$shared)
  table <- list(
    community = links$from, other = links$to, shared = links$shared, weight = links$weight, expected = expected
  )
  table <- with_names(list2DF(lapply(table, `[`, closest)), fit)
  table$other_name <- fit[["community_names"]][table$other]
  table
}

# The weight between the top members of `one` community and the `other` under the configuration model.
expected_between <- function(fit, top, one, other) {
  network <- untempered(fit$network)
  volume <- function(end) {
    degrees <- if (is.null(network$weight)) tabulate(end, network$n) else sum_by(network$weight, end, network$n)
    cbind(sum_by(degrees, top, fit$k), if (is_two_mode(network)) sum_by(degrees * network$type, top, fit$k))
  }
  sides <- list(volume(network$from), volume(network$to))
  if (!is_directed(network)) {
    both <- sides[[1]] + sides[[2]]
    sides <- if (is_two_mode(network)) list(both[, 1] - both[, 2], both[, 2]) else list(both / 2, both / 2)
  }
  share <- sides[[2]] / sum(sides[[2]])
  sides[[1]][one] * share[other] + sides[[1]][other] * share[one]
}
