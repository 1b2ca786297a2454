# A cover has its vertices' `ids`, whether those are only `positions`, and a `vertex` (an index into
# the ids) and a `community` for each membership.
new_cover <- function(count, ids, vertex, community) {
  list(
    ids = if (is.null(ids)) seq_len(count) else ids, positions = is.null(ids), vertex = vertex,
    community = community
  )
}

cover_of_network <- function(network, vertex, community) {
  cover <- new_cover(network$n, network$names, vertex, community)
  cover$aliases <- vertex_aliases(network)
  if (kinds_share_names(network)) {
    cover$ids <- vertex_keys(network)
    cover$shared_names <- vertex_names(network)
  }
  cover
}

as_cover <- function(x, name) {
  cover <- if (inherits(x, "linkmix")) {
    members <- member_table(check_fit(x, name))
    cover_of_network(x$network, members$vertex, members$community)
  } else if (inherits(x, "igraph")) {
    cover_from_truth(x, name)
  } else if (inherits(x, "communities")) {
    cover_from_labels(igraph::membership(x))
  } else if (is_any_matrix(x)) {
    cover_from_matrix(x, name)
  } else if (is.list(x) && !is.data.frame(x)) {
    cover_from_sets(x, name)
  } else if (is.atomic(x) && !is.null(x)) {
    mention_doubtful_labels(x, name)
    cover_from_labels(x)
  } else {
    abort(
      "`", name, "` must be a fit, a `communities` object, a vector of labels, a list of vertex ",
      "sets or a logical matrix, not ", describe(x), ". From a table, use split(vertex, community)."
    )
  }
  if (length(cover$vertex) == 0) {
    abort("`", name, "` has no community with a vertex in it, so there is nothing to compare.")
  }
  cover
}

# Names that two kinds share say which vertex is meant only in the order of the fit that has them.
with_ids_of <- function(cover, other, name) {
  if (!is.null(other$shared_names) && is.null(cover$shared_names) && !cover$positions) {
    if (isTRUE(cover$is_sets) || !identical(as_ids(cover$ids), other$shared_names)) {
      abort(
        "Two kinds of vertex share names, so those in `", name, "` are ambiguous. Give a vector of labels or a ",
        "logical matrix, in the order of membership_matrix()."
      )
    }
    cover$ids <- other$ids
  }
  if (anyNA(cover$ids) || anyDuplicated(cover$ids)) {
    abort(
      "`", name, "` has a missing or repeated vertex name, ",
      describe(cover$ids[is.na(cover$ids) | duplicated(cover$ids)][1]), ". Name each vertex once."
    )
  }
  cover
}

cover_from_labels <- function(labels) {
  known <- which(!is.na(labels))
  new_cover(length(labels), names(labels), known, plain_values(labels)[known])
}

cover_from_truth <- function(graph, name) {
  truth <- igraph::graph_attr(graph, "communities")
  if (!is.list(truth)) {
    abort("`", name, "` is a graph that carries no true communities. Fit it, and pass the fit.")
  }
  vertices <- list(
    n = igraph::vcount(graph), names = igraph::vertex_attr(graph, "name"),
    type = as_type(igraph::vertex_attr(graph, "type")), attributes = list(vertex = igraph::vertex_attr(graph))
  )
  members <- unlist(truth, use.names = FALSE)
  drawn_as <- igraph::vertex_attr(graph, "drawn_as")
  if (!is.null(drawn_as)) {
    members <- match(members, drawn_as)
  } else if (max(members, 0) > vertices$n) {
    abort("`", name, "` has lost vertices since its true communities were listed. Compare with a list of names.")
  }
  kept <- !is.na(members)
  cover_of_network(vertices, members[kept], rep(seq_along(truth), lengths(truth))[kept])
}

cover_from_matrix <- function(x, name) {
  entries <- matrix_entries(x, name)
  if (any(entries$x != 1)) {
    abort(
      "`", name, "` must be a logical matrix, but it holds ", describe(entries$x[entries$x != 1][1]),
      ". Use membership_matrix(fit, \"member\"), or a threshold such as `", name, " > 0.5`."
    )
  }
  new_cover(nrow(x), rownames(x), entries$i, entries$j)
}

cover_from_sets <- function(sets, name) {
  sets <- lapply(sets, function(set) {
    if (inherits(set, "igraph.vs") && !is.null(names(set))) set <- names(set)
    if (!is.null(set) && (!is.atomic(set) || is.logical(set) && length(set) > 0)) {
      abort("Each set in `", name, "` must list vertices by name or number, not be ", describe(set), ".")
    }
    plain_values(set)
  })
  if (any(vapply(sets, is.character, logical(1)))) {
    sets <- lapply(comparable_ids(sets), function(set) set[!is_blank(set) | is.na(set)])
  }
  listed <- unlist(sets, use.names = FALSE)
  ids <- unique(listed)
  cover <- new_cover(length(ids), ids, match(listed, ids), rep(seq_along(sets), lengths(sets)))
  # Sets put their vertices in no order, so nothing can be matched to them by position.
  c(cover, list(is_sets = TRUE, set_names = names(sets)))
}

