# How sure each membership is. A fit does not store this, so fits of any format have it.

# Below this confidence a membership is called doubtful.
least_sure <- 0.9

# The fit, with the column `confidence` in its memberships, which member_table() passes on.
with_confidence <- function(fit) {
  if (!is.null(fit[["apart"]])) {
    fit$memberships$confidence <- confidence_in_views(fit)
    return(fit)
  }
  table <- fit$memberships
  has_edges <- table$degree > 0
  if (!is.null(fit[["homes"]])) {
    has_edges <- has_edges & edge_degrees(fit)[table$vertex] > 0
  }
  confidence <- replace(numeric(nrow(table)), has_edges, call_core(core_confidence(
    fit$network, if (all(has_edges)) table else table[has_edges, ], fit$k, model_of(fit)$omega, resolve_threads()
  )))
  if (searches_halves(fit$network)) {
    confidence <- pmax(confidence, table$member * share_of_half(fit))
  }
  fit$memberships$confidence <- if (is.null(fit[["homes"]])) confidence else guided_confidence(fit, confidence)
  fit
}

# Where vertices send to other communities than they receive from, each of the two is as sure as its share of the arcs.
share_of_half <- function(fit) {
  table <- fit$memberships
  share <- function(ends, degrees) ifelse(ends > 0, ends / degrees[table$vertex], 0) * (1 - 3^-ends)
  pmin(pmax(share(table$degree_out, fit$out_degrees), share(table$degree_in, fit$in_degrees)), 1)
}

# With attributes, a lone membership is as sure as the home. A bridge has only one home, so its edges may say more.
guided_confidence <- function(fit, by_edges) {
  table <- fit$memberships
  confidence <- by_edges
  if (uses_attributes(fit$network)) {
    is_lone <- table$member & tabulate(table$vertex[table$member], fit$network$n)[table$vertex] == 1
    confidence <- pmax(table$belief, by_edges * !is_lone)
  }
  confidence <- ifelse(is_named_blindly(fit)[table$vertex], pmin(confidence, 1 / fit$k), confidence)
  known <- fit$network[["known"]]
  certain <- list(vertex = known$vertex, community = fit$homes$of_known[known$value])
  replace(confidence, match_memberships(certain, table), 1)
}
