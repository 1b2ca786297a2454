tracked <- function(edges, seed) seeded(suppressMessages(track_communities(edges, "time")), seed)

test_that("unchanging groups in thirty sparse periods have hardly an event", {
  events <- vapply(1:4, function(seed) {
    nrow(tracked(seeded(planted_series(drifting_groups(100, 5, 30, 0), 1, 0.2), seed), seed)$events)
  }, integer(1))
  expect_lte(mean(events), 1)
})

test_that("a meeting of one period in a long series is no event, but a lasting split is", {
  groups <- rep(list(rep(1:3, each = 30)), 60)
  meeting <- c(1:5, 31:35, 61:65)
  groups[[20]][meeting] <- 4
  groups[41:60] <- list(rep(c(1, 4, 2, 3), c(15, 15, 30, 30)))
  events <- tracked(seeded(planted_series(groups, 10, 0.05)), 1)$events
  expect_equal(events$event, "split")
  expect_lte(abs(events$period - 41), 2)
})

test_that("a number is not given to a community that has none of its members", {
  strangers <- function(time) data.frame(from = 100 + 10 * time + c(1, 3), to = 100 + 10 * time + c(2, 4), time = time)
  edges <- seeded(planted_series(rep(list(rep(1:3, each = 25)), 8), 8))
  members <- tidy(tracked(rbind(edges, do.call(rbind, lapply(1:8, strangers))), 1))
  for (track in split(members, members$community)) {
    sets <- unname(split(track$vertex, track$period))
    expect_true(all(as.logical(Map(function(one, next_one) any(one %in% next_one), sets[-length(sets)], sets[-1]))))
  }
})
