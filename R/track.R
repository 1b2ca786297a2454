#' Follow communities through time
#'
#' Fits each period of a network that changes, so that vertices can move between communities, and communities can
#' arise, end, split and merge. A community keeps its number for life.
#'
#' @section Periods:
#' A period's vertices are those that have an edge in it. Its fit also borrows the edges among those vertices from up to
#' four periods on either side, with less weight the further away they are. Sparse periods borrow more than dense ones.
#' Nothing is borrowed across a break at which the communities change completely. Periods without edges are skipped, so
#' a morning borrows from the evening before.
#'
#' To decide how fine the communities should be, the busiest period and those that resemble it are first searched
#' together, as [link_communities()] searches a graph. That resolution is then used for every period. From one period to
#' the next, a vertex moves and communities divide or merge only on clear evidence. A split or merge of small
#' communities that lasts for a single period is therefore often missed. In a series of 60 periods or more, a new
#' community must also hold together over the next twentieth of the series, so that a passing meeting is not taken for
#' one.
#'
#' A vertex that is away keeps its community until it returns, so a community may be absent for a while without ending.
#' New vertices that form tiny components of their own are pooled in one community for that period, which has no events.
#'
#' @section Times:
#' Times can be numbers, dates, date-times, time differences or an ordered factor. Text and other factors are read as
#' numbers, as ISO 8601, as dates with the month's English name, as dates in which only one order of day and month is
#' possible, or as names that give their own order, such as `"week2"`, `"2024-Q1"`, `"2012-13"` or `"March"`. Any other
#' text needs converting with a format. Text without a zone is taken as UTC. If `breaks` is a length or a number of
#' periods, numbers such as 20240227 are read as dates. A list of graphs is put in the order of its names, if they give
#' one.
#'
#' A period of dates holds its start and not its end, and is named by its start. Days begin at midnight in the times'
#' own zone, and weeks on Monday. A period of plain numbers holds its end, as in [cut()].
#'
#' A tie with a start and an end counts in every period that it overlaps. It is over when its end comes, and goes on if
#' that is missing. Columns such as `onset` and `terminus`, or `start` and `end`, are paired if `time` names the first.
#'
#' @section Events:
#' A community that begins after the first period is a *split* of another if more than 60% of its members came from that
#' community. Otherwise it is a *birth*. A community that ends before the last period is a *merge* into another if more
#' than 60% of its members go to that community. Otherwise it is a *death*. In a split or merge, the larger part keeps
#' the number. Because periods borrow edges, an event can be dated a period early or late. No birth is reported if only
#' a few vertices were seen before it, and no death if only a few are seen after it. Nor is either if the community was
#' away half as long at another time.
#'
#' @param graph A graph or a table of edges as for [link_communities()], or a list of them or an array of
#'   adjacency matrices, with one for each period. The vertices of a list's graphs are matched by name, or else by
#'   label.
#' @param time The name of an edge attribute or column, the names of two that hold each tie's start and end, or a vector
#'   with a value for each edge; see "Times". For a list of graphs it can be left out, or give the time of each.
#' @param breaks `NULL` for a period for each distinct time, of which there may be 200. Otherwise a number of periods of
#'   equal length, their bounds, or a length such as `"day"`, `"15 mins"` or a `difftime`. There may be 50,000.
#' @param k `NULL` to let the number of communities change, or a whole number to fix it. A period has fewer than `k` if
#'   some communities have no member present.
#' @param ... For `track_communities()`, further arguments of [link_communities()], except `init`. The model must be
#'   `"link"` or `"robust"`, and the method `"fast"`. `layers` are added up at their estimated weights. `attributes` and
#'   `known` guide each period's fit, but do not affect whether a community divides. Each period is fitted to a
#'   tolerance of 0.005, unless `control` gives another. Not used by `tidy()`.
#' @param x The result of `track_communities()`.
#' @return A list of class `linkmix_tracks`, with `print()`, `tidy()` and [plot()][plot.linkmix_tracks] methods:
#'   * `fits` has a fit for each period with edges, named by period. The periods that a fit borrowed from are its
#'     layers. Each fit numbers its own communities from 1, and its element `tracks` gives their lasting numbers. Where
#'     the two numberings differ, the lasting numbers are also the communities' names.
#'   * `events` has a row for each `event`, with the first `period` in which it shows. It goes `from` one community `to`
#'     another; a birth has no `from`, and a death no `to`.
#'   * `periods` has a row for each `period` with edges: its `vertices`, its own `edges`, its `k` communities, and the
#'     share of its fitted weight that was `borrowed`.
#'
#'   `tidy()` returns a row for each period and membership: `period`, `vertex`, `community` and `fraction`.
#' @seealso [community_activity()], for networks in which communities keep their members and only their activity
#'   changes.
#' @examples
#' set.seed(1)
#' snapshot <- function(sizes) igraph::sample_sbm(90, diag(0.3, length(sizes)) + 0.01, sizes)
#' tracks <- track_communities(lapply(rep(list(c(60, 30), c(35, 25, 30)), each = 3), snapshot))
#' tracks
#' head(tidy(tracks))
#' plot(tracks, vertex = 50)
#' @export
track_communities <- function(graph, time, breaks = NULL, k = NULL, ...) {
  passed <- passed_settings(...)
  settings <- passed$settings
  check_combination(settings, "tracks", if (!is.null(passed$unobserved)) "unobserved")
  network <- timed_network(graph, if (!missing(time)) time, breaks, passed)
  k <- if (!is.null(k)) check_k(k, network) else if (known_k(network) > 0) known_k(network)
  check_room_for_known(c(k, Inf)[1], network)
  series <- with_progress(settings$progress, function(report) {
    settings$progress <- FALSE
    series <- as_series(network, settings)
    c(series, list(fits = follow_series(network, series, k, settings, report)))
  })
  if (!any(c("weight_power", "layers") %in% names(list(...)))) {
    advise_on_heavy_edges(series$fits[[series$busiest]]$heavy_share)
  }
  as_tracks(network, series)
}

