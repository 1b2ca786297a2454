# What an alluvial diagram of tracks holds, for plot() and autoplot() to draw. Periods lie at x = 1, 2, ..., heights are
# in vertices, and each `community` is a factor whose levels, from the top, have the `fills`.
#   bars     a row for each period and community: `period`, `community`, `vertices`, `x`, `ymin`, `ymax`
#   ribbons  the corners `x` and `y` of each `ribbon` of vertices that leave a `community` for the next period
#   path     for one vertex: its `stops`, and the `lines` between them, which say whether it was `away`
#   gaps     the x at which periods without edges were passed over
#   scale    a round number of vertices for the axis

bar_half_width <- 0.16

alluvium <- function(tracks, vertex, community) {
  homes <- track_homes(tracks$fits, tracks$vertices)
  vertex <- if (!is.null(vertex)) one_vertex(vertex, tracks$network)
  community <- if (is.null(community)) tracks_worth_drawing(tracks, homes, vertex) else community
  shown <- shown_tracks(tracks, community)
  homes$band <- match(homes$community, shown$tracks, if (is.null(community)) length(shown$tracks) + 1L else NA)
  homes <- homes[!is.na(homes$band), ]
  titles <- c(as_ids(shown$tracks), "others")[seq_len(max(homes$band, length(shown$tracks)))]
  flows <- flows_between(homes, length(titles))
  place <- band_places(flows, length(shown$tracks), length(titles))
  bars <- stacked_bars(homes, place, length(tracks$fits))
  as_titles <- function(band) factor(band, order(place), titles[order(place)])
  ribbons <- ribbon_outlines(flows, bars, place)
  list(
    bars = data.frame(period = tracks$periods$period[bars$x], community = as_titles(bars$band), bars[-1]),
    ribbons = data.frame(community = as_titles(ribbons$band), ribbons[-1]),
    fills = stats::setNames(c(shown$fills, background_colour)[seq_along(titles)], titles)[order(place)],
    path = if (!is.null(vertex)) vertex_path(vertex, tracks$network, homes, bars),
    gaps = which(are_gaps(tracks$periods$period)) + 0.5, scale = max(signif(max(bars$ymax) / 4, 1), 1)
  )
}

one_vertex <- function(vertex, network) {
  found <- vertex_subset(vertex, network, "vertex", match_vertices)
  if (length(found) != 1) {
    abort("`vertex` must be one vertex, not ", length(found), ". tidy() gives the paths of all.")
  }
  found
}

# NULL for all, unless the grey band of the others would dwarf those that have colours.
tracks_worth_drawing <- function(tracks, homes, vertex) {
  is_coloured <- tracks$fills != background_colour
  if (mean(is_coloured[homes$community]) >= 0.5) {
    return(NULL)
  }
  inform(
    "Only ", most_colours, " of the ", format_count(length(is_coloured)), " communities are drawn: the largest",
    if (!is.null(vertex)) ", and those of the vertex", ". `community` chooses others."
  )
  utils::head(union(homes$community[homes$vertex %in% vertex], order(-tabulate(homes$community))), most_colours)
}

shown_tracks <- function(tracks, community) {
  fills <- tracks$fills
  if (is.null(community)) {
    return(list(tracks = which(fills != background_colour), fills = fills[fills != background_colour]))
  }
  if (!is.numeric(community) || !length(community) %in% 1:60 || !all(community %in% seq_along(fills))) {
    abort("`community` must be up to 60 numbers from 1 to ", length(fills), ", not ", describe(community), ".")
  }
  chosen <- sort(unique(community))
  has_grey <- background_colour %in% fills[chosen]
  list(tracks = chosen, fills = if (has_grey) default_palette(length(chosen)) else fills[chosen])
}

# The number of `vertices` that go `from` a band at a `step` `to` one at the next.
flows_between <- function(homes, bands) {
  homes <- homes[order(homes$vertex, homes$step), ]
  goes_on <- which(diff(homes$vertex) == 0 & diff(homes$step) == 1)
  keys <- rle(sort(((homes$step[goes_on] - 1) * bands + homes$band[goes_on] - 1) * bands + homes$band[goes_on + 1] - 1))
  data.frame(
    step = keys$values %/% bands^2 + 1, from = keys$values %/% bands %% bands + 1, to = keys$values %% bands + 1,
    vertices = keys$lengths
  )
}

