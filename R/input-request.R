# What a fit was asked for, so that later data is read as its graph was. A network's `request` has
#   layout        "edges" for a table of them, "matrix" for one of weights, or NULL for a graph object
#   ends          the positions of a table's two columns of ends, named as those were
#   is_mirrored   whether a symmetric matrix was read as one triangle
#   weights       that argument, if it was a name or NA
#   bipartite, weight_power   those arguments

# Fits and levels saved before version 0.6 have only the traces that their request left.
request_of <- function(network) {
  if (!is.null(network[["request"]])) {
    return(network$request)
  }
  list(
    layout = if (identical(network$weight_source, "the matrix's entries")) "matrix",
    weights = weight_column(network), weight_power = power_of(network)
  )
}

is_intact_request <- function(request) {
  is.null(request) || is.list(request) && all(
    is.null(request[["layout"]]) || isTRUE(request$layout %in% c("edges", "matrix")),
    is.null(request[["ends"]]) || is.numeric(request$ends) && length(names(request$ends)) == 2 && !anyNA(request$ends),
    length(request[["weights"]]) <= 1
  )
}

# The positions, among a new table's column `names`, of the columns that were the network's ends; or NULL. Automatic
# names are only positions, so they count in a table of the same width.
requested_ends <- function(network, names) {
  fitted <- names(request_of(network)$ends)
  is_automatic <- all(grepl("^[VX][0-9]+$", fitted)) && !all(grepl("^[VX][12]$", fitted[1]), grepl("2$", fitted[2]))
  if (is_automatic && length(names) != 2 + length(network$attributes$edge)) {
    fitted <- NULL
  }
  for (wanted in list(fitted, network$kinds)) {
    found <- vapply(plain_names(wanted), function(name) find_column(names, name), integer(1), USE.NAMES = FALSE)
    exact <- match(wanted, names)
    found <- ifelse(is.na(exact), found, exact)
    if (length(unique(found)) == 2 && !anyNA(found)) {
      return(found)
    }
  }
  NULL
}

# The way that a fit's k came about, for link_communities() to take in place of a k.
repeated_choice <- function(fit) {
  choice <- fit$choice
  if (is.null(choice)) {
    return(fit$k)
  }
  is_default <- is.null(choice$candidates) && choice$criterion == if (model_of(fit)$omega) "mdl" else "auto"
  if (!is_default) structure(choice[intersect(c("k", "criterion", "candidates"), names(choice))], class = "linkmix_way")
}

choose_again <- function(way, problem) {
  if (way$criterion != "level") {
    candidates <- if (!is.null(way$candidates)) unique(pmin(way$candidates, problem$network$n))
    return(choose_among(problem, candidates, way$criterion))
  }
  tree <- select_k(problem)$tree
  if (way$k > length(tree$volume)) way$k else new_choice(way$k, "level", tree$scores, tree)
}
