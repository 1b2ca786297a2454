# The one door for input. A network is a plain list:
#   n           the number of vertices
#   from, to    each input edge's ends, from 1; both NA in a skipped row
#   weight      each edge's weight, or NULL if all are 1
#   names       NULL, the vertices' names, or their numeric ids (see vertex_labels())
#   attributes  what else the input carried, for augment() and plot()
# R/network-forms.R may add:
#   type        whether each vertex is of the second of two kinds
#   kinds       the names of the kinds, if a table's columns or a matrix's margins were read as such
#   form        "directed" or "two-mode", if the model is
#   aligned     of a directed network, whether its communities are sought with direction ignored
# R/weight_power.R may add:
#   weight_source  where the weights came from, as text
#   untempered     the input's own `weight`, and the `power` that `weight` now has
#   dispersion     how many mean weights count as one edge, while k is chosen
# `settings` gives the `model`, `directed`, `bipartite` and `threads`.
as_network <- function(graph, weights = NULL, settings = list(model = "block", directed = FALSE)) {
  if (inherits(graph, "linkmix_network")) {
    return(graph)
  }
  network <- if (inherits(graph, "igraph")) {
    network_from_igraph(graph, weights, settings)
  } else if (inherits(graph, "network")) {
    network_from_statnet(graph, weights, settings)
  } else if (is.data.frame(graph)) {
    network_from_frame(graph, weights, settings)
  } else if (is_any_matrix(graph)) {
    network_from_matrix(graph, weights, settings)
  } else {
    abort_unreadable(graph)
  }
  if (count_edges(network) == 0) {
    abort(
      "`graph` has no edges", if (length(network$from) > 0) " with a positive weight",
      ", so there are no communities to find. Check how it was read or filtered."
    )
  }
  with_form(network, settings)
}

new_network <- function(n, from, to, weight, names, attributes = list()) {
  if (!is.null(weight) && all(weight == 1)) {
    weight <- NULL
  }
  structure(
    list(
      n = as.integer(n), from = as.integer(from), to = as.integer(to), weight = weight,
      names = names, attributes = attributes
    ),
    class = "linkmix_network"
  )
}

abort_unreadable <- function(graph) {
  if (is.character(graph) && length(graph) == 1) {
    abort(
      "`graph` is the text ", describe(graph), ", but linkmix does not read files. ",
      "Read it with igraph::read_graph(), read.csv() or data.table::fread(), and pass the result."
    )
  }
  abort(
    "`graph` must be an igraph, a network, a data frame of edges or an adjacency matrix, not ",
    describe(graph), "."
  )
}

network_from_igraph <- function(graph, weights, settings) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  attributes <- list(
    graph = igraph::graph_attr(graph), vertex = igraph::vertex_attr(graph),
    edge = igraph::edge_attr(graph), directed = igraph::is_directed(graph)
  )
  network <- new_network(
    igraph::vcount(graph), ends[, 1], ends[, 2],
    resolve_weights(weights, attributes$edge, nrow(ends)),
    as_labels(attributes$vertex[["name"]]), attributes
  )
  with_stated_kinds(network, attributes$vertex[["type"]], settings)
}

network_from_statnet <- function(graph, weights, settings) {
  check_installed("network", "Reading a statnet network")
  if (network::is.hyper(graph)) {
    abort("`graph` is a hypergraph. Turn its hyperedges into edges between pairs first.")
  }
  edges <- Filter(Negate(is.null), graph$mel)
  unobserved <- vapply(edges, function(edge) isTRUE(edge$atl$na), logical(1))
  if (any(unobserved)) {
    inform("Left out ", count_of(sum(unobserved), "edge"), " marked as missing in `graph`.")
    edges <- edges[!unobserved]
  }
  columns <- function(items, names) {
    lapply(stats::setNames(nm = names), function(name) {
      values <- lapply(items, function(item) if (is.null(item[[name]])) NA else item[[name]])
      if (all(lengths(values) == 1)) unlist(values) else values
    })
  }
  attributes <- list(
    vertex = columns(
      graph$val, setdiff(network::list.vertex.attributes(graph), c("na", "vertex.names"))
    ),
    edge = columns(lapply(edges, `[[`, "atl"), setdiff(network::list.edge.attributes(graph), "na")),
    directed = network::is.directed(graph)
  )
  ends <- columns(edges, c("outl", "inl"))
  network <- new_network(
    network::network.size(graph), ends$outl, ends$inl,
    resolve_weights(weights, attributes$edge, length(edges)),
    as_labels(network::network.vertex.names(graph)), attributes
  )
  first_kind <- if (network::is.bipartite(graph)) network::get.network.attribute(graph, "bipartite")
  with_stated_kinds(network, if (is.numeric(first_kind)) seq_len(network$n) > first_kind, settings)
}

# Whether each input row is an edge: not skipped, and not of weight 0.
is_edge <- function(network) {
  if (is.null(network$weight)) !is.na(network$from) else !is.na(network$from) & network$weight > 0
}

count_edges <- function(network) {
  if (is.null(network$weight) && !anyNA(network$from)) length(network$from) else sum(is_edge(network))
}

edge_weights <- function(network) {
  weight <- if (is.null(network$weight)) rep(1, length(network$from)) else network$weight
  replace(weight, is.na(network$from), NA)
}

# The network with each row's weight multiplied by its factor.
reweighted <- function(network, factors) {
  network$weight <- replace(edge_weights(network), is.na(network$from), 0) * factors
  network
}

# The network as an igraph with the input's attributes. Skipped rows are left out.
as_igraph <- function(network) {
  network <- untempered(network)
  kept <- !is.na(network$from)
  extras <- network$attributes
  graph <- igraph::make_graph(
    as.vector(rbind(network$from[kept], network$to[kept])),
    n = network$n, directed = isTRUE(extras$directed) || is_directed(network)
  )
  vertex <- as.list(extras$vertex)
  vertex$name <- vertex_names(network)
  if (!is.null(network$type) && !identical(as_type(vertex[["type"]]), network$type)) {
    vertex$input_type <- vertex[["type"]]
    vertex$type <- network$type
  }
  edge <- as.list(extras$edge)
  if (is.null(edge[["weight"]])) {
    edge$weight <- network$weight
  }
  if (length(extras$graph) > 0) igraph::graph_attr(graph) <- extras$graph
  if (length(vertex) > 0) igraph::vertex_attr(graph) <- vertex
  if (length(edge) > 0) igraph::edge_attr(graph) <- lapply(edge, `[`, kept)
  graph
}
