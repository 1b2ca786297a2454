# A list of graphs, as layers or snapshots, read as one network on all their vertices. Its edge attribute `layer` says
# which graph each row is from.

is_graph_list <- function(x) {
  is_graph <- function(one) inherits(one, c("igraph", "network")) || is_sheet(one)
  is_list <- all(is.list(x), !is.data.frame(x)) && !is_graph(x)
  is_list && length(x) > 0 && is.null(neighbours_in(x)) && all(vapply(x, is_graph, logical(1)))
}

# An array of adjacency matrices as a list of them, and a list without multinet's union of its layers. All else is kept.
as_listed_graphs <- function(x) {
  if (is.array(x) && length(dim(x)) == 3) {
    return(matrices_of_array(x))
  }
  if (is.list(x) && "_flat_" %in% names(x) && length(x) > 1 && is_graph_list(x)) {
    inform("Passed over \"_flat_\" in `graph`, which is multinet's union of the other layers.")
    x[["_flat_"]] <- NULL
  }
  x
}

matrices_of_array <- function(x) {
  size <- dim(x)
  along <- if (size[1] != size[2] && size[2] == size[3]) 1 else 3
  inform("`graph` is read as ", size[along], " matrices, along its ", c("first", "", "third")[along], " dimension.")
  c(lapply(asplit(unclass(x), along), as.matrix))
}

network_from_list <- function(graphs, weights, settings) {
  if (length(weights) > 1) {
    abort("With a list of graphs, `weights` must be NULL, NA or the name of an attribute or column that each has.")
  }
  titles <- list_titles(graphs)
  parts <- saying_once(Map(read_listed, graphs, titles, MoreArgs = list(weights, settings)))
  sizes <- vapply(parts, function(part) length(part$from), integer(1))
  parts <- Filter(Negate(is.null), parts)
  if (length(parts) == 0) {
    return(new_network(0, NULL, NULL, NULL, NULL))
  }
  parts <- with_matching_names(parts)
  united <- united_vertices(parts)
  ends <- lapply(c("from", "to"), function(end) Map(function(part, places) places[part[[end]]], parts, united$places))
  weight <- lapply(parts, function(part) replace(edge_weights(part), is.na(part$from), 1))
  network <- new_network(
    united$n, unlist(ends[[1]], use.names = FALSE), unlist(ends[[2]], use.names = FALSE),
    unlist(weight, use.names = FALSE), united$names, united_attributes(parts, united)
  )
  network$type <- united_values(lapply(parts, `[[`, "type"), united)
  network$kinds <- parts[[1]]$kinds
  columns <- listed_columns(parts, setdiff(settings[["claimed"]], "layer"))
  network$attributes$edge <- c(list(layer = factor(rep(titles, sizes), titles)), columns)
  network
}

# Those of the `wanted` columns that every part has.
listed_columns <- function(parts, wanted) {
  columns <- lapply(stats::setNames(nm = wanted), function(name) {
    values <- lapply(unname(parts), function(part) part$attributes$edge[[name]])
    if (all(lengths(values) == lengths(lapply(parts, `[[`, "from")))) do.call(c, values)
  })
  Filter(length, columns)
}

# The parts with their labels as names, if every part has labels and the names do not match them.
with_matching_names <- function(parts) {
  names <- lapply(parts, function(part) trimmed_if_distinct(part$names))
  labels <- lapply(parts, distinct_labels)
  have_common <- function(ids) all(lengths(ids) > 0) && anyDuplicated(unlist(lapply(comparable_ids(ids), unique))) > 0
  either <- Map(function(label, name) if (is.null(label)) name else label, labels, names)
  if (!have_common(names) && have_common(either)) {
    inform("The vertices of the graphs in the list are matched by their attribute \"label\".")
    names <- either
  } else if (length(parts) > 1 && all(lengths(names) > 0) && !have_common(names)) {
    inform("No two graphs in the list have a vertex in common. If they should, give their vertices the same names.")
  }
  Map(function(part, ids) replace(part, "names", list(ids)), parts, names)
}

# Unlike a table's ids, those of a graph are distinct vertices even if only spaces tell them apart.
trimmed_if_distinct <- function(ids) {
  bare <- if (is.character(ids)) trimmed(ids) else ids
  if (anyNA(bare) || anyDuplicated(bare)) ids else bare
}

