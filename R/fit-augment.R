#' The graph with its communities, for igraph, Gephi or Cytoscape
#'
#' `augment()` returns the fitted graph as an igraph, with its original attributes and the new ones below. For other
#' programs, write the result as GraphML. Gephi and Cytoscape treat every number in such a file as continuous, so group
#' the vertices there by `community_name`, which is text.
#'
#' | Vertex attribute | Content |
#' |---|---|
#' | `community`, `fraction`, `confidence` | the top community, as in [vertex_communities()] |
#' | `community_name`, `community_color` | its number or [name][name_communities] as text, and its colour in `plot()` |
#' | `label`, `color` | what Gephi shows at once, unless the graph has its own. A fit's `labels` overrule the graph's. |
#' | `n_communities` | the number of the vertex's communities |
#' | `communities`, `shares`, `confidences` | all of them as text, such as `"2;1"`, with fractions and confidence |
#' | `share_1`, `share_2`, ... | with up to 20 communities, the fraction in each, for pie charts |
#' | `out_community`, `in_community` | in a directed fit, the colours of most arcs sent and received |
#' | `type` | in a two-mode fit, the kind of vertex |
#'
#' Edges get the columns that [edge_communities()] adds, and the name and colours as above.
#'
#' An exported graph can be fitted and exported again, and the new attributes then replace those of the earlier export.
#' If one of your own attributes has a name from the table, in upper or lower case, it is kept with the prefix `input_`.
#' Where two kinds of vertex share ids, each `name` starts with its kind, as in `"user 7"`. An integer or logical
#' attribute with any `NA` is converted to double, because igraph would otherwise write the `NA` as an ordinary value.
#'
#' @param x A fit from [link_communities()].
#' @inheritParams membership_matrix
#' @param ... Not used.
#' @param newdata `NULL`, or pairs of vertices in any form that [predict()][predict.linkmix] takes.
#' @return An igraph. With `newdata`, that table or igraph with the predictions as `.fitted`; for a matrix of weights or
#'   a statnet network, a data frame of `from`, `to` and `.fitted`.
#' @examples
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' file <- tempfile(fileext = ".graphml")
#' igraph::write_graph(augment(fit), file, "graphml")
#' unlink(file)
#' @export
augment.linkmix <- function(x, rule = c("auto", "paper"), ..., newdata = NULL) {
  fit <- check_fit(x, "x")
  if (!is.null(newdata)) {
    return(with_predictions(newdata, fit))
  }
  network <- with_distinct_names(fit$network)
  fill <- community_colours(fit)$fill
  # GraphML has no missing text or logical value.
  styles <- function(community, attributes) {
    colour <- replace(fill[community], is.na(community), background_colour)
    c(
      list(community_name = replace(community_names(fit)[community], is.na(community), ""), community_color = colour),
      if (!"color" %in% names(attributes)) list(color = colour)
    )
  }
  given <- lapply(network$attributes[c("vertex", "edge")], without_earlier_export)
  vertex <- vertex_attributes(fit, rule)
  network$attributes$vertex <- add_attributes(given$vertex, c(vertex, styles(vertex$community, given$vertex)), "name")
  edge <- edge_colours(fit)
  if (model_of(fit)$background) {
    edge$background <- edge$background %in% TRUE
  }
  edge$weight <- exported_weights(given$edge, network)
  given$edge$weight <- NULL
  network$attributes$edge <- add_attributes(given$edge, c(edge, styles(edge$community, given$edge)))
  as_igraph(network)
}

with_predictions <- function(newdata, fit) {
  edges <- read_new_edges(newdata, fit$network, list(name = "newdata", placing = FALSE))
  expected <- predict_edges(fit, edges, forecast_options(fit, NULL, NULL), "newdata")
  if (inherits(newdata, "igraph")) {
    return(igraph::set_edge_attr(newdata, ".fitted", value = expected))
  }
  if (!edges$is_table) {
    newdata <- data.frame(from = vertex_ids(fit$network)[edges$from], to = vertex_ids(fit$network)[edges$to])
  }
  newdata <- if (is.data.frame(newdata)) newdata else as.data.frame(newdata)
  newdata$.fitted <- expected
  newdata
}

# igraph and other programs know a vertex by its name alone.
with_distinct_names <- function(network) {
  if (kinds_share_names(network)) {
    network$names <- names_with_kinds(network)
  }
  network
}

# The graph's own attribute `weight`, or else the fit's weights.
exported_weights <- function(attributes, network) {
  own <- attributes[["weight"]]
  if (is.null(own)) {
    return(untempered(network)$weight)
  }
  numbers <- if (is.atomic(own)) as_numbers(own)
  if (is.atomic(own) && all(!is.na(numbers) | is_blank(own)) && !(is.numeric(own) && !is.object(own))) numbers else own
}

# The earlier `community` is kept for comparison, unless the input's own already is.
without_earlier_export <- function(attributes) {
  if (!all(c("community", "community_name", "community_color") %in% names(attributes))) {
    return(as.list(attributes))
  }
  added <- c(
    "community_name", "community_color", "fraction", "n_communities", "communities", "shares", "confidence",
    "confidences", "out_community", "in_community", "probability", "background", "from_community", "to_community",
    if (identical(attributes[["color"]], attributes$community_color)) "color",
    if ("input_community" %in% names(attributes)) "community"
  )
  attributes[!names(attributes) %in% added & !grepl("^share_[0-9]+$", names(attributes))]
}

# Gephi takes keys without case. as_igraph() sets the `reserved` one itself.
add_attributes <- function(attributes, added, reserved = NULL) {
  titles <- replace(as.character(names(attributes)), is_blank(names(attributes)), "unnamed")
  taken <- tolower(c(names(added), reserved))
  for (at in order(titles != tolower(titles))) {
    while (tolower(titles[at]) %in% taken && !identical(titles[at], reserved)) {
      titles[at] <- paste0("input_", titles[at])
    }
    taken <- c(taken, tolower(titles[at]))
  }
  lapply(c(stats::setNames(as.list(attributes), titles), added), as_writable)
}

# igraph would write factors and dates as their codes, a missing integer as -2147483648, and a missing flag as true.
as_writable <- function(values) {
  oldClass(values) <- setdiff(oldClass(values), "AsIs")
  if (inherits(values, "integer64")) {
    return(as_ids(values))
  }
  if (is.object(values)) {
    is_number <- is.numeric(values) || inherits(values, "difftime")
    values <- if (is_number) as.vector(unclass(values)) else as.character(values)
  }
  if ((is.integer(values) || is.logical(values)) && anyNA(values)) as.double(values) else values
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
