#' The uncertainty of membership fractions
#'
#' `confint()` gives an interval for each member's fraction. `sample_memberships()` draws whole matrices of fractions,
#' so that a later analysis, such as a regression, can be repeated on each draw and carry their error. Both keep the
#' fit's own numbering of the communities.
#'
#' @section What is held fixed:
#' The error is that of learning a vertex's fractions from its own edges. The number of communities, and the fitted
#' rates of all other vertices, are held fixed. So the intervals are too narrow where the communities themselves are in
#' doubt, which [community_stability()] shows, and the draws of different vertices are independent. In a fit with
#' `attributes` or `known`, each vertex's primary community is held fixed too. Where nearly all vertices are mixed and
#' have few edges, the neighbours' rates are too rough to hold fixed, and the intervals cover less often than they say.
#'
#' @section Method:
#' A vertex's edges are draws from a mixture of its colours. The prior is worth one edge, spread evenly over those
#' colours; a vertex with only one gets a second from its neighbours, or from the community closest to its own. Each
#' fraction's posterior is approximated by a beta distribution. Where every edge's colour is certain and there are two
#' colours, the result is Jeffreys' interval for a proportion. An edge whose colour is in doubt counts for less. An
#' interval is stretched if need be to hold the fitted fraction, so it reaches 1 for a vertex with one colour.
#'
#' Weights have no unit, so each vertex's is estimated from how far its weights vary about the fitted rates. A few heavy
#' edges then count as a few edges. Direction is ignored.
#'
#' The prior pulls the draws of a vertex with few edges towards even shares, so their mean is not the fitted fraction.
#'
#' @param object,fit A fit from [link_communities()].
#' @param parm The vertices to list, as [vertex_communities()] shows them or as `TRUE` or `FALSE` for each. All by
#'   default.
#' @param level A number between 0 and 1.
#' @param draws A whole number. Under a `future::plan()` they are made on its workers, with the same result.
#' @inheritParams link_communities
#' @return `confint()` returns a data frame with a row for each membership: the `vertex`, the `community`, the fitted
#'   `fraction`, and its `lower` and `upper` limits. The columns `type`, `label` and `name` are as in
#'   [vertex_communities()]. `sample_memberships()` returns a list of sparse matrices like that of
#'   [membership_matrix()].
#' @seealso `vignette("inference", "linkmix")`
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' fit <- link_communities(karate, k = 2)
#' confint(fit, c(1, 3, 10), level = 0.9)
#'
#' outcome <- igraph::degree(karate)
#' slopes <- sapply(sample_memberships(fit, 50), function(draw) coef(lm(outcome ~ draw[, 1]))[[2]])
#' sd(slopes)
#' @importFrom stats confint
#' @export
confint.linkmix <- function(object, parm, level = 0.95, ...) {
  check_dots_empty(...)
  fit <- check_fit(object, "object")
  if (!is_number(level) || level <= 0 || level >= 1) {
    abort("`level` must be a number between 0 and 1, such as 0.95, not ", describe(level), ".")
  }
  members <- member_table(fit)
  members <- members[order(members$vertex, -members$degree), ]
  if (!missing(parm) && !is.null(parm)) {
    wanted <- vertex_subset(parm, fit$network, "parm", match_vertices)
    members <- members[order(match(members$vertex, wanted), na.last = NA), ]
  }
  posterior <- share_posterior(fit)
  posterior <- lapply(posterior, `[`, match_memberships(members, posterior))
  limits <- lapply(beta_limits(posterior$mean, posterior$size, level), function(limit) {
    posterior$fixed + posterior$free * limit
  })
  table <- data.frame(
    vertex = vertex_ids(fit$network, members$vertex), community = members$community, fraction = members$fraction,
    lower = pmin(limits$lower, members$fraction), upper = pmax(limits$upper, members$fraction)
  )
  with_names(with_vertex_columns(table, fit$network, members$vertex), fit)
}