distinct_labels <- function(part) {
  label <- part$attributes$vertex[["label"]]
  is_distinct <- is.atomic(label) && !is.null(label) && !anyNA(trimmed(label)) && !anyDuplicated(label)
  if (is_distinct) trimmed_if_distinct(as_ids(label))
}

list_titles <- function(graphs) {
  titles <- if (is.null(names(graphs))) as_ids(seq_along(graphs)) else as_utf8(names(graphs))
  if (anyNA(trimmed(titles)) || anyDuplicated(titles)) {
    abort("The graphs in the list `graph` must each have a name of their own, or none have any. Set its names().")
  }
  titles
}

# NULL for a table without rows.
read_listed <- function(graph, title, weights, settings) {
  if (is_sheet(graph) && NROW(graph) == 0) {
    return(NULL)
  }
  tryCatch(read_by_class(graph, weights, settings), linkmix_error = function(error) {
    abort("In the graph ", describe(title), " of the list: ", conditionMessage(error))
  })
}

# Evaluates `expr`, and lets each of linkmix's messages through the first time only.
saying_once <- function(expr) {
  said <- character()
  withCallingHandlers(expr, linkmix_message = function(message) {
    if (conditionMessage(message) %in% said) invokeRestart("muffleMessage")
    said <<- c(said, conditionMessage(message))
  })
}

# The number `n` of vertices, their `names`, and for each part its vertices' `places` among them.
united_vertices <- function(parts) {
  sizes <- vapply(parts, `[[`, integer(1), "n")
  is_named <- vapply(parts, function(part) !is.null(part$names), logical(1))
  has_kinds <- vapply(parts, function(part) !is.null(part$type), logical(1))
  check_alike_parts(sizes, is_named, has_kinds)
  if (!any(is_named)) {
    return(list(n = max(sizes), places = lapply(sizes, seq_len)))
  }
  ids <- comparable_ids(lapply(parts, `[[`, "names"))
  keys <- if (any(has_kinds)) lapply(parts, vertex_keys, TRUE) else ids
  shared <- unlist(lapply(keys, function(key) key[anyDuplicated(key)]))
  if (length(shared) > 0) {
    abort("A graph in the list has two vertices named ", describe(shared[[1]]), ". Give each a name of its own.")
  }
  keys <- unlist(keys, use.names = FALSE)
  distinct <- if (is.numeric(keys)) sort(unique(keys)) else unique(keys)
  list(
    n = length(distinct), names = unlist(ids, use.names = FALSE)[match(distinct, keys)],
    places = split(match(keys, distinct), factor(rep(seq_along(parts), sizes), seq_along(parts)))
  )
}

check_alike_parts <- function(sizes, is_named, has_kinds) {
  are_mixed <- function(values) length(unique(values[sizes > 0])) > 1
  if (are_mixed(is_named) || !any(is_named) && are_mixed(sizes)) {
    abort(
      "The graphs in the list cannot be matched: some have no names for their vertices, and they differ in ",
      if (any(is_named)) "that" else "size", ". Name the vertices of each, as by igraph::V(graph)$name <- ids."
    )
  }
  if (are_mixed(has_kinds)) {
    abort("Some graphs in the list have two kinds of vertex, and some one. Say `bipartite = TRUE` or `FALSE`.")
  }
}

# For each vertex, the first value that a part has for it.
united_values <- function(values, united) {
  has_any <- lengths(values) > 0
  values <- do.call(c, unname(values[has_any]))
  places <- unlist(united$places[has_any], use.names = FALSE)
  values[match(seq_len(united$n), replace(places, is.na(values), NA))]
}

united_attributes <- function(parts, united) {
  vertex <- lapply(parts, function(part) part$attributes$vertex)
  titles <- setdiff(unique(unlist(lapply(vertex, names))), "name")
  directed <- unique(unlist(lapply(parts, function(part) part$attributes[["directed"]])))
  list(
    vertex = lapply(stats::setNames(nm = titles), function(title) united_values(lapply(vertex, `[[`, title), united)),
    directed = if (length(directed) > 0) all(directed)
  )
}
