#' Predict edges, and place new vertices
#'
#' `predict()` gives the expected number of edges, or their expected weight, between pairs of vertices.
#' `missing_links()` lists the pairs that are not joined but have the highest expectation. It finds them without scoring
#' every pair, so it works on large graphs.
#'
#' In a directed fit a pair is an arc from its first vertex to its second. In a two-mode fit two vertices of
#' one kind expect no edge.
#'
#' Prefer the robust model for prediction. The link model predicts exactly zero for two vertices that share no
#' community, whereas the robust model gives a positive rate to any two vertices that have edges.
#'
#' Fitted rates follow the observed edges too closely, so the predictions of a robust fit are smoothed. Each vertex is
#' treated as if it had one more edge, shared among its neighbours' communities, and an isolated vertex is expected to
#' gain up to one edge. `vignette("models", "linkmix")` has the equations. Smoothing reads the whole graph at each call,
#' so ask for many pairs at once.
#'
#' With `triangles`, a share of the expected edges goes to pairs that have neighbours in common and, in a
#' directed fit, to the reverses of arcs. The shares are estimated from the graph, and the total is unchanged.
#' Otherwise the direction of an unseen arc is predicted from the degrees, which is no better than chance where nearly
#' all arcs are returned.
#'
#' @section New data:
#' `newdata` can take any form that [link_communities()] takes, and is read as the fit's graph was.
#'
#' * In a table, the ends are the columns that held them in the fitted table. Failing those they are `from` and `to`, or
#'   `source` and `target`, or else the first two columns. Where two kinds of vertex share ids, the first end is taken
#'   to be of the first kind.
#' * A matrix of weights, dense or sparse, is matched by the names of its columns, in any order, and may be transposed.
#'   A matrix without names must have all the fitted matrix's columns, in order. Predictions are made for its positive
#'   entries, column by column.
#' * Vertices are matched by name, or else by label. Only those that have neither go by position.
#'
#' @section New vertices:
#' `type = "membership"` estimates the memberships of the vertices in `newdata` that the fit lacks, while the fitted
#' vertices stay fixed. New vertices may be joined to each other. If the fit had weights, the new weights are read from
#' the column of the same name. If the fit was of a matrix, give new rows of that matrix, or a table of pairs with a
#' column of counts. When every row is new, columns that the fit lacks are left out.
#'
#' If the fit has layers, new edges count at their layers' weights, provided that `newdata` has the same column.
#'
#' If the fit has attributes, give those of the new vertices too, by name or in order. A new vertex then needs no edge,
#' and `newdata` can be left out. If the fit's attributes were given by name and `newdata` is an igraph, its vertex
#' attributes of those names are used.
#'
#' Where many edges have changed, pass the fit as the `init` of [link_communities()] instead. The block model places no
#' vertices.
#'
#' @param object,fit A fit from [link_communities()].
#' @param pairs,newdata A table of pairs of vertices, or a graph or matrix; see below. `NULL` means the fitted edges.
#' @param ends `NULL`, or the names or positions of a table's two columns of vertices.
#' @param weights For placing: `NULL` to follow the fit, the name of a column, a vector, or `NA` for none.
#' @param attributes For placing: `NULL`, or the new vertices' attributes in the form that the fit's had.
#' @param ... Must be empty.
#' @param smoothing A number: how many extra edges the smoothing adds at each vertex. 0 gives the fitted rates of the
#'   model, which [logLik()] and [simulate()] use. `NULL` takes 1 for the robust model and for a fit in which attributes
#'   counted, and otherwise 0. Without smoothing, an isolated vertex expects no edges. The block model takes only 0.
#' @param triangles `TRUE`, `FALSE`, or `NULL` for `TRUE` in a one-mode robust fit unless `smoothing` is 0. Fits
#'   saved before version 0.4.0 default to `FALSE`. Two-mode and block fits take only `FALSE`.
#' @param layer For a fit with `layers`: `NULL` for the weighted sum of the layers, or the one layer whose edges are to
#'   be predicted, in its own weights. `missing_links()` then lists pairs that are not joined in that layer.
#' @param type A string: `"edges"`, or `"membership"` to place new vertices.
#' @param n A whole number of pairs, in all.
#' @param from `NULL` for the whole graph, or the vertices whose missing links are wanted. Give them as
#'   [vertex_communities()] shows them, or as a logical vector with a value for each row of [membership_matrix()]. In a
#'   directed fit the result lists arcs that these vertices would send. Otherwise it lists pairs with one of them at
#'   either end, and puts that end in the column `from`. The exception is a two-mode fit whose kinds share ids: the
#'   column `from` then always holds the first kind, and an id that both kinds have means the first.
#' @return `predict()` returns a numeric vector with a value for each row of `pairs`, or with
#'   `type = "membership"` a matrix of fractions with a named row for each new vertex, as in
#'   [membership_matrix()]. A vertex that no path joins to the fitted ones has a row of zeros.
#'   `missing_links()` returns a data frame of `from`, `to` and `expected`, likeliest first. It leaves
#'   out loops and pairs whose prediction is zero, so it can have fewer than `n` rows. A fit with
#'   `labels` adds `from_label` and `to_label`, and one with `unobserved` adds `observed`, which is `FALSE` for those
#'   pairs.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2, model = "robust")
#' predict(fit, data.frame(from = c(1, 1), to = c(17, 30)))
#' predict(fit, data.frame(from = c(1, 1), to = c(17, 30)), smoothing = 0)
#' missing_links(fit, n = 3)
#' missing_links(fit, n = 3, from = 17)
#' predict(fit, data.frame(from = c(35, 35, 36), to = c(1, 2, 34)), type = "membership")
#' @importFrom stats predict
#' @export
predict.linkmix <- function(object, pairs = NULL, ..., smoothing = NULL, triangles = NULL,
                            type = c("edges", "membership"), newdata = NULL, ends = NULL, weights = NULL,
                            attributes = NULL, layer = NULL) {
  check_dots_empty(...)
  fit <- check_fit(object, "object")
  if (!is.null(pairs) && !is.null(newdata)) {
    abort("`pairs` and `newdata` are two names for one argument. Give only one.")
  }
  name <- if (is.null(newdata)) "pairs" else "newdata"
  pairs <- if (is.null(newdata)) pairs else newdata
  placing <- check_choice(type, "type", c("edges", "membership")) == "membership"
  asked <- list(name = if (placing) "newdata" else name, placing = placing, ends = check_ends(ends), weights = weights)
  if (placing) {
    if (length(c(smoothing, triangles, layer)) > 0) {
      abort("`smoothing`, `triangles` and `layer` apply only to `type = \"edges\"`. Leave them out.")
    }
    return(place_vertices(fit, pairs, asked, attributes))
  }
  for (given in names(Filter(Negate(is.null), list(weights = weights, attributes = attributes)))) {
    abort("`", given, "` applies only to `type = \"membership\"`. Leave it out.")
  }
  options <- forecast_options(fit, smoothing, triangles, layer)
  predict_edges(fit, if (is.null(pairs)) fit$network else read_new_edges(pairs, fit$network, asked), options, name)
}

