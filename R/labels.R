# Vertices' names. Numeric ids are kept as numbers until they are shown, since millions of strings
# would cost more than the fit.

# Any vector of ids as text: never "1e+05", and one spelling per name whatever its encoding.
as_labels <- function(ids) {
  if (is.null(ids)) {
    return(NULL)
  }
  if (inherits(ids, "integer64")) {
    check_installed("bit64", "Reading 64-bit ids")
  }
  if (!is.numeric(ids) || is.object(ids)) {
    return(as_utf8(as.character(ids)))
  }
  labels <- sprintf("%.0f", ids + 0)
  fractional <- which(ids != round(ids))
  labels[fractional] <- sprintf("%.15g", ids[fractional])
  replace(labels, is.na(ids), NA)
}

# In the C locale enc2utf8() would spell out the bytes of text that is UTF-8 already.
as_utf8 <- function(text) {
  if (!l10n_info()[["MBCS"]] && !l10n_info()[["Latin-1"]] && length(text) > 0) {
    Encoding(text)[Encoding(text) == "unknown" & validUTF8(text)] <- "UTF-8"
  }
  enc2utf8(text)
}

# The vertices' names, or NULL if they have none.
vertex_names <- function(network) {
  as_labels(network$names)
}

# How results show the given vertices: by name, or by number if they have none.
vertex_labels <- function(network, vertices = seq_len(network$n)) {
  if (is.null(network$names)) {
    return(vertices)
  }
  if (length(vertices) < network$n) as_labels(network$names[vertices]) else vertex_names(network)[vertices]
}

# The positions of vertices that the user gave as results show them.
match_vertices <- function(vertices, network, name) {
  if (inherits(vertices, "igraph.vs")) {
    vertices <- if (is.null(names(vertices))) as.integer(vertices) else names(vertices)
  }
  known <- if (is.null(network$names)) seq_len(network$n) else network$names
  plain_numbers <- is.numeric(known) && is.numeric(vertices) && !is.object(vertices)
  if (!plain_numbers) {
    known <- as_labels(known)
    vertices <- as_labels(vertices)
  }
  positions <- match(vertices, known, incomparables = NA)
  if (anyNA(positions)) {
    row <- which(is.na(positions))[1]
    abort(
      "`", name, "` has the vertex ", describe(as_labels(vertices[row])), " at position ", row,
      ", but the graph has no such vertex. Give vertices by ",
      if (is.null(network$names)) "their numbers" else "name", ", as vertex_communities() shows them."
    )
  }
  shared <- if (is.character(network$names)) intersect(known[duplicated(known)], vertices)
  if (length(shared) > 0) {
    abort(
      "`", name, "` has the name ", describe(shared[1]), ", which several vertices share. ",
      "Make the names unique, for example with make.unique()."
    )
  }
  positions
}

# The order that puts values given per vertex into the network's order: by name if both have names.
align_vertices <- function(count, names, network, name) {
  if (count != network$n) {
    abort(
      "`", name, "` covers ", count_of(count, "vertex", "vertices"), ", but the graph has ",
      format_count(network$n), ". Give one value for each vertex."
    )
  }
  if (is.null(names) || is.null(network$names) || identical(names, vertex_names(network))) {
    return(seq_len(count))
  }
  positions <- match_vertices(names, network, name)
  if (anyDuplicated(positions)) {
    abort(
      "`", name, "` names the vertex ", describe(names[anyDuplicated(positions)]),
      " twice. Give one value for each vertex."
    )
  }
  order(positions)
}

# A partition, given as labels or a `communities` object, as numbers from 1 in the network's order.
as_partition <- function(labels, network, name) {
  if (inherits(labels, "communities")) {
    labels <- igraph::membership(labels)
  }
  if (!is.atomic(labels) || is.null(labels) || length(dim(labels)) > 1) {
    abort(
      "`", name, "` must be a vector with a label for each vertex, or a `communities` object, not ",
      describe(labels), "."
    )
  }
  labels <- as.vector(labels)[align_vertices(length(labels), names(labels), network, name)]
  match(labels, sort(unique(labels), method = "radix"))
}
