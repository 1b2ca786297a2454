# Following communities through time: planted drift and events, real series, and the cost.
source("bench/common.R")
source("bench/labelled.R")
source("bench/memory.R")
source("bench/multinet.R")
source("tests/testthat/helper-layers.R")

track <- function(...) suppressMessages(track_communities(...))
over_seeds <- function(seeds, run) {
  sapply(seeds, function(seed) {
    set.seed(seed)
    run()
  })
}

drifts <- list(c(300, 3, 4, 0.15), c(400, 4, 6, 0.2), c(1000, 8, 5, 0.2), c(600, 4, 8, 0.35))
report("time-drift", tabulate_cases(drifts, function(case) {
  scores <- over_seeds(1:5, function() {
    groups <- drifting_groups(case[1], case[2], 8)
    edges <- planted_series(groups, case[3], case[4])
    alone <- vapply(1:8, function(time) {
      fit <- timed_fit(edges[edges$time == time, 1:2], case[2])$value
      adjusted_rand(fit$membership, groups[[time]][as.integer(fit$names)])
    }, 0)
    peer <- generalised_louvain(edges$from, edges$to, edges$time)$members
    c(
      mean(alone), tracked_rand(top_tracked(track(edges, "time")), groups),
      if (is.null(peer)) NA else tracked_rand(cbind(peer, period = as.integer(peer$layer)), groups)
    )
  })
  steady <- over_seeds(1:20, function() {
    nrow(track(planted_series(drifting_groups(case[1], case[2], 8, 0), case[3], case[4]), "time")$events)
  })
  c(
    setNames(as.list(case), c("Vertices", "k", "Degree", "Mixing")),
    setNames(as.list(apply(scores, 1, spread)), c("Each alone", "Tracked", "multinet")),
    list(`Steady runs with an event` = paste(sum(steady > 0), "of 20"))
  )
}))

eventful <- list(c(25, 8, 0.1), c(50, 10, 0.15), c(50, 6, 0.2), c(150, 16, 0.3))
publish("time-events", tabulate_cases(eventful, function(case) {
  errors <- over_seeds(1:20, function() {
    events <- track(planted_series(eventful_groups(case[1]), case[2], case[3]), "time")$events
    if (identical(events$event, planted_events$event)) max(abs(events$period - planted_events$period)) else Inf
  })
  list(
    `Group size` = case[1], Degree = case[2], Mixing = case[3], `Within a period` = paste(sum(errors <= 1), "of 20"),
    `On the period` = paste(sum(errors == 0), "of 20")
  )
}))

series <- list(
  c("senate-time", "year"), c("highschool2012-time", "day"), c("highschool2012-time", "hour"),
  c("workplace2015-time", "day"), c("workplace2015-time", "hour"), c("dblp-time", "year")
)
publish("time-real", tabulate_cases(series, function(case) {
  edges <- shared_table(case[1], "edges")
  if (case[2] != "year") edges$time <- cut(as.POSIXct(edges$time, origin = "1970-01-01", tz = "UTC"), case[2])
  periods <- split(edges[names(edges) != "time"], edges$time, drop = TRUE)
  truth <- shared_truth(case[1])
  labels <- rep(seq_along(truth), lengths(truth))[match(seq_len(max(edges$from, edges$to)), unlist(truth))]
  runs <- lapply(1:3, function(seed) {
    set.seed(seed)
    run <- timed(track(edges, "time"))
    members <- top_tracked(run$value)
    members <- members[order(members$period, members$vertex), ]
    alone <- timed(for (rows in periods) suppressMessages(link_communities(rows)))
    known <- unname(split(seq_len(nrow(members)), labels[as.integer(members$vertex)]))
    list(
      top = members$community, ami = adjusted_information(members$community, known),
      count = max(members$community), events = nrow(run$value$events), periods = nrow(run$value$periods),
      seconds = run$seconds, ratio = run$seconds / alone$seconds
    )
  })
  of <- function(field) vapply(runs, `[[`, 0, field)
  between <- function(field) paste(unique(decimals(range(of(field)), 0)), collapse = " to ")
  list(
    Network = case[1], Periods = paste0(of("periods")[1], " ", case[2], "s"), Labels = length(truth),
    Communities = between("count"), Events = between("events"), AMI = spread(of("ami"), 2),
    Agreement = spread(combn(runs, 2, function(two) adjusted_rand(two[[1]]$top, two[[2]]$top)), 2),
    Seconds = figure(mean(of("seconds")), 2), `Time over default calls` = spread(of("ratio"), 1)
  )
}))

report("time-memory", tabulate_cases(c(20, 40, 80), function(periods) {
  edges <- planted_series(drifting_groups(5000, 20, periods), 8, 0.2)
  run <- measured(edges, quote(length(track_communities(input, "time")$fits)))
  list(
    Periods = periods, Rows = decimals(nrow(edges), 0), Seconds = figure(run$seconds, 2),
    `Peak bytes for each row` = decimals(run$added / nrow(edges), 0)
  )
}))
