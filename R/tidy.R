#' Tidy a fit
#'
#' Methods for the generics of the broom family.
#'
#' @param x A fit from [link_communities()].
#' @param what A string: the table to return.
#' @inheritParams membership_matrix
#' @param ... Not used.
#' @param newdata `NULL`, or a table of pairs, which `augment()` returns with their
#'   [predictions][predict.linkmix] as the column `.fitted`.
#' @return `tidy()` returns the data frame of [vertex_communities()], of [edge_communities()], or of
#'   the communities in [summary()][summary.linkmix].
#'
#'   `glance()` returns a data frame of one row: `k`, `model`, `method`, `vertices`, `edges`,
#'   `logLik`, the number of `overlapping` vertices, the `background` share, `restarts`, `iterations`
#'   and `converged`.
#'
#'   `augment()` returns the graph as an igraph with its attributes and some more, all of kinds that
#'   `igraph::write_graph()` writes as GraphML for Gephi and Cytoscape. Vertices get their top
#'   `community`, its `fraction`, their number of communities `n_communities`, and all of those as
#'   the text `communities`, such as `"2;1"`; in a directed fit also the colours of most arcs sent and
#'   received, `out_community` and `in_community`; and in a two-mode fit their `type`. Edges get the
#'   columns that [edge_communities()] adds. An attribute of the same name that the graph had is kept
#'   with the prefix `input_`.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' tidy(fit, "communities")
#' glance(fit)
#' file <- tempfile(fileext = ".graphml")
#' igraph::write_graph(augment(fit), file, "graphml")
#' unlink(file)
#' @export
tidy.linkmix <- function(x, what = c("vertices", "edges", "communities"), rule = c("auto", "paper"), ...,
                         mode = c("all", "out", "in")) {
  switch(check_choice(what, "what", c("vertices", "edges", "communities")),
    vertices = vertex_communities(x, rule, mode),
    edges = edge_communities(x),
    communities = community_table(check_fit(x, "x"), rule)
  )
}

#' @rdname tidy.linkmix
#' @export
glance.linkmix <- function(x, ...) {
  members <- member_table(check_fit(x, "x"))
  data.frame(
    k = x$k, model = x$model, method = x$method, vertices = x$network$n,
    edges = count_edges(x$network), logLik = x$loglik,
    overlapping = sum(tabulate(members$vertex) > 1), background = background_share(x),
    restarts = nrow(x$history), iterations = x$history$iterations[x$best_restart],
    converged = x$converged
  )
}

#' @rdname tidy.linkmix
#' @export
augment.linkmix <- function(x, rule = c("auto", "paper"), ..., newdata = NULL) {
  if (!is.null(newdata)) {
    expected <- predict(x, newdata = newdata)
    newdata <- if (is.data.frame(newdata)) newdata else as.data.frame(newdata)
    newdata$.fitted <- expected
    return(newdata)
  }
  network <- check_fit(x, "x")$network
  members <- member_table(x, rule)
  members <- members[order(members$vertex, -members$degree), ]
  top <- match(seq_len(network$n), members$vertex)
  listed <- split(members$community, factor(members$vertex, seq_len(network$n)))
  network$attributes$vertex <- add_attributes(network$attributes$vertex, c(list(
    community = members$community[top], fraction = members$fraction[top],
    n_communities = lengths(listed, use.names = FALSE),
    communities = vapply(listed, paste, character(1), collapse = ";", USE.NAMES = FALSE)
  ), if (is_directed(network)) {
    lapply(c(out_community = "out", in_community = "in"), function(mode) top_communities(side_of(x, mode)))
  }))
  colours <- edge_colours(x)
  if (model_of(x)$background) {
    # GraphML has no missing logical value.
    colours$background <- colours$background %in% TRUE
  }
  network$attributes$edge <- add_attributes(network$attributes$edge, colours)
  as_igraph(network)
}

add_attributes <- function(attributes, added) {
  # igraph would write factors and dates as their codes.
  attributes <- lapply(attributes, function(values) if (is.object(values)) as.character(values) else values)
  clashing <- names(attributes) %in% names(added)
  names(attributes)[clashing] <- paste0("input_", names(attributes)[clashing])
  c(attributes, added)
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
