# How much each period borrows from its neighbours. The models vignette gives the reasons.

# A period with this mean degree borrows half of what a nearly empty one would.
sufficient_degree <- 5
# Borrowing ends at this weight, or this many periods away, which keeps the memory linear in the rows.
least_borrowed <- 0.05
farthest_borrowed <- 4L

# The periods that have edges: each one's `layer`, its `rows` and its `vertices`, and which is the `busiest`. A borrowed
# weight falls by the factor `carry` between a period and the next. `likeness` is how much of the busiest period's
# structure each has.
as_series <- function(network, settings) {
  rows <- which(is_edge(network))
  rows <- split(rows, network$layers$index[rows])
  series <- list(
    layer = as.integer(names(rows)), rows = unname(rows),
    vertices = lapply(unname(rows), function(some) sort(unique(c(network$from[some], network$to[some])))),
    busiest = order(-lengths(rows), abs(seq_along(rows) - length(rows) / 2))[1]
  )
  if (length(rows) == 1) {
    return(c(series, list(carry = numeric(), likeness = 1)))
  }
  stack <- stacked(search_view(network), match(network$layers$index, series$layer))
  c(series, compare_periods(stack, series, settings))
}

# Each period is divided alone. How well that division fits another period is free of overfitting.
compare_periods <- function(stack, series, settings) {
  count <- length(series$layer)
  sizes <- tabulate(stack$group, count)
  labels <- unlist(Map(function(rows, before, size) {
    alone <- new_network(size, stack$from[rows] - before, stack$to[rows] - before, stack$weight[rows], NULL)
    alone$type <- stack$type[before + seq_len(size)]
    alone$form <- stack$form
    divide_layer(alone, settings)$labels
  }, series$rows, cumsum(sizes) - sizes, sizes))
  keys <- stack$vertex * (count + 4) + stack$group
  with_problem(stack, settings, function(problem) {
    # Each period's agreement with the division of the period so many steps on.
    agreement <- function(shift) {
      theirs <- labels[match(keys + shift, keys)]
      list2DF(call_core(core_layer_agreement(as_posed(problem), sizes, replace(theirs, is.na(theirs), 0L))))
    }
    apart <- lapply(seq_len(min(count - 1, 2)), function(lag) {
      steps <- seq_len(count - lag)
      pooled_agreement(rbind(agreement(lag)[steps, ], agreement(-lag)[steps + lag, ]), c(steps, steps))
    })
    with_busiest <- agreement(series$busiest - stack$group)
    # Each period is tested alone: one that passes by chance has little weight, but losing many unsettles the search.
    shown <- replace(clear_agreement(with_busiest), series$busiest, 0)
    degree <- 2 * call_core(core_layer_agreement(as_posed(problem), sizes, labels))$pairs / sizes
    carry <- carry_between(apart, degree)
    likeness <- replace(shown / max(shown, 1e-9), series$busiest, 1)
    list(carry = carry, likeness = with_nearest_periods(likeness, carry, degree, series$busiest))
  })
}

# A sparse period has no clear division for others to be like. The periods nearest to the busiest then count as like it,
# up to any break, until together they are dense enough to search.
with_nearest_periods <- function(likeness, carry, degree, busiest) {
  if (degree[busiest] >= sufficient_degree) {
    return(likeness)
  }
  stretch <- cumsum(c(0, carry < least_borrowed))
  near <- which(stretch == stretch[busiest])
  near <- near[order(abs(near - busiest))]
  gains <- (1 - likeness[near]) * degree[near]
  replace(likeness, near[sum(likeness * degree) + cumsum(gains) - gains < 5 * sufficient_degree], 1)
}

# `apart` has the agreement of periods one and two steps apart. Their ratio is the share of the structure
# that lasts for a step. Two periods alone cannot tell change from noise, and borrow nothing.
carry_between <- function(apart, degree) {
  count <- length(degree)
  overall <- do.call(rbind, lapply(apart, function(steps) pooled_agreement(steps, rep(1, nrow(steps)))))
  if (count < 3 || clear_agreement(overall, count)[1] == 0) {
    return(numeric(count - 1))
  }
  within_unit <- function(values) pmin(pmax(values, 0), 1)
  lasting <- within_unit(overall$modularity[2] / overall$modularity[1])
  unbroken <- within_unit((apart[[1]]$modularity + 2 * apart[[1]]$error) / overall$modularity[1])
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
  carry <- series$carry
  weight <- c(rev(cumprod(carry[rev(seq_len(at - 1))])), 1, cumprod(carry[seq_along(carry) >= at]))
  pooled_periods(network, series, weight * (abs(seq_along(weight) - at) <= farthest_borrowed), series$vertices[[at]])
}

# The network of all the periods that are like the busiest, with all their vertices.
era_network <- function(network, series) {
  vertices <- sort(unique(unlist(series$vertices[series$likeness >= least_borrowed])))
  pooled_periods(network, series, series$likeness, vertices)
}

pooled_periods <- function(network, series, weight, vertices) {
  near <- which(weight >= least_borrowed)
  part <- subnetwork(network, vertices, sort(unlist(series$rows[near])))
  part$layers <- list(
    values = network$layers$values[series$layer[near]], index = match(part$layers$index, series$layer[near]),
    weight = weight[near], view = rep(1L, length(near)), is_plain = TRUE
  )
  scaled_by_layer(part)
}
