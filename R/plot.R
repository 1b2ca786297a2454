#' Plot a fit
#'
#' `plot()` draws one of four pictures, and `ggplot2::autoplot()` returns each as a ggplot to add to.
#' * `"network"` is the paper's figure: each edge in its likeliest colour, and each vertex of an
#'   overlap as a larger pie. A slice's angle shows the fraction of the vertex's edges, and the slice fills that part of
#'   the pie by its [confidence][vertex_communities]. A pair is drawn once, the wider the more weight or repeats it has.
#'   A directed fit has arrows, and in a two-mode fit the second kind of vertex is square.
#' * `"communities"` draws a disc for each of up to 60 communities. Grey lines are the edges between the
#'   vertices that have them as their top communities, and dotted lines the members that they share. In a directed
#'   fit the grey lines are arrows, one for each direction.
#' * `"membership"` stacks each vertex's fractions in a bar; of more than 400, an even sample.
#' * `"convergence"` shows where each restart ended, and the best so far; see [fit_history()]. For a single start
#'   it says in words how that ended.
#'
#' For the result of [choose_k()], both draw the scores around the choice. Triangles mark those beyond the axis.
#'
#' @section Colours:
#' Colour-blind readers can tell the colours apart, and the least alike go to neighbouring communities. A fit
#' has the same colours in every picture and in [augment()][augment.linkmix]. Above 20 communities, they are
#' joined into ten groups, as in [community_levels()], and a colour stands for a group; the picture of one
#' `community` then has colours of its own.
#'
#' @param x,object A fit from [link_communities()], or a result of [choose_k()].
#' @param type A string, as above. For `plot()`, `NULL` is `"network"`, or `"communities"`, with a message, above
#'   3,000 vertices or 30,000 joined pairs. For `autoplot()` it is `"membership"`, unless a `community` is given.
#' @param layout For the two graphs: an igraph layout function, or a two-column matrix or data frame of
#'   coordinates with a row for each vertex (or community drawn). `NULL` takes the graph's attribute `layout` if it
#'   has one, which `"communities"` overrules. Otherwise it keeps each community together, beside those that it is
#'   tied to, with bridges between and isolated vertices below. That layout does not depend on the random seed.
#' @param palette `NULL`, or a character vector with a colour for each community.
#' @param legend `TRUE` or `FALSE`.
#' @param community `NULL` for the whole network, or the numbers or names of the communities to draw with their
#'   closest neighbours.
#' @param labels Which vertices to name: `NULL` for leaders and bridges, or all in a small graph; `TRUE` for as
#'   many as fit; `FALSE` for none; or a vector of vertices. A label that finds no room is left out. In the graph of
#'   communities, `TRUE` or `FALSE` says whether to name them.
#' @param ... Passed on to igraph's [plot()][igraph::plot.igraph], such as `vertex.label`, or for the
#'   charts to [graphics::plot()]. Not used by `autoplot()`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot. The data of a network's ggplot has a row
#'   for each vertex drawn: `vertex`, `label`, top `community`, `degree`, `x`, `y` and `radius`. A fill scale
#'   recolours its vertices, edges and tags together, and `facet_wrap(~community)` gives each community a panel.
#' @seealso [explore_communities()] for an interactive picture, and [name_communities()].
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 3)
#' plot(fit)
#' plot(fit, community = 2)
#' plot(fit, "communities")
#' plot(fit, "membership")
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(fit, "network") + ggplot2::labs(title = "The karate club")
#' }
#' @export
plot.linkmix <- function(x, type = NULL, ..., layout = NULL, palette = NULL, legend = TRUE, community = NULL,
                         labels = NULL) {
  fit <- check_fit(x, "x")
  check_flag(legend, "legend")
  if (is.null(type)) {
    type <- if (is.null(community)) default_plot_type(fit) else "network"
    if (type != "network" && !is.function(layout)) layout <- NULL
  }
  extras <- list(...)
  rescale <- !isFALSE(extras$rescale)
  switch(check_plot_type(type, community),
    network = {
      # Options that are given for each edge need every edge.
      every_row <- any(lengths(extras[startsWith(as.character(names(extras)), "edge.")]) > 1)
      scene <- network_scene(fit, layout, palette, community, labels, every_row, rescale)
      plot_scene(scene, legend, if (is.null(community)) extras else options_in_view(extras, scene, fit$network))
    },
    communities = plot_scene(communities_scene(fit, layout, palette, labels, rescale), legend, extras),
    membership = plot_membership(fit, palette, legend, extras),
    convergence = plot_convergence(fit, legend, extras)
  )
  invisible(x)
}

check_plot_type <- function(type, community) {
  type <- check_choice(type, "type", c("network", "communities", "membership", "convergence"))
  if (!is.null(community) && type != "network") {
    abort("`community` applies only to `type = \"network\"`, not to \"", type, "\". Leave one of them out.")
  }
  type
}

# Options that are given for each vertex or edge of the network, for those that a scene shows.
options_in_view <- function(extras, scene, network) {
  for (name in names(extras)) {
    if (startsWith(name, "vertex.") && length(extras[[name]]) == network$n) {
      extras[[name]] <- extras[[name]][scene$vertices$id]
    } else if (startsWith(name, "edge.") && length(extras[[name]]) == length(network$from)) {
      extras[[name]] <- extras[[name]][scene$edges$row]
    }
  }
  extras
}

default_plot_type <- function(fit) {
  if (fit$network$n <= 3000 && nrow(joined_pairs(fit$network)) <= 30000) {
    return("network")
  }
  inform(
    "The graph is too large to read, so this is the graph of its communities. ",
    "`community` draws one of them, and `type = \"network\"` the whole all the same."
  )
  "communities"
}

# Calls a drawing function with the user's arguments in place of the defaults of the same name.
draw <- function(fun, defaults, extras) {
  do.call(fun, c(defaults[setdiff(names(defaults), names(extras))], extras))
}
