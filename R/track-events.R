# Births, deaths, splits and merges, read from where the members of each community come from and go to.

# A community that begins is a split, and one that ends a merge, if more than this share of its members come from, or
# go to, one other community.
clear_majority <- 0.6

# `homes` is from track_homes().
find_events <- function(homes, ignored) {
  homes <- list2DF(lapply(homes, `[`, order(homes$vertex, homes$step)))
  same_vertex <- diff(homes$vertex) == 0
  homes$before <- c(NA, ifelse(same_vertex, homes$community[-nrow(homes)], NA))
  homes$after <- c(ifelse(same_vertex, homes$community[-1], NA), NA)
  sizes <- tabulate(homes$step)
  # What is gone again within the least lifetime was a meeting, unless an end of the series cut it short.
  first <- tapply(homes$step, homes$community, min)
  last <- tapply(homes$step, homes$community, max)
  is_passing <- last - first < lifetime_steps(length(sizes)) & first > 1 & last < length(sizes)
  ignored <- union(ignored, as.integer(names(which(is_passing))))
  begun <- turning_points(homes, 1, "before", ignored)
  ended <- turning_points(homes, -1, "after", ignored)
  # A community may merely be absent at either end of the series: from a few vertices, or as it is at other times.
  absence <- longest_absences(homes, sizes)
  is_witnessed <- function(points, beyond) {
    beyond[points$step] > is.na(points$other) * pmax(sizes[points$step] / 2, 2 * absence[points$community])
  }
  begun <- begun[is_witnessed(begun, cumsum(sizes) - sizes), ]
  ended <- ended[is_witnessed(ended, sum(sizes) - cumsum(sizes)), ]
  events <- data.frame(
    step = c(begun$step, ended$step + 1L),
    event = c(c("split", "birth")[is.na(begun$other) + 1], c("merge", "death")[is.na(ended$other) + 1]),
    from = c(begun$other, ended$community), to = c(begun$community, ended$other)
  )
  events[order(events$step, events$event, events$from, events$to), ]
}

# For each community, its first `step` in this `direction` of time, and the `other` community that a clear majority of
# its members at that step have in the column `side`, or NA.
turning_points <- function(homes, direction, side, ignored) {
  rows <- order(direction * homes$step)
  first <- homes$step[rows][match(seq_len(max(homes$community)), homes$community[rows])]
  rows <- which(homes$step == first[homes$community] & !homes$community %in% ignored)
  others <- split(homes[[side]][rows], homes$community[rows])
  community <- as.integer(names(others))
  data.frame(
    community = community, step = first[community],
    other = vapply(others, function(other) {
      seen <- unique(other[!other %in% c(NA, ignored)])
      seen[tabulate(match(other, seen), length(seen)) > clear_majority * length(other)][1]
    }, integer(1), USE.NAMES = FALSE)
  )
}

# For each community, the most vertices that were seen between two periods that have it.
longest_absences <- function(homes, sizes) {
  seen <- cumsum(sizes)
  vapply(split(homes$step, factor(homes$community, seq_len(max(homes$community)))), function(steps) {
    steps <- sort(unique(steps))
    max(seen[steps[-1] - 1] - seen[steps[-length(steps)]], 0)
  }, numeric(1))
}
