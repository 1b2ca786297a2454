# Vertices' names. Numeric ids are kept as numbers until they are shown, since millions of strings
# would cost more than the fit.

# Any vector of ids as text: never "1e+05", and one spelling per name whatever its encoding.
as_ids <- function(ids) {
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
  fractional <- which(!are_whole(ids))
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

# Text without the space around it, and NA for a blank.
trimmed <- function(text) {
  text <- as.character(text)
  padded <- which(grepl("^[^!-~]|[^!-~]$", text, useBytes = TRUE))
  padded <- padded[validUTF8(text[padded])]
  text[padded] <- trimws(text[padded], whitespace = "[ \t\r\n\u00a0\ufeff]")
  replace(text, !nzchar(text), NA)
}

# One spelling for each name: R writes 100000 as "1e+05", and Unicode has two ways to write an accent, and many for a
# space.
identity_keys <- function(labels) {
  rounded <- which(grepl("e+", labels, fixed = TRUE, useBytes = TRUE))
  rounded <- rounded[grepl("^-?[1-9]([.][0-9]+)?e[+](0[5-9]|1[0-5])$", labels[rounded], useBytes = TRUE)]
  if (length(rounded) > 0) {
    labels[rounded] <- as_ids(as.double(labels[rounded]))
  }
  foreign <- which(Encoding(labels) == "UTF-8")
  foreign <- foreign[validUTF8(labels[foreign])]
  spaced <- foreign[grepl("(*UTF)(?! )[\\p{Zs}\\x{200B}\\x{AD}]", labels[foreign], perl = TRUE)]
  if (length(spaced) > 0) {
    labels[spaced] <- gsub(
      "(*UTF)\\p{Zs}", " ", gsub("(*UTF)[\\x{200B}\\x{AD}]", "", labels[spaced], perl = TRUE), perl = TRUE
    )
  }
  marked <- foreign[grepl("(*UTF)[\\p{M}\\x{1100}-\\x{11FF}]", labels[foreign], perl = TRUE)]
  if (length(marked) > 0 && requireNamespace("utf8", quietly = TRUE)) {
    labels[marked] <- utf8::utf8_normalize(labels[marked])
  } else if (length(marked) > 0) {
    inform(
      "The name ", describe(labels[marked[1]]), " has a separate accent, and will not match the same name with a ",
      "composed one. Run install.packages(\"utf8\") to have them matched."
    )
  }
  labels
}

# The vertices' names, or NULL if they have none.
vertex_names <- function(network) {
  as_ids(network$names)
}

# How results show the given vertices: by name, or by number if they have none.
vertex_ids <- function(network, vertices = seq_len(network$n)) {
  if (is.null(network$names)) {
    return(vertices)
  }
  if (length(vertices) < network$n) as_ids(network$names[vertices]) else vertex_names(network)[vertices]
}

# The same as text, but with their labels where they have any.
shown_labels <- function(network, vertices = seq_len(network$n)) {
  keys <- as_ids(vertex_ids(network, vertices))
  labels <- network$labels[vertices]
  given <- which(!is.na(labels) & nzchar(labels))
  replace(keys, given, labels[given])
}

# The same for a reader who needs the kind too, if kinds share names.
telling_labels <- function(network, vertices) {
  labels <- shown_labels(network, vertices)
  if (!kinds_share_names(network)) {
    return(labels)
  }
  bare <- (labels == vertex_ids(network, vertices)) %in% c(TRUE, NA)
  replace(labels, bare, paste(kind_titles(network)[network$type[vertices] + 1L], labels)[bare])
}

# Vertices' ids for matching with another network's. With `by_kind`, equal ids of two kinds differ.
vertex_keys <- function(network, by_kind = kinds_share_names(network)) {
  ids <- if (is.null(network$names)) seq_len(network$n) else network$names
  if (by_kind) paste0(identity_keys(as_ids(ids)), c(" (first kind)", " (second kind)")[network$type + 1L]) else ids
}

# Vectors of ids in one spelling, as text unless all are plain numbers.
comparable_ids <- function(ids) {
  ids <- lapply(ids, function(some) {
    if (!inherits(some, "igraph.vs")) some else if (is.null(names(some))) as.integer(some) else names(some)
  })
  if (all(vapply(ids, function(some) is.numeric(some) && !is.object(some), logical(1)))) {
    return(ids)
  }
  lapply(ids, function(some) identity_keys(as.character(as_ids(some))))
}

# A vector without its class, which 64-bit integers would not survive.
plain_values <- function(values) {
  if (inherits(values, "integer64")) as_ids(values) else as.vector(values)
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
  labels <- plain_values(labels)[align_vertices(length(labels), names(labels), network, name)]
  match(labels, sort(unique(labels), method = "radix"))
}
