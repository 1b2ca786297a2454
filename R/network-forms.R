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
