#' The community of each edge
#'
#' In the model each edge belongs to one community, called its colour. `edge_communities()` gives each edge's likeliest
#' colour, and `edge_matrix()` gives the probability of every colour, the paper's \eqn{q_{ij}(z)}. In the block model
#' each end of an edge has its own colour, and the probabilities are averaged over the two ends.
#'
#' @inheritParams membership_matrix
#' @param background `TRUE` adds a last column for the robust model's background. Without that column, the rows of a
#'   robust fit sum to less than 1.
#' @return Both have a row for each edge of the input, in its order. A skipped row, or one of
#'   weight 0, has `NA`.
#'
#'   `edge_communities()` returns a data frame: `from`, `to`, `weight`, `community` and its
#'   `probability`. The robust model adds `background`: where that is `TRUE`, `community` is `NA`
#'   and `probability` is the background's. The block model adds the likeliest colour of each end,
#'   `from_community` and `to_community`. A fit with `labels` adds `from_label` and `to_label`, and
#'   one from [name_communities()] the community's `name`.
#'
#'   `edge_matrix()` returns a matrix with a column for each community.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' head(edge_communities(fit))
#' round(head(edge_matrix(fit)), 2)
#' @export
edge_communities <- function(fit) {
  network <- check_fit(fit)$network
  labels <- vertex_ids(network)
  table <- list2DF(c(
    list(from = labels[network$from], to = labels[network$to], weight = edge_weights(untempered(network))),
    edge_colours(fit)
  ))
  with_names(with_end_labels(table, network, network), fit)
}

# A table of pairs, with the labels of their `ends` if the vertices have labels.
with_end_labels <- function(table, network, ends) {
  if (!is.null(network$labels)) {
    labels <- shown_labels(network)
    table[c("from_label", "to_label")] <- list(labels[ends$from], labels[ends$to])
  }
  table
}

edge_colours <- function(fit) {
  view <- core_view(apart_fit(fit))
  likeliest <- function(end) {
    found <- call_core(core_likeliest_colours(view, end, resolve_threads()))
    absent <- found$community < 0
    list(
      community = replace(found$community, found$community < 1, NA),
      probability = replace(found$probability, absent, NA),
      background = replace(found$community == 0, absent, NA)
    )
  }
  colours <- likeliest(0L)
  if (!model_of(fit)$background) {
    colours$background <- NULL
  }
  if (model_of(fit)$omega) {
    colours$from_community <- likeliest(1L)$community
    colours$to_community <- likeliest(2L)$community
  }
  colours
}

#' @rdname edge_communities
#' @export
edge_matrix <- function(fit, sparse = FALSE, background = FALSE) {
  check_fit(fit)
  dims <- c(length(fit$network$from), fit$k + check_flag(background, "background"))
  absent <- which(!is_edge(fit$network))
  view <- core_view(apart_fit(fit))
  if (check_flag(sparse, "sparse")) {
    entries <- call_core(core_count_edge_colours(view, resolve_threads())) + length(absent) * dims[2]
    check_memory(40 * entries, "The sparse matrix of edge colours", "Use edge_communities()")
  } else {
    check_dense_size(dims[1], dims[2])
  }
  found <- call_core(core_edge_probabilities(view))
  found <- lapply(found, `[`, found$community <= dims[2])
  matrix_from_entries(
    c(found$edge, rep(absent, dims[2])),
    c(found$community, rep(seq_len(dims[2]), each = length(absent))),
    c(found$probability, rep(NA_real_, length(absent) * dims[2])),
    dims, list(NULL, community_names(fit, background)), sparse
  )
}
