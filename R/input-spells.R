# Ties that last: each counts in every period from its start until its end.

# The network with a row for each tie and period. `columns` names the start and the end.
with_spells <- function(network, columns, breaks) {
  spells <- read_spells(network, columns, breaks)
  known <- c(spells$start, spells$end)
  known <- known[is.finite(known)]
  if (is.null(breaks)) {
    values <- sort(unique(known))
    check_few_times(length(values))
    periods <- list(bounds = c(values, Inf), titles = values, holds_end = FALSE)
  } else {
    periods <- period_bounds(like_times(known, spells$kind), breaks, spells = TRUE)
  }
  # Only the part of a tie within the bounds counts, and one that ends as a period begins is not in it.
  rows <- which(
    spells$start <= max(periods$bounds) & (spells$end > periods$bounds[1] | spells$start >= periods$bounds[1])
  )
  if (length(rows) < sum(!is.na(spells$start))) {
    check_within(replace(spells$start, -c(rows, length(spells$start) + 1), NA), spells$start)
  }
  first <- period_of(pmax(spells$start[rows], periods$bounds[1]), periods)
  last <- pmax(period_of(pmin(spells$end[rows], max(periods$bounds)), periods, TRUE), first)
  lasting <- last - first + 1L
  check_memory(
    100 * sum(as.double(lasting)), "Counting each tie in all its periods", "Give `breaks` for longer periods"
  )
  index <- sequence(lasting, first)
  network[c("from", "to", "weight")] <- lapply(list(network$from, network$to, network$weight), `[`, rep(rows, lasting))
  network$attributes$edge <- NULL
  network$layers <- read_layers(
    if (is.null(breaks)) like_times(values[index], spells$kind) else as_period_factor(index, periods)
  )
  network
}

# Each row's `start` and `end` as numbers, and a time of their `kind`. A tie without an end goes on.
read_spells <- function(network, columns, breaks) {
  both <- lapply(columns, function(column) {
    values <- edge_column(column, network$attributes$edge, "time")
    if (!all(is_blank(values))) check_cuttable_spell(read_times(values, column), column)
  })
  kind <- both[[1]][1]
  end <- if (is.null(both[[2]])) NA else in_scale_of(both[[2]], kind, columns)
  start <- replace(as.double(both[[1]]), is.na(network$from), NA)
  end <- rep_len(replace(end, is.na(end), Inf), length(network$from))
  wrong <- which(!is.na(network$from) & !(start <= end & start < Inf) %in% TRUE)
  if (length(wrong) > 0) {
    abort(
      "The tie in row ", wrong[1], " has no ", describe(columns[1]), ", or one after its ", describe(columns[2]),
      ". Correct it, or remove the row."
    )
  }
  # Together, so that starts and ends stay of one kind.
  times <- with_compact_dates(like_times(c(start, end), kind), columns[1], breaks)
  list(start = as.double(times)[seq_along(start)], end = as.double(times)[-seq_along(start)], kind = times[1])
}

check_cuttable_spell <- function(times, column) {
  if (is.factor(times)) {
    abort("The column ", describe(column), " names periods, but a tie that lasts needs times. Give numbers or dates.")
  }
  times
}

in_scale_of <- function(times, kind, columns) {
  if (!identical(oldClass(times), oldClass(kind))) {
    abort("The columns ", quoted_list(columns), " hold different kinds of time. Convert both to one kind.")
  }
  if (inherits(kind, "difftime")) as.double(times, units = units(kind)) else as.double(times)
}
