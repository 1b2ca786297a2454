# A directed network as the core fits it: split into a two-mode one, in which vertex i sends as the
# half 2i - 1 and receives as the half 2i.

split_network <- function(network) {
  split <- new_network(2L * network$n, 2L * network$from - 1L, 2L * network$to, network$weight, NULL)
  split$type <- rep(c(FALSE, TRUE), network$n)
  split$form <- "two-mode"
  split
}

# The halves' rows of a directed fit's memberships.
split_memberships <- function(table) {
  half <- c(2L * table$vertex - 1L, 2L * table$vertex)
  theta <- c(table$theta_out, table$theta_in)
  rows <- which(theta > 0)
  rows <- rows[order(half[rows])]
  list(
    vertex = half[rows], community = rep(table$community, 2)[rows], theta = theta[rows],
    degree = c(table$degree_out, table$degree_in)[rows]
  )
}

# A fit as the core reads it.
core_view <- function(fit) {
  fit <- with_unseen_degrees(without_lent(fit))
  if (is_directed(fit$network)) {
    fit$memberships <- split_memberships(fit$memberships)
    fit$degrees <- as.vector(rbind(fit$out_degrees, fit$in_degrees))
  }
  fit
}

# The fit with the core's degrees of the halves put right.
with_halves_joined <- function(fit) {
  if (is_directed(fit$network)) {
    fit$out_degrees <- fit$degrees[c(TRUE, FALSE)]
    fit$in_degrees <- fit$degrees[c(FALSE, TRUE)]
    fit$degrees <- fit$out_degrees + fit$in_degrees
  }
  fit
}

# The problem's network, with the verdict on whether it is `aligned` if it needs one.
with_alignment <- function(problem) {
  network <- problem$network
  if (is_directed(network) && is.null(network$aligned)) {
    network$aligned <- call_core(core_is_aligned(as_posed(problem)))
  }
  network
}

# Whether communities are sought among the halves. A home is a whole vertex's.
searches_halves <- function(network) {
  isFALSE(network[["aligned"]]) && is_directed(network) && !is_guided(network)
}

# The network on which k is chosen and a tree is grown.
search_view <- function(network) {
  if (searches_halves(network)) {
    return(split_network(network))
  }
  if (is_directed(network)) {
    network[c("form", "aligned")] <- NULL
  }
  network
}

# A fit that tells only of the arcs sent, or received, with its members by `rule`.
side_of <- function(fit, mode, rule = "auto") {
  mode <- check_choice(mode, "mode", c("all", "out", "in"))
  table <- fit$memberships
  table$member <- is_member(fit, rule)
  if (mode != "all") {
    if (!is_directed(fit$network)) {
      abort("`mode` is \"", mode, "\", but the fit has no direction. Refit with `directed = TRUE`, or leave it out.")
    }
    fit$memberships <- table
    fit <- without_lent(fit)
    table <- fit$memberships
    overall <- table$degree / fit$degrees[table$vertex]
    fit$degrees <- fit[[paste0(mode, "_degrees")]]
    table[c("theta", "degree")] <- table[paste0(c("theta_", "degree_"), mode)]
    # One side always has at least the overall share, so each member shows on a side.
    table$member <- table$member & table$degree >= overall / 2 * fit$degrees[table$vertex]
    table <- list2DF(lapply(table, `[`, table$theta > 0))
  }
  fit$memberships <- table
  fit
}
