#' Tidy a fit
#'
#' Methods for the generics of the broom family.
#'
#' @param x A fit from [link_communities()].
#' @param what A string: the table to return.
#' @inheritParams membership_matrix
#' @param ... Not used.
#' @return `tidy()` returns the data frame of [vertex_communities()], of [edge_communities()], or of
#'   the communities in [summary()][summary.linkmix].
#'
#'   `glance()` returns a data frame of one row: `k`, `model`, `method`, `vertices`, `edges`,
#'   `logLik`, the number of `overlapping` vertices, the `background` share, `restarts`, `iterations`
#'   and `converged`.
#' @seealso [augment()][augment.linkmix] for the graph with its communities.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' tidy(fit, "communities")
#' glance(fit)
#' @export
tidy.linkmix <- function(x, what = c("vertices", "edges", "communities"), rule = c("auto", "paper"), ...,
                         mode = c("all", "out", "in")) {
  switch(check_choice(what, "what", c("vertices", "edges", "communities")),
    vertices = vertex_communities(x, rule, mode),
    edges = edge_communities(x),
    communities = community_table(with_confidence(check_fit(x, "x")), rule)
  )
}

#' @rdname tidy.linkmix
#' @export
glance.linkmix <- function(x, ...) {
  members <- member_table(check_fit(x, "x"))
  data.frame(
    k = x$k, model = x$model, method = x$method, vertices = x$network$n,
    edges = count_edges(untempered(x$network)), logLik = x$loglik,
    overlapping = sum(tabulate(members$vertex) > 1), background = background_share(x),
    restarts = nrow(x$history), iterations = x$history$iterations[x$best_restart],
    converged = x$converged
  )
}

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment
