# The membership rule and the confidence of the models vignette, in dense matrices, for the link and robust models.
# `ends` holds the k_iz of a connected graph, and `members` says who belongs.

# Each vertex's share of its strength, and its neighbours, in each community. An edge counts by its far end's `trust`.
reference_ties <- function(adjacency, ends, members, volume, trust = 1 + 0 * ends) {
  portions <- ends * members / rowSums(ends * members)
  arcs <- which(adjacency > 0 & row(adjacency) != col(adjacency), arr.ind = TRUE)
  lies <- sweep(portions[arcs[, 1], ] * portions[arcs[, 2], ], 2, volume, `/`)
  unshared <- rowSums(lies) == 0
  lies[unshared, ] <- (col(ends) == max.col(ends, "first"))[arcs[unshared, 2], ]
  lies <- lies / rowSums(lies) * trust[arcs[, 2], ]
  roots <- sqrt(adjacency[arcs])
  list(
    share = unname(rowsum(lies * roots, arcs[, 1]) / as.vector(rowsum(roots, arcs[, 1]))),
    neighbours = unname(rowsum(lies, arcs[, 1]))
  )
}

# Fellows set the share of strays in each community, each as far as it is `compared`.
reference_mixing <- function(adjacency, ends, members, compared = !members) {
  top <- max.col(ends, "first")
  among_fellows <- function(values) crossprod(col(ends) == top, values)
  strength <- rowSums(sqrt(adjacency))
  edges <- strength^2 / rowSums(adjacency)
  held <- colSums(strength * ends * members / rowSums(ends * members))
  volume <- held / sum(held)
  ties <- reference_ties(adjacency, ends, members, volume)
  strays <- edges * ties$share * !members
  rate <- min((1 + sum(strays)) / (1 + sum(edges * (1 - members %*% volume))), 1)
  inside <- 1 - as.vector((among_fellows(rowSums(strays)) + 10 * rate * (1 - volume)) / (among_fellows(edges) + 10))
  fellows_strays <- among_fellows(edges * ties$share * compared)[top, ]
  fellows_edges <- among_fellows(edges * compared)[top, ]
  as_stray <- function(vertex, share) {
    own <- edges[vertex] * compared[vertex, ]
    usual <- rate * volume
    pmax((fellows_strays[vertex, ] - own * share + 1) / (fellows_edges[vertex, ] - own + 1 / usual), usual)
  }
  counts <- rowSums(members)
  expected <- members * outer(1 / counts, inside)
  rest <- pmax(1 - rowSums(expected), 1e-9)
  pearson <- rowSums(ifelse(members, (ties$share - expected)^2 / expected, 0)) +
    (1 - rowSums(ties$share * members) - rest)^2 / rest
  correlation <- sum((pearson * edges - counts)[edges > 1]) / sum(counts * (edges - 1))
  concentration <- 1 / min(max(correlation, 1e-4), 0.5) - 1
  stopped <- tabulate(pmin(counts, 6), 6)
  went_on <- tabulate(pmin(sequence(counts - 1), 6), 6)
  further <- function(count) ((went_on + 0.5) / (went_on + stopped + 1))[pmin(count, 6)]
  c(ties, list(
    top = top, edges = edges, strength = strength, volume = volume, mean_strength = held / colSums(members),
    rate = rate, inside = inside, as_stray = as_stray,
    step = function(count) log((1 - further(count)) / (further(count) * (1 - further(count + 1)) * (count + 1))),
    # The negative binomial and the Poisson, both without the factorial.
    varied = function(vertex, share, mean) {
      count <- share * edges[vertex]
      shape <- concentration * mean
      success <- concentration / (concentration + edges[vertex])
      lgamma(shape + count) - lgamma(shape) + shape * log(success) + count * log1p(-success)
    },
    poisson = function(vertex, share, mean) share * edges[vertex] * log(mean * edges[vertex]) - mean * edges[vertex]
  ))
}

