tracked <- function(...) suppressMessages(seeded(track_communities(...)))

steady <- seeded(planted_series(rep(list(rep(1:3, each = 30)), 4), 8))

test_that("sparse periods gain by borrowing, and communities keep their numbers", {
  groups <- seeded(drifting_groups(300, 3, 8))
  edges <- seeded(planted_series(groups, 4, 0.15))
  alone <- vapply(1:8, function(time) {
    fit <- seeded_fit(edges[edges$time == time, 1:2], 3, restarts = 4)
    adjusted_rand(fit$membership, groups[[time]][as.integer(fit$names)])
  }, numeric(1))
  tracks <- tracked(edges, "time")
  expect_gt(tracked_rand(top_tracked(tracks), groups), mean(alone) + 0.05)
  expect_equal(nrow(tracks$events), 0)
})

test_that("a split, a merge, a birth and a death are each reported once", {
  for (seed in 1:2) {
    tracks <- tracked(seeded(planted_series(eventful_groups(40), 10), seed), "time")
    events <- tracks$events
    expect_equal(events$event, planted_events$event)
    expect_lte(max(abs(events$period - planted_events$period)), 1)
    members <- top_tracked(tracks)
    home <- function(block, period) {
      is_there <- members$period == period & ceiling(as.integer(members$vertex) / 40) == block
      which.max(tabulate(members$community[is_there]))
    }
    expect_setequal(c(events$from[1], events$to[1]), c(home(1, 6), home(2, 6)))
    expect_setequal(c(events$from[2], events$to[2]), c(home(3, 5), home(4, 5)))
    expect_equal(c(events$from[3:4], events$to[3:4]), c(NA, home(5, 11), home(8, 12), NA))
  }
  expect_output(print(tracks), "1 birth, 1 death, 1 merge, 1 split")
})

test_that("steady series have no events, even with quiet periods or no communities", {
  thirds <- rep(1:3, each = 40)
  for (seed in 1:3) {
    sizes <- c(4, 120, 120, 8, 6, 10, 8, 6, 10, 8, 6, 10, 120, 4)
    groups <- seeded(lapply(sizes, function(size) replace(thirds, -sample(120, size), NA)), seed)
    expect_equal(nrow(tracked(seeded(planted_series(groups, 8), seed), "time")$events), 0)
    expect_length(tracked(seeded(planted_series(rep(list(thirds), 5), 6, 1), seed), "time")$fills, 1)
  }
})

test_that("unrelated periods borrow nothing, and share no community", {
  groups <- seeded(replicate(3, sample(rep(1:4, 50)), simplify = FALSE))
  tracks <- tracked(seeded(planted_series(groups, 12)), "time")
  expect_equal(tracks$periods$borrowed, c(0, 0, 0))
  expect_gt(tracked_rand(top_tracked(tracks), Map(`+`, groups, c(0, 4, 8))), 0.95)
  expect_equal(c(table(tracks$events$event)), c(birth = 8, death = 8))
})

test_that("each period is an ordinary fit, in the colours of its tracks", {
  tracks <- tracked(seeded(planted_series(eventful_groups(30), 10)), "time")
  last <- tracks$fits[["15"]]
  members <- vertex_communities(last)
  listed <- tidy(tracks)
  expect_named(listed, c("period", "vertex", "community", "fraction"))
  listed <- listed[listed$period == 15, ]
  expect_setequal(paste(listed$vertex, listed$community), paste(members$vertex, last$tracks[members$community]))
  expect_equal(community_colours(last)$fill, tracks$fills[last$tracks])
  expect_equal(last$community_names, paste("track", last$tracks))
  expect_equal(tidy(unserialize(serialize(tracks, NULL))), tidy(tracks))
  tracks$vertices <- NULL
  expect_refusal(tidy(tracks), "damaged")
})

test_that("the form and order of the input do not matter, and nor do threads", {
  expected <- top_tracked(tracked(steady, "time"))
  expect_equal(top_tracked(tracked(steady, "time", threads = 1)), expected)
  others <- list(
    tracked(steady[rev(seq_len(nrow(steady))), ], "time"), tracked(split(steady[1:2], steady$time), 1:4),
    tracked(steady[1:2], steady$time), tracked(steady[c(3, 1, 2)], "time")
  )
  for (tracks in others) expect_equal(top_tracked(tracks), expected, tolerance = 1e-4)
})

