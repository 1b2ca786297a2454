# What each source of evidence counts for. A layer or an attribute divides the vertices by itself, and is worth the
# *agreement* of those groups with edges that it has not seen: their `modularity` there, beside its standard `error`.
# The models vignette gives the reasons.
#
# A panel is one large layer, or all the small ones together. It is divided with a fifth of its edges hidden, and tiny
# components count for nothing there, as they agree with any edges that they have. Layers whose communities keep under a
# tenth of their modularity in each other are different views.

# The chance that any of a set of tests passes a source that says nothing.
false_source_rate <- 0.01
# The largest layers are each divided alone, and the rest together, so that the cost is that of one division of all.
first_panels <- 8L
# While each of those has communities of its own, twice as many are divided alone, up to so many.
most_panels <- 64L
# Past this mean degree, further edges of a layer mostly repeat what it has said.
saturating_degree <- 10
# A layer's own clarity counts beside the typical one as its pairs do beside so many.
prior_pairs <- 30
# Agreement counts from this share of the best.
least_agreement <- 0.1

# The modularity of each agreement that is more than chance, among so many `tests`, and otherwise 0.
clear_agreement <- function(agreement, tests = 1) {
  agreement$modularity * (agreement$modularity > stats::qnorm(1 - false_source_rate / tests) * agreement$error)
}

# The problem's network. Unless the user gives a weight, an attribute is used only if its groups agree with the edges.
with_columns_judged <- function(problem) {
  network <- problem$network
  if (!uses_attributes(network) || !is.null(network$features[["weight"]])) {
    return(network)
  }
  found <- call_core(core_test_columns(as_posed(problem), core_guide(network), network$n))
  with_columns_used(network, colSums(matrix(clear_agreement(found, length(found$error)), 2)) > 0)
}

with_layers_judged <- function(network, settings) {
  index <- network$layers$index
  count <- length(network$layers$values)
  searched <- search_view(network)
  stack <- stacked(searched, index)
  sizes <- tabulate(stack$group, count)
  verdict <- with_problem(stack, settings, function(problem) {
    agreement <- function(labels) call_core(core_layer_agreement(as_posed(problem), sizes, labels[stack$vertex]))
    pairs <- agreement(rep(1L, searched$n))$pairs
    repetition <- 1 + 2 * pairs / pmax(sizes, 1) / saturating_degree
    if (sum(pairs > 0) < 2 || model_of(settings)$omega) {
      return(list(pairs = pairs, worth = 1 / repetition, view = rep(1L, count)))
    }
    judge <- function(panels) {
      panel <- pmin(rank(-pairs, ties.method = "first"), panels, sum(pairs > 0))
      layer_verdicts(panel_agreements(searched, panel, index, agreement, settings), panel, pairs, repetition)
    }
    c(list(pairs = pairs), with_enough_panels(judge, sum(pairs > 0)))
  })
  totals <- layer_totals(network)
  pairs <- pmax(verdict$pairs, 1)
  weight <- ifelse(totals > 0, verdict$worth * pairs / totals, 0)
  network$layers[c("weight", "view")] <- list(weight / max(weight), verdict$view)
  network$layers$is_plain <- is.null(network$weight) && sum(pairs) > 0.95 * sum(totals)
  network
}

with_enough_panels <- function(judge, layers, panels = first_panels) {
  verdict <- judge(panels)
  if (layers <= panels || length(unique(verdict$view)) < panels - 1) {
    return(verdict)
  }
  if (panels < most_panels) {
    return(with_enough_panels(judge, layers, 2L * panels))
  }
  inform(
    "More than ", most_panels, " layers have unrelated communities, and the smaller ones are added up. Fit those ",
    "separately to keep them apart."
  )
  verdict
}

layer_totals <- function(network) {
  index <- network$layers$index
  count <- length(network$layers$values)
  if (is.null(network$weight)) {
    return(tabulate(index, count))
  }
  sum_by(network$weight[!is.na(index)], index[!is.na(index)], count)
}

# With a row for each layer and a column for each panel: the `modularity` that the panel's groups have in the layer, its
# `error`, and the part that is `clear`. In the panel's own layers, that is only as much as the groups reach on
# edges that they have not seen, whether hidden or in another panel. The first says whether the panel alone `holds`.
panel_agreements <- function(network, panel, index, agreement, settings) {
  found <- lapply(seq_len(max(panel)), function(one) {
    groups <- divide_layer(with_rows(network, which(panel[index] == one)), settings)
    found <- agreement(groups$labels)
    clear <- clear_agreement(found, max(panel))
    unseen <- clear_agreement(groups$unseen)
    holds <- min(max(unseen, clear[panel != one]) / max(groups$seen, 1e-9), 1)
    c(found, list(clear = clear * ifelse(panel == one, holds, 1), holds = unseen > 0))
  })
  lapply(stats::setNames(nm = names(found[[1]])), function(name) sapply(found, `[[`, name))
}

divide_layer <- function(network, settings) {
  settings$weight_power <- "auto"
  with_problem(network, settings, function(problem) call_core(core_divide_layer(as_posed(problem), settings$seed)))
}

# Each layer's `view`, and the `worth` of one of its pairs: the most agreement that some panel's groups have with it. A
# pair that only another panel vouches for is worth no more than a pair of that panel.
layer_verdicts <- function(agreements, panel, pairs, repetition) {
  clear <- agreements$clear
  clarity <- apply(clear, 1, max)
  if (!any(clarity > 0)) {
    return(list(worth = 1 / repetition, view = rep(1L, length(panel))))
  }
  of_panel <- as.vector(rowsum(repetition * pairs, panel) / rowsum(pairs, panel))
  vouched <- apply(clear / outer(repetition, of_panel, pmax), 1, max)
  typical <- stats::weighted.mean(clarity[clarity > 0], pairs[clarity > 0])
  shrunk <- function(own, usual) (pairs * own + prior_pairs * usual) / (pairs + prior_pairs)
  worth <- shrunk(vouched, typical / repetition) * (shrunk(clarity, typical) >= least_agreement * typical)
  list(worth = worth, view = layer_views(agreements, panel, pairs))
}

# Two panels that each have communities are apart if those of either clearly say little of the other's edges.
layer_views <- function(agreements, panel, pairs) {
  by_panel <- function(values) rowsum(values * pairs, panel) / rowsum(pairs, panel)[, 1]
  modularity <- by_panel(agreements$modularity)
  is_blind <- modularity + by_panel(agreements$error) < least_agreement * diag(modularity)
  leaders <- which(agreements$holds)
  if (length(leaders) < 2) {
    return(rep(1L, length(panel)))
  }
  related <- igraph::graph_from_adjacency_matrix(1 - (is_blind & t(is_blind))[leaders, leaders])
  as.integer(igraph::components(related)$membership)[max.col(agreements$clear[, leaders], "first")]
}