# A vertex's top community, and then the `others` from the one that strays explain least.
reference_claims <- function(mixing, vertex, others, share = mixing$share[vertex, ]) {
  top <- mixing$top[vertex]
  as_stray <- mixing$as_stray(vertex, share)
  others <- others[order(as_stray[others] - share[others])]
  as_stray[top] <- mixing$volume[top] * c(as_stray[others] / mixing$volume[others], mixing$rate)[1]
  claims <- data.frame(community = seq_along(share), share, as_stray = pmin(as_stray, 1), volume = mixing$volume)
  claims$excess <- pmax(mixing$inside - claims$as_stray, 0)
  claims[c(top, others), ]
}

reference_verdict <- function(vertex, mixing, ends) {
  top <- mixing$top[vertex]
  others <- setdiff(which(pmin(ends[vertex, ], mixing$neighbours[vertex, ]) > 1.01), top)
  if (length(others) == 0 || mixing$neighbours[vertex, top] < 1.5) {
    return(top)
  }
  claims <- reference_claims(mixing, vertex, others)
  claims <- claims[c(TRUE, (claims$share > claims$as_stray)[-1]), ]
  margins <- vapply(seq_len(nrow(claims))[-1], function(count) {
    held <- claims[seq_len(count), ]
    parts <- pmin(1 / count, 2 * mixing$mean_strength[held$community[-1]] / mixing$strength[vertex])
    as_bridge <- mixing$poisson(vertex, held$share, held$as_stray + held$excess * c(1 - sum(parts), parts))
    as_single <- mixing$varied(vertex, held$share, held$as_stray + held$excess * (seq_len(count) == 1))
    price <- mixing$step(seq_len(count - 1)) + log((1 - held$volume[1]) / held$volume[-1])
    sum(as_bridge) - sum(as_single) - sum(price)
  }, numeric(1))
  claims$community[seq_len(which.max(c(0, margins)))]
}

reference_members <- function(adjacency, ends) {
  is_top <- col(ends) == max.col(ends, "first")
  holders <- crossprod(is_top, ends > 1.01) / colSums(is_top)
  members <- is_top | (ends > 1.01 & holders[max.col(ends, "first"), ] <= 0.9)
  for (round in 1:30) {
    before <- members
    verdicts <- lapply(seq_len(nrow(ends)), reference_verdict, reference_mixing(adjacency, ends, before), ends)
    members <- t(vapply(verdicts, function(some) seq_len(ncol(ends)) %in% some, logical(ncol(ends))))
    if (sum(members != before) <= max(0.02 * (sum(members) - nrow(ends)), 0.002 * nrow(ends))) break
  }
  members
}

# For the members only. The rest is 0.
reference_confidence <- function(adjacency, ends, members) {
  mixing <- reference_mixing(adjacency, ends, members, 1 - members / 2)
  k <- ncol(ends)
  weigh <- function(vertex, ties) {
    seen <- which(ends[vertex, ] > 0 | ties$neighbours[vertex, ] > 0)
    claims <- reference_claims(mixing, vertex, setdiff(seen, mixing$top[vertex]), ties$share[vertex, ])
    if (length(seen) < k) {
      claims <- rbind(claims, list(0, 0, mixing$rate / k, 1 - sum(claims$volume), 1 - mixing$rate))
    }
    own <- claims$community %in% which(members[vertex, ])
    ratios <- function(count) {
      exp(mixing$varied(vertex, claims$share, claims$as_stray + claims$excess / count) -
        mixing$varied(vertex, claims$share, claims$as_stray))
    }
    support <- claims$volume * ratios(sum(own))
    odds <- sum(support[!own]) / support[own]
    if (sum(own) > 1) {
      fewer <- ratios(sum(own) - 1)[own]
      odds <- odds + exp(mixing$step(sum(own) - 1)) * prod(fewer / ratios(sum(own))[own]) / fewer / claims$volume[own]
    }
    replace(numeric(k), claims$community[own], 1 / (1 + odds))
  }
  trust <- 1 + 0 * ends
  for (pass in 1:3) {
    ties <- reference_ties(adjacency, ends, members, mixing$volume, trust)
    trust <- t(vapply(seq_len(nrow(ends)), weigh, numeric(k), ties))
  }
  trust * (1 - 3^-mixing$edges)
}
