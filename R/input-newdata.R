# Reading new edges against a fit's network, in any form that a graph can take. The result has
#   from, to   the network's numbers for the ends, continued for the vertices that it lacks; NA in a skipped row
#   names      of those new vertices
#   weight     NULL if the edges have none, or if they are only to be predicted
#   is_table   whether there is an edge for each row of the input
# `asked` has the argument's `name`, whether it is for `placing`, and any `ends` and `weights` that the user gave.
read_new_edges <- function(newdata, network, asked) {
  if (inherits(newdata, c("igraph", "network"))) {
    return(new_edges_of_graph(newdata, network, asked))
  }
  sheet <- if (is_sheet(newdata)) as_sheet(newdata, asked$name)
  if (!is.null(sheet) && is.null(asked$ends) && holds_new_cells(sheet, network)) {
    return(new_edges_of_cells(sheet_cells(sheet, asked$name), network, asked))
  }
  if (is.null(sheet) || NCOL(newdata) < 2) {
    abort(
      "`", asked$name, "` must be a data frame or matrix with two columns of vertices, or a graph or matrix as ",
      "link_communities() takes, not ", describe(newdata), ". For one pair use cbind(from, to), and for one row of a ",
      "matrix `drop = FALSE`."
    )
  }
  new_edges_of_table(sheet_columns(sheet), network, asked)
}

new_edges_of_table <- function(columns, network, asked) {
  ends <- new_ends(columns, network, asked)
  ids <- lapply(ends, function(end) {
    given <- columns[[end]]
    if (inherits(given, "igraph.vs")) given <- comparable_ids(list(given))[[1]]
    # A name that is in the graph as it is spelt, space and all, means that vertex.
    cleaned <- clean_ids(given, names(columns)[end], asked$name)
    if (is.character(given)) replace(given, is.na(cleaned), NA) else cleaned
  })
  skipped <- skip_empty_rows(ids[[1]], ids[[2]], columns[-ends], asked$name)
  added <- number_new_vertices(ids, network, asked$name, by_kind = kinds_share_names(network))
  if (asked$placing) {
    if (!is.null(network$kinds) && length(rows_within_kinds(added, network)) > 0) {
      # A new vertex of one kind has the id of an old one of the other.
      added <- number_new_vertices(ids, network, asked$name, by_kind = TRUE)
    }
    added$weight <- new_weights(columns[-ends], length(added$from), skipped, network, asked)
  }
  c(added, is_table = TRUE)
}

rows_within_kinds <- function(added, network) {
  type <- if (is_two_mode(network)) network$type
  which(type[added$from] == type[added$to])
}

new_ends <- function(columns, network, asked) {
  if (!is.null(asked$ends)) {
    return(locate_ends(asked$ends, names(columns), asked$name))
  }
  ends <- c(requested_ends(network, names(columns)), find_named_ends(names(columns)))
  if (length(ends) > 0) {
    return(ends[1:2])
  }
  weights <- c(asked$weights, request_of(network)$weights)[1]
  candidates <- setdiff(seq_along(columns), find_weight_columns(names(columns), weights))
  while (length(candidates) > 2 && numbers_rows(columns[candidates]) && is_index_name(names(columns)[candidates[1]])) {
    candidates <- candidates[-1]
  }
  c(candidates, 2)[1:2]
}

# The weights in the other `columns` of a table, or the attributes of a graph's edges, by the fit's own request.
new_weights <- function(columns, count, skipped, network, asked) {
  resolve <- function(weights) resolve_weights(weights, columns, count, skipped)
  request <- request_of(network)
  if (!is.null(asked$weights)) {
    return(resolve(asked$weights))
  }
  if (identical(request$layout, "matrix")) {
    counts <- resolve(column_of_counts(columns, asked$name))
    return(if (all(is_single_na(request$weights), !is.null(counts))) as.double(counts > 0) else counts)
  }
  if (is.character(request$weights) && !is.na(find_column(names(columns), tolower(request$weights)))) {
    return(resolve(request$weights))
  }
  if (is.null(untempered(network)$weight)) {
    return(NULL)
  }
  weight <- resolve(NULL)
  if (is.null(weight)) {
    inform(
      "The fit has weights, but `", asked$name, "` has no column ", describe(c(request$weights, "weight")[1]),
      ", so its edges get the mean weight. `weights` names another column; `weights = NA` silences this."
    )
  }
  weight
}

