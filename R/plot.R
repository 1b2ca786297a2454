#' Plot a fit
#'
#' `plot()` draws one of four pictures.
#' * `"network"` is the paper's figure: each edge in its likeliest colour, and each vertex of an
#'   overlap as a larger pie. With more than seven communities, each is also numbered on the graph.
#'   A directed fit has arrows. In a two-mode fit the second kind of vertex is square.
#' * `"communities"` draws a disc for each community, joined by the vertices that they share.
#' * `"membership"` stacks each vertex's fractions in a bar; of more than 400, an even sample.
#' * `"convergence"` shows where each restart ended, and the best so far; see [fit_history()].
#'
#' `ggplot2::autoplot()` draws the last two, and the scores of [choose_k()], as ggplots.
#'
#' @param x,object A fit from [link_communities()], or a result of [choose_k()].
#' @param type A string, as above. `NULL` is `"network"`, or `"communities"`, with a message, above
#'   3,000 vertices or 30,000 joined pairs.
#' @param layout For the two graphs: `NULL`, an igraph layout function, or a two-column matrix or data
#'   frame of coordinates with a row for each vertex (or community) drawn.
#' @param palette `NULL` for colours that colour-blind readers can tell apart, or a character vector
#'   with a colour for each community.
#' @param legend `TRUE` or `FALSE`.
#' @param ... Passed on to igraph's [plot()][igraph::plot.igraph], such as `vertex.label`, or for the
#'   charts to [graphics::plot()]. Not used by `autoplot()`.
#' @return `plot()` returns `x`, invisibly, and `autoplot()` a ggplot.
#' @examples
#' set.seed(1)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 3)
#' plot(fit)
#' plot(fit, "communities")
#' plot(fit, "membership")
#' if (requireNamespace("ggplot2", quietly = TRUE)) ggplot2::autoplot(fit, "convergence")
#' @export
plot.linkmix <- function(x, type = NULL, ..., layout = NULL, palette = NULL, legend = TRUE) {
  check_fit(x, "x")
  palette <- resolve_palette(palette, x$k)
  check_flag(legend, "legend")
  if (is.null(type)) {
    type <- default_plot_type(x)
    if (type != "network" && !is.function(layout)) layout <- NULL
  }
  switch(check_choice(type, "type", c("network", "communities", "membership", "convergence")),
    network = plot_network(x, layout, palette, legend, list(...)),
    communities = plot_community_graph(x, layout, palette, list(...)),
    membership = plot_membership(x, palette, legend, list(...)),
    convergence = plot_convergence(x, legend, list(...))
  )
  invisible(x)
}

default_plot_type <- function(fit) {
  if (fit$network$n <= 3000 && sum(distinct_rows(fit$network)) <= 30000) {
    return("network")
  }
  inform(
    "The graph is too large to read, so this is the graph of its communities. ",
    "`type = \"network\"` draws it all the same."
  )
  "communities"
}

# Calls a drawing function with the user's arguments in place of the defaults of the same name.
draw <- function(fun, defaults, extras) {
  do.call(fun, c(defaults[setdiff(names(defaults), names(extras))], extras))
}

# A legend in the right margin, for up to 30 communities and the background, and if asked the `kinds`.
community_legend <- function(fit, palette, kinds = FALSE) {
  kinds <- if (kinds) strtrim(kind_names(fit$network), 14)
  shown <- seq_len(min(fit$k, 30))
  has_background <- model_of(fit)$background
  labels <- c(shown, if (fit$k > 30) "...", if (has_background) "none")
  columns <- ceiling(length(labels) / 16)
  list(
    margin = max(4.5, 3 * columns + 1, 2 + 0.4 * nchar(kinds)),
    draw = function() {
      corner <- graphics::par("usr")[c(2, 4)]
      box <- graphics::legend(
        corner[1], corner[2], labels,
        fill = c(palette[shown], if (fit$k > 30) NA, if (has_background) background_colour), border = NA,
        title = "Community", ncol = columns, bty = "n", cex = 0.8, xpd = NA
      )$rect
      if (!is.null(kinds)) {
        graphics::legend(box$left, box$top - box$h, kinds, pch = 1:0, pt.cex = 1.3, bty = "n", cex = 0.8, xpd = NA)
      }
    }
  )
}
