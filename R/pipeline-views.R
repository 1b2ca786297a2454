# Layers with unrelated communities put each vertex in one for every view, which no partition can start from and which
# their sum blurs. So the views are fitted side by side, as the components of one graph, and a community has no edges
# outside its view. The fit keeps what it knows of that stack as `apart`.

has_views <- function(network) {
  layers <- network[["layers"]]
  !is.null(layers) && !is_guided(network) && !has_unobserved(network) &&
    length(unique(layers$view[layers$weight > 0])) > 1
}

stack_of_views <- function(network) {
  stacked(network, network$layers$view[network$layers$index])
}

# The same with the input's own weights. Rows that count for nothing in the fit make no copies.
untempered_stack <- function(network) {
  stack <- stack_of_views(network)
  stack["weight"] <- list(untempered(network)$weight)
  stack
}

# A fit of the stack as one of the `network`.
with_views_joined <- function(fit, network) {
  stack <- fit$network
  degrees <- intersect(c("degrees", "out_degrees", "in_degrees"), names(fit))
  fit$apart <- unclass(fit)[c("memberships", degrees)]
  fit$network <- network
  fit[degrees] <- lapply(fit$apart[degrees], sum_by, stack$vertex, network$n)
  fit$memberships <- summed_copies(fit$memberships, stack$vertex)
  fit
}

# Two copies of a vertex share a community only where there are too few to go round.
summed_copies <- function(table, vertex) {
  table$vertex <- vertex[table$vertex]
  table <- table[order(table$vertex, table$community), ]
  first <- match_memberships(table, table)
  sums <- rowsum(table[setdiff(names(table), c("vertex", "community"))] + 0, first)
  table <- list2DF(lapply(table, `[`, unique(first)))
  table[names(sums)] <- as.list(sums)
  table$member <- table$member > 0
  table
}

# The fit as its stack has it, if there is one: the same rows, between copies of the vertices.
apart_fit <- function(fit) {
  if (!is.null(fit[["apart"]])) {
    fit$network <- stack_of_views(fit$network)
    fit[names(fit$apart)] <- fit$apart
    fit$apart <- NULL
  }
  fit
}

confidence_in_views <- function(fit) {
  apart <- with_confidence(apart_fit(fit))
  copies <- apart$memberships[order(-apart$memberships$confidence), ]
  copies$vertex <- apart$network$vertex[copies$vertex]
  copies$confidence[match_memberships(fit$memberships, copies)]
}

is_intact_apart <- function(apart, fit) {
  if (is.null(apart)) {
    return(TRUE)
  }
  is.list(apart) && has_views(fit$network) && are_amounts(apart[["degrees"]]) &&
    is_intact_memberships(apart[["memberships"]], list(k = fit$k, network = list(n = length(apart$degrees))))
}
