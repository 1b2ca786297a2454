# How much each period borrows from its neighbours. The models vignette gives the reasons.

# A period with this mean degree borrows half of what a nearly empty one would.
sufficient_degree <- 5
# Borrowing ends at this weight, or this many periods away, which keeps the memory linear in the rows.
least_borrowed <- 0.05
farthest_borrowed <- 4L

# The periods that have edges: each one's `layer`, its `rows`, its `vertices`, and its `carry`, the factor by which a
# weight falls in passing between this period and the next.
as_series <- function(network, settings) {
  rows <- which(is_edge(network))
  rows <- split(rows, network$layers$index[rows])
  series <- list(
    layer = as.integer(names(rows)), rows = unname(rows),
    vertices = lapply(unname(rows), function(some) sort(unique(c(network$from[some], network$to[some]))))
  )
  series$carry <- if (length(rows) > 1) estimate_carry(search_view(network), series, network$layers$index, settings)
  series
}

# Each period is divided alone. How well that division fits the next period, and the one after, is free of overfitting,
# and the ratio of the two is the share of the structure that lasts for a step.
estimate_carry <- function(network, series, index, settings) {
  count <- length(series$layer)
  stack <- stacked(network, match(index, series$layer))
  sizes <- tabulate(stack$group, count)
  labels <- unlist(Map(function(rows, before, size) {
    alone <- new_network(size, stack$from[rows] - before, stack$to[rows] - before, stack$weight[rows], NULL)
    alone$type <- stack$type[before + seq_len(size)]
    alone$form <- stack$form
    quick_groups(alone, settings)$labels
  }, series$rows, cumsum(sizes) - sizes, sizes))
  keys <- stack$vertex * (count + 4) + stack$group
  apart <- with_prepared(stack, settings, function(prepared) {
    lapply(seq_len(min(count, 3)) - 1, function(lag) {
      both <- lapply(c(lag, -lag), function(shift) {
        theirs <- labels[match(keys + shift, keys)]
        list2DF(call_core(core_layer_agreement(prepared, sizes, replace(theirs, is.na(theirs), 0L))))
      })
      steps <- seq_len(count - lag)
      pooled_agreement(rbind(both[[1]][steps, ], both[[2]][steps + lag, ]), c(steps, steps))
    })
  })
  overall <- do.call(rbind, lapply(apart, function(steps) pooled_agreement(steps, rep(1, nrow(steps)))))
  if (overall$modularity[2] <= least_errors * overall$error[2]) {
    return(numeric(count - 1))
  }
  within_unit <- function(values) pmin(pmax(values, 0), 1)
  lasting <- within_unit(overall$modularity[nrow(overall)] / max(overall$modularity[nrow(overall) - 1], 1e-9))
  unbroken <- within_unit((apart[[2]]$modularity + 2 * apart[[2]]$error) / overall$modularity[2])
  degree <- apart[[1]]$pairs / sizes
  lasting * unbroken / (1 + (degree[-1] + degree[-count]) / 2 / sufficient_degree)
}

pooled_agreement <- function(agreements, group) {
  pairs <- as.vector(rowsum(agreements$pairs, group))
  data.frame(
    modularity = as.vector(rowsum(agreements$pairs * agreements$modularity, group)) / pmax(pairs, 1),
    error = ifelse(pairs > 0, sqrt(as.vector(rowsum((agreements$pairs * agreements$error)^2, group))) / pairs, 1),
    pairs = pairs
  )
}

# The network of one period: its own vertices and edges, and as further layers the edges among those vertices in the
# periods around it.
period_network <- function(network, series, at) {
  near <- max(at - farthest_borrowed, 1):min(at + farthest_borrowed, length(series$layer))
  weight <- vapply(near, function(other) prod(series$carry[seq(min(at, other), length.out = abs(at - other))]), 1)
  near <- near[weight >= least_borrowed]
  part <- subnetwork(network, series$vertices[[at]], sort(unlist(series$rows[near])))
  part$layers <- list(
    values = network$layers$values[series$layer[near]], index = match(part$layers$index, series$layer[near]),
    weight = weight[weight >= least_borrowed], view = rep(1L, length(near)), is_plain = TRUE
  )
  scaled_by_layer(part)
}