# Each band's place from the top. Tracks that trade members are neighbours, and the others come last.
band_places <- function(flows, named, bands) {
  if (named < 3 || nrow(flows) == 0) {
    return(seq_len(bands))
  }
  traded <- as.matrix(Matrix::sparseMatrix(flows$from, flows$to, x = flows$vertices, dims = c(bands, bands)))
  traded <- (traded + t(traded))[seq_len(named), seq_len(named)]
  likeness <- traded / sqrt(pmax(outer(rowSums(traded), rowSums(traded)), 1))
  tree <- stats::as.dendrogram(stats::hclust(stats::as.dist(1 - likeness), "average"))
  order(c(stats::order.dendrogram(stats::reorder(tree, seq_len(named), min)), named + seq_len(bands - named)))
}

# Each band keeps a lane of its own if that wastes little room. Otherwise the bands of a period close up.
stacked_bars <- function(homes, place, steps) {
  sizes <- matrix(tabulate((homes$step - 1) * length(place) + place[homes$band], length(place) * steps), ncol = steps)
  tallest <- max(colSums(sizes))
  lanes <- apply(sizes, 1, max)
  slots <- if (sum(lanes) <= 1.4 * tallest) matrix(lanes, nrow(sizes), steps) else sizes
  slots <- slots + (slots > 0) * tallest * min(0.04, 0.25 / length(place))
  above <- matrix(apply(slots, 2, cumsum), ncol = steps) - slots / 2
  middles <- (max(colSums(slots)) + colSums(slots)[col(slots)]) / 2 - above
  cells <- which(sizes > 0)
  low <- (middles - sizes / 2)[cells] - min((middles - sizes / 2)[cells])
  data.frame(
    band = order(place)[row(sizes)[cells]], vertices = sizes[cells], x = col(sizes)[cells], ymin = low,
    ymax = low + sizes[cells]
  )
}

bar_of <- function(bars, step, band) {
  match(band * (max(bars$x) + 1) + step, bars$band * (max(bars$x) + 1) + bars$x)
}

# A column of heights for each curve from `start` to `end`, at even steps.
eased <- function(start, end) {
  ease <- (1 - cos(pi * seq(0, 1, length.out = 17))) / 2
  outer(1 - ease, start) + outer(ease, end)
}

ribbon_outlines <- function(flows, bars, place) {
  # Ribbons meet a bar in the order of their other ends. Vertices that come or go leave its edges bare.
  tops <- function(bar, other) {
    rows <- order(bar, place[other])
    widths <- flows$vertices[rows]
    before <- stats::ave(widths, bar[rows], FUN = function(some) cumsum(some) - some - sum(some) / 2)
    (bars$ymin[bar] + bars$ymax[bar]) / 2 - before[order(rows)]
  }
  flows <- flows[order(flows$from != flows$to, -flows$vertices), ]
  upper <- eased(
    tops(bar_of(bars, flows$step, flows$from), flows$to), tops(bar_of(bars, flows$step + 1, flows$to), flows$from)
  )
  lower <- upper[rev(seq_len(nrow(upper))), , drop = FALSE] - rep(flows$vertices, each = nrow(upper))
  along <- seq(bar_half_width, 1 - bar_half_width, length.out = nrow(upper))
  ribbon <- rep(seq_len(nrow(flows)), each = 2 * length(along))
  data.frame(
    band = flows$from[ribbon], ribbon = ribbon, x = flows$step[ribbon] + rep(c(along, rev(along)), nrow(flows)),
    y = as.vector(rbind(upper, lower))
  )
}

vertex_path <- function(vertex, network, homes, bars) {
  homes <- homes[homes$vertex == vertex, ]
  if (nrow(homes) == 0) {
    abort("`vertex` is in none of the communities that are drawn. Choose one that tidy() lists for them.")
  }
  bar <- bar_of(bars, homes$step, homes$band)
  stops <- data.frame(x = homes$step, y = (bars$ymin[bar] + bars$ymax[bar]) / 2)
  heights <- eased(stops$y[-nrow(stops)], stops$y[-1])
  line <- as.vector(col(heights))
  lines <- data.frame(
    line = line, x = stops$x[line] + diff(stops$x)[line] * (as.vector(row(heights)) - 1) / (nrow(heights) - 1),
    y = as.vector(heights), away = diff(stops$x)[line] > 1
  )
  list(stops = stops, lines = lines, title = shorten(shown_labels(network, vertex), 26))
}
