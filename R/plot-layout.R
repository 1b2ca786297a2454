# Layouts that keep communities together. They depend on the fit alone, not on the random seed.
# Points are complex numbers here, and two columns outside.

as_points <- function(coordinates) {
  complex(real = coordinates[, 1], imaginary = coordinates[, 2])
}

as_coordinates <- function(points) {
  cbind(Re(points), Im(points))
}

sum_points_by <- function(points, positions, size) {
  complex(real = sum_by(Re(points), positions, size), imaginary = sum_by(Im(points), positions, size))
}

# Many communities are laid out in so many groups of neighbours.
most_groups <- 10

layout_groups <- function(fit) {
  community_groups(fit, if (fit$k > most_colours) most_groups else fit$k)
}

# Coordinates in which neighbouring vertices are about 1 apart. Each community gets a disc. Its vertices face
# their outside neighbours, and its bridges lie at its rim.
#   home     each vertex's community, or NA for one that goes in the margin
#   members  a table of `vertex` (a position in `home`), `community` and `fraction`
#   pairs    a table of `from`, `to` (likewise positions) and `weight`
#   group    optionally each community's group, which then stays together too
arrange_vertices <- function(home, members, pairs, group = NULL) {
  placed <- which(!is.na(home))
  labels <- sort(unique(home))
  members <- data.frame(
    vertex = match(members$vertex, placed), community = match(members$community, labels), fraction = members$fraction
  )
  pairs <- data.frame(from = match(pairs$from, placed), to = match(pairs$to, placed), weight = sqrt(pairs$weight))
  points <- complex(length(home))
  if (length(placed) > 0) {
    disc <- match(home[placed], labels)
    further <- members[which(members$community != disc[members$vertex]), ]
    points[placed] <- points_in_discs(disc, further, pairs[which(pairs$from != pairs$to), ], group[labels])
  }
  points[is.na(home)] <- margin_points(sum(is.na(home)), points)
  as_coordinates(points)
}

# `further` has the memberships other than each vertex's `disc`.
points_in_discs <- function(disc, further, pairs, group) {
  count <- max(disc)
  radius <- 0.66 * sqrt(tabulate(disc, count))
  gap <- 0.35 + 0.1 * radius
  inside <- disc[pairs$from] == disc[pairs$to]
  outer <- pairs[!inside, ]
  links <- summed_links(
    c(disc[outer$from], disc[further$vertex]), c(disc[outer$to], further$community),
    c(outer$weight / mean(pairs$weight), further$fraction), count
  )
  centres <- as_points(pack_communities(radius + gap, links, group))
  towards <- function(vertex, other, weight) {
    way <- centres[other] - centres[disc[vertex]]
    sum_points_by(weight * way / Mod(way), vertex, length(disc))
  }
  outwards <- towards(c(outer$from, outer$to), disc[c(outer$to, outer$from)], rep(outer$weight, 2))
  offsets <- radius[disc] * fill_discs(disc, pairs[inside, ], outwards)
  rim <- (radius + 0.6 * gap)[disc] * exp(1i * Arg(towards(further$vertex, further$community, further$fraction)))
  elsewhere <- sum_by(further$fraction, further$vertex, length(disc))
  offsets <- offsets + (rim - offsets) * (elsewhere > 0) * pmin(0.6 + elsewhere, 0.95)
  part_discs(centres[disc] + offsets, 0.5)
}

# Each vertex's place in a disc of radius 1, turned to face the way that it is drawn `outwards`.
fill_discs <- function(disc, pairs, outwards, area = rep(1, length(disc))) {
  vertices <- split(seq_along(disc), disc)
  position <- unsplit(lapply(vertices, seq_along), disc)
  rows <- split(seq_len(nrow(pairs)), factor(disc[pairs$from], seq_along(vertices)))
  unsplit(Map(function(own, rows) {
    inner <- pairs[rows, ]
    points <- spread_evenly(area[own], position[inner$from], position[inner$to], inner$weight)
    turns <- c(sum(outwards[own] * Conj(points)), sum(outwards[own] * points))
    (if (Mod(turns[1]) >= Mod(turns[2])) points else Conj(points)) * exp(1i * Arg(turns[which.max(Mod(turns))]))
  }, vertices, rows), disc)
}

