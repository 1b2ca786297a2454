read_quietly <- function(text) suppressMessages(read_times(text, "time"))
utc <- function(text) as.POSIXct(text, tz = "UTC")
ties <- igraph::as_data_frame(necklace(3, 6))
at_times <- function(times) cbind(ties[rep(1:48, length(times)), ], t = rep(times, each = 48))
periods_of <- function(...) seeded(suppressMessages(track_communities(..., k = 3)))$periods

test_that("ISO 8601 is read in all its forms", {
  instants <- c(
    "2024-03-04T09:15:00Z", "2024-03-04 09:15 UTC", "20240304T091500Z", "2024-03-04T10:15:00+01:00",
    "2024-03-04T03:45:00.000-0530", "2024-03-04t09:15z"
  )
  for (text in c(as.list(toupper(instants)), list(toupper(instants)), "2024/3/4 9:15 am")) {
    expect_equal(as.double(read_quietly(text)), rep(as.double(utc("2024-03-04 09:15")), length(text)))
  }
  days <- as.Date(c("2024-03-04", "2024-03-01", "2024-03-04", "2021-01-03"))
  expect_equal(read_quietly(c("2024-03-04", "2024-03", "2024-W10", "2020-W53-7")), days)
  local <- periods_of(at_times(c("2024-03-04T23:30:00-05:00", "2024-03-05T00:30:00-05:00")), "t", "day")
  expect_equal(as.character(local$period), c("2024-03-04", "2024-03-05"))
})

test_that("day and month are read only where they can be told apart", {
  expect_message(days <- read_times(c("27/02/2024", "04/03/2024"), "time"), "day first")
  expect_equal(days, as.Date(c("2024-02-27", "2024-03-04")))
  expect_equal(
    read_quietly(c("2/27/2024 1:00 PM", "3/4/2024 12:05 AM")), utc(c("2024-02-27 13:00", "2024-03-04 00:05"))
  )
  expect_refusal(read_times(c("01.02.2024", "03.04.2024"), "time"), "format = \"%d.%m.%Y\"")
  expect_refusal(read_times(c("27/02/24", "04/03/24"), "time"), "%d/%m/%y")
  expect_message(read_times(as.Date("27/02/2024"), "time"), "year 27")
})

test_that("dates with the month's name are read as format() writes them", {
  withr::local_locale(c(LC_TIME = "C"))
  times <- utc("2023-01-04 09:15:07") + 86400 * 23 * 0:30
  for (form in c("%d %b %Y", "%B %d, %Y", "%d-%b-%Y", "%d%b%Y", "%A, %d %B %Y", "%b. %d %Y", "%dth %B %Y")) {
    expect_equal(read_times(format(times, form), "time"), as.Date(times), label = form)
  }
  for (form in c("%a, %d %b %Y %H:%M:%S +0000 (GMT)", "%b %d, %Y %I:%M:%S %p")) {
    expect_equal(read_times(format(times, form), "time"), times, label = form)
  }
  expect_equal(read_times(c("Mar 5 2024", "Mar 4 2024"), "time"), as.Date("2024-03-05") - 0:1)
  expect_equal(read_times(c("Sept 2024", "DEC-2023"), "time"), as.Date(c("2024-09-01", "2023-12-01")))
  for (bad in c("30 Feb 2024", "4 Mar 5 2024", "4 Marx 2024", "4 M\u00e4r 2024", "4 Mar 2024 9:15 PST")) {
    expect_refusal(read_times(c("1 Jan 2024", "2 Feb 2024", bad), "time"), "Row 3")
  }
  expect_refusal(read_times(c("Jan-24", "Feb-24", "Mar-24"), "time"), "format")
})

test_that("seasons are never taken for months in silence", {
  for (titles in list(c("2010-11", "2011-12", "2012-13"), c("1998/99", "1999/00"), c("1999-2000", "2000-2001"))) {
    expect_equal(levels(read_times(rev(titles), "time")), titles)
  }
  expect_message(read_times(c("2009-10", "2010-11"), "time"), "If it is a season")
  expect_silent(read_times(c("2009-10", "2009-11"), "time"))
})

