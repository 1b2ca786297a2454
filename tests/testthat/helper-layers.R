# Edges among the vertices that have `groups`, of which about a share `mixing` are drawn without regard to those.
planted_edges <- function(groups, degree, mixing = 0.1) {
  present <- which(!is.na(groups))
  count <- round(length(present) * degree / 2)
  from <- sample(present, count, TRUE)
  to <- sample(present, count, TRUE)
  is_inside <- stats::runif(count) > mixing
  for (members in split(present, groups[present])) {
    rows <- which(is_inside & from %in% members)
    to[rows] <- members[sample.int(length(members), length(rows), TRUE)]
  }
  edges <- data.frame(from = pmin(from, to), to = pmax(from, to))
  edges[from != to & !duplicated(edges$from * length(groups) + edges$to), ]
}

# One table for a named list of them.
in_layers <- function(...) {
  tables <- list(...)
  do.call(rbind, unname(Map(cbind, tables, layer = names(tables))))
}

# `groups` has a vector for each period.
planted_series <- function(groups, degree, mixing = 0.1) {
  do.call(rbind, Map(function(one, time) cbind(planted_edges(one, degree, mixing), time), groups, seq_along(groups)))
}

# At each step a share of the vertices draw their group anew.
drifting_groups <- function(n, k, periods, share = 0.03) {
  step <- function(groups, ...) ifelse(stats::runif(n) < share, sample(k, n, TRUE), groups)
  Reduce(step, seq_len(periods - 1), sample(rep_len(seq_len(k), n)), accumulate = TRUE)
}

planted_events <- data.frame(period = c(4, 7, 10, 13), event = c("split", "merge", "birth", "death"))

# Fifteen periods with the planted events, among groups of this size.
eventful_groups <- function(size) {
  block <- rep(1:8, each = size)
  lapply(1:15, function(time) {
    ifelse(time < c(4, 0, 0, 7, 13, 0, 0, 10), c(2, 2, 3, 4, 5, 6, 7, NA), c(1, 2, 3, 3, NA, 6, 7, 8))[block]
  })
}

# A row for each period and vertex, with its top community.
top_tracked <- function(tracks) {
  members <- tidy(tracks)
  members <- members[order(-members$fraction), ]
  members[!duplicated(paste(members$period, members$vertex)), ]
}

adjusted_rand <- function(first, second) {
  igraph::compare(match(first, unique(first)), match(second, unique(second)), "adjusted.rand")
}

# Over all the periods together.
tracked_rand <- function(members, groups) {
  adjusted_rand(members$community, do.call(cbind, groups)[cbind(as.integer(members$vertex), members$period)])
}

# Three groups of 30, in two layers and a dense one of noise.
noisy_layers <- function() {
  thirds <- rep(1:3, each = 30)
  seeded(in_layers(a = planted_edges(thirds, 8), b = planted_edges(thirds, 6), noise = planted_edges(thirds, 30, 1)))
}

# Three groups in each of two layers, which have nothing to do with each other.
crossed_layers <- function() {
  seeded(in_layers(a = planted_edges(rep(1:3, each = 30), 14), b = planted_edges(rep(1:3, 30), 14)))
}
