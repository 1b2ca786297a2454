# The forms in which text can give a time.

# Ways to read some distinct `titles` as times, with NA where they fail, up to the first that reads them all.
readings_of <- function(titles, zone = "UTC") {
  titles <- replace(titles, !validUTF8(titles), "")
  numbers <- as_numbers(titles)
  readings <- list(numbers = replace(numbers, is.nan(numbers), NA))
  readers <- list(
    iso = iso_times, dated = dated_times, named = function(text, zone) named_periods(text), worded = worded_times
  )
  for (way in names(readers)) {
    if (!anyNA(readings[[length(readings)]])) break
    readings[[way]] <- readers[[way]](titles, zone)
  }
  readings
}

# The groups of a pattern in each text, with NA where it does not match. strcapture() loops over the texts in R.
captured <- function(pattern, text, fields) {
  found <- regexpr(pattern, text, perl = TRUE)
  text[which(found < 0)] <- NA
  first <- attr(found, "capture.start")
  last <- first + attr(found, "capture.length") - 1L
  lapply(stats::setNames(seq_along(fields), fields), function(group) substr(text, first[, group], last[, group]))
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
  times <- with_clock(days, parts$clock, zone)
  if (all(is_season(text))) attr(times, "guess") <- "as a month. If it is a season, give an ordered factor"
  times
}

# Two years in a row, such as "2012-13" or "2012/2013".
is_season <- function(text) {
  years <- captured("^([0-9]{4})[-/]((?:[0-9]{2})?[0-9]{2})$", text, c("first", "last"))
  ((as.integer(years$first) + 1) %% 10^nchar(years$last) == as.integer(years$last)) %in% TRUE
}

# With the month's English name, as in "4 Mar 2024", "March 4, 2024", "Mar 2024" or the date of an e-mail.
worded_times <- function(text, zone) {
  day <- "([0-9]{1,2})(?:st|nd|rd|th)?"
  parts <- captured(
    paste0(
      "^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?:", day, "[-/ ]?)?([a-z]{3,9})[.]?(?:[-/ ]", day, "\\b)?",
      "[-/, ]*([0-9]{4})(?:,? +(.+?)(?: [(][a-z]+[)])?)?$"
    ),
    tolower(iconv(text, "UTF-8", "ASCII")), c("before", "month", "after", "year", "clock")
  )
  month <- pmatch(parts$month, tolower(month.name), duplicates.ok = TRUE)
  days <- as.Date(paste(parts$year, month, sub("^$", "1", paste0(parts$before, parts$after))), "%Y %m %d")
  with_clock(replace(days, nzchar(parts$before) & nzchar(parts$after), NA), parts$clock, zone)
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

# Names that give their own order, as an ordered factor: months, ranges from cut(), seasons, a year and a number within
# it, or one text with a number.
named_periods <- function(titles) {
  month <- c(1:12, 1:12)[match(tolower(titles), tolower(c(month.name, month.abb)))]
  # Months in a row may cross the new year.
  if (isTRUE(all(diff(month) %% 12 == 1))) month <- month[1] + seq_along(month)
  range <- as_numbers(captured("^[[(]([^,]+),[^,]+[])]$", titles, "low")$low)
  season <- ifelse(is_season(titles), as_numbers(substr(titles, 1, 4)), NA)
  # "Q1 2024" names a period, but "Mar 4 2024" is a date.
  year_first <- sub(
    paste0("(?i)^(?!", paste(month.abb, collapse = "|"), ")([a-z]+ ?[0-9]{1,2}),?[-/ ]([0-9]{4})$"), "\\2 \\1", titles,
    perl = TRUE
  )
  parts <- captured(
    "^(?:([0-9]{4})(?=[^0-9]))?([^0-9]*)([0-9]+)([^0-9]*)$", year_first, c("year", "before", "number", "after")
  )
  stem <- paste(nzchar(parts$year), parts$before, parts$after)
  is_usual <- stem == names(which.max(table(stem))) & grepl("[[:alpha:]]", paste(parts$before, parts$after))
  numbered <- ifelse(is_usual, 1e6 * as_numbers(paste0("0", parts$year)) + as.double(parts$number), NA)
  ranks <- list(month, range, season, numbered)
  rank <- ranks[[which.min(vapply(ranks, function(one) sum(is.na(one)), integer(1)))]]
  ordered(titles, titles[order(rank, na.last = NA)])
}
