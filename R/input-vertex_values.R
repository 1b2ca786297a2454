# Finding the vertices that a user means. Attributes, sets, labels, layouts, `init` and new data all come through here.

# What else vertices can be called: their labels and, where two kinds share ids, the names that exports give them.
vertex_aliases <- function(network) {
  own <- network$attributes$vertex[["label"]]
  is_shared <- kinds_share_names(network)
  unique(Filter(Negate(is.null), list(
    if (is_shared) names_with_kinds(network), if (is_shared) names_with_kinds(network, kind_titles(network)),
    network$labels, if (is.atomic(own)) as_ids(own)
  )))
}

names_with_kinds <- function(network, kinds = kind_names(network)) {
  paste(make.unique(kinds)[network$type + 1L], vertex_names(network))
}

# What to look `ids` up in: the vertices' names, or else the aliases that have more of them.
known_ids <- function(network, ids) {
  candidates <- c(list(vertex_keys(network, FALSE)), vertex_aliases(network))
  if (length(candidates) == 1) {
    return(candidates[[1]])
  }
  ids <- unique(comparable_ids(list(ids))[[1]])
  found <- vapply(candidates, function(known) sum(!is.na(match_ids(ids, known, network))), integer(1))
  # Results show numbered vertices by number, so a number means that.
  candidates[[if (is.numeric(ids) && found[1] > 0) 1 else which.max(found)]]
}

# For two sets of vertices, each with its `ids` (or NULL) and its `aliases`: what to call both so that they can be
# matched, if their ids have nothing in common. Otherwise NULL.
shared_aliases <- function(both) {
  if (all(lengths(lapply(both, `[[`, "aliases")) == 0)) {
    return(NULL)
  }
  keys <- lapply(both, function(side) {
    keys <- lapply(c(list(side$ids), side$aliases), function(ids) identity_keys(trimmed(as_ids(ids))))
    c(keys[1], Filter(function(aliases) !anyNA(aliases) && !anyDuplicated(aliases), keys[-1]))
  })
  tries <- expand.grid(lapply(keys, seq_along))
  pair <- function(at) list(keys[[1]][[tries[at, 1]]], keys[[2]][[tries[at, 2]]])
  found <- Position(function(at) any(pair(at)[[1]] %in% pair(at)[[2]]), seq_len(nrow(tries)))
  if (isTRUE(found > 1)) pair(found)
}

# As match(), but an id that is not found as it is spelt is cleaned as the edges' ids were.
match_ids <- function(wanted, known, network, on_shared = function(id) NULL) {
  ids <- comparable_ids(list(known = known, wanted = wanted))
  positions <- match(ids$wanted, ids$known, incomparables = NA)
  missed <- if (is.character(ids$wanted)) which(is.na(positions) & !is.na(ids$wanted))
  if (length(missed) > 0) {
    cleaned <- identity_keys(trimmed(ids$wanted[missed]))
    if (is.numeric(known)) {
      cleaned <- sub("^[+]?0*([0-9]+)([.]0*)?$", "\\1", cleaned, useBytes = TRUE)
    }
    positions[missed] <- match(cleaned, if (is.numeric(known)) ids$known else trimmed(ids$known), incomparables = NA)
    # read.csv() makes "Apis.mellifera" of a column's name.
    if (identical(request_of(network)$layout, "matrix")) {
      again <- which(is.na(positions[missed]) & !is.na(cleaned) & validUTF8(cleaned))
      positions[missed[again]] <- match(make.names(cleaned[again]), ids$known)
    }
  }
  may_repeat <- !is.numeric(known) || !isFALSE(is.unsorted(known, strictly = TRUE))
  shared <- if (may_repeat) which(duplicated(ids$known, incomparables = NA, fromLast = TRUE))
  if (length(shared) > 0 && any(shared %in% positions)) {
    on_shared(ids$known[shared[shared %in% positions][1]])
  }
  positions
}

abort_shared_name <- function(name, shared) {
  abort(
    "`", name, "` has the name ", describe(as_ids(shared)), ", which several vertices share. ",
    "Make the names unique, for example with make.unique()."
  )
}

# The positions of vertices that the user gave by name, or else by label; NA for others. With a `type`, only vertices
# of that kind are meant.
look_up_vertices <- function(vertices, network, name, type = NULL, known = known_ids(network, vertices)) {
  if (!is.null(type)) {
    known[network$type != type] <- NA
  }
  match_ids(vertices, known, network, function(id) abort_shared_name(name, id))
}

# The same, but all must be there.
match_vertices <- function(vertices, network, name, type = NULL) {
  positions <- look_up_vertices(vertices, network, name, type)
  if (anyNA(positions)) {
    row <- which(is.na(positions))[1]
    abort_unknown_vertex(as_ids(comparable_ids(list(vertices))[[1]][row]), row, network, name, type)
  }
  positions
}

abort_unknown_vertex <- function(id, row, network, name, type = NULL) {
  abort(
    "`", name, "` has the vertex ", describe(id), " at position ", row, ", but the graph has no such vertex",
    if (!is.null(type)) paste(" among its", kind_titles(network)[type + 1]), ". Give vertices by ",
    if (is.null(network$names)) "their numbers" else "name", ", as vertex_communities() shows them."
  )
}

