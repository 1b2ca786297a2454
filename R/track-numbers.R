# Which of a period's groups continues which track, and numbers for new tracks.

# The track of each of `count` groups, or NA, given the track that its members had. A track goes on in the group that
# has most of it, and a group continues the largest track that goes on in it. If most of a track has left for a larger
# one, a group that consists mainly of the rest continues it.
inherited_numbers <- function(group, track, weight, count) {
  known <- unique(track)
  track <- match(track, known)
  sorted <- order(track, group)
  is_last <- c(diff(track[sorted]) != 0 | diff(group[sorted]) != 0, TRUE)[seq_along(sorted)]
  cells <- sorted[is_last]
  shared <- list(i = group[cells], j = track[cells], x = diff(c(0, cumsum(weight[sorted])[is_last])))
  sizes <- sum_by(shared$x, shared$i, count)
  track_sizes <- sum_by(shared$x, shared$j, length(known))
  continued <- function(rows) {
    rows <- rows[!duplicated(shared$j[rows])]
    shared$j[rows][match(seq_len(count), shared$i[rows])]
  }
  rows <- order(-shared$x, known[shared$j])
  # Unrelated groups share some members too. The margin keeps a group of two or three from being taken for one.
  is_related <- shared$x + 2 > pmin(sizes[shared$i], track_sizes[shared$j]) / 2
  first <- continued(rows[is_related[rows]])
  is_rest <- is.na(first[shared$i]) & !shared$j %in% first & shared$x >= sizes[shared$i] / 2
  known[ifelse(is.na(first), continued(rows[is_rest[rows]]), first)]
}

# `tracks` with each NA replaced by a new track.
completed_tracks <- function(tracks, new_tracks) {
  replace(tracks, is.na(tracks), new_tracks(sum(is.na(tracks))))
}

# A function that gives the next so many numbers.
counter_from <- function(last) {
  function(wanted) {
    last <<- last + wanted
    last - wanted + seq_len(wanted)
  }
}

top_tracks <- function(fit) {
  fit$tracks[top_communities(fit)]
}
