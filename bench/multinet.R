# multinet's generalised Louvain at its defaults. It needs a newer igraph than linkmix does, so it runs in a process of
# its own, from the library LINKMIX_PEERS if that is set.
peer_libraries <- c(Filter(nzchar, Sys.getenv("LINKMIX_PEERS")), .libPaths())
has_multinet <- nzchar(system.file(package = "multinet", lib.loc = peer_libraries))

# The `members`, with a `community` for each `vertex` and `layer`, and the `seconds` of the search alone. NULL without
# multinet, or if it takes over five minutes. It reads neither weights nor repeats.
generalised_louvain <- function(from, to, layer) {
  if (!has_multinet) {
    return(NULL)
  }
  edges <- unique(data.frame(from = pmin(from, to), layer = layer, to = pmax(from, to))[from != to, ])
  search <- function(edges) {
    network <- multinet::ml_empty()
    multinet::add_layers_ml(network, unique(edges$layer))
    multinet::add_edges_ml(network, cbind(edges, other = edges$layer))
    seconds <- system.time(found <- multinet::glouvain_ml(network))[["elapsed"]]
    list(members = data.frame(vertex = found$actor, layer = found$layer, community = found$cid), seconds = seconds)
  }
  edges <- as.data.frame(lapply(edges, function(column) if (is.numeric(column)) sprintf("%d", column) else column))
  tryCatch(callr::r(search, list(edges), peer_libraries, timeout = 300), callr_timeout_error = function(error) NULL)
}
