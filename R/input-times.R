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
    return(times_of_text(cleaned_values(values), name, zone))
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

# Each way to read some distinct `titles` as times, with NA where it fails.
readings_of <- function(titles, zone = "UTC") {
  titles <- replace(titles, !validUTF8(titles), "")
  numbers <- as_numbers(titles)
  list(replace(numbers, is.nan(numbers), NA), iso_times(titles, zone), dated_times(titles, zone), named_periods(titles))
}

# A data frame of the groups of a pattern in each text, with NA where it does not match.
captured <- function(pattern, text, fields) {
  utils::strcapture(
    pattern, text, list2DF(stats::setNames(rep(list(character()), length(fields)), fields)), perl = TRUE
  )
}

# ISO 8601: days, months, weeks, and times with or without an offset from UTC.
iso_times <- function(text, zone = "UTC") {
  text <- sub("^([0-9]{4})([0-9]{2})([0-9]{2})T", "\\1-\\2-\\3T", text)
  parts <- captured(
    "^([0-9]{4})[-/](?:([0-9]{2}|[0-9](?=[-/]))(?:[-/]([0-9]{1,2}))?|W([0-9]{2})(?:-([1-7]))?)(?:[T ]+(.+))?$", text,
    c("year", "month", "day", "week", "weekday", "clock")
  )
  or_first <- function(field) as.integer(ifelse(nzchar(parts[[field]]), parts[[field]], "1"))
  days <- as.Date(paste(parts$year, or_first("month"), or_first("day")), "%Y %m %d")
  # The first week is the one with the fourth of January.
  monday <- days + 3 - (as.double(days) + 6) %% 7
  is_week <- which(nzchar(parts$week, keepNA = TRUE))
  days[is_week] <- (monday + 7 * (or_first("week") - 1) + or_first("weekday") - 1)[is_week]
  with_clock(days, parts$clock, zone)
}

# The day and the month in either order before the year, if only one order makes dates of all.
dated_times <- function(text, zone) {
  parts <- captured(
    "^([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4})(?:,? +(.+))?$", text, c("one", "two", "year", "clock")
  )
  orders <- lapply(c("%d %m %Y", "%m %d %Y"), as.Date, x = paste(parts$one, parts$two, parts$year))
  failures <- vapply(orders, function(days) sum(is.na(days)), integer(1))
  if (failures[1] == failures[2] && !identical(orders[[1]], orders[[2]])) {
    return(rep(NA, length(text)))
  }
  times <- with_clock(orders[[which.min(failures)]], parts$clock, zone)
  structure(times, guess = paste("with the", c("day", "month")[which.min(failures)], "first"))
}

# The `days` as they are, or as times if any has a `clock`.
with_clock <- function(days, clock, zone) {
  if (all(is.na(clock) | !nzchar(clock))) {
    return(days)
  }
  parts <- captured(
    paste0(
      "^([0-9]{1,2})(?::?([0-5][0-9])(?::?([0-6][0-9](?:[.,][0-9]+)?))?)?",
      " ?([AP]M)? ?(Z|UTC|GMT|[-+][0-9]{2}(?::?[0-9]{2})?)?$"
    ),
    toupper(sub("^$", "0", clock)), c("hour", "minute", "second", "half", "offset")
  )
  number <- function(text) as.double(sub("^$", "0", sub(",", ".", text, fixed = TRUE)))
  hour <- ifelse(nzchar(parts$half), number(parts$hour) %% 12 + 12 * (parts$half == "PM"), number(parts$hour))
  minutes <- 60 * replace(hour, hour > 24, NA) + number(parts$minute)
  seconds <- 86400 * as.double(days) + 60 * minutes + number(parts$second)
  has_offset <- nzchar(parts$offset) & !is.na(parts$offset)
  if (!any(has_offset)) {
    return(on_clock_of(seconds, zone))
  }
  digits <- gsub("[^0-9]", "", parts$offset)
  sign <- 1 - 2 * startsWith(parts$offset, "-")
  offset <- sign * (3600 * number(substr(digits, 1, 2)) + 60 * number(substr(digits, 3, 4)))
  .POSIXct(replace(seconds - offset, !has_offset, NA), zone_of_offsets(unique(offset[has_offset])))
}

# The instants at which the clocks of a zone show what those of UTC show at these `seconds`.
on_clock_of <- function(seconds, zone) {
  clock <- as.POSIXlt(.POSIXct(seconds, "UTC"))
  clock$isdst <- rep(-1L, length(seconds))
  clock$gmtoff <- NULL
  as.POSIXct(clock, tz = zone)
}

# Days begin at the local midnight if all times have one offset. POSIX counts offsets westwards.
zone_of_offsets <- function(offsets) {
  if (length(offsets) > 1 || offsets == 0) {
    return("UTC")
  }
  clock <- sprintf("%02d:%02d", abs(offsets) %/% 3600, abs(offsets) %% 3600 %/% 60)
  signs <- if (offsets > 0) c("+", "-") else c("-", "+")
  paste0("<", signs[1], sub(":", "", clock), ">", signs[2], clock)
}

# Names that give their own order, as an ordered factor: months, ranges from cut(), a year and a number within it, or
# one text with a number.
named_periods <- function(titles) {
  month <- c(1:12, 1:12)[match(tolower(titles), tolower(c(month.name, month.abb)))]
  # Months in a row may cross the new year.
  if (isTRUE(all(diff(month) %% 12 == 1))) month <- month[1] + seq_along(month)
  range <- as_numbers(captured("^[[(]([^,]+),[^,]+[])]$", titles, "low")$low)
  parts <- captured(
    "^(?:([0-9]{4})(?=[^0-9]))?([^0-9]*)([0-9]+)([^0-9]*)$", titles, c("year", "before", "number", "after")
  )
  stem <- paste(nzchar(parts$year), parts$before, parts$after)
  is_usual <- stem == names(which.max(table(stem))) & grepl("[[:alpha:]]", paste(parts$before, parts$after))
  numbered <- ifelse(is_usual, 1e6 * as_numbers(paste0("0", parts$year)) + as.double(parts$number), NA)
  ranks <- list(month, range, numbered)
  rank <- ranks[[which.min(vapply(ranks, function(one) sum(is.na(one)), integer(1)))]]
  ordered(titles, titles[order(rank, na.last = NA)])
}

# `row_of(at)` gives the first row that has one of the `titles`.
abort_unread_times <- function(titles, readings, row_of, name) {
  if (all(grepl("^[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{2}", titles, useBytes = TRUE)) && all(is.na(readings[[3]]))) {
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
  if (mean(is.na(best)) <= 0.5) {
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

# ISO 8601's dates without hyphens, such as 20240227, which a reader of files leaves as numbers. Others are kept.
with_compact_dates <- function(times, name) {
  distinct <- if (!is.object(times)) unique(times[!is.na(times)])
  days <- if (length(distinct) > 0 && all(distinct > 18e6, distinct < 22e6, are_whole(distinct))) {
    as.Date(as_ids(distinct), "%Y%m%d")
  }
  if (is.null(days) || anyNA(days)) {
    return(times)
  }
  inform("`", name, "` has ", as_ids(distinct[1]), ", which is read as the date ", format(days[1]), ".")
  days[match(times, distinct)]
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
