# The one door for input. A network is a plain list:
#   n           the number of vertices
#   from, to    each input edge's ends, from 1; both NA in a skipped row
#   weight      each edge's weight, or NULL if all are 1
#   names       NULL, the vertices' names, or their numeric ids (see vertex_ids())
#   attributes  what else the input carried, for augment() and plot()
#   request     how it was read; see R/input-request.R
# R/input-kinds.R, R/input-forms.R and R/pipeline-direction.R may add:
#   type        whether each vertex is of the second of two kinds
#   kinds       the names of the kinds, if a table's columns or a matrix's margins were read as such
#   form        "directed" or "two-mode", if the model is
#   aligned     of a directed network, whether its communities are sought with direction ignored
# R/pipeline-weight_power.R may add:
#   weight_source  where the weights came from, as text
#   untempered     the input's own `weight`, and the `power` that `weight` now has
#   dispersion     how many mean weights count as one edge, while k is chosen
# R/pipeline-layers.R may add `layers`. `weight` then includes theirs, and `untempered` has the input's.
# R/input-unobserved.R may add `unobserved`.
# R/input-labels.R may add:
#   labels        the text to show for each vertex, or NA for its name
#   label_source  the attribute that the user named for them
# `settings` gives the `model`, `directed`, `bipartite`, `ends` and `threads`, and may name columns that are `claimed`
# as layers or times.
as_network <- function(graph, weights = NULL, settings = list(model = "block", directed = FALSE)) {
  if (inherits(graph, "linkmix_network")) {
    return(graph)
  }
  network <- (if (is_graph_list(graph)) network_from_list else read_by_class)(graph, weights, settings)
  if (count_edges(network) == 0) {
    abort(
      "`graph` has no edges", if (length(network$from) > 0) " with a positive weight",
      ", so there are no communities to find. Check how it was read or filtered."
    )
  }
  mention_distance_weights(weights)
  network$request$weights <- if (length(weights) == 1 && (is.character(weights) || is.na(weights))) weights
  network$request$bipartite <- settings$bipartite
  with_form(network, settings)
}

read_by_class <- function(graph, weights, settings) {
  if (!is.null(settings$ends) && !is.data.frame(graph) && !is.matrix(graph)) {
    abort("`ends` names two columns of a table, but `graph` is ", describe(graph), ". Leave `ends` out.")
  }
  if (inherits(graph, "igraph")) {
    network_from_igraph(graph, weights, settings)
  } else if (inherits(graph, "network")) {
    network_from_statnet(graph, weights, settings)
  } else if (is_sheet(graph)) {
    network_from_sheet(graph, weights, settings)
  } else {
    abort_unreadable(graph)
  }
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
  if (inherits(graph, "dist") || !is.null(neighbours_in(graph))) {
    abort(
      "`graph` holds ", if (inherits(graph, "dist")) "distances" else "nearest neighbours", ", not a network. ",
      "Fit similarity_graph(graph), which joins each row to its nearest neighbours."
    )
  }
  if (length(dim(graph)) > 2) {
    abort("`graph` is an array of ", length(dim(graph)), " dimensions. Give a list of matrices, as from asplit().")
  }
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
  ends <- call_core(core_split_ends(igraph::as_edgelist(graph, names = FALSE)))
  attributes <- list(
    graph = igraph::graph_attr(graph), vertex = igraph::vertex_attr(graph),
    edge = igraph::edge_attr(graph), directed = igraph::is_directed(graph)
  )
  network <- new_network(
    igraph::vcount(graph), ends$from, ends$to,
    resolve_weights(weights, attributes$edge, length(ends$from)),
    as_ids(attributes$vertex[["name"]]), attributes
  )
  finish_graph_object(network, attributes$vertex[["type"]], weights, settings)
}

finish_graph_object <- function(network, type, weights, settings) {
  columns <- network$attributes$edge
  advice <- if (is.null(weights) && is.na(find_column(names(columns), "weight"))) advise_unused_weights(columns)
  if (!is.null(advice)) {
    inform(trimws(advice))
  }
  network <- with_stated_kinds(network, type, settings)
  mention_shared_names(network)
  network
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

# For each row, the first that joins the same pair.
first_rows_of_pairs <- function(network) {
  ends <- unname(network[c("from", "to")])
  if (!is_directed(network)) {
    ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  }
  rows <- do.call(order, ends)
  is_first <- c(TRUE, diff(ends[[1]][rows]) != 0 | diff(ends[[2]][rows]) != 0) %in% c(TRUE, NA)
  replace(rows, rows, rows[is_first][cumsum(is_first)])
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

# Each joined pair once: its first `row`, its ends and its total `weight`, by default as the input gave it.
joined_pairs <- function(network, weights = edge_weights(untempered(network))) {
  edges <- which(is_edge(network))
  first <- first_rows_of_pairs(network)[edges]
  rows <- edges[!duplicated(first)]
  weight <- rowsum(weights[edges], first, reorder = FALSE)
  data.frame(row = rows, from = network$from[rows], to = network$to[rows], weight = as.vector(weight))
}

# Without the input's attributes, which igraph would take for drawing options.
bare_graph <- function(edges, count, directed = FALSE) {
  igraph::make_graph(as.vector(rbind(edges$from, edges$to)), n = count, directed = directed)
}