test_that("names that give their own order are put in it, and a bad cell is named", {
  orders <- list(
    paste0("week", c(1, 2, 10)), c("2023-Q4", "2024-Q1"), c("Q4 2023", "Q1 2024"), c("Jan", "February", "mar"),
    c("(5,10]", "(10,15]")
  )
  for (titles in orders) expect_equal(levels(read_times(rev(titles), "time")), titles)
  expect_equal(read_times(c("10", "9"), "time"), c(10, 9))
  expect_refusal(read_times(c("20", "40", "n/a", "60"), "time"), "Row 3 of `time` is \"n/a\"")
  expect_refusal(read_times(c("2024-02-28", "2024-02-29", "2024-02-30"), "time"), "Row 3")
  for (titles in list(c("before", "after"), c("Spring 2024", "Fall 2024"))) {
    expect_refusal(read_times(titles, "time"), "no order in time")
  }
  expect_refusal(periods_of(at_times(c("t1", "t\xff")), "t"), "Row 49 of the column \"time\"")
  expect_message(read_times(ordered(c("t1", "t10", "t2")), "time"), "not that of time")
  days <- format(as.Date("2024-01-01") + 2:0)
  expect_equal(as.character(periods_of(at_times(factor(days, days)), "t")$period), rev(days))
  expect_message(tracks <- track_communities(list(t10 = ties, t2 = ties), k = 3), "order of their names")
  expect_named(tracks$fits, c("t2", "t10"))
})

test_that("periods of a unit are those of cut(), in any order of the rows", {
  withr::local_seed(1)
  for (zone in c("UTC", "America/New_York", "Asia/Kolkata")) {
    times <- as.POSIXct("2023-05-03 07:13:20", zone) + round(stats::runif(200, 0, 86400 * 120))
    for (unit in c("hour", "6 hours", "90 mins", "DSTday", "week", "month", "2 months", "quarter", "year")) {
      periods <- period_bounds(times, unit)
      expected <- as.POSIXct(as.character(cut(times, unit)), zone)
      expect_equal(periods$bounds[period_of(times, periods)], as.double(expected), label = paste(zone, unit))
    }
  }
  numbers <- stats::runif(50, -5, 20)
  for (breaks in list(4, c(-5, 0, 20))) {
    expected <- cut(numbers, breaks, include.lowest = TRUE, dig.lab = 12)
    expect_equal(as_periods(numbers, breaks, FALSE), as.ordered(expected))
  }
})

test_that("every class of time and of bounds gives rising periods with distinct names", {
  day <- as.Date("2024-01-01")
  night <- as.POSIXct("2023-10-29 01:00", "Europe/Paris") + 3600 * 0:3
  minutes <- as.difftime(c(10, 30, 90, 150), units = "mins")
  cases <- list(
    list(day + seq(50, 0, -10), 3, 3), list(day + c(0, 1, 50, 51), 4, 2), list(night, NULL, 4), list(night, "hour", 4),
    list(night[1] + 0:2 / 4, NULL, 3), list(minutes, as.difftime(c(0, 3600, 10800), units = "secs"), 2),
    list(minutes, "hour", 3), list(utc("2024-01-10 12:00") + 86400 * c(0, 30, 60), day + c(0, 31, 91), 2),
    list(day + 0:3, c("2024-01-01", "2024-01-03", "2024-01-09"), 2), list(day + 0:3, as.difftime(2, units = "days"), 2),
    list(structure(19723L + c(0L, 31L), class = c("IDate", "Date")), "month", 2), list(1.7e12 + 0:3, 2, 2)
  )
  for (case in cases) {
    tracks <- seeded(track_communities(at_times(case[[1]]), "t", case[[2]], k = 3))
    expect_length(unique(names(tracks$fits)), case[[3]])
    expect_false(is.unsorted(tracks$periods$period))
  }
  expect_equal(as.character(periods_of(at_times(day + seq(50, 0, -10)), "t", 2)$period), format(day + c(0, 25)))
  expect_refusal(periods_of(at_times(1:2), "t", 3e5), "`breaks`")
  expect_refusal(periods_of(at_times(utc("2024-01-01") + c(0, 1e8)), "t", "sec"), "above the limit")
  expect_refusal(periods_of(at_times(day + 0:1), "t", c(0, 1e5)), "same kind")
})

