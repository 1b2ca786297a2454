# Layouts that the user gives.

# The coordinates of some `vertices` of a network. Named rows are matched, and a first column can name them.
layout_of <- function(layout, network, vertices) {
  if (is.data.frame(layout) && ncol(layout) > 2 && is_text(layout[[1]])) {
    layout <- `rownames<-`(as.matrix(layout[-1]), as_ids(layout[[1]]))
  }
  # Sorting a data frame leaves row numbers that name nothing.
  ids <- if (is.matrix(layout) || is.character(attr(layout, "row.names"))) rownames(layout)
  coordinates <- layout_columns(layout, "vertex", network$n)
  rows <- layout_rows(layout, ids, nrow(coordinates), network)
  all_placed(coordinates[rows[vertices], , drop = FALSE], function(at) telling_labels(network, vertices[at]), "vertex")
}

# The row of each vertex, among a layout's `count` rows.
layout_rows <- function(layout, ids, count, network) {
  if (!is.null(ids) && names_vertices(ids, network)) {
    return(value_rows(length(ids), ids, network, "layout"))
  }
  if (count > network$n) abort_bad_layout(layout, "vertex", network$n)
  if (count < network$n) abort_unplaced(telling_labels(network, seq(count + 1, network$n)), "vertex")
  if (!is.null(ids)) mention_unmatched_names(ids, "layout")
  seq_len(network$n)
}

# A layout function's coordinates, or given ones, for all of `count` things. `graph` is read only by a function.
resolve_layout <- function(layout, graph, count, what, titles = as_ids) {
  coordinates <- layout_columns(if (is.function(layout)) layout(graph) else layout, what, count)
  if (nrow(coordinates) > count) abort_bad_layout(coordinates, what, count)
  all_placed(coordinates[match(seq_len(count), seq_len(nrow(coordinates))), , drop = FALSE], titles, what)
}

layout_columns <- function(layout, what, count) {
  coordinates <- if (is.data.frame(layout)) as.matrix(layout) else layout
  if (!is.matrix(coordinates) || !is.numeric(coordinates) || ncol(coordinates) < 2) {
    abort_bad_layout(layout, what, count)
  }
  unname(coordinates[, 1:2, drop = FALSE])
}

# `titles(rows)` names those that lack a place.
all_placed <- function(coordinates, titles, what) {
  lacking <- which(!is.finite(coordinates[, 1]) | !is.finite(coordinates[, 2]))
  if (length(lacking) > 0) abort_unplaced(titles(lacking), what)
  coordinates
}

abort_unplaced <- function(titles, what) {
  abort(
    "`layout` has no finite coordinates for the ", what, " ", describe(titles[1]),
    if (length(titles) > 1) {
      paste0(" and ", format_count(length(titles) - 1), " more (", list_some(utils::head(titles[-1], 6), 5), ")")
    },
    ". Give a row for each ", what, ". ", own_layout_advice
  )
}

abort_bad_layout <- function(layout, what, count) {
  abort(
    "`layout` must be a layout function, or two columns of finite coordinates with a row for each ",
    what, " (", count, " rows), not ", describe(layout), ". ", own_layout_advice
  )
}

own_layout_advice <- "`layout = \"communities\"` needs no coordinates, and overrules the graph's attribute `layout`."