# The long form of a matrix has its entries in a third column, whatever that is called.
column_of_counts <- function(columns, name) {
  numbers <- names(Filter(is.numeric, columns[!is_index_name(names(columns))]))
  if (!is.na(find_column(names(columns), "weight")) || length(numbers) == 0) {
    return(NULL)
  }
  if (length(numbers) > 1) {
    abort(
      "The fit is of a matrix, but which column of `", name, "` holds its entries is unclear: ", quoted_list(numbers),
      ". Name one as `weights`, or say `weights = NA`."
    )
  }
  inform("The entries of `", name, "` are taken from its column ", describe(numbers), "; `weights` silences this.")
  numbers
}

# The numbers of two vectors of `ids`, as `from` and `to`. With `by_kind`, each is of its own kind.
number_new_vertices <- function(ids, network, name, by_kind) {
  known <- known_ids(network, unlist(comparable_ids(ids)))
  positions <- lapply(1:2, function(end) look_up_vertices(ids[[end]], network, name, if (by_kind) end == 2, known))
  names <- character()
  for (end in 1:2) {
    rows <- which(is.na(positions[[end]]) & !is.na(ids[[end]]))
    labels <- identity_keys(trimmed(as_ids(ids[[end]][rows])))
    others <- if (by_kind) rep(NA, length(names)) else names
    names <- c(names, setdiff(labels, others))
    positions[[end]][rows] <- network$n + match(labels, c(others, utils::tail(names, length(names) - length(others))))
  }
  list(from = positions[[1]], to = positions[[2]], names = names)
}

# What to call `count` vertices that have no names: the `fitted` ones in their order, and then new ones.
ids_in_order <- function(count, fitted, network) {
  own <- vertex_keys(network, FALSE)[utils::head(fitted, count)]
  more <- seq_len(max(count - length(fitted), 0))
  is_numbered <- is.null(network$names) && length(fitted) == network$n
  if (is_numbered) c(own, network$n + more) else c(as_ids(own), sprintf("new %d", more))
}

new_edges_of_graph <- function(graph, network, asked) {
  if (!is.null(asked$ends)) {
    abort("`ends` names two columns of a table, but `", asked$name, "` is a graph. Leave `ends` out.")
  }
  read <- if (inherits(graph, "igraph")) network_from_igraph else network_from_statnet
  given <- read(graph, NA, list(model = "link", bipartite = if (is.null(network$type)) FALSE))
  ids <- graph_ids(given, network)
  by_kind <- kinds_share_names(network) && !is.null(given$type)
  second <- if (by_kind) given$type else logical(given$n)
  numbered <- number_new_vertices(list(ids[!second], ids[second]), network, asked$name, by_kind)
  number <- c(numbered$from, numbered$to)[order(order(second))]
  list(
    from = number[given$from], to = number[given$to], names = numbered$names, is_table = FALSE,
    weight = if (asked$placing) {
      new_weights(given$attributes$edge, length(given$from), which(is.na(given$from)), network, asked)
    }
  )
}

# Its names, or else its labels if the fit knows those, or else its order.
graph_ids <- function(given, network) {
  finds_vertices <- function(ids) {
    !is.null(ids) && !anyDuplicated(vertex_keys(list(names = ids, type = given$type))) &&
      any(!is.na(match_ids(ids, known_ids(network, ids), network)))
  }
  Find(finds_vertices, c(list(given$names), vertex_aliases(given)), nomatch = unmatched_graph_ids(given, network))
}

unmatched_graph_ids <- function(given, network) {
  if (!is.null(given$names) && !is.null(network$names) && !identical(given$names, vertex_names(network))) {
    return(given$names)
  }
  # A table's numbers are likelier the graph's own than their ranks.
  if (is.numeric(network$names) && is.null(network$type) && all(network$names %in% seq_len(given$n))) {
    return(seq_len(given$n))
  }
  ids_in_order(given$n, seq_len(network$n), network)
}
