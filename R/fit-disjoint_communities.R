#' Find disjoint communities
#'
#' Puts each vertex in exactly one community. Each vertex starts in the community where its parameter theta is largest,
#' and the partition is then refined under the degree-corrected blockmodel.
#'
#' `refine = "paper"` repeatedly moves the one vertex whose move gains most, until no move gains. Two moves that gain
#' nearly the same may be made in either order.
#'
#' `refine = "auto"` also splits a group that holds two communities, and joins two groups that are halves of one. It
#' keeps groups that are densely joined within, so it does not divide a community into a core and a periphery unless the
#' fit is of the block model. If the graph has no `k` such groups, as a star does not, the result has fewer.
#' `vignette("models", "linkmix")` describes the method.
#'
#' If `k` was chosen automatically, each connected piece of a group becomes a community of its own, so the result can
#' have more communities than the fit. `"auto"` then also weighs the edges as the search for `k` did. Neither step
#' applies to `refine = "paper"` or to the block model.
#'
#' In a two-mode fit each group holds both kinds of vertex, and only pairs of different kinds count. In a directed fit,
#' `"paper"` always takes direction into account, and `"auto"` does so only if the groups differ in the direction of
#' their arcs.
#'
#' @param x A fit from [link_communities()], or any graph that it takes.
#' @param k A whole number of communities. `NULL` takes the fit's `k`, or for a graph the one that [choose_k()] finds.
#' @param ... Passed on to [link_communities()]. With a fit, only `threads` applies.
#' @param refine A string: `"auto"`, `"paper"`, or `"none"` to leave each vertex where it starts.
#' @return An igraph [`communities`][igraph::communities] object, with the vertices' names and the
#'   modularity. Communities are numbered from the one with most vertices, and each isolated vertex
#'   is one of its own.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' set.seed(1)
#' found <- disjoint_communities(karate, k = 2)
#' igraph::sizes(found)
#' blockmodel_loglik(karate, found)
#' plot(found, karate)
#' @export
disjoint_communities <- function(x, k = NULL, ..., refine = c("auto", "paper", "none")) {
  refine <- check_choice(refine, "refine", c("auto", "paper", "none"))
  fit <- if (inherits(x, "linkmix")) check_refinable(x, k, ...) else link_communities(x, k, ...)
  settings <- list(threads = resolve_threads(list(...)[["threads"]]), seed = draw_seed())
  refined <- refine_fit(fit, refine, settings)
  isolated <- fit$degrees == 0
  labels <- match(refined$labels, order(-tabulate(refined$labels[!isolated])))
  labels[isolated] <- max(labels[!isolated]) + seq_len(sum(isolated))
  communities <- list(
    membership = as.double(labels), modularity = refined$modularity, algorithm = "linkmix",
    vcount = fit$network$n
  )
  communities$names <- vertex_names(fit$network)
  mention_vertex_order(fit$network)
  structure(communities, class = "communities")
}

# igraph applies a partition by position, and orders a table's vertices by first appearance.
mention_vertex_order <- function(network) {
  is_reordered <- function(ends) is.unsorted(unique(ends), na.rm = TRUE)
  if (is.numeric(network$names) && is.null(network$type) &&
    (is_reordered(utils::head(network$from, 1e4)) || is_reordered(c(network$from, network$to)))) {
    inform(
      "The vertices are in the order of their ids, which is not the order of igraph::graph_from_data_frame(). ",
      "igraph matches a partition by position, so for that graph take ",
      "`igraph::membership(found)[igraph::V(graph)$name]`.",
      class = "linkmix_vertex_order"
    )
  }
}

check_refinable <- function(fit, k, ..., threads = NULL) {
  check_fit(fit, "x")
  if (...length() > 0 || !(is.null(k) || isTRUE(all.equal(k, fit$k)))) {
    abort(
      "`x` is already a fit with k = ", fit$k, ", so only `refine` and `threads` apply. ",
      "To fit it otherwise, pass the graph."
    )
  }
  fit
}

refine_fit <- function(fit, refine, settings) {
  assortative <- !model_of(fit)$omega
  chosen <- assortative && !is.null(fit$choice) && !searches_halves(fit$network)
  refine_on <- function(network, labels, refine, connected) {
    call_core(core_refine(network, labels, fit$k, refine, settings$seed, settings$threads, assortative, connected))
  }
  if (is_guided(fit$network)) {
    check_combination(fit, "guide", if (refine == "paper") "refine")
    return(refine_on(fit$network, without_gaps(top_communities(fit)), "none", FALSE))
  }
  if (needs_crossing_blocks(fit$network, refine)) {
    return(refine_on(fit$network, refine_crossing(fit, settings), "none", FALSE))
  }
  labels <- rounded_labels(fit)
  if (chosen && refine == "auto") {
    # On the weights that k was chosen by, or a few heavy edges would undo the choice.
    problem <- pose_problem(fit$network, settings, together = TRUE)
    on.exit(core_release(problem$graphs))
    labels <- refine_on(as_evidence(problem), labels, refine, FALSE)$labels
    refine <- "none"
  }
  refine_on(fit$network, labels, refine, chosen && refine != "paper")
}

needs_crossing_blocks <- function(network, refine) {
  refine == "paper" && !is.null(network$form) || refine == "auto" && searches_halves(network)
}

# Where vertices send to other communities than they receive from, either side may show the groups best.
refine_crossing <- function(fit, settings) {
  modes <- if (searches_halves(fit$network)) c("all", "out", "in") else "all"
  overall <- top_communities(fit, "theta")
  refined <- lapply(modes, function(mode) {
    top <- top_communities(side_of(fit, mode), "theta")
    call_core(core_refine_crossing(fit$network, without_gaps(ifelse(is.na(top), overall, top)), settings$threads))
  })
  refined[[which.max(signif(vapply(refined, `[[`, numeric(1), "loglik"), 10))]]$labels
}

# Each vertex's largest theta, as labels from 1 without gaps.
rounded_labels <- function(fit) {
  without_gaps(top_communities(fit, "theta"))
}

without_gaps <- function(labels) {
  match(labels, sort(unique(labels)), nomatch = 1L)
}

#' The log-likelihood of a partition
#'
#' The full log-likelihood of the degree-corrected blockmodel, at its best parameters for the given
#' groups, so that it can be compared with the [logLik()][fit_history] of a fit. Up to a constant of
#' the graph it is \eqn{\frac12 \sum_{rs} m_{rs} \log(m_{rs} / \kappa_r \kappa_s)}, half the
#' objective of Karrer and Newman (2011).
#'
#' @inheritParams link_communities
#' @param membership A vector with a label for each vertex, or a `communities` object. If both it
#'   and the graph have names, they are matched.
#' @return A number.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' blockmodel_loglik(karate, rep(1, 34))
#' blockmodel_loglik(karate, igraph::cluster_fast_greedy(karate))
#' @export
blockmodel_loglik <- function(graph, membership, weights = NULL) {
  network <- as_network(graph, weights)
  labels <- as_partition(membership, network, "membership")
  ends <- c(network$from[is_edge(network)], network$to[is_edge(network)])
  if (anyNA(labels[ends])) {
    vertex <- vertex_ids(network, ends[is.na(labels[ends])][1])
    abort("`membership` is NA for the vertex ", describe(vertex), ", which has edges. Give it a group.")
  }
  labels[is.na(labels)] <- 1L
  call_core(core_partition_loglik(network, labels, resolve_threads()))
}
