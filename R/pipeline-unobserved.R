# The last step of a fit whose network has unobserved pairs; see src/fit/leave_out.h. The fit gains `unseen_degrees`:
# the edges that each vertex, or each half of a directed one, is expected to have in those pairs.

with_unobserved_left_out <- function(fit, least_gain, threads) {
  # The edges that homes lend would be lost if the colours were found again.
  keeps_colours <- !is.null(fit[["homes"]])
  view <- core_view(fit)
  found <- call_core(core_leave_out(view, least_gain, keeps_colours, threads))
  rows <- view$memberships
  rows$theta <- found$theta
  if (!keeps_colours) {
    rows$degree <- found$degree
  }
  table <- with_rows_of_view(fit$memberships, rows, fit$network)
  # A membership that has lost most of its edges ends.
  table$member <- table$member & table$degree > fit$memberships$degree / 2
  fit$memberships <- table
  fit$memberships$member <- table$member | table$community == top_communities(fit)[table$vertex]
  fit[c("unseen_degrees", "background", "converged")] <- found[c("unseen_degrees", "background", "converged")]
  fit$loglik <- fit$loglik + found$gain
  fit$history[fit$best_restart, c("loglik", "converged")] <- fit[c("loglik", "converged")]
  # Shared neighbours are fewer in the unobserved pairs only because their edges were not seen.
  fit$triangles <- FALSE
  fit
}

# The table of memberships with the `theta` and `degree` of the `rows` of its core_view().
with_rows_of_view <- function(table, rows, network) {
  lent <- table$degree - edge_ends(table)
  set <- function(columns, some, vertex) {
    at <- match_memberships(list(vertex = vertex, community = rows$community[some]), table)
    table[at, columns] <<- list(rows$theta[some], rows$degree[some])
  }
  if (is_directed(network)) {
    sends <- rows$vertex %% 2L == 1L
    set(c("theta_out", "degree_out"), sends, (rows$vertex[sends] + 1L) %/% 2L)
    set(c("theta_in", "degree_in"), !sends, rows$vertex[!sends] %/% 2L)
    table$theta <- (table$theta_out + table$theta_in) / sqrt(2)
    table$degree <- table$degree_out + table$degree_in + lent
  } else {
    table$degree <- table$degree - lent
    set(c("theta", "degree"), TRUE, rows$vertex)
    table$degree <- table$degree + lent
  }
  table
}

# The fit with the degrees that it would have if every pair had been observed, by which its background goes.
with_unseen_degrees <- function(fit) {
  unseen <- fit[["unseen_degrees"]]
  if (is.null(unseen)) {
    return(fit)
  }
  seen <- if (is_directed(fit$network)) as.vector(rbind(fit$out_degrees, fit$in_degrees)) else fit$degrees
  fit$degrees <- seen + unseen
  with_halves_joined(fit)
}
