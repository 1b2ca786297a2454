# What each layer counts for. The models vignette gives the reasons.

# The largest layers are each divided alone, and the rest together, so that the cost is that of one division of all.
most_panels <- 8L
# Past this mean degree, further edges of a layer mostly repeat what it has said.
saturating_degree <- 10
# A layer's own clarity counts beside the typical one as its pairs do beside so many.
prior_pairs <- 30
# Agreement counts from this share of the best, and from so many standard errors.
least_agreement <- 0.1
least_errors <- 3

with_layers_judged <- function(network, settings) {
  index <- network$layers$index
  count <- length(network$layers$values)
  searched <- search_view(network)
  stack <- stacked(searched, index)
  sizes <- tabulate(stack$group, count)
  verdict <- with_prepared(stack, settings, function(prepared) {
    agreement <- function(labels) call_core(core_layer_agreement(prepared, sizes, labels[stack$vertex]))
    pairs <- agreement(rep(1L, searched$n))$pairs
    if (sum(pairs > 0) < 2 || model_of(settings)$omega) {
      return(list(pairs = pairs, clarity = rep(1, count), view = rep(1L, count)))
    }
    panel <- pmin(rank(-pairs, ties.method = "first"), most_panels, sum(pairs > 0))
    c(list(pairs = pairs), layer_verdicts(panel_agreements(searched, panel[index], agreement, settings), panel, pairs))
  })
  totals <- layer_totals(network)
  pairs <- pmax(verdict$pairs, 1)
  worth <- verdict$clarity * pairs / (1 + 2 * pairs / pmax(sizes, 1) / saturating_degree)
  weight <- ifelse(totals > 0, worth / totals, 0)
  network$layers[c("weight", "view")] <- list(weight / max(weight), verdict$view)
  network$layers$is_plain <- is.null(network$weight) && sum(pairs) > 0.95 * sum(totals)
  network
}

layer_totals <- function(network) {
  index <- network$layers$index
  count <- length(network$layers$values)
  if (is.null(network$weight)) {
    return(tabulate(index, count))
  }
  sum_by(network$weight[!is.na(index)], index[!is.na(index)], count)
}

# With a row for each layer and a column for each panel: the `modularity` that the panel's own communities have in the
# layer, and its `error`. `supports` says whether a panel alone has communities.
panel_agreements <- function(network, panel_of_row, agreement, settings) {
  found <- lapply(seq_len(max(panel_of_row, na.rm = TRUE)), function(panel) {
    groups <- quick_groups(with_rows(network, which(panel_of_row == panel)), settings)
    c(agreement(groups$labels), groups["supports"])
  })
  lapply(stats::setNames(nm = names(found[[1]])), function(name) sapply(found, `[[`, name))
}

quick_groups <- function(network, settings) {
  with_prepared(network, settings, function(prepared) {
    evidence <- call_core(core_weigh_evidence(prepared, FALSE, settings$threads))
    call_core(core_quick_groups(prepared, evidence, settings$seed, settings$threads))
  })
}

# Each layer's `clarity`, the most modularity that it is shown to have, and its `view`.
layer_verdicts <- function(agreements, panel, pairs) {
  modularity <- agreements$modularity
  # Any graph can be divided so as to fit its own edges, so those count only if they pay for the division.
  is_fair <- col(modularity) != panel | agreements$supports[col(modularity)]
  shown <- modularity * (is_fair & modularity >= least_errors * agreements$error)
  clarity <- do.call(pmax, as.data.frame(shown))
  if (!any(clarity > 0)) {
    return(list(clarity = rep(1, length(panel)), view = rep(1L, length(panel))))
  }
  typical <- stats::weighted.mean(clarity[clarity > 0], pairs[clarity > 0])
  clarity <- (pairs * clarity + prior_pairs * typical) / (pairs + prior_pairs)
  list(clarity = clarity * (clarity >= least_agreement * typical), view = layer_views(agreements, panel, pairs, shown))
}

# Two panels that each have communities are apart if those of either clearly say little of the other's edges.
layer_views <- function(agreements, panel, pairs, shown) {
  by_panel <- function(values) rowsum(values * pairs, panel) / rowsum(pairs, panel)[, 1]
  modularity <- by_panel(agreements$modularity)
  is_blind <- modularity + by_panel(agreements$error) < least_agreement * diag(modularity)
  leaders <- which(agreements$supports)
  if (length(leaders) < 2) {
    return(rep(1L, length(panel)))
  }
  related <- igraph::graph_from_adjacency_matrix(1 - (is_blind & t(is_blind))[leaders, leaders])
  as.integer(igraph::components(related)$membership)[max.col(shown[, leaders], "first")]
}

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