test_that("further arguments reach each period", {
  thirds <- rep(list(rep(1:3, each = 30)), 4)
  every <- list(
    tracked(steady, "time", k = 3), tracked(steady, "time", directed = TRUE), tracked(steady, "time", model = "robust"),
    tracked(steady, "time", attributes = data.frame(name = 1:90, kind = letters[thirds[[1]]])),
    tracked(steady, "time", layers = rep_len(c("a", "b"), nrow(steady)))
  )
  for (tracks in every) expect_gt(tracked_rand(top_tracked(tracks), thirds), 0.95)
  expect_true(is_directed(every[[2]]$fits[[1]]$network))
  expect_equal(every[[3]]$fits[[1]]$model, "robust")
  expect_equal(tracked(steady, "time", k = 2)$periods$k, rep(2, 4))
  expect_refusal(track_communities(steady, "time", model = "block"), "not offered with the block model")
})

test_that("dates and times keep their class, and days follow the zone across a change of the clocks", {
  dates <- as.Date("2020-01-15") + c(0, 31, 60, 150)
  expect_equal(tracked(steady[1:2], dates[steady$time])$periods$period, dates)
  by_month <- tracked(steady[1:2], dates[steady$time], "month")
  expect_named(by_month$fits, paste0("2020-0", c(1:3, 6), "-01"))
  expect_output(print(by_month), "2 periods without edges")
  for (days in list(paste0("2021-03-", 27:30), c("2021-10-30", "2021-10-31", "2021-11-01", "2021-11-02"))) {
    for (clock in c("00:10", "23:50")) {
      times <- as.POSIXct(paste(days, clock), tz = "Europe/Paris")
      expect_named(tracked(steady[1:2], times[steady$time], "day")$fits, days)
    }
  }
})

test_that("bad times are refused, with the remedy", {
  edges <- steady[1:2]
  expect_refusal(track_communities(edges, paste0("01/0", steady$time, "/2020")), "as.Date")
  expect_refusal(track_communities(edges, factor(letters[steady$time])), "ordered")
  expect_refusal(track_communities(edges), "`time` is missing")
  expect_refusal(track_communities(edges, seq_len(nrow(edges))), "Give `breaks`")
  expect_refusal(track_communities(edges, replace(steady$time, 5, NA)), "Row 5")
  expect_refusal(track_communities(steady, "time", "day"), "as.POSIXct")
  expect_refusal(track_communities(steady, "time", c(2, 9)), "outside `breaks`")
  expect_refusal(track_communities(edges, Sys.Date() + steady$time, "fortnight"), "no length for periods")
})

test_that("tiny series work", {
  expect_equal(tracked(steady[steady$time == 1, ], "time")$periods$k, 3)
  expect_equal(tracked(data.frame(from = 1, to = 2, time = 1:3), "time")$periods$k, c(1, 1, 1))
  ring <- igraph::make_ring(5)
  expect_named(tracked(list(ring, igraph::make_empty_graph(5, FALSE), ring))$fits, c("1", "3"))
})

test_that("progress is shown on request", {
  shown <- c(utils::capture.output(invisible(track_communities(steady, "time", progress = TRUE)), type = "message"))
  expect_match(paste(shown, collapse = ""), "100%")
})

test_that("the senate keeps two parties, and a school its classes by the hour", {
  senate <- tracked(shared_table("senate-time", "edges"), "time")
  expect_equal(unique(lapply(senate$fits, `[[`, "tracks")), list(1:2))
  contacts <- shared_table("highschool2012-time", "edges")
  school <- tracked(contacts[1:2], as.POSIXct(contacts$time, origin = "1970-01-01", tz = "Europe/Paris"), "hour")
  members <- top_tracked(school)
  classes <- shared_table("highschool2012-time", "truth")
  expect_gt(adjusted_rand(members$community, classes$community[match(members$vertex, classes$vertex)]), 0.6)
})

test_that("seeds agree on a long series of sparse periods", {
  contacts <- shared_table("highschool2012-time", "edges")
  times <- as.POSIXct(contacts$time, origin = "1970-01-01", tz = "UTC")
  tops <- lapply(1:3, function(seed) {
    members <- top_tracked(seeded(suppressMessages(track_communities(contacts[1:2], times, "hour")), seed))
    members$community[order(members$period, members$vertex)]
  })
  expect_gt(mean(combn(tops, 2, function(two) adjusted_rand(two[[1]], two[[2]]))), 0.88)
})
