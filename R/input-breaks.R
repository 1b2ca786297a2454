# Cutting times into periods by the argument `breaks`.

# More periods than this are taken for a mistake.
most_periods <- 50000

seconds_in <- c(sec = 1, min = 60, hour = 3600, day = 86400, DSTday = 86400, week = 604800)
months_in <- c(month = 1, quarter = 3, year = 12)

# The periods that cover some `times`: their `bounds` as numbers on the times' scale, their `titles`, and whether each
# `holds_end` and not its start. Only plain numbers do, as in cut(), unless they are those of `spells`.
period_bounds <- function(times, breaks, spells = FALSE) {
  span <- range(times[is.finite(times)])
  is_plain <- is.numeric(breaks) && !is.object(breaks)
  bounds <- if (is_plain && length(breaks) == 1) {
    equal_bounds(span, check_count(breaks, "breaks", 2, most_periods))
  } else if (length(breaks) == 1 && (is.character(breaks) || inherits(breaks, "difftime"))) {
    unit_bounds(span, breaks)
  } else {
    given_bounds(span, breaks)
  }
  is_dated <- inherits(times, c("Date", "POSIXct"))
  # A unit's periods all begin at their bound.
  holds_end <- !is_dated && !spells && !(length(breaks) == 1 && !is_plain)
  list(
    bounds = as.double(bounds), holds_end = holds_end,
    titles = if (is_dated) time_titles(utils::head(bounds, -1)) else range_titles(as.double(bounds), holds_end)
  )
}

# The position of each time's period, or NA outside them all.
period_of <- function(times, periods, holds_end = periods$holds_end) {
  index <- findInterval(as.double(times), periods$bounds, rightmost.closed = TRUE, left.open = holds_end)
  replace(index, !index %in% seq_along(periods$titles), NA)
}

range_titles <- function(bounds, holds_end) {
  for (digits in c(12, 15, 17)) {
    shown <- formatC(bounds + 0, digits = digits, width = 1)
    if (!anyDuplicated(shown)) break
  }
  count <- length(bounds) - 1
  opens <- ifelse(holds_end & seq_len(count) > 1, "(", "[")
  closes <- ifelse(holds_end | seq_len(count) == count, "]", ")")
  paste0(opens, shown[-count - 1], ",", shown[-1], closes)
}

like_times <- function(numbers, times) {
  `attributes<-`(numbers, attributes(unname(times)))
}

equal_bounds <- function(span, count) {
  ends <- as.double(span)
  bounds <- seq(ends[1], ends[2], length.out = count + 1)
  if (inherits(span, c("Date", "POSIXct"))) {
    return(like_times(unique(c(floor(ends[1]), ceiling(bounds[-c(1, count + 1)]), floor(ends[2]) + 1)), span))
  }
  margin <- c(Find(function(size) size > 0, c(diff(ends), abs(ends[1]))), 1)[1] / 1000
  unique(c(ends[1] - margin, bounds[-c(1, count + 1)], ends[2] + margin))
}

given_bounds <- function(span, breaks) {
  zone <- c(attr(span, "tzone"), "")[1]
  bounds <- if (is.atomic(breaks) || inherits(breaks, "POSIXlt")) read_times(breaks, "breaks", zone)
  if (inherits(span, "POSIXct") && inherits(bounds, c("Date", "POSIXct"))) {
    bounds <- like_times(as.double(if (inherits(bounds, "Date")) midnights(bounds, zone) else bounds), span)
  } else if (inherits(span, "Date") && inherits(bounds, "POSIXct")) {
    bounds <- as.Date(as.POSIXlt(bounds))
  } else if (inherits(span, "difftime") && inherits(bounds, c("difftime", "numeric", "integer"))) {
    bounds <- like_times(if (is.object(bounds)) as.double(bounds, units = units(span)) else bounds, span)
  }
  check_bounds(bounds, span, breaks)
}

