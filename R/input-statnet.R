# statnet's networks, through the accessors that networkLite's also answer to.
network_from_statnet <- function(graph, weights, settings) {
  check_installed("network", "Reading a statnet network")
  if (inherits(graph, "networkLite")) {
    check_installed("networkLite", "Reading a networkLite")
  }
  if (network::is.hyper(graph)) {
    abort("`graph` is a hypergraph. Turn its hyperedges into edges between pairs first.")
  }
  ends <- as.matrix(graph, matrix.type = "edgelist", na.rm = FALSE)
  of_edges <- function(name) {
    network::get.edge.attribute(graph, name, unlist = FALSE, null.na = TRUE, deleted.edges.omit = TRUE)
  }
  of_vertices <- function(name) network::get.vertex.attribute(graph, name, unlist = FALSE)
  unobserved <- which(vapply(of_edges("na"), isTRUE, logical(1)))
  if (length(unobserved) > 0) {
    inform("Skipped ", count_of(length(unobserved), "edge"), " marked as missing in `graph`.")
    ends[unobserved, ] <- NA
  }
  attributes <- list(
    vertex = statnet_columns(setdiff(network::list.vertex.attributes(graph), "vertex.names"), of_vertices),
    edge = statnet_columns(network::list.edge.attributes(graph), of_edges), directed = network::is.directed(graph)
  )
  # The vertices' key is `vertex.names`, which becomes an igraph's `name`.
  names(attributes$vertex)[names(attributes$vertex) == "name"] <- "input_name"
  network <- new_network(
    network::network.size(graph), ends[, 1], ends[, 2],
    resolve_weights(weights, attributes$edge, nrow(ends), unobserved),
    as_ids(network::network.vertex.names(graph)), attributes
  )
  first_kind <- if (network::is.bipartite(graph)) network::get.network.attribute(graph, "bipartite")
  finish_graph_object(network, if (is.numeric(first_kind)) seq_len(network$n) > first_kind, weights, settings)
}

statnet_columns <- function(names, values_of) {
  lapply(stats::setNames(nm = setdiff(names, "na")), function(name) {
    values <- lapply(values_of(name), function(value) if (is.null(value)) NA else value)
    if (!all(lengths(values) == 1)) {
      return(values)
    }
    # unlist() would make numbers of dates.
    timed <- Find(function(value) inherits(value, c("Date", "POSIXct", "difftime")), values)
    if (is.null(timed)) unlist(values, use.names = FALSE) else like_times(as.double(unlist(values)), timed)
  })
}