# Tracks are numbered by when they begin, and then by size. `series` is from as_series(), with its `fits`.
as_tracks <- function(network, series) {
  # Each period's pool of unplaced vertices has a number of its own, as it need share no member with another's.
  fits <- lapply(seq_along(series$fits), function(at) {
    fit <- series$fits[[at]]
    fit$tracks[fit$tracks == unplaced] <- -at
    fit
  })
  homes <- track_homes(fits, series$vertices)
  by_size <- function(fit, tops) fit$tracks[order(-tabulate(match(tops, fit$tracks), fit$k))]
  ranked <- unique(unlist(Map(by_size, fits, split(homes$community, homes$step))))
  homes$community <- match(homes$community, ranked)
  fills <- track_fills(tabulate(homes$community, length(ranked)))
  fits <- lapply(fits, function(fit) as_tracked(fit, match(fit$tracks, ranked), fills))
  period <- network$layers$values[series$layer]
  events <- find_events(homes, which(ranked < 0))
  structure(
    list(
      fits = stats::setNames(fits, layer_titles(period)),
      events = list2DF(c(list(period = period[events$step]), events[-1])),
      periods = data.frame(
        period = period, vertices = lengths(series$vertices), edges = lengths(series$rows),
        k = vapply(fits, `[[`, integer(1), "k"), borrowed = mapply(borrowed_share, fits, seq_along(fits), list(period))
      ),
      vertices = series$vertices, network = vertices_only(network), fills = fills
    ),
    class = "linkmix_tracks"
  )
}

# The top `community` of each `vertex` at each `step`, a period with edges.
track_homes <- function(fits, vertices) {
  data.frame(
    step = rep(seq_along(fits), lengths(vertices)), vertex = unlist(vertices),
    community = unlist(lapply(unname(fits), top_tracks))
  )
}

borrowed_share <- function(fit, at, periods) {
  layers <- fit$network$layers
  1 - sum(fit$network$weight[layers$index == which(layers$values == periods[at])]) / sum(fit$network$weight)
}

