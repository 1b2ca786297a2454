# Whether a network is one-mode, two-mode or directed.

is_directed <- function(network) {
  identical(network[["form"]], "directed")
}

is_two_mode <- function(network) {
  identical(network[["form"]], "two-mode")
}

abort_form <- function(what) {
  abort(
    what, " is not offered. These are: an undirected one-mode graph with any model; a two-mode graph ",
    "with the link or robust model; and `directed = TRUE` with those two by `method = \"fast\"`, on a ",
    "one-mode graph (`bipartite = FALSE` reads a two-mode one as such)."
  )
}

check_form <- function(settings) {
  if (settings$directed && (!model_of(settings)$has_sides || settings$method != "fast")) {
    abort_form(paste0("`directed = TRUE` with the ", settings$model, " model by the ", settings$method, " method"))
  }
  settings
}

with_form <- function(network, settings) {
  stated <- network$attributes[["directed"]]
  if (!is.null(network$type) && model_of(settings)$has_sides) {
    network$form <- "two-mode"
  }
  if (!settings$directed) {
    if (isTRUE(stated)) inform_undirected("`graph` is directed", advise = !is_two_mode(network))
    return(network)
  }
  if (is_two_mode(network)) {
    abort_form("`directed = TRUE` on a two-mode graph")
  }
  if (isFALSE(stated)) {
    abort(
      "`directed` is TRUE, but `graph` is undirected. Leave `directed` out or, if the order of each ",
      "edge's ends is its direction, pass the edges as a table."
    )
  }
  if (network$n >= 2^30) {
    abort("A directed graph must have fewer than 2^30 vertices. Leave `directed` out.")
  }
  network$form <- "directed"
  network
}

inform_undirected <- function(what, ..., advise = TRUE) {
  inform(
    what, ": direction is ignored, and each arc counts as an edge.",
    if (advise) " The link and robust models heed it with `directed = TRUE`.", ...
  )
}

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
  ends <- vertex_labels(network, c(network$from[within[1]], network$to[within[1]]))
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
    if (!all(vapply(names, is.numeric, logical(1)))) names <- lapply(names, as_labels)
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
  } else if ((is.character(stated) || is.factor(stated)) && identical(as_type(stated), network$type)) {
    as.character(stated[match(c(FALSE, TRUE), network$type)])
  } else {
    c("type FALSE", "type TRUE")
  }
}

# Whether a name alone fails to say which kind of vertex is meant.
kinds_share_names <- function(network) {
  !is.null(network$type) && any(network$names[network$type] %in% network$names[!network$type])
}
