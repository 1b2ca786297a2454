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
#'   `igraph::write_graph()` writes as GraphML for Gephi and Cytoscape. Vertices get
#'   * their top `community`, an integer, with its `fraction`, and as text its `community_name` (its number,
#'     unless [named][name_communities]) and its `community_color`, as in [plot()][plot.linkmix];
#'   * a `label` and that `color`, which Gephi shows at once, unless the graph has its own; a fit's `labels`
#'     overrule the graph's;
#'   * their number of communities `n_communities`, all of those as the text `communities`, such as `"2;1"`,
#'     and their fractions likewise as `shares`;
#'   * the [`confidence`][vertex_communities] of their top community, and those of all as the text `confidences`;
#'   * with up to 20 communities, the fraction in each, `share_1` and so on, for pie charts;
#'   * in a directed fit the colours of most arcs sent and received, `out_community` and `in_community`, and in
#'     a two-mode fit their `type`.
#'
#'   Edges get the columns that [edge_communities()] adds, and the name and colours as above. Any other
#'   attribute of the same name that the graph had is kept with the prefix `input_`. igraph's GraphML declares every
#'   number a double, so partition by `community_name` where a program wants categories, or write GML, which keeps
#'   integers whole.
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
    communities = community_table(with_confidence(check_fit(x, "x")), rule)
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
  fit <- check_fit(x, "x")
  network <- fit$network
  fill <- community_colours(fit)$fill
  # GraphML has no missing text or logical value.
  styles <- function(community, attributes) {
    colour <- replace(fill[community], is.na(community), background_colour)
    c(
      list(community_name = replace(community_names(fit)[community], is.na(community), ""), community_color = colour),
      if (!"color" %in% names(attributes)) list(color = colour)
    )
  }
  given <- network$attributes
  vertex <- vertex_attributes(fit, rule)
  network$attributes$vertex <- add_attributes(given$vertex, c(vertex, styles(vertex$community, given$vertex)))
  edge <- edge_colours(fit)
  if (model_of(fit)$background) {
    edge$background <- edge$background %in% TRUE
  }
  network$attributes$edge <- add_attributes(given$edge, c(edge, styles(edge$community, given$edge)))
  as_igraph(network)
}

vertex_attributes <- function(fit, rule) {
  network <- fit$network
  members <- member_table(with_confidence(fit), rule)
  members <- members[order(members$vertex, -members$degree), ]
  top <- match(seq_len(network$n), members$vertex)
  counts <- tabulate(members$vertex, network$n)
  listed <- function(text) {
    several <- counts[members$vertex] > 1
    joined <- vapply(split(text[several], members$vertex[several]), paste, character(1), collapse = ";")
    replace(replace(text[top], counts == 0, ""), counts > 1, joined)
  }
  added <- list(
    community = members$community[top], fraction = members$fraction[top], n_communities = counts,
    communities = listed(as_ids(members$community))
  )
  if (is_directed(network)) {
    added[c("out_community", "in_community")] <- lapply(c("out", "in"), function(mode) {
      top_communities(side_of(fit, mode))
    })
  }
  own <- network$attributes$vertex[["label"]]
  if (is.null(own) || !is.null(network$labels) && !identical(network$labels, as_ids(own))) {
    added$label <- shown_labels(network)
  }
  added$shares <- listed(sprintf("%.3f", members$fraction))
  if (fit$k <= most_colours) {
    shares <- membership_matrix(fit, sparse = TRUE)
    added[paste0("share_", seq_len(fit$k))] <- lapply(seq_len(fit$k), function(column) unname(shares[, column]))
  }
  c(added, list(confidence = members$confidence[top], confidences = listed(sprintf("%.3f", members$confidence))))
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
