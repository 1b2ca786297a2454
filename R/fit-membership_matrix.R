#' Memberships as a matrix
#'
#' @param fit A fit from [link_communities()].
#' @param type A string that says what each entry holds.
#'   * `"degree"`: the expected number of the vertex's edges that lie in the community, the paper's \eqn{k_{iz}}.
#'   * `"fraction"`: that number divided by the vertex's degree.
#'   * `"theta"`: the model's parameter \eqn{\theta_{iz}}.
#'   * `"member"`: whether the vertex belongs to the community, by `rule`.
#' @param rule A string that says which vertices count as members. With `"auto"`, a vertex belongs to its top community,
#'   and to any other in which a membership is more probable than that its edges there are strays; see
#'   `vignette("models", "linkmix")`. With `"paper"`, it belongs wherever it expects more than one edge, \eqn{k_{iz} >
#'   1}. The paper's rule depends on the scale of the weights, and puts vertices of degree 1 in no community.
#' @param sparse `TRUE` for a sparse Matrix, `FALSE` for a base matrix.
#' @param background `TRUE` adds a last column for the robust model's background. Without that column, the fractions of
#'   a robust fit sum to less than 1. It applies to `"fraction"` and `"degree"`.
#' @param mode A string. For a directed fit, `"out"` counts only the arcs that a vertex sends, and `"in"` only those
#'   that it receives. Membership is decided on all arcs. A member is listed for one direction if its share of the arcs
#'   in that direction is at least half its overall share. With `"all"`, `"theta"` is that of an undirected fit in which
#'   the edges have the same colours.
#' @param layer For a fit with `layers`: `NULL` for their weighted sum, or one layer, such as one subject's network.
#'   Each vertex then has the fractions that are likeliest for its edges in that layer, while its neighbours keep the
#'   rates of the whole fit. The communities are the fit's own, and the degrees are in the layer's own weights.
#' @return A matrix with a row for each vertex and a column for each community. The rows of
#'   isolated vertices are zero.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' round(head(membership_matrix(fit)), 2)
#' colSums(membership_matrix(fit, "member"))
#' @export
membership_matrix <- function(fit, type = c("fraction", "degree", "theta", "member"),
                              rule = c("auto", "paper"), sparse = FALSE, background = FALSE,
                              mode = c("all", "out", "in"), layer = NULL) {
  fit <- side_of(in_layer(check_fit(fit), layer), mode, rule)
  type <- check_choice(type, "type", c("fraction", "degree", "theta", "member"))
  table <- fit$memberships
  n <- fit$network$n
  if (check_flag(background, "background")) {
    if (!type %in% c("fraction", "degree")) {
      abort("The background has no \"", type, "\". Use `type = \"fraction\"` or \"degree\" with it.")
    }
    table <- list(
      vertex = c(table$vertex, seq_len(n)), community = c(table$community, rep(fit$k + 1L, n)),
      degree = c(table$degree, background_degrees(fit)), lent = if (!is.null(table[["lent"]])) c(table$lent, numeric(n))
    )
  }
  values <- switch(type,
    fraction = table$degree / pmax(fit$degrees[table$vertex], .Machine$double.xmin),
    degree = edge_ends(table),
    theta = table$theta,
    member = table$member
  )
  matrix_from_entries(
    table$vertex, table$community, values, c(n, fit$k + background),
    list(vertex_names(fit$network), community_names(fit, background)), check_flag(sparse, "sparse")
  )
}

# Whether each row of fit$memberships is a membership.
is_member <- function(fit, rule = "auto") {
  switch(check_choice(rule, "rule", c("auto", "paper")),
    auto = fit$memberships$member,
    # A single edge gives exactly 1 but for rounding, which must not decide.
    paper = edge_ends(fit$memberships) > 1 + 1e-9
  )
}

background_degrees <- function(fit) {
  if (!model_of(fit)$background) {
    return(numeric(fit$network$n))
  }
  pmax(fit$degrees - sum_by(fit$memberships$degree, fit$memberships$vertex, fit$network$n), 0)
}

# Each vertex's community with the largest `value`; NA if it has none.
top_communities <- function(fit, value = "degree") {
  rows <- order(fit$memberships[[value]], -fit$memberships$community)
  top <- rep(NA_integer_, fit$network$n)
  top[fit$memberships$vertex[rows]] <- fit$memberships$community[rows]
  top
}

#' The block matrix
#'
#' @inheritParams membership_matrix
#' @return The k x k matrix \eqn{\omega} for which \eqn{\theta \omega \theta^T} is the expected adjacency matrix, apart
#'   from any background. In the block model an entry is the expected number of edges between two communities, and a
#'   diagonal entry is twice the number within one. In the other models both ends of an edge have the same colour, so
#'   \eqn{\omega} is the identity. For a directed fit, the product has the `"out"` theta on the left and the `"in"`
#'   theta on the right. For a two-mode fit, it applies only to pairs of different kinds.
#' @examples
#' bipartite <- igraph::make_full_bipartite_graph(4, 6)
#' round(block_matrix(link_communities(bipartite, k = 2, model = "block")))
#' @export
block_matrix <- function(fit) {
  check_fit(fit)
  check_dense_size(fit$k, fit$k, "It is the identity in this model; use Matrix::Diagonal()")
  omega <- if (is.null(fit$omega)) diag(fit$k) else fit$omega
  matrix(omega, fit$k, dimnames = list(community_names(fit), community_names(fit)))
}
