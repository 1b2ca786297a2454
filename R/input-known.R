# Members that are known in advance. A network's `known` has the communities' `labels`; a `vertex` and a `value`, which
# is a position among those, for each known membership; and as its `source` any vertex attribute that they came from.

read_known <- function(known, network) {
  if (is.data.frame(known)) {
    abort("`known` is a data frame. From a table, use setNames(community, vertex) or split(vertex, community).")
  }
  trait <- as_trait(known, network, "known", "categories")
  is_mark <- is_placeholder(trait$labels)
  if (any(is_mark)) {
    inform(
      "`known` has ", quoted_list(trait$labels[is_mark]), ", which is taken for NA: no known community. If it is a ",
      "community, give it another name."
    )
  }
  if (!isTRUE(trait$is_sets)) mention_joined_labels(trait$labels, "known")
  kept <- which(!is_mark)
  value <- match(trait$value, kept)
  known <- new_known(trait$labels[kept], trait$vertex[!is.na(value)], value[!is.na(value)], trait$title)
  mention_lookalikes(known$labels, "known communities")
  mention_filling_label(known, network$n)
  known
}

# A mark for "no label" of the user's own, such as 0, leaves no vertex unknown and holds most of them.
mention_filling_label <- function(known, n) {
  sizes <- tabulate(known$value)
  if (length(sizes) > 1 && length(unique(known$vertex)) == n && max(sizes) > n / 2) {
    inform(
      "`known` leaves no vertex to be placed, and has ", format_count(max(sizes)), " of the ", format_count(n), " in ",
      describe(known$labels[which.max(sizes)]), ". If that stands for no known community, make it NA."
    )
  }
}

# Whether each vertex has edges, but no path to a known member.
is_unreached <- function(network) {
  pieces <- igraph::components(bare_graph(joined_pairs(network), network$n))
  !pieces$membership %in% pieces$membership[network$known$vertex] & pieces$csize[pieces$membership] > 1
}

# The same where nothing else places those vertices, and every community has a known name.
is_named_blindly <- function(fit) {
  network <- fit$network
  if (known_k(network) == fit$k && fit$k > 1 && !uses_attributes(network)) is_unreached(network) else logical(network$n)
}

mention_unreached <- function(fit) {
  blind <- which(is_named_blindly(fit))
  if (length(blind) > 0) {
    inform(
      "No known member is in the components of ", count_of(length(blind), "vertex", "vertices"), ", such as ",
      describe(vertex_ids(fit$network, blind[1])),
      ", so their known names are guesses. Name a member of each component, ",
      "or give a larger `k`."
    )
  }
}

new_known <- function(labels, vertex, value, source = NULL) {
  if (length(vertex) == 0) {
    abort("`known` gives no vertex a community. Name the community of some, or leave `known` out.")
  }
  if ("background" %in% labels) {
    abort("`known` has the community \"background\", but that name stands for stray edges. Choose another.")
  }
  empty <- setdiff(seq_along(labels), value)
  if (length(empty) > 0) {
    inform("`known` has no vertex of the graph in ", quoted_list(labels[empty]), ", so no community gets that name.")
  }
  present <- sort(unique(value))
  value <- match(value, present)
  # A vertex's home is the first of its rows: its smallest set, which most needs it.
  rows <- order(vertex, tabulate(value)[value], value)
  rows <- rows[!duplicated(as.double(vertex[rows]) * length(present) + value[rows])]
  known <- list(labels = labels[present], vertex = vertex[rows], value = value[rows])
  homeless <- setdiff(seq_along(present), known$value[!duplicated(known$vertex)])
  if (length(homeless) > 0) {
    abort(
      "Every vertex of ", describe(known$labels[homeless[1]]), " in `known` is in another of its sets too, so the ",
      "two cannot be told apart. Add a vertex that is in that one alone."
    )
  }
  c(known, if (!is.null(source)) list(source = source))
}

known_k <- function(network) {
  length(network[["known"]]$labels)
}

# Each vertex's known home, or NA.
known_homes <- function(network) {
  known <- network[["known"]]
  as.integer(known$value)[match(seq_len(network$n), known$vertex)]
}

check_room_for_known <- function(k, network) {
  if (k < known_k(network)) {
    abort(
      "`k` is ", k, ", but `known` names ", count_of(known_k(network), "community", "communities"),
      ". Ask for that many or more, or leave `k` out."
    )
  }
}

is_intact_known <- function(known, n) {
  is.list(known) && is.character(known[["labels"]]) && are_positions(known[["vertex"]], n) &&
    are_positions(known[["value"]], length(known$labels)) && length(known$value) == length(known$vertex)
}

# The known members with more edges to another community than to all of their own, from the one whose edges disagree
# most. A neighbour counts for its top community.
disagreeing_members <- function(fit) {
  network <- fit$network
  known <- network$known
  own <- fit$homes$of_known[known$value]
  rows <- which(is_edge(network) & !is_loop(network))
  ends <- c(network$from[rows], network$to[rows])
  kept <- which(ends %in% known$vertex)
  towards <- top_communities(fit)[c(network$to[rows], network$from[rows])[kept]]
  weight <- rep(edge_weights(network)[rows], 2)[kept]
  ties <- Matrix::sparseMatrix(ends[kept], towards, x = weight, dims = c(network$n, fit$k))
  at_home <- sum_by(ties[cbind(known$vertex, own)], known$vertex, network$n)
  cells <- list2DF(matrix_entries(ties, "fit"))
  total <- sum_by(cells$x, cells$i, network$n)
  cells <- cells[cells$x > at_home[cells$i] * (1 + 1e-9), ]
  cells <- cells[order((at_home[cells$i] - cells$x) / total[cells$i], -cells$x), ]
  cells <- cells[!duplicated(cells$i), ]
  names <- community_names(fit)
  with_vertex_columns(data.frame(
    vertex = vertex_ids(network, cells$i), known = names[own[match(cells$i, known$vertex)]],
    edges_favour = names[cells$j], share_known = at_home[cells$i] / total[cells$i],
    share_favoured = cells$x / total[cells$i]
  ), network, cells$i)
}
