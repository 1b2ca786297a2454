#' @rdname community_activity
#' @export
layer_weights <- function(fit) {
  layer_table(check_layered(check_fit(fit))$network)
}

layer_table <- function(network) {
  layers <- network$layers
  edges <- is_edge(untempered(network))
  totals <- layer_totals(network)
  data.frame(
    layer = layers$values, edges = tabulate(layers$index[edges], length(totals)), weight = layers$weight,
    share = totals / sum(totals), group = replace(layers$view, totals * layers$weight == 0, NA)
  )
}

# `fit` has passed check_fit().
check_layered <- function(fit) {
  if (!has_layers(fit$network)) {
    abort("The fit has no layers. Give `layers` to link_communities(), or pass it a list of graphs.")
  }
  fit
}

describe_layers <- function(network) {
  if (!has_layers(network)) {
    return(NULL)
  }
  table <- layer_table(network)
  table$title <- shorten(layer_titles(table$layer), 30)
  table <- table[table$edges > 0, ]
  shown <- table[sort(utils::head(order(-table$share), 9)), ]
  c(
    "Layers, with the weight of an edge and their share of the fit:",
    sprintf(
      "  %s  %s  %3.0f%%%s", format(shown$title), format(vapply(signif(shown$weight, 2), format, "")),
      100 * shown$share, ifelse(shown$weight == 0, "  (shows no communities)", "")
    ),
    if (nrow(table) > 9) paste("  and", format_count(nrow(table) - 9), "more; see layer_weights()"),
    if (has_views(network)) {
      views <- vapply(split(table$title, table$group), list_some, character(1), 4)
      strwrap(paste("Groups of layers with unrelated communities:", paste(views, collapse = " | ")), exdent = 2)
    }
  )
}
