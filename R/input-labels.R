# The `labels` that readers see in place of the vertices' names.

with_labels <- function(network, labels) {
  attributes <- network$attributes$vertex
  if (is.null(labels)) {
    return(with_own_labels(network, attributes[["label"]]))
  }
  network$label_source <- NULL
  if (is.character(labels) && length(labels) == 1 && is.null(names(labels)) && !is.na(labels)) {
    network$label_source <- labels
    labels <- unname(named_attribute(labels, attributes, "labels", "labels"))
  }
  network$labels <- if (!is_single_na(labels)) labels_in_order(labels, network)
  network
}

# GML and Pajek files have labels, and no names.
with_own_labels <- function(network, own) {
  if (is.null(network$names) && is.null(network$labels) && is.character(own)) {
    network$labels <- as_ids(own)
  }
  network
}

# The vertex attribute that the argument `name` asks for, whose elements are `what`.
named_attribute <- function(title, attributes, name, what) {
  if (!title %in% names(attributes)) {
    abort(
      "`", name, "` is ", describe(title), ", but the vertices have no such attribute. ",
      if (length(attributes) > 0) paste0("They have ", quoted_list(names(attributes)), ". "),
      "Give one that exists, or a vector of ", what, " named by vertex."
    )
  }
  attributes[[title]]
}

labels_in_order <- function(labels, network) {
  if (!is.atomic(labels) || length(dim(labels)) > 1) {
    abort("`labels` must be the name of a vertex attribute or a vector of labels, not ", describe(labels), ".")
  }
  if (is.null(names(labels)) || identical(names(labels), vertex_names(network))) {
    return(as_ids(labels)[align_vertices(length(labels), NULL, network, "labels")])
  }
  # A table to look names up in may have more vertices than the graph, or fewer.
  positions <- look_up_vertices(names(labels), network, "labels")
  if (all(is.na(positions))) {
    abort(
      "`labels` has names such as ", describe(names(labels)[1]), ", and the graph such as ",
      describe(vertex_ids(network, 1L)), ", with none in common. Name it by vertex, or unname() it."
    )
  }
  given <- as_ids(labels)
  ordered <- given[match(seq_len(network$n), positions)]
  clash <- which(ordered[positions] != given)[1]
  if (!is.na(clash)) {
    abort("`labels` gives the vertex ", describe(names(labels)[clash]), " two labels. Keep one of them.")
  }
  ordered
}
