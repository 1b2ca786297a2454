# Two kinds of vertex: as an input states them, or seems to have them.

# An attribute with two values as FALSE and TRUE, or else NULL.
as_type <- function(values) {
  if (!is.atomic(values) || length(values) == 0 || anyNA(values)) {
    return(NULL)
  }
  distinct <- sort(unique(values), method = "radix")
  if (length(distinct) == 2) as.vector(values == distinct[2])
}

# The kinds that a graph object states, if every edge crosses between them.
with_stated_kinds <- function(network, stated, settings) {
  if (isFALSE(settings$bipartite) || (is.null(settings$bipartite) && !model_of(settings)$has_sides)) {
    return(network)
  }
  type <- as_type(stated)
  within <- if (!is.null(type)) which(is_edge(network) & type[network$from] == type[network$to])
  if (!is.null(type) && length(within) == 0) {
    network$type <- type
  } else if (isTRUE(settings$bipartite)) {
    abort_unless_kinds(network, within)
  } else if (is.logical(stated) && length(within) %in% seq_len(count_edges(network) %/% 10)) {
    inform(
      "`graph` is read as one-mode, as ", count_of(length(within), "edge"), ", from edge ", within[1],
      ", will not cross between its two kinds. Remove those for a two-mode fit; `bipartite = FALSE` silences this."
    )
  }
  network
}

abort_unless_kinds <- function(network, within) {
  if (length(within) == 0) {
    abort(
      "`bipartite` is TRUE, but `graph` does not say which vertices are of which kind. Give an igraph the ",
      "vertex attribute `type`, as by igraph::V(graph)$type <- igraph::bipartite_mapping(graph)$type, or pass ",
      "a table with a column for each kind."
    )
  }
  ends <- vertex_ids(network, c(network$from[within[1]], network$to[within[1]]))
  abort(
    "`bipartite` is TRUE, but edge ", within[1], " joins ", describe(ends[1]), " and ", describe(ends[2]),
    ", which are of one kind. Remove such edges, or say `bipartite = FALSE`."
  )
}

# A network from the two kinds' own numberings: `sizes`, `names` and `kinds` have an element for each.
two_kind_network <- function(sizes, from, to, weight, names, kinds, attributes = list()) {
  if (sum(as.double(sizes)) > .Machine$integer.max) {
    abort("`graph` has more than 2^31 - 1 vertices of its two kinds together. Drop those without edges.")
  }
  unnamed <- lengths(names) == 0
  if (!all(unnamed)) {
    names[unnamed] <- lapply(sizes[unnamed], seq_len)
    if (!all(vapply(names, is.numeric, logical(1)))) names <- lapply(names, as_ids)
  }
  network <- new_network(sum(sizes), from, to + sizes[1], weight, unlist(names, use.names = FALSE), attributes)
  network$type <- rep(c(FALSE, TRUE), sizes)
  network$kinds <- kinds
  network
}

# What to call the two kinds.
kind_names <- function(network) {
  stated <- network$attributes$vertex[["type"]]
  if (length(network$kinds) == 2) {
    network$kinds
  } else if (is_text(stated) && identical(as_type(stated), network$type)) {
    as.character(stated[match(c(FALSE, TRUE), network$type)])
  } else {
    c("type FALSE", "type TRUE")
  }
}

# The same for a reader, to whom igraph's bare flags would mean nothing.
kind_titles <- function(network) {
  names <- kind_names(network)
  if (identical(names, c("type FALSE", "type TRUE"))) c("first kind", "second kind") else names
}

# Whether a name alone fails to say which kind of vertex is meant.
kinds_share_names <- function(network) {
  !is.null(network$type) && any(network$names[network$type] %in% network$names[!network$type])
}

# Two columns that are each numbered from the start, as users and items often are, would be read as one
# set of vertices.
mention_two_kinds <- function(names, numbered) {
  if (is.numeric(numbered$ids) && (are_separate_counts(numbered) || name_two_kinds(names, numbered))) {
    inform(
      "The columns ", quoted_list(names), " of `graph` share ids, but look like two kinds of vertex. An id ",
      "is taken as one vertex in both. If they are two kinds, say `bipartite = TRUE`; `bipartite = FALSE` ",
      "silences this."
    )
  }
}

# Whether both columns have every id from the first on, but one stops well before the other.
are_separate_counts <- function(numbered) {
  ends <- numbered[c("from", "to")]
  last_of <- function(ends) vapply(ends, function(end) max(end, 0L, na.rm = TRUE), integer(1))
  # A sample rules out most long tables.
  last <- last_of(lapply(ends, `[`, round(seq(1, length(ends$from), length.out = min(length(ends$from), 1e4)))))
  if (min(last) > 0.9 * max(last)) {
    return(FALSE)
  }
  last <- last_of(ends)
  min(last) > 2 && min(last) < 0.85 * max(last) && max(last) - min(last) > 1 &&
    all(mapply(function(end, size) all(tabulate(end, size) > 0), ends, last))
}

# Whether the columns are named as ids of different things, and some row has one id twice.
name_two_kinds <- function(names, numbered) {
  plain <- plain_names(names)
  stems <- name_stems(names)
  roles <- "^(from|source|src|orig|send|start|cit|follow|parent|ego|call|node|vertex|$)"
  all(grepl("id$", plain)) && stems[1] != stems[2] && !any(grepl(roles, stems)) &&
    any(numbered$from == numbered$to, na.rm = TRUE)
}

# A table() of edges, or an adjacency matrix with a row of totals, is not square either.
mention_shared_margins <- function(names) {
  shared <- intersect(names[[1]], names[[2]])
  are_numbered <- all(vapply(names, function(some) identical(some, as_ids(seq_along(some))), logical(1)))
  if (length(shared) > 0 && length(shared) >= min(lengths(names)) / 3 && !are_numbered) {
    inform(
      "The rows and columns of `graph` are read as two kinds of vertex, though they share names such as ",
      describe(shared[1]), ". If they are one kind, give both the same vertices; `bipartite = TRUE` silences this."
    )
  }
}
