# Pairs that were not observed. A network's `unobserved` has either `flags`, which mark the vertices whose ties with
# each other are unknown, or the ends `from` and `to` of distinct pairs, with the network's `n`.

has_unobserved <- function(network) {
  !is.null(network[["unobserved"]])
}

# `unobserved` is that argument. TRUE stands for the `gaps` that a matrix was read with.
with_unobserved <- function(network, unobserved, settings) {
  found <- if (isTRUE(unobserved)) {
    if (is.null(network[["gaps"]])) {
      abort(
        "`unobserved = TRUE` reads the NA entries of a matrix, but `graph` is not read as one. Give the pairs as a ",
        "table, or the vertices who did not answer as a vector."
      )
    }
    listed_pairs(network$gaps, network)
  } else if (is_sheet(unobserved) || inherits(unobserved, c("igraph", "network"))) {
    if (!is_sheet(unobserved) || NROW(unobserved) > 0) read_unobserved_pairs(unobserved, network)
  } else if (length(unobserved) > 0 && !isFALSE(unobserved)) {
    read_unobserved_vertices(unobserved, network)
  }
  network$gaps <- NULL
  network$unobserved <- found
  if (!is.null(found)) {
    check_combination(settings, "unobserved")
    check_no_unobserved_edge(network)
  }
  network
}

read_unobserved_pairs <- function(table, network) {
  pairs <- read_new_edges(table, network, list(name = "unobserved", placing = FALSE))
  is_known <- pmax(pairs$from, pairs$to) <= network$n
  mention_unknown_unobserved(pairs$names, any(is_known, na.rm = TRUE), network)
  listed_pairs(lapply(pairs[c("from", "to")], `[`, which(is_known)), network)
}

read_unobserved_vertices <- function(vertices, network) {
  attribute <- if (is.character(vertices) && length(vertices) == 1) network$attributes$vertex[[vertices]]
  if (is.logical(attribute)) {
    vertices <- attribute
  }
  if (is.logical(vertices) && length(vertices) == network$n && isFALSE(any(vertices))) {
    return(NULL)
  }
  picked <- vertex_subset(vertices, network, "unobserved", function(ids, network, name) {
    found <- look_up_vertices(ids, network, name)
    mention_unknown_unobserved(unique(ids[is.na(found)]), !all(is.na(found)), network)
    found
  })
  list(flags = seq_len(network$n) %in% picked)
}

# A table of edges lacks those who neither answered nor were named.
mention_unknown_unobserved <- function(ids, has_known, network) {
  if (length(ids) > 0 && !has_known) {
    abort(
      "`unobserved` has vertices such as ", describe(ids[1]), ", and the graph such as ",
      describe(vertex_ids(network, 1L)),
      ". Give them as vertex_communities() shows them."
    )
  }
  if (length(ids) > 0) {
    inform(
      "Passed over ", count_of(length(ids), "vertex", "vertices"), " of `unobserved` that the graph lacks, such as ",
      describe(ids[1]), "."
    )
  }
}

# Each pair once, and only those that the model could join.
listed_pairs <- function(ends, network) {
  keys <- key_of_pairs(ends$from, ends$to, network)
  can_join <- if (is_two_mode(network)) network$type[ends$from] != network$type[ends$to] else TRUE
  rows <- which(!duplicated(keys) & can_join)
  if (length(rows) > 0) list(n = network$n, from = as.integer(ends$from[rows]), to = as.integer(ends$to[rows]))
}

key_of_pairs <- function(from, to, network) {
  if (is_directed(network)) pair_key(from, to, network$n) else pair_key(pmin(from, to), pmax(from, to), network$n)
}

# A function of the ends `from` and `to` of some pairs, which says whether each was unobserved.
unobserved_test <- function(network) {
  unobserved <- network[["unobserved"]]
  if (!is.null(unobserved[["flags"]])) {
    return(function(from, to) unobserved$flags[from] & unobserved$flags[to])
  }
  keys <- c(-1, sort(key_of_pairs(unobserved$from, unobserved$to, network)))
  function(from, to) {
    wanted <- key_of_pairs(from, to, network)
    keys[findInterval(wanted, keys)] == wanted
  }
}

check_no_unobserved_edge <- function(network) {
  rows <- which(is_edge(network) & unobserved_test(network)(network$from, network$to))
  if (length(rows) > 0) {
    ends <- vertex_ids(network, c(network$from[rows[1]], network$to[rows[1]]))
    abort(
      "`unobserved` has the pair ", describe(ends[1]), " and ", describe(ends[2]), ", but row ", rows[1],
      " of the graph is an edge between them", if (length(rows) > 1) paste0(", one of ", format_count(length(rows))),
      ". Drop such edges, or list only pairs that were not observed."
    )
  }
}

# The `cells` of a matrix without NA, and the `gaps` that those leave, as ends. Unless the matrix is `directed`, a pair
# is observed if either of its entries is.
filled_cells <- function(x, is_square, directed) {
  if (is_square) {
    x <- align_dimnames(x)
  }
  if (!is.matrix(x)) {
    x <- methods::as(methods::as(x, "generalMatrix"), "CsparseMatrix")
  }
  gaps <- matrix_entries(is.na(x), "graph")
  at <- cbind(gaps$i, gaps$j)
  values <- if (is_square && !directed) x[at[, 2:1, drop = FALSE]] else x[at]
  x[at] <- replace(values, is.na(values), FALSE)
  list(
    cells = x, gaps = list(from = gaps$i[is.na(values)], to = gaps$j[is.na(values)] + if (is_square) 0L else nrow(x))
  )
}

# The argument that gives a network's unobserved pairs again.
repeated_unobserved <- function(network) {
  unobserved <- network[["unobserved"]]
  if (is.null(unobserved[["from"]])) {
    return(unobserved$flags)
  }
  ends <- unobserved[c("from", "to")]
  if (!is_directed(network)) {
    ends <- list(from = c(ends$from, ends$to), to = c(ends$to, ends$from))
  }
  if (is_two_mode(network)) {
    ends <- lapply(ends, `[`, !network$type[ends$from])
  }
  list2DF(lapply(ends, vertex_ids, network = network))
}

is_intact_unobserved <- function(unobserved, n) {
  is.null(unobserved) || is.list(unobserved) && if (is.null(unobserved[["flags"]])) {
    are_positions(unobserved[["from"]], n) && are_positions(unobserved[["to"]], n) &&
      length(unobserved$from) == length(unobserved$to)
  } else {
    is_absent_or_whole(unobserved$flags, is.logical, n)
  }
}

describe_unobserved <- function(fit) {
  unobserved <- fit$network[["unobserved"]]
  if (!is.null(unobserved)) {
    paste0(
      "Unobserved: ", if (is.null(unobserved[["flags"]])) {
        count_of(length(unobserved$from), "pair")
      } else {
        paste("the pairs among", count_of(sum(unobserved$flags), "vertex", "vertices"))
      },
      ", where the fit expects ", if (is.null(fit$network$weight)) "edges to number " else "a weight of ",
      format(sum(fit$unseen_degrees) / 2, digits = 3, big.mark = ",")
    )
  }
}
