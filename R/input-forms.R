# Whether a network is one-mode, two-mode or directed.

is_directed <- function(network) {
  identical(network[["form"]], "directed")
}

is_two_mode <- function(network) {
  identical(network[["form"]], "two-mode")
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
  check_combination(settings, if (is_two_mode(network)) "two_mode")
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