predict_edges <- function(fit, edges, options, name) {
  n <- fit$network$n
  if (max(edges$from, edges$to, 0L, na.rm = TRUE) > n) {
    row <- which(pmax(edges$from, edges$to) > n)[1]
    is_second <- edges$from[row] <= n
    id <- edges$names[(if (is_second) edges$to else edges$from)[row] - n]
    abort_unknown_vertex(id, row, fit$network, name, if (kinds_share_names(fit$network)) is_second)
  }
  wanted <- list(n = n, from = as.integer(edges$from), to = as.integer(edges$to))
  expected <- call_core(core_expected_edges(forecast_view(fit, options), wanted, options, resolve_threads()))
  replace(expected, is.na(wanted$from), NA)
}

forecast_view <- function(fit, options) {
  view <- core_view(if (is.null(fit[["homes"]])) fit else with_placed_rates(fit, min(options$smoothing, 1)))
  if (is.null(options[["layer"]])) view else view_of_layer(view, options$layer)
}

forecast_options <- function(fit, smoothing, triangles, layer = NULL) {
  smoothing <- check_number(if (is.null(smoothing)) fit$smoothing else smoothing, "smoothing", max = 1e6)
  triangles <- check_flag(if (is.null(triangles)) fit$triangles && smoothing > 0 else triangles, "triangles")
  if (smoothing > 0 && is.na(model_of(fit)$smoothing)) {
    abort(
      "The ", fit$model, " model cannot be smoothed, as neighbours there need not be alike. Leave ",
      "`smoothing` out, or fit the robust model."
    )
  }
  if (triangles && (is.na(model_of(fit)$smoothing) || is_two_mode(fit$network))) {
    abort(
      "`triangles = TRUE` is offered for the link and robust models on a one-mode graph, directed or not, but ",
      "this is a ", if (is_two_mode(fit$network)) "two-mode" else fit$model, " fit. Leave `triangles` out."
    )
  }
  layer <- if (!is.null(layer)) predicted_layer(layer, fit)
  list(smoothing = smoothing, triangles = triangles, aligned = isTRUE(fit$network$aligned), layer = layer)
}

predicted_layer <- function(layer, fit) {
  layer <- check_layer(layer, fit)
  if (model_of(fit)$omega) {
    abort("The block model predicts no single layer. Leave `layer` out, or fit the link or robust model.")
  }
  layer
}

#' @rdname predict.linkmix
#' @export
missing_links <- function(fit, n = 10, smoothing = NULL, triangles = NULL, from = NULL, layer = NULL) {
  fit <- check_fit(fit)
  network <- fit$network
  options <- forecast_options(fit, smoothing, triangles, layer)
  n <- check_count(n, "n")
  sources <- if (is.null(from)) integer() else vertex_subset(from, network, "from", source_vertices)
  pairs <- if (is.null(from)) (1 + is_directed(network)) * choose(network$n, 2) else length(sources) * (network$n - 1)
  check_memory(48 * min(n, pairs), "So many missing links", "Lower `n`")
  links <- call_core(core_missing_links(forecast_view(fit, options), n, sources, options, resolve_threads()))
  if (!is.null(from) && !kinds_share_names(network)) {
    turned <- which(!links$from %in% sources)
    links[c("from", "to")] <- list(
      replace(links$from, turned, links$to[turned]), replace(links$to, turned, links$from[turned])
    )
  }
  table <- data.frame(
    from = vertex_ids(network, links$from), to = vertex_ids(network, links$to),
    expected = links$expected
  )
  table <- with_end_labels(table, network, links)
  table$observed <- if (has_unobserved(network)) !unobserved_test(network)(links$from, links$to)
  table
}

# An id that two kinds share means the first, as in a column `from`, unless the other ids are of the second.
source_vertices <- function(ids, network, name) {
  if (!kinds_share_names(network)) {
    return(match_vertices(ids, network, name))
  }
  found <- found_by_kind(ids, network, name)
  if (!any(found[[1]] & found[[2]])) {
    return(match_vertices(ids, network, name))
  }
  type <- all(found[[2]]) && !all(found[[1]])
  vertices <- match_vertices(ids, network, name, type)
  inform(
    "Two kinds of vertex share names. Those in `", name, "` are taken as ", kind_titles(network)[type + 1],
    ". To choose freely, give TRUE or FALSE for each row of membership_matrix()."
  )
  vertices
}
