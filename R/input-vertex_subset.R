# The positions of some vertices that the user picked, by listing them or by a flag for each.
# `find(ids, network, name)` looks up listed ones, and gives NA for those to leave out.
vertex_subset <- function(picked, network, name, find) {
  if (!is.atomic(picked) || length(dim(picked)) > 1) {
    abort(
      "`", name, "` must be a vector of vertices, or of TRUE or FALSE for each vertex, not ", describe(picked),
      ". From a table give one column, and from a list of sets unlist() it."
    )
  }
  if (anyNA(picked)) {
    abort(
      "`", name, "` has NA at position ", which(is.na(picked))[1], ". ",
      if (is.logical(picked)) "Make it TRUE or FALSE." else "Remove it."
    )
  }
  vertices <- if (length(picked) == 0) {
    integer()
  } else if (is.logical(picked)) {
    flagged_vertices(picked, network, name)
  } else {
    find(comparable_ids(list(picked))[[1]], network, name)
  }
  if (length(vertices) == 0) {
    abort("`", name, "` picks no vertex. Give at least one, or leave it out for all.")
  }
  unique(vertices[!is.na(vertices)])
}

flagged_vertices <- function(flags, network, name) {
  # Names could not tell two such kinds apart, so there is no better way to advise.
  if (kinds_share_names(network) && is.null(names(flags)) && length(flags) == network$n) {
    return(which(flags))
  }
  which(given_attribute(flags, network, name))
}