# Enough of a network to name and find its vertices.
vertices_only <- function(network) {
  kept <- intersect(c("n", "names", "type", "kinds", "labels"), names(network))
  structure(c(unclass(network)[kept], list(attributes = list())), class = "linkmix_network")
}

# The largest tracks have a colour each.
track_fills <- function(sizes) {
  coloured <- sort(utils::head(order(-sizes), most_colours))
  replace(rep(background_colour, length(sizes)), coloured, default_palette(length(coloured)))
}

# The fit with its communities in the order of their tracks, and in their colours.
as_tracked <- function(fit, tracks, fills) {
  fit$tracks <- tracks
  fit <- renumbered(fit, as.integer(rank(tracks)))
  fit$fills <- fills[fit$tracks]
  if (!has_names(fit) && max(tracks) > fit$k) {
    fit$community_names <- paste("track", fit$tracks)
  }
  fit
}

check_tracks <- function(tracks, name = "x") {
  is_whole <- is.list(tracks[["fits"]]) && is.data.frame(tracks[["periods"]]) && is.list(tracks[["vertices"]]) &&
    length(tracks$fits) == nrow(tracks$periods) && length(tracks$fits) == length(tracks$vertices)
  if (!is_whole) {
    abort("`", name, "` is damaged. Call track_communities() again.", class = "linkmix_format_error")
  }
  tracks$fits <- lapply(tracks$fits, check_fit, name)
  tracks
}

#' @rdname track_communities
#' @export
tidy.linkmix_tracks <- function(x, ...) {
  tracks <- check_tracks(x)
  members <- lapply(unname(tracks$fits), member_table)
  column <- function(values) unlist(values, use.names = FALSE)
  vertex <- column(Map(function(table, vertices) vertices[table$vertex], members, tracks$vertices))
  table <- data.frame(
    period = rep(tracks$periods$period, vapply(members, nrow, integer(1))), vertex = vertex_ids(tracks$network, vertex),
    community = column(Map(function(table, fit) fit$tracks[table$community], members, tracks$fits)),
    fraction = column(lapply(members, `[[`, "fraction"))
  )
  with_vertex_columns(table, tracks$network, vertex)
}

#' @export
print.linkmix_tracks <- function(x, ...) {
  periods <- check_tracks(x)$periods
  titles <- names(x$fits)
  spread <- function(values) paste(unique(format_count(range(values))), collapse = " to ")
  empty <- if (is.factor(periods$period)) nlevels(periods$period) - nrow(periods) else 0
  writeLines(c(
    paste0(
      "linkmix tracks: ", count_of(length(x$fills), "community", "communities"), " over ",
      count_of(nrow(periods), "period"), ", from ", titles[1], " to ", titles[length(titles)]
    ),
    if (empty > 0) paste("Passed over:", count_of(empty, "period"), "without edges"),
    paste0("Vertices in a period: ", spread(periods$vertices), ". Communities in a period: ", spread(periods$k)),
    paste0("Borrowed from other periods: ", spread(round(100 * periods$borrowed)), "% of a period's weight"),
    describe_events(x$events)
  ))
  invisible(x)
}

describe_events <- function(events) {
  if (nrow(events) == 0) {
    return("Events: none")
  }
  counts <- table(events$event)
  shown <- utils::head(events, 8)
  words <- c(birth = "is born", death = "ends", split = "splits from", merge = "merges into")
  begins <- shown$event %in% c("birth", "split")
  other <- ifelse(begins, shown$from, shown$to)
  c(
    paste("Events:", toString(mapply(count_of, counts, names(counts)))),
    paste0(
      "  ", layer_titles(shown$period), ": community ", ifelse(begins, shown$to, shown$from), " ", words[shown$event],
      ifelse(is.na(other), "", paste0(" ", other))
    ),
    if (nrow(events) > nrow(shown)) paste("  and", format_count(nrow(events) - nrow(shown)), "more in $events")
  )
}