#' @rdname confint.linkmix
#' @export
sample_memberships <- function(fit, draws = 100, ..., progress = NULL) {
  check_dots_empty(...)
  fit <- check_fit(fit)
  draws <- check_count(draws, "draws")
  check_memory(
    draws * (12 * (nrow(fit$memberships) + fit$network$n) + 2000), paste("Keeping", count_of(draws, "draw")),
    "Ask for fewer `draws` at a time"
  )
  settings <- list(
    threads = 1L, progress = if (!is.null(progress)) check_flag(progress, "progress"), seed = draw_seed()
  )
  posterior <- share_posterior(fit)
  posterior <- lapply(posterior, `[`, order(posterior$community, posterior$vertex))
  pattern <- Matrix::sparseMatrix(
    posterior$vertex, posterior$community,
    x = 1, dims = c(fit$network$n, fit$k), dimnames = list(vertex_names(fit$network), community_names(fit))
  )
  with_shares <- function(shares, matrix) {
    matrix@x <- shares
    matrix
  }
  lapply(map_jobs(seq_len(draws), draw_shares, posterior, settings), with_shares, pattern)
}

# A row for each `vertex` and `community` that it may have edges in. Its fraction is `fixed` plus `free` times a beta
# variable with that `mean`, whose parameters add up to `size`.
share_posterior <- function(fit) {
  view <- with_unseen_degrees(without_lent(fit))
  if (is_directed(fit$network)) {
    view$network[c("form", "aligned")] <- NULL
  }
  view$rivals <- closest_communities(fit)
  posterior <- call_core(core_share_posterior(view, resolve_threads()))
  posterior[c("fixed", "free")] <- list(numeric(length(posterior$mean)), rep(1, length(posterior$mean)))
  if (is.null(fit[["homes"]])) posterior else with_lent_shares(posterior, fit)
}

# The community that each has most to do with, or else the next.
closest_communities <- function(fit) {
  links <- community_links(fit)
  rows <- order(rep(-link_affinity(links, fit$k), 2))
  closest <- c(links$to, links$from)[rows][match(seq_len(fit$k), c(links$from, links$to)[rows])]
  ifelse(is.na(closest), seq_len(fit$k) %% fit$k + 1L, closest)
}

# What a home lends is fixed. A vertex without edges has only the probabilities of its homes, which count as one edge.
with_lent_shares <- function(posterior, fit) {
  table <- fit$memberships
  lent <- table$lent / fit$degrees[table$vertex]
  free <- edge_degrees(fit) / fit$degrees
  added <- which(is.na(match_memberships(table, posterior)))
  is_placed <- free[table$vertex[added]] == 0
  posterior <- Map(c, posterior[c("vertex", "community", "mean", "size")], list(
    table$vertex[added], table$community[added], lent[added] * is_placed, rep(1, length(added))
  ))
  free <- free[posterior$vertex]
  fixed <- c(lent, 0)[pmin(match_memberships(posterior, table), length(lent) + 1, na.rm = TRUE)]
  c(posterior, list(fixed = fixed * (free > 0), free = replace(free, free == 0, 1)))
}

# Most vertices have the same few numbers of edges, and each distinct quantile is found once.
beta_limits <- function(mean, size, level) {
  shapes <- complex(real = signif(mean * size, 4), imaginary = signif((1 - mean) * size, 4))
  distinct <- unique(shapes)
  rows <- match(shapes, distinct)
  limit <- function(chance) suppressWarnings(stats::qbeta(chance, Re(distinct), Im(distinct)))[rows]
  list(lower = limit((1 - level) / 2), upper = limit((1 + level) / 2))
}

# Gamma variables over their sum, which is a Dirichlet draw if a vertex's sizes are equal. What the means lack of 1 is
# the background's.
draw_shares <- function(number, posterior, settings) {
  n <- max(posterior$vertex)
  by_vertex <- function(values) sum_by(values, posterior$vertex, n)
  rest <- pmax(round(1 - by_vertex(posterior$mean), 9), 0)
  size <- pmax(by_vertex(posterior$mean * posterior$size) / pmax(1 - rest, 1e-9), 1)
  with_fixed_seed(settings$seed + number, {
    amounts <- stats::rgamma(length(posterior$mean), posterior$mean * posterior$size, posterior$size)
    totals <- by_vertex(amounts) + stats::rgamma(n, rest * size, size)
  })
  posterior$fixed + posterior$free * amounts / pmax(totals, .Machine$double.xmin)[posterior$vertex]
}
