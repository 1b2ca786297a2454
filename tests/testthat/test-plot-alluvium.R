eventful <- seeded(track_communities(planted_series(eventful_groups(30), 10), "time"))

test_that("bars and ribbons count the vertices, and stay within each other", {
  shapes <- alluvium(eventful, NULL, NULL)
  bars <- shapes$bars
  members <- top_tracked(eventful)
  sizes <- table(members$period, members$community)
  expect_equal(bars$ymax - bars$ymin, sizes[cbind(as.character(bars$period), as.character(bars$community))])
  for (column in split(bars, bars$x)) expect_true(all(column$ymax[-1] < column$ymin[-nrow(column)]))

  starts <- shapes$ribbons[abs(shapes$ribbons$x %% 1 - bar_half_width) < 1e-9, ]
  stayers <- merge(members, transform(members, period = period - 1), c("period", "vertex"))
  expect_equal(sum(tapply(starts$y, starts$ribbon, function(y) diff(range(y)))), nrow(stayers))
  own <- bars[match(paste(floor(starts$x), starts$community), paste(bars$x, bars$community)), ]
  expect_true(all(starts$y > own$ymin - 1e-9 & starts$y < own$ymax + 1e-9))
})

test_that("a vertex's path runs through its communities", {
  shapes <- alluvium(eventful, 95, NULL)
  members <- top_tracked(eventful)
  members <- members[members$vertex == 95, ]
  crossed <- merge(shapes$path$stops, shapes$bars)
  crossed <- crossed[crossed$y > crossed$ymin & crossed$y < crossed$ymax, ]
  expect_setequal(paste(crossed$x, crossed$community), paste(members$period, members$community))
  expect_refusal(plot(eventful, vertex = 1:2), "one vertex")
  expect_refusal(plot(eventful, vertex = 999), "999")
  expect_refusal(plot(eventful, community = 99), "numbers from 1 to")
})

test_that("the smallest of many communities share a grey band, or are left out", {
  tracks_of <- function(count) seeded(track_communities(rep(list(necklace(count, 6)), 3)))
  expect_equal(utils::tail(alluvium(tracks_of(24), NULL, NULL)$fills, 1), c(others = background_colour))
  expect_message(shapes <- alluvium(tracks_of(60), 360, NULL), "Only 20 of the 60")
  expect_equal(nrow(shapes$path$stops), 3)
})

test_that("any series is drawn without a word, in either system", {
  skip_if_not_installed("ggplot2", "3.4.0")
  withr::local_pdf(NULL, width = 3.5, height = 3)
  apart <- data.frame(from = c(1, 3, 1), to = c(2, 4, 2), time = c(1, 2, 9))
  margins <- graphics::par("mar")
  for (tracks in list(eventful, track_communities(apart, "time"), track_communities(list(karate)))) {
    expect_silent(plot(tracks, vertex = 1, main = "Title"))
    expect_silent(plot(tracks, community = 1, legend = FALSE))
    expect_silent(print(ggplot2::autoplot(tracks, vertex = 1)))
  }
  expect_equal(graphics::par("mar"), margins)
  expect_named(ggplot2::autoplot(eventful)$data, c("period", "community", "vertices", "x", "ymin", "ymax"))
})