# A force-directed layout of things with the given areas, evened out over a disc of radius 1.
spread_evenly <- function(area, from, to, weight, seed = 1) {
  count <- length(area)
  if (count == 1) {
    return(0i)
  }
  graph <- bare_graph(list(from = from, to = to), count)
  points <- as_points(with_fixed_seed(seed, igraph::layout_with_fr(
    graph,
    weights = if (length(weight) > 0) pmax(weight / mean(weight), 1e-6), niter = 300,
    grid = if (count > 1500) "grid" else "nogrid"
  )))
  points <- points - stats::median(Re(points)) - 1i * stats::median(Im(points))
  nearer <- order(Mod(points))
  within <- replace(area, nearer, cumsum(area[nearer])) - area / 2
  sqrt(within / sum(area)) * exp(1i * Arg(points))
}

# The centres of discs that do not overlap, and lie beside those that their `links` favour.
pack_communities <- function(radius, links, group = NULL) {
  if (anyDuplicated(group) > 0) {
    return(pack_groups(radius, links, match(group, unique(group))))
  }
  count <- length(radius)
  affinity <- link_affinity(links, count)
  springs <- data.frame(from = links$from, to = links$to, strength = 0.3 * affinity^1.5)
  # A few communities are worth several tries, as one in the wrong place is plain to see.
  tries <- lapply(seq_len(min(max(600 %/% count, 1), 12)), function(seed) {
    start <- 1.5 * sqrt(sum(radius^2)) * spread_evenly(radius^2, links$from, links$to, affinity, seed)
    start <- start * exp(-0.5i * Arg(sum((radius * start)^2)))
    settle_discs(start, 0i, radius, c(0.03, 0.045), springs)
  })
  lengths <- vapply(tries, function(centres) sum(affinity * Mod(centres[links$from] - centres[links$to])), numeric(1))
  centres <- tries[[which.min(signif(lengths, 3))]]
  # The long side lies along the page.
  centres <- centres - sum(radius^2 * centres) / sum(radius^2)
  as_coordinates(centres * exp(-0.5i * Arg(sum((radius * centres)^2))))
}

# The same in two steps: the groups on the page, and the communities in each group.
pack_groups <- function(radius, links, group) {
  count <- max(group)
  links$weight <- link_affinity(links, length(radius))
  inside <- group[links$from] == group[links$to]
  outer <- links[!inside, ]
  between <- summed_links(group[outer$from], group[outer$to], outer$weight, count)
  reach <- 1.1 * sqrt(sum_by(radius^2, group, count))
  centres <- as_points(pack_communities(reach, between))
  way <- outer$weight * exp(1i * Arg(centres[group[outer$to]] - centres[group[outer$from]]))
  outwards <- sum_points_by(c(way, -way), c(outer$from, outer$to), length(group))
  start <- centres[group] + reach[group] * fill_discs(group, links[inside, ], outwards, radius^2)
  springs <- data.frame(links[inside, c("from", "to")], strength = 0.3 * links$weight[inside]^1.5)
  as_coordinates(settle_discs(start, 0.5 * (start + centres[group]), radius, c(0.05, 0.05), springs))
}

part_discs <- function(points, radius) {
  settle_discs(points, points, radius, c(0.1, 0.1))
}

settle_discs <- function(start, anchor, radius, pull,
                         springs = list(from = integer(), to = integer(), strength = numeric())) {
  discs <- data.frame(x = Re(start), y = Im(start), anchor_x = Re(anchor), anchor_y = Im(anchor), radius = radius)
  settled <- call_core(core_settle_discs(discs, springs, pull[1], pull[2]))
  complex(real = settled$x, imaginary = settled$y)
}

# Rows below the other `points`, packed closer if they would take over a tenth of the height.
margin_points <- function(count, points) {
  width <- max(diff(range(Re(points))), 3)
  step <- min(0.9, sqrt(width * max(0.1 * diff(range(Im(points))), 1) / count))
  columns <- min(floor(width / step) + 1, count)
  at <- seq_len(count) - 1
  complex(
    real = mean(range(Re(points))) + step * (at %% columns - (columns - 1) / 2),
    imaginary = min(Im(points)) - 1.2 - step * (at %/% columns)
  )
}

# Seats around the origin, clockwise from the top and about 1 apart, with a gap before each new `run`. Many are
# staggered over several rings.
points_around <- function(run) {
  count <- length(run)
  rings <- min(ceiling(count / 70), 5)
  slot <- seq_len(count) + 0.7 * rings * cumsum(!duplicated(run))
  reach <- max(max(slot, 0) / rings / (2 * pi) * 1.1, 5)
  (reach + (seq_len(count) %% rings)) * 1i * exp(-2i * pi * slot / max(slot, 1))
}