test_that("a tie counts while it lasts", {
  spells <- data.frame(onset = rep(0:2, 16), terminus = rep(c(3, 3, 3, NA), 12), tail = ties$from, head = ties$to)
  expect_message(tracks <- track_communities(spells, "onset", k = 3), "until its \"terminus\"")
  expect_equal(tracks$periods[c("period", "edges")], data.frame(period = 0:3, edges = c(16, 32, 48, 12)))
  expect_equal(periods_of(spells, c("onset", "terminus"), c(0, 2, 3, 9))$edges, c(32, 48, 12))
  dated <- cbind(ties, began = "2024-01-15", left = rep(c("2024-01-15", "2024-03-01", "2024-03-02"), 16))
  expect_equal(periods_of(dated, c("began", "left"), "month")$edges, c(48, 32, 16))
  expect_refusal(periods_of(dated, c("left", "began")), "row 2")
})

test_that("the column that times were made from is no end, but respondents that are layers are", {
  contacts <- merge(data.frame(t = 20 * 1:8), stats::setNames(ties + 100, c("i", "j")))
  expect_equal(periods_of(contacts, .POSIXct(contacts$t, "UTC"), "min")$vertices, rep(18, 3))
  asked <- data.frame(ego = ties$from, alter = ties$to, note = "x")
  expect_equal(suppressMessages(seeded_fit(asked, 3, layers = asked$ego))$network$n, 18)
})

test_that("snapshots can be an array, have labels for names, and keep their layers", {
  adjacency <- dense_adjacency(necklace(3, 6))
  expect_equal(periods_of(replicate(3, adjacency), 1:3)$edges, rep(48, 3))
  labelled <- igraph::set_vertex_attr(necklace(3, 6), "label", value = letters[1:18])
  shuffled <- seeded(lapply(1:3, function(time) igraph::permute(labelled, sample(18))))
  expect_message(fit <- seeded_fit(shuffled, 3), "matched by their attribute")
  expect_equal(adjusted_rand(fit$membership[order(fit$names)], rep(1:3, each = 6)), 1)
  kinds <- merge(ties, data.frame(kind = c("mail", "phone")))
  expect_equal(periods_of(list(kinds, kinds), layers = "kind")$edges, c(96, 96))
  expect_message(fit <- seeded_fit(list(`_flat_` = rbind(ties, ties), a = ties, b = ties), 3), "_flat_")
  expect_equal(nrow(layer_weights(fit)), 2)
})

test_that("a list keeps an order that is its own, and says when that is only the alphabet's", {
  listed <- function(titles) stats::setNames(rep(list(ties), length(titles)), titles)
  for (titles in list(c("Nov", "Dec", "Jan"), c("pre", "post"))) {
    expect_silent(tracks <- track_communities(listed(titles), k = 3))
    expect_named(tracks$fits, titles)
  }
  expect_equal(as.character(periods_of(listed(c("Apr", "Feb", "Mar")))$period), c("Feb", "Mar", "Apr"))
  for (titles in list(c("Fri", "Mon", "Tue"), c("post", "pre"), c("01/03/2024", "02/01/2024"))) {
    expect_message(track_communities(listed(titles), k = 3), "alphabet")
  }
})

test_that("dates without hyphens are cut as dates", {
  edges <- at_times(c(20231230, 20231231, 20240101, 20240102))
  expect_equal(as.character(periods_of(edges, "t", "month")$period), c("2023-12-01", "2024-01-01"))
  expect_equal(periods_of(edges, "t", 4)$edges, rep(48, 4))
  expect_equal(periods_of(edges, "t", c(0, 20231230, 3e7))$edges, c(48, 144))
  expect_equal(periods_of(cbind(ties, start = 20231230, end = 20240202), "start", "month")$edges, rep(48, 3))
  open <- function(end) cbind(ties, start = 20231230, end = c(20240202, end))
  for (end in c(Inf, NA)) expect_equal(periods_of(open(end), "start", "month")$edges, rep(48, 3))
  expect_equal(periods_of(open(99991231), "start", 2)$edges, c(48, 24))
  expect_message(read_times(.Date(20240101), "time"), "in the year")
})

test_that("the end of a tie is never passed over in silence, whatever it is called", {
  for (start in list(1:2, as.Date("2024-01-01") + 1:2)) {
    edges <- at_times(start)
    edges$until <- edges$t + 3
    expect_match(capture_messages(track_communities(edges, "t", k = 3)), "lasts until its \"until", all = FALSE)
    edges$until <- edges$t - 1
    expect_no_match(c("", capture_messages(track_communities(edges, "t", k = 3))), "lasts until")
  }
  weighted <- cbind(at_times(1:2), weight = 9)
  expect_silent(track_communities(weighted, "t", k = 3))
})
