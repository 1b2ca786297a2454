# One group is active in the morning, and another in the afternoon and again the next day.
timetable <- function() {
  halves <- rep(1:2, each = 20)
  edges <- seeded(planted_series(lapply(c(1, 1, 2, 2, 2), function(half) replace(halves, halves != half, NA)), 8))
  hours <- c(9, 10, 14, 15, 33)[edges$time]
  seeded_fit(edges[1:2], 2, layers = cut(as.POSIXct("2024-03-04", tz = "UTC") + 3600 * hours, "hour"), restarts = 2)
}

test_that("activity shares out the input's weight, whatever the layers counted for", {
  edges <- noisy_layers()
  edges <- cbind(edges, weight = seeded(stats::runif(nrow(edges), 1, 2)))[edges$layer != "noise", ]
  activity <- community_activity(name_communities(seeded_fit(edges, layers = "layer")))
  expect_named(activity, c("community", "layer", "weight", "share", "name"))
  expect_equal(c(tapply(activity$weight, activity$layer, sum)), c(tapply(edges$weight, edges$layer, sum)))
  expect_equal(activity$share, activity$weight / stats::ave(activity$weight, activity$community, FUN = sum))
  expect_equal(class(tidy(activity)), "data.frame")
})

test_that("hours as layers show a timetable, with its empty hours", {
  fit <- timetable()
  activity <- community_activity(fit)
  expect_equal(nrow(activity), 2 * 25)
  expect_equal(which(activity$weight[activity$community == fit$membership[[1]]] > 0), 1:2)
  expect_equal(which(activity$weight[activity$community == fit$membership[[40]]] > 0), c(6, 7, 25))
  expect_equal(activity_view(activity, NULL)$type, "curves")
})

test_that("a curve is zero where time was passed over", {
  activity <- data.frame(community = 1, layer = c(1:6, 20), weight = 5, share = 1 / 7)
  curves <- activity_curves(activity_view(activity, NULL))
  expect_equal(curves$x[curves$weight == 0], c(7, 19))
})

test_that("both pictures are drawn, of any rows, in either system", {
  skip_if_not_installed("ggplot2", "3.4.0")
  withr::local_pdf(NULL, width = 3.5, height = 3)
  kinds <- community_activity(seeded_fit(noisy_layers(), layers = "layer"))
  expect_equal(activity_view(kinds, NULL)$type, "heatmap")
  margins <- graphics::par("mar")
  for (activity in list(kinds, kinds[1, ], subset(kinds, community > 1), community_activity(timetable()))) {
    for (type in c("heatmap", "curves")) {
      expect_silent(plot(activity, type, main = "Title"))
      expect_silent(print(ggplot2::autoplot(activity, type)))
    }
  }
  expect_equal(graphics::par("mar"), margins)
  expect_refusal(plot(kinds[0, ]), "lacks the rows")
  expect_refusal(plot(kinds, "bars"), "type")
  expect_refusal(community_activity(seeded_fit(karate, 2)), "no layers")
})

test_that("an axis of times leaves out what says nothing", {
  expect_equal(time_ticks(as.Date(c("2020-01-01", "2021-01-01")), 5)$labels, c("2020", "2021"))
  expect_equal(time_ticks(as.Date(c("2020-01-01", "2020-04-01")), 5)$labels, c("2020-01", "2020-04"))
  hours <- as.POSIXct("2020-05-01 13:00", tz = "UTC") + 3600 * 0:70
  expect_equal(time_ticks(hours, 5)$labels, paste0("2020-05-0", 2:4))
  expect_equal(time_ticks(hours[1:2], 5)$labels, c("13:00\n2020-05-01", "14:00\n2020-05-01"))
  expect_equal(time_ticks(1989:2008, 5)$labels, c("1990", "1995", "2000", "2005"))
})
