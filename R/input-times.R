# The one reader of times. It gives plain numbers, a Date, a POSIXct, a difftime, or an ordered factor for periods that
# have names of their own.

# `name` is the argument's. Text without a zone is a time on the clock of the `zone`.
read_times <- function(values, name, zone = "UTC") {
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (is.ordered(values)) {
    mention_unsorted_levels(values, name)
    return(values)
  }
  if (is_text(values) || is.logical(values)) {
    return(times_of_text(cleaned_values(values, name), name, zone))
  }
  times <- plain_times(values)
  if (inherits(times, c("Date", "POSIXct"))) mention_odd_years(times, name)
  times
}

# Other packages' classes have methods of their own for cut() and format().
plain_times <- function(values) {
  numbers <- as.double(unclass(values))
  if (inherits(values, "Date")) {
    .Date(numbers)
  } else if (inherits(values, "POSIXct")) {
    .POSIXct(numbers, attr(values, "tzone"))
  } else if (inherits(values, c("difftime", "ITime"))) {
    .difftime(numbers, c(attr(values, "units"), "secs")[1])
  } else if (inherits(values, "integer64")) {
    as_numbers(values)
  } else {
    values
  }
}

# `text` is a factor.
times_of_text <- function(text, name, zone) {
  used <- which(tabulate(text, nlevels(text)) > 0)
  titles <- levels(text)[used]
  readings <- readings_of(titles, zone)
  found <- Find(Negate(anyNA), readings)
  if (is.null(found)) {
    abort_unread_times(titles, readings, function(at) match(used[at], as.integer(text)), name)
  }
  if (!is.null(attr(found, "guess"))) {
    inform("`", name, "` has ", describe(titles[1]), ", which is read ", attr(found, "guess"), ".")
    attr(found, "guess") <- NULL
  }
  found[match(as.integer(text), used)]
}

# `row_of(at)` gives the first row that has one of the `titles`.
abort_unread_times <- function(titles, readings, row_of, name) {
  if (all(grepl("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}", titles, useBytes = TRUE)) && all(is.na(readings$dated))) {
    mark <- sub("^[0-9]+(.).*", "\\1", titles[1])
    year <- if (grepl("^[0-9]+.[0-9]+.[0-9]{4}", titles[1])) "%Y" else "%y"
    abort(
      "`", name, "` has dates such as ", describe(titles[1]), ", in which the day and the month cannot be told apart. ",
      "Convert them with a format, such as as.Date(x, format = \"", paste("%d", "%m", year, sep = mark), "\") or ",
      "as.Date(x, format = \"", paste("%m", "%d", year, sep = mark),
      "\"); for times of day use as.POSIXct() and add \" %H:%M\"."
    )
  }
  best <- readings[[which.min(vapply(readings, function(one) sum(is.na(one)), integer(1)))]]
  # Names need a majority, since half of those such as "Spring 2024" and "Fall 2024" share a stem by design.
  if (2 * sum(is.na(best)) + is.factor(best) <= length(best)) {
    bad <- which(is.na(best))[1]
    abort(
      "Row ", row_of(bad), " of `", name, "` is ", describe(titles[bad]), ", which is no time like ",
      describe(titles[!is.na(best)][1]), ". Correct it, or remove the row."
    )
  }
  abort(
    "`", name, "` holds text, such as ", describe(titles[1]),
    ", which has no order in time. Convert it with as.Date() or ",
    "as.POSIXct() and a `format` such as \"%d %b %Y %H:%M\", or with ordered() and its `levels`."
  )
}

# The order in time of some distinct names, or NULL if they do not give one.
order_in_time <- function(titles) {
  found <- Find(Negate(anyNA), readings_of(titles))
  if (!is.null(found)) order(found)
}

# The same, or else their own order.
sorted_in_time <- function(titles) {
  sorted <- order_in_time(titles)
  if (is.null(sorted)) seq_along(titles) else sorted
}

mention_unsorted_levels <- function(values, name) {
  if (is.unsorted(sorted_in_time(levels(values)))) {
    inform(
      "The levels of `", name, "` are followed in their own order, which is not that of time: ",
      list_some(levels(values), 4), " To have them sorted, give as.character() of them."
    )
  }
}

# as.Date() takes the day of "27/02/2024" for the year, and 20240227 or milliseconds for a time far in the future.
mention_odd_years <- function(times, name) {
  known <- times[is.finite(times)]
  years <- if (length(known) > 0) as.POSIXlt(range(known))$year + 1900
  odd <- years[which(years < 100 | years > 9999)]
  if (length(odd) > 0) {
    inform(
      "`", name, "` has a time in the year ", odd[1], ". If it was converted from text, give as.Date() its format, ",
      "such as format = \"%d/%m/%Y\"; if from numbers, check their unit."
    )
  }
}

# A reader of files leaves dates without hyphens, such as 20240227, as numbers. They become dates where the `breaks` are
# a length or a number of periods, since only then do the distances between them matter.
with_compact_dates <- function(times, name, breaks) {
  distinct <- if (length(breaks) == 1 && !is.object(times)) unique(times[is.finite(times)])
  days <- if (length(distinct) > 0 && all(distinct > 18e6, distinct < 22e6, are_whole(distinct))) {
    as.Date(as_ids(distinct), "%Y%m%d")
  }
  if (is.null(days) || anyNA(days)) {
    return(times)
  }
  inform("`", name, "` has ", as_ids(distinct[1]), ", which is read as the date ", format(days[1]), ".")
  .Date(ifelse(is.finite(times), as.double(days)[match(times, distinct)], times))
}

# Distinct names for distinct times: with the zone if the clocks went back, and with more digits if need be.
time_titles <- function(times) {
  if (!inherits(times, "POSIXct")) {
    titles <- trimws(format(times))
    return(if (anyDuplicated(titles) > anyDuplicated(times)) make.unique(titles, " ") else titles)
  }
  for (options in list(list(), list(usetz = TRUE), list(digits = 6), list(format = "%Y-%m-%d %H:%M:%OS6 %z"))) {
    titles <- do.call(format, c(list(times), options))
    if (length(unique(titles)) == length(unique(times))) break
  }
  titles
}