check_bounds <- function(bounds, span, breaks) {
  kind <- function(times) c(intersect(c("Date", "POSIXct", "difftime", "factor"), class(times)), "numbers")[1]
  if (kind(bounds) != kind(span) || length(bounds) < 2 || anyNA(bounds) || anyDuplicated(bounds)) {
    abort(
      "`breaks` must be a number of periods, a unit such as \"day\", or two or more different bounds of the same kind ",
      "as `time` (", kind(span), "), not ", describe(breaks), "."
    )
  }
  check_period_count(length(bounds) - 1)
  sort(bounds)
}

check_period_count <- function(count) {
  if (count > most_periods) {
    abort(
      "`breaks` would make about ", format_count(round(count)), " periods, above the limit of ",
      format_count(most_periods),
      ". Choose longer ones, or remove stray times."
    )
  }
}

midnights <- function(days, zone) {
  on_clock_of(86400 * as.double(days), zone)
}

# `breaks` is a difftime, or text such as "day" or "15 mins".
unit_bounds <- function(span, breaks) {
  if (!inherits(span, c("Date", "POSIXct", "difftime"))) {
    abort(
      "`breaks` is ", describe(breaks), ", but `time` holds plain numbers, which is also how igraph may store dates. ",
      "Give `time` as a vector, from as.Date(days, origin = \"1970-01-01\") or as.POSIXct(seconds, origin = ",
      "\"1970-01-01\", tz = \"UTC\"); or give `breaks` as numbers. A spreadsheet's days have the origin \"1899-12-30\"."
    )
  }
  step <- read_step(breaks, span)
  if (inherits(span, "difftime")) {
    return(
      steps_over(as.double(span), step$size * seconds_in[[step$unit]] / seconds_in[[sub("s$", "", units(span))]], 0)
    )
  }
  zone <- c(attr(span, "tzone"), "")[1]
  if (isTRUE(seconds_in[step$unit] < 86400)) {
    start <- as.double(trunc(span[1], paste0(step$unit, "s")))
    return(like_times(steps_over(as.double(span), step$size * seconds_in[[step$unit]], start), span))
  }
  # A day is not 24 hours once the clocks have changed, so longer units go by the calendar.
  days <- calendar_bounds(as.Date(as.POSIXlt(span)), step)
  if (inherits(span, "Date")) days else midnights(days, zone)
}

# A `size` and a `unit`.
read_step <- function(breaks, span) {
  units <- c(names(seconds_in), if (!inherits(span, "difftime")) names(months_in))
  if (inherits(span, "Date")) units <- units[-(1:3)]
  text <- if (is.character(breaks)) breaks else paste(as.double(breaks), units(breaks))
  parts <- captured("^ *([0-9.]*) *([A-Za-z]+?)(?:ond|ute)?s? *$", text, c("size", "unit"))
  size <- as_numbers(sub("^$", "1", parts$size))
  unit <- units[pmatch(parts$unit, units)]
  if (is.na(unit) || !isTRUE(size > 0) || !are_whole(size) && !unit %in% c("sec", "min", "hour")) {
    abort(
      "`breaks` is ", describe(text), ", which is no length for periods of these times. Give one of ",
      quoted_list(units),
      ", or a multiple such as \"2 weeks\"."
    )
  }
  list(size = size, unit = unit)
}

# Multiples of `step` from an `origin`, from the last at or before the `span` to the first after it.
steps_over <- function(span, step, origin) {
  counts <- floor((span - origin) / step)
  check_period_count(diff(counts) + 1)
  origin + step * seq(counts[1], counts[2] + 1)
}

# Weeks begin on Monday.
calendar_bounds <- function(days, step) {
  if (step$unit %in% names(seconds_in)) {
    numbers <- floor(as.double(days))
    start <- numbers[1] - if (step$unit == "week") (numbers[1] + 3) %% 7 else 0
    return(.Date(steps_over(numbers, step$size * seconds_in[[step$unit]] / 86400, start)))
  }
  dates <- as.POSIXlt(days)
  months <- 12 * (dates$year + 1900) + dates$mon
  months <- steps_over(months, step$size * months_in[[step$unit]], months[1] - months[1] %% months_in[[step$unit]])
  as.Date(paste(months %/% 12, months %% 12 + 1, 1), "%Y %m %d")
}
