# predict(type = "membership") for a fit with attributes: the homes of new vertices.

# The new vertices' names, and a sparse matrix of their `counts`. `names` has those that `newdata` brought; rows of
# `attributes` that are named for other new vertices add to them.
read_new_attributes <- function(attributes, names, network) {
  columns <- network$features$columns
  ids <- ids_of_new_rows(attributes, network)
  names <- union(names, ids[is.na(look_up_vertices(ids, network, "attributes"))])
  vertices <- list(n = length(names), names = names, fitted = columns)
  parts <- if (length(names) > 0) quiet_parts(attributes, vertices, ids)
  lacking <- setdiff(names(columns)[used_columns(network$features)], names(parts))
  if (length(names) > 0 && length(lacking) > 0) {
    (if (any(names(parts) %in% names(columns))) inform else abort)(
      "`attributes` lacks ", list_some(encodeString(lacking, quote = "\""), 5), ", which the fit used. Give the new ",
      "vertices' attributes in the form that the fit's had, with NA for what is unknown."
    )
  }
  counts <- Map(function(column, name) {
    if (is.null(parts[[name]])) {
      return(sparse_counts(integer(length(column$labels) + 1), integer(), double(), length(names)))
    }
    count_values(with_fitted_values(with_plain_values(parts[[name]], name), column), column)
  }, columns, names(columns))
  list(names = names, counts = join_columns(counts))
}

# Rows for fitted vertices are no surprise here.
quiet_parts <- function(attributes, vertices, ids) {
  if (is.null(ids)) attribute_parts(attributes, vertices) else suppressMessages(attribute_parts(attributes, vertices))
}

# What the rows are called, by a column of ids or by their names; NULL if they go by position.
ids_of_new_rows <- function(attributes, network) {
  if (is_plain_list(attributes)) {
    return(ids_of_new_rows(attributes[[1]], network))
  }
  if (is.data.frame(attributes)) {
    key <- Find(is_id_name, setdiff(names(attributes), names(network$features$columns)))
    if (!is.null(key) || is.character(.row_names_info(attributes, 0L))) {
      return(trimmed(as_ids(if (is.null(key)) rownames(attributes) else attributes[[key]])))
    }
    return(NULL)
  }
  ids <- if (is_sheet(attributes)) dimnames(attributes)[[1]] else names(attributes)
  if (!is.null(ids)) trimmed(as_ids(ids))
}

# A matrix with the fitted column's words, in their order.
with_fitted_values <- function(part, column) {
  if (is.null(part$rows) == column$is_counts) {
    forms <- if (column$is_counts) c("vector", "matrix") else c("matrix", "vector")
    abort("`attributes` has a ", forms[1], " where the fit had a ", forms[2], ". Give it as the fit's was.")
  }
  if (!column$is_counts) {
    return(part)
  }
  given <- colnames(part$values)
  positions <- if (!is.null(given)) match(identity_keys(column$labels), identity_keys(as_ids(given)))
  if (all(is.na(positions)) || identical(as_ids(given), column$labels)) {
    if (ncol(part$values) != length(column$labels) || !is.null(given) && anyNA(positions)) {
      abort(
        "`attributes` has ", count_of(ncol(part$values), "column"), " that cannot be matched with the fit's ",
        format_count(length(column$labels)), ". Name them as the fit's were, or give them all in order and unnamed."
      )
    }
    return(part)
  }
  part$values <- Matrix::t(rows_in_order(Matrix::t(part$values), positions))
  part
}

# The fractions that new vertices have by their edges (`placed`), with the ends that their homes lend.
with_new_homes <- function(placed, grown, counts, fit) {
  network <- fit$network
  grown$features <- new_features(network$features$columns, list(rbind(feature_matrix(network), counts)))
  grown[c("form", "type")] <- list(NULL, NULL)
  if (is_two_mode(network)) grown[c("form", "type")] <- list("two-mode", kinds_of_grown(grown, network))
  settings <- list(threads = resolve_threads(), weight_power = 1)
  guide <- core_guide(grown, top_communities(fit)[seq_len(grown$n)], fit$k)
  beliefs <- with_problem(grown, settings, function(problem) {
    call_core(core_place_homes(as_posed(problem, guide), fit$homes$trust))
  })
  rows <- which(is_edge(grown))
  degrees <- sum_by(rep(edge_weights(grown)[rows], 2), c(grown$from[rows], grown$to[rows]), grown$n)
  usual <- mean(degrees[degrees > 0]) * pull_of(fit$homes)
  lent <- pmin(usual, degrees + sum(degrees) / 2 / length(rows))
  by_edges <- ifelse(seq_len(grown$n) %in% placed$vertex, degrees / (degrees + lent * has_used_attributes(grown)), 0)
  by_home <- (1 - by_edges) / pmax(sum_by(beliefs$probability, beliefs$vertex, grown$n), 1e-9)
  summed <- matrix_entries(Matrix::sparseMatrix(
    c(placed$vertex, beliefs$vertex), c(placed$community, beliefs$community),
    x = c(placed$fraction * by_edges[placed$vertex], beliefs$probability * by_home[beliefs$vertex]),
    dims = c(grown$n, fit$k)
  ), "object")
  list(vertex = summed$i, community = summed$j, fraction = summed$x)
}

# A new vertex is of the other kind than a fitted neighbour.
kinds_of_grown <- function(grown, network) {
  ends <- c(grown$from, grown$to)
  others <- network$type[c(grown$to, grown$from)]
  new <- seq_len(grown$n)[-seq_len(network$n)]
  c(network$type, others[!is.na(others)][match(new, ends[!is.na(others)])] %in% FALSE)
}
