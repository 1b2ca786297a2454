# The periods of track_communities(), which are the layers of one network.

# Without `breaks`, more distinct times than this are taken for a mistake.
most_unbroken_periods <- 200

# The network with its periods as layers. Any layers of the user's are added up first, at their weights.
timed_network <- function(graph, time, breaks, passed) {
  settings <- passed$settings
  graph <- as_listed_graphs(graph)
  is_list <- is_graph_list(graph)
  if (is.null(time) && !is_list) {
    abort("`time` is missing. Give the name of an edge attribute or column, or a vector with a time for each edge.")
  }
  columns <- if (!is_list) time_columns(time, graph)
  passed$settings$claimed <- if (is_list) "layer" else c(columns, source_column(graph, time))
  passed$settings$weight_power <- 1
  network <- with_passed_problem(graph, passed, function(problem) problem$network)
  network$untempered <- NULL
  network <- if (length(columns) == 2) {
    with_spells(network, columns, breaks)
  } else {
    given <- if (is_list) times_of_snapshots(time, network) else values_by_edge(time, network, "time")
    is_factor <- is.factor(if (is_column_name(time)) network$attributes$edge[[time]] else time)
    if (!is_list) mention_unused_end(given, network, passed$weights)
    replace(network, "layers", list(read_layers(as_periods(given, breaks, is_factor))))
  }
  network$request$weight_power <- settings$weight_power
  tempered(network, resolve_power(network, settings), settings$threads)
}

# The names of the column of times, or of those of a tie's start and end; NULL if `time` holds the times themselves.
time_columns <- function(time, graph) {
  available <- edge_column_names(graph)
  if (!is_column_name(time)) {
    return(if (is.character(time) && length(time) == 2 && any(time %in% available)) time)
  }
  ends <- c(onset = "terminus", onset = "offset", start = "end", start = "stop", start = "finish", begin = "end")
  endings <- mapply(sub, names(ends), ends, tolower(time), USE.NAMES = FALSE)
  end <- available[tolower(available) %in% setdiff(endings, tolower(time))][1]
  if (is.na(end)) {
    return(time)
  }
  inform(
    "Each tie counts from its ", describe(time), " until its ", describe(end), ". `time = c(",
    quoted_list(c(time, end)), ")` silences this; to count a tie only when it starts, give those times as a vector."
  )
  c(time, end)
}

# An end can be called anything, but is a time of the same kind that never comes before its start.
mention_unused_end <- function(start, network, weights) {
  is_end <- function(values) {
    is.numeric(unclass(values)) && !is.factor(values) && identical(oldClass(values), oldClass(start)) &&
      all(values >= start, na.rm = TRUE) && any(values > start, na.rm = TRUE)
  }
  columns <- network$attributes$edge
  end <- names(Filter(is_end, columns[!seq_along(columns) %in% find_weight_columns(names(columns), weights)]))
  if (length(end) > 0) {
    inform(
      "Each tie counts only at its `time`. If it lasts until its ", describe(end[1]), ", give `time` the names of ",
      "both columns, the start's first."
    )
  }
}

edge_column_names <- function(graph) {
  if (inherits(graph, "igraph")) {
    igraph::edge_attr_names(graph)
  } else if (inherits(graph, "network")) {
    network::list.edge.attributes(graph)
  } else {
    colnames(graph)
  }
}

times_of_snapshots <- function(time, network) {
  snapshot <- replace(network$attributes$edge$layer, is.na(network$from), NA)
  titles <- levels(snapshot)
  if (is.null(time)) {
    return(ordered(snapshot, titles[order_of_snapshots(titles)]))
  }
  if (length(time) != length(titles)) {
    abort(
      "With a list of graphs, `time` must be left out, or be a number, date or time for each of the ",
      length(titles), ", not ", describe(time), "."
    )
  }
  values_by_edge(read_times(time, "time")[as.integer(snapshot)], network, "time")
}

order_of_snapshots <- function(titles) {
  sorted <- order_in_time(titles)
  if (is.unsorted(sorted)) {
    inform(
      "The graphs are followed in the order of their names (", list_some(titles[sorted], 4),
      "). To keep the list's own order, give `time = seq_along(graph)`."
    )
  } else if (is.null(sorted) && length(titles) > 1 && !is.unsorted(titles)) {
    # As split() and list.files() leave them.
    inform(
      "The graphs are followed in the list's order, which is that of the alphabet (", list_some(titles, 4),
      "). If their order in time is another, reorder the list."
    )
  }
  if (is.null(sorted)) seq_along(titles) else sorted
}

# A factor that the user made keeps its levels as the periods' names, and those that are empty.
as_periods <- function(given, breaks, is_factor) {
  sorted <- if (is_factor && is.null(breaks) && !is.ordered(given)) order_in_time(levels(given))
  if (!is.null(sorted)) {
    return(ordered(given, levels(given)[sorted]))
  }
  times <- with_compact_dates(read_times(given, "time"), "time", breaks)
  if (is.null(breaks)) {
    check_few_times(if (!is.factor(times)) length(unique(unclass(times))))
    return(times)
  }
  periods <- period_bounds(check_cuttable(times), breaks)
  as_period_factor(check_within(period_of(times, periods), times), periods)
}

as_period_factor <- function(index, periods) {
  structure(index, levels = periods$titles, class = c("ordered", "factor"))
}

check_few_times <- function(count) {
  if (isTRUE(count > most_unbroken_periods)) {
    abort(
      "`time` has ", format_count(count), " distinct values, which is too many for a period each. Give `breaks`: ",
      "a number of periods, their bounds, or for dates and times a unit such as \"day\"."
    )
  }
}

check_cuttable <- function(times) {
  if (is.factor(times)) {
    abort("`breaks` is given, but the periods are fixed already by a factor or a list of graphs. Leave `breaks` out.")
  }
  times
}

check_within <- function(index, times) {
  outside <- which(is.na(index) & !is.na(times))
  if (length(outside) > 0) {
    abort("The time in row ", outside[1], " lies outside `breaks`. Widen them, or remove such rows.")
  }
  index
}
