#' Plot a fit
#'
#' `plot()` draws one of four pictures of a fit, and `ggplot2::autoplot()` returns the same picture as a ggplot.
#' * `"network"` draws each edge in the colour of its likeliest community. A vertex in several communities is a larger
#'   pie. The angle of a slice is the fraction of the vertex's edges in that community, and the slice is filled as far
#'   as its [confidence][vertex_communities] goes. Repeated edges are drawn as one, and wider lines have more weight or
#'   repeats. A directed fit has arrows, and in a two-mode fit the second kind of vertex is square.
#'   Only the 120 vertices that bridge most are pies. `community` and `vertex` draw a part of a network of any size.
#' * `"communities"` draws a disc for each of the 60 largest communities. A solid line shows the edges between two
#'   communities, with each vertex counted in its top community, and has the commonest colour of those edges. A dotted
#'   line shows the members that they share. In a directed fit the solid lines are arrows, one for each direction.
#' * `"membership"` draws a stacked bar of each vertex's fractions. Above 400 vertices it draws an evenly spaced sample.
#' * `"convergence"` shows the log-likelihood at which each restart ended, and the best so far; see [fit_history()].
#'   A fit with a single start gets a sentence instead of a chart.
#'
#' For a result of [choose_k()], both functions draw the scores near the chosen `k`. Triangles mark scores that lie
#' beyond the axis.
#'
#' @section Colours:
#' The colours are chosen so that colour-blind readers can tell them apart, and neighbouring communities get the least
#' alike. A fit has the same colours in every picture and in [augment()][augment.linkmix].
#'
#' The 20 largest communities have a colour each. Smaller ones repeat those colours, and each avoids the colours of the
#' communities that it is most tied to. In a picture of a `community` or a `vertex` no colour is repeated: of two
#' communities that share one, the lesser gets another, and the least are grey.
#'
#' @section Changing a ggplot:
#' The data of a network's ggplot has a row for each vertex drawn, with its `vertex`, `label`, top `community`,
#' `degree`, `x`, `y` and `radius`, for use in further layers. A fill scale recolours the vertices, edges and tags
#' together, and `facet_wrap(~community)` gives each community a panel. Labels take their size, family and colour from
#' the theme's `text`.
#'
#' @param x,object A fit from [link_communities()], or a result of [choose_k()].
#' @param type A string, as above. By default `plot()` draws the network, or the communities if there are more than
#'   3,000 vertices or 30,000 joined pairs. `autoplot()` draws the memberships, unless `community`, `vertex` or
#'   `attribute` is given.
#' @param layout For `"network"` and `"communities"`: an igraph layout function, or a matrix or data frame of two
#'   coordinates with a row for each vertex or disc. `NULL` takes the graph's attribute `layout`, if it has one.
#'   Otherwise, or with the string `"communities"`, linkmix's own layout is used. That layout keeps each community
#'   together and beside those that it is tied to, puts bridges between them and isolated vertices below, and does not
#'   depend on the random seed.
#' @param palette `NULL`, or a character vector with a colour for each community, or for each value of `attribute`.
#' @param legend `TRUE` or `FALSE`.
#' @param community `NULL` for the whole network, or the numbers or names of the communities to draw. One community
#'   is drawn with its closest neighbours. Several are drawn with what joins them: the members that they share, the
#'   edges between them, and their common neighbours. [community_pairs()] lists the pairs that touch.
#' @param labels Which vertices to name. `NULL` names the leading vertices and the bridges, or every vertex of a small
#'   graph. `TRUE` names as many as fit, and `FALSE` none. A vector picks vertices by name, or by the label that a
#'   picture shows for them. A label that finds no room is left out. For `"communities"`, `TRUE` or `FALSE` says whether
#'   to name the discs.
#' @param attribute `NULL`, or something known of the vertices to compare with the communities: the name of a vertex
#'   attribute, a vector, or a named list of sets, as in [community_enrichment()]. The vertices are then coloured by
#'   its values, with a legend, and the communities are shown by outlines and the colours of the edges. Numbers are
#'   shown as five ranges. Of more than 20 categories, the ten commonest get a colour.
#' @param rule A string that says which vertices count as members, as in [membership_matrix()]. It decides the pies of
#'   `"network"`, and the sizes and shared members of `"communities"`.
#' @param vertex `NULL`, or the name, label or number of one vertex. That vertex is drawn amid its neighbours, with each
#'   of its edges in that edge's colour. [vertex_roles()] lists the vertices that connect most.
#' @param ... Passed on to igraph's [plot()][igraph::plot.igraph], such as `vertex.label`, or for the
#'   charts to [graphics::plot()]. An argument that neither reads is an error. `autoplot()` uses none of them.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` returns a ggplot.
#' @seealso [explore_communities()] for an interactive picture, and [name_communities()].
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 3)
#' plot(fit)
#' plot(fit, community = 2:3)
#' plot(fit, vertex = 1)
#' plot(fit, attribute = igraph::degree(igraph::make_graph("Zachary")))
#' plot(fit, "communities")
#' plot(fit, "membership")
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(fit, "network") + ggplot2::labs(title = "The karate club")
#' }
#' @export
plot.linkmix <- function(x, type = NULL, ..., layout = NULL, palette = NULL, legend = TRUE, community = NULL,
                         labels = NULL, attribute = NULL, rule = c("auto", "paper"), vertex = NULL) {
  fit <- check_fit(x, "x")
  extras <- plot_options(...)
  check_flag(legend, "legend")
  rule <- check_choice(rule, "rule", c("auto", "paper"))
  parts <- check_parts(community, vertex, attribute)
  if (is.null(type)) {
    type <- if (length(parts) == 0) default_plot_type(fit) else "network"
    if (type != "network" && !is.function(layout)) layout <- NULL
  }
  rescale <- !isFALSE(extras$rescale)
  switch(check_plot_type(type, parts),
    network = {
      # Options that are given for each edge need every edge.
      every_row <- any(lengths(extras[startsWith(as.character(names(extras)), "edge.")]) > 1)
      scene <- network_scene(fit, layout, palette, community, labels, every_row, rescale, attribute, rule, vertex)
      plot_scene(scene, legend, if (is.null(scene$caption)) extras else options_in_view(extras, scene, fit$network))
    },
    communities = plot_scene(communities_scene(fit, layout, palette, labels, rescale, rule), legend, extras),
    membership = plot_membership(fit, palette, legend, extras),
    convergence = plot_convergence(fit, legend, extras)
  )
  invisible(x)
}

# The names of those that were given, which only a picture of the network can show.
check_parts <- function(community, vertex, attribute) {
  if (!is.null(community) && !is.null(vertex)) {
    abort("`community` and `vertex` each choose what to draw. Leave one of them out.")
  }
  names(Filter(Negate(is.null), list(community = community, vertex = vertex, attribute = attribute)))
}

check_plot_type <- function(type, parts) {
  type <- check_choice(type, "type", c("network", "communities", "membership", "convergence"))
  if (length(parts) > 0 && type != "network") {
    abort("`", parts[1], "` applies only to `type = \"network\"`, not to \"", type, "\". Leave one of them out.")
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
    "`community` or `vertex` draws a part of it, and `type = \"network\"` the whole all the same."
  )
  "communities"
}

# Calls a drawing function with the user's arguments in place of the defaults of the same name.
draw <- function(fun, defaults, extras) {
  do.call(fun, c(defaults[setdiff(names(defaults), names(extras))], extras))
}