# Numbers in sets are the vertices' own, never their labels.
lists_numbers <- function(cover) {
  isTRUE(cover$is_sets) && is.numeric(cover$ids)
}

# Space around a name is dropped, unless only that tells two vertices apart.
cleaned_keys <- function(cover) {
  keys <- identity_keys(as_ids(cover$ids))
  cleaned <- trimmed(keys)
  if (isTRUE(cover$is_sets) || !anyDuplicated(cleaned)) cleaned else keys
}

# Both covers as the core reads them, over the union of their vertices.
unite_covers <- function(x, y) {
  aliases <- cover_aliases(x, y)
  if (!is.null(aliases)) {
    x[c("ids", "positions", "shared_names")] <- list(aliases[[1]], FALSE, NULL)
    y[c("ids", "positions", "shared_names")] <- list(aliases[[2]], FALSE, NULL)
  }
  x <- with_ids_of(x, y, "x")
  y <- with_ids_of(y, x, "y")
  by_position <- function(side, other) {
    side$positions && !isTRUE(other$is_sets) && length(side$ids) == length(other$ids)
  }
  if (by_position(x, y)) x$ids <- y$ids
  if (by_position(y, x)) y$ids <- x$ids
  are_numbers <- c(is.numeric(x$ids), is.numeric(y$ids))
  if (!all(are_numbers)) {
    x$ids <- cleaned_keys(x)
    y$ids <- cleaned_keys(y)
    if (any(are_numbers) && !any(x$ids %in% y$ids)) {
      abort(
        "`x` has vertices such as ", describe(x$ids[1]), " and `y` such as ", describe(y$ids[1]),
        ": one gives names and the other numbers. Give both by name."
      )
    }
  }
  mention_strangers(x, y, c("x", "y"))
  mention_strangers(y, x, c("y", "x"))
  ids <- union(x$ids, y$ids)
  rows <- function(cover) core_cover(match(cover$ids, ids)[cover$vertex], cover$community)
  list(x = rows(x), y = rows(y), n = length(ids))
}

# Says if a `cover` has vertices that the `other` lacks. Sets need not list every vertex, so they lack one only if they
# have none of the other's. `names` are the two arguments'.
mention_strangers <- function(cover, other, names) {
  strangers <- cover$ids[!cover$ids %in% other$ids]
  is_told <- if (isTRUE(other$is_sets)) isTRUE(cover$is_sets) && length(strangers) == length(cover$ids) else TRUE
  if (length(strangers) == 0 || !is_told) {
    return(invisible())
  }
  inform(
    "`", names[2], "` lacks ", format_count(length(strangers)), " of the ", format_count(length(cover$ids)),
    " vertices of `",
    names[1], "`, such as ", describe(as_ids(strangers[1])), ". They count as in none of its communities.",
    if (cover$positions && other$positions) {
      " Values without names go by position, so give one for each vertex; split a line of members with strsplit()."
    } else {
      advise_on_strangers(strangers, cover$set_names, other$ids)
    },
    class = "linkmix_unmatched_vertices"
  )
}

# The likely cause, if one shows, of ids that are not among the `known` ones.
advise_on_strangers <- function(strangers, set_names, known) {
  if (isTRUE(mean(set_names %in% as_ids(known)) > 0.5) && length(set_names) > length(known) / 2) {
    " If the list has each vertex's communities, turn it round with split(rep(names(x), lengths(x)), unlist(x))."
  } else if ("0" %in% as_ids(strangers)) {
    " If they are numbered from 0, add 1 to each."
  } else if (any(grepl("[^ ][ ,;\t]+[^ ]+[ ,;\t]+[^ ]", utils::head(strangers, 5), useBytes = TRUE))) {
    " If each is a line of several vertices, split it with strsplit()."
  }
}

# Other ids, such as labels, by which two covers know the same vertices, or NULL.
cover_aliases <- function(x, y) {
  has_numbers <- lists_numbers(x) || lists_numbers(y)
  aliases <- shared_aliases(lapply(list(x, y), function(cover) {
    list(ids = if (!cover$positions) cover$ids, aliases = if (!has_numbers) cover$aliases)
  }))
  if (!any(vapply(aliases, anyDuplicated, integer(1)) > 0)) aliases
}

# Memberships sorted and without repeats, in communities numbered as in `labels`.
core_cover <- function(vertex, community, labels = sort(unique(community), method = "radix")) {
  force(labels)
  community <- match(community, labels)
  rows <- order(vertex, community)
  rows <- rows[c(TRUE, diff(vertex[rows]) != 0 | diff(community[rows]) != 0)]
  list(vertex = vertex[rows], community = community[rows], k = length(labels), labels = labels)
}