# The same, with NA and a message for those that the graph lacks.
known_vertices <- function(ids, network, name) {
  vertices <- look_up_vertices(ids, network, name, kind_named(ids, network, name))
  lacking <- ids[is.na(vertices)]
  if (length(lacking) == length(ids)) {
    abort(
      "`", name, "` names no vertex of the graph: it has ", describe(as_ids(ids[1])), " where the graph has ",
      describe(vertex_ids(network, 1L)), ". Give vertices as vertex_communities() shows them, or a vector ",
      "without names in their order."
    )
  }
  if (length(lacking) > 0) {
    inform(
      "The graph lacks ", format_count(length(lacking)), " of the ", format_count(length(ids)), " vertices in `", name,
      "`, such as ", describe(as_ids(lacking[1])), ". They are left out.",
      advise_on_strangers(lacking, NULL, NULL)
    )
  }
  vertices
}

# For each vertex, which of `count` values is its own, or NA. The values go by their `ids` if they have any.
value_rows <- function(count, ids, network, name) {
  vertices <- if (is.null(ids)) vertices_in_order(count, network, name) else vertices_by_name(ids, network, name)
  match(seq_len(network$n), vertices)
}

# The same where every vertex needs a value.
align_vertices <- function(count, ids, network, name) {
  if (count < network$n || is.null(ids) && count > network$n) {
    abort(
      "`", name, "` covers ", count_of(count, "vertex", "vertices"), ", but the graph has ",
      format_count(network$n), ". Give one value for each vertex."
    )
  }
  rows <- if (is.null(ids)) seq_len(count) else value_rows(count, ids, network, name)
  if (anyNA(rows)) {
    abort(
      "`", name, "` has no value for the vertex ", describe(vertex_ids(network, which(is.na(rows))[1])),
      ". Give one for each vertex, named as vertex_communities() shows them."
    )
  }
  rows
}

vertices_by_name <- function(ids, network, name) {
  if (length(ids) == network$n && identical(ids, vertex_names(network))) {
    return(seq_along(ids))
  }
  if (length(ids) == network$n && is.null(network$names) && !names_vertices(ids, network)) {
    mention_unmatched_names(ids, name)
    return(seq_along(ids))
  }
  vertices <- known_vertices(ids, network, name)
  repeated <- anyDuplicated(vertices, incomparables = NA)
  if (repeated > 0) {
    abort(
      "`", name, "` names the vertex ", describe(ids[repeated]), " twice. Give one value for each vertex, or ",
      "the sets split(vertex, value). If its names are not vertices, remove them with unname()."
    )
  }
  vertices
}

# Whether any is a vertex's name or label. A vertex's mere number counts only if all are such.
names_vertices <- function(ids, network) {
  known <- known_ids(network, ids)
  found <- !is.na(match_ids(ids, known, network))
  if (is.null(network$names) && is.numeric(known)) all(found) else any(found)
}

mention_unmatched_names <- function(ids, name) {
  inform(
    "`", name, "` has names such as ", describe(ids[1]), ", which the graph's vertices do not have, so it is taken ",
    "to be in their order. Name the vertices to have it matched; without its names this is silent."
  )
}

# The vertices that `count` unnamed values stand for: all, or those of one kind.
vertices_in_order <- function(count, network, name) {
  candidates <- c(list(seq_len(network$n)), if (!is.null(network$type)) split(seq_len(network$n), network$type))
  fitting <- candidates[lengths(candidates) == count]
  if (length(fitting) != 1) {
    abort(
      "`", name, "` has ", count_of(count, "value"), ", but the graph has ", count_of(network$n, "vertex", "vertices"),
      ". Give one for each vertex, or name the values by their vertices."
    )
  }
  vertices <- fitting[[1]]
  # The user may never have seen the order that a table's vertices were given.
  if (is.null(network$attributes$vertex) && any(vertex_ids(network, vertices) != seq_len(count))) {
    inform(
      "`", name, "` has no names, so it is taken to be in the order of the fit's vertices: ",
      list_some(vertex_ids(network, utils::head(vertices, 4)), 3), " To match by name, use setNames(value, vertex).",
      class = "linkmix_taken_in_order"
    )
  }
  vertices
}

# Where two kinds share names, the kind that has all the graph's vertices among `ids`, if only one has.
kind_named <- function(ids, network, name) {
  if (!kinds_share_names(network)) {
    return(NULL)
  }
  found <- found_by_kind(ids, network, name)
  if (!any(found[[1]] & found[[2]])) {
    return(NULL)
  }
  has_all <- c(all(found[[1]] >= found[[2]]), all(found[[2]] >= found[[1]]))
  if (sum(has_all) != 1) {
    abort(
      "Two kinds of vertex share names, so those in `", name, "` are ambiguous. Give a vector without names, for ",
      "all vertices or for one kind, in the order of membership_matrix(); or refit with distinct names."
    )
  }
  inform("Two kinds of vertex share names. Those in `", name, "` are taken as ", kind_titles(network)[has_all], ".")
  has_all[2]
}

# For each kind, which of `ids` it has.
found_by_kind <- function(ids, network, name) {
  lapply(c(FALSE, TRUE), function(type) !is.na(look_up_vertices(ids, network, name, type)))
}
