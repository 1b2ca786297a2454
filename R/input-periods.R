# The periods of track_communities(), which are the layers of one network.

# Without `breaks`, more distinct times than this are taken for a mistake.
most_unbroken_periods <- 200

# The network with its periods as layers. Any layers of the user's are added up first, at their weights.
timed_network <- function(graph, time, breaks, passed) {
  settings <- passed$settings
  is_list <- is_graph_list(graph)
  if (is.null(time) && !is_list) {
    abort("`time` is missing. Give the name of an edge attribute or column, or a vector with a time for each edge.")
  }
  passed$settings$claimed <- if (is_list) "layer" else if (is_column_name(time)) time
  passed$settings$weight_power <- 1
  network <- with_passed_problem(graph, passed, function(problem) problem$network)
  times <- if (is_list) times_of_snapshots(time, network) else values_by_edge(time, network, "time")
  network$untempered <- NULL
  network$layers <- read_layers(as_periods(times, breaks, is_list || !is_text(given_times(time, network))))
  network$request$weight_power <- settings$weight_power
  tempered(network, resolve_power(network, settings), settings$threads)
}

given_times <- function(time, network) {
  given <- if (is_column_name(time)) network$attributes$edge[[time]] else time
  if (!is.factor(given) || !is_timeline(given)) given
}

times_of_snapshots <- function(time, network) {
  snapshot <- network$attributes$edge$layer
  if (is.null(time)) {
    return(replace(ordered(snapshot, levels(snapshot)), is.na(network$from), NA))
  }
  if (length(time) != nlevels(snapshot) || is_text(time)) {
    abort(
      "With a list of graphs, `time` must be left out, or be a number, date or time for each of the ",
      nlevels(snapshot), ", not ", describe(time), "."
    )
  }
  values_by_edge(time[as.integer(snapshot)], network, "time")
}

as_periods <- function(times, breaks, are_times) {
  if (!are_times || !is_timeline(times)) {
    abort(
      "`time` holds text, such as ", describe(as.character(times[!is.na(times)][1])), ", which has no order in time. ",
      "Convert it with as.Date(), as.POSIXct() or as.numeric(), or with ordered() and its `levels`."
    )
  }
  if (!is.null(breaks)) {
    return(cut_times(times, breaks))
  }
  count <- length(unique(unclass(times)))
  if (!is.factor(times) && count > most_unbroken_periods) {
    abort(
      "`time` has ", format_count(count), " distinct values, which is too many for a period each. Give `breaks`, as ",
      "in cut(): a number of periods, their bounds, or for dates and times a unit such as \"day\"."
    )
  }
  times
}

# To cut(), the "day" of a time is 24 hours, which no longer begins at midnight once the clocks have changed.
on_calendar <- function(times, breaks) {
  is_by_date <- inherits(times, "POSIXct") && is.character(breaks) && all(grepl("(^| )(day|week)s?$", breaks))
  if (is_by_date) as.Date(as.POSIXlt(times)) else times
}

cut_times <- function(times, breaks) {
  if (is.factor(times)) {
    abort("`breaks` is given, but the periods are fixed already by a factor or a list of graphs. Leave `breaks` out.")
  }
  is_dated <- inherits(times, c("Date", "POSIXct"))
  if (is.character(breaks) && !is_dated) {
    abort(
      "`breaks` is ", describe(breaks), ", but `time` holds plain numbers, which is also how igraph may store dates. ",
      "Give `time` as a vector, from as.Date(days, origin = \"1970-01-01\") or as.POSIXct(seconds, origin = ",
      "\"1970-01-01\", tz = \"UTC\"); or give `breaks` as numbers."
    )
  }
  periods <- tryCatch(
    if (is_dated) {
      cut(on_calendar(times, breaks), breaks, include.lowest = !is.character(breaks))
    } else {
      cut(as.double(times), breaks, include.lowest = TRUE, dig.lab = 12)
    },
    error = function(error) {
      abort("cut() cannot divide `time` by these `breaks`: ", conditionMessage(error), ". See ?cut and ?cut.POSIXt.")
    }
  )
  outside <- which(is.na(periods) & !is.na(times))
  if (length(outside) > 0) {
    abort("The time in row ", outside[1], " lies outside `breaks`. Widen them, or remove such rows.")
  }
  structure(periods, class = c("ordered", "factor"))
}
