# The numbers of a fit's communities.

# The fit with community z numbered `ranks[z]`.
renumbered <- function(fit, ranks) {
  table <- fit$memberships
  table$community <- ranks[table$community]
  fit$memberships <- list2DF(lapply(table, `[`, order(table$vertex, table$community)))
  former <- order(ranks)
  for (field in intersect(c("components", "community_names", "tracks"), names(Filter(length, unclass(fit))))) {
    fit[[field]] <- fit[[field]][former]
  }
  if (!is.null(fit$omega)) {
    fit$omega <- fit$omega[former, former, drop = FALSE]
  }
  if (!is.null(fit[["homes"]])) {
    fit$homes$of_known <- ranks[fit$homes$of_known]
  }
  fit
}

# The fit with the numbers of the communities that it started from, as far as those remain. `start` is from as_init().
numbered_like <- function(fit, start) {
  shares <- function(table, k, vertex = table$vertex) {
    rows <- Matrix::sparseMatrix(vertex, table$community, x = table$theta, dims = c(fit$network$n, k))
    rows / pmax(Matrix::rowSums(rows), 1e-300)
  }
  given <- start$memberships
  before <- shares(given, start$k, if (start$is_split) (given$vertex + 1L) %/% 2L else given$vertex)
  numbers <- best_assignment(jaccard_entries(shares(fit$memberships, fit$k), before), c(fit$k, start$k))
  numbers[is.na(numbers)] <- setdiff(seq_len(start$k + fit$k), numbers)[seq_len(sum(is.na(numbers)))]
  renumbered(fit, as.integer(rank(numbers)))
}
