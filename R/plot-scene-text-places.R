# Places for a scene's labels where they cover neither each other nor the vertices that they name.
# Points are complex numbers, in inches.

# The labels that find room, with their `centre`, `half` diagonal, and any line `from` their vertex `to` them.
# The `page` gives the `points()` of a table, its `corners`, the `scale` of a radius, and the `widths()` and
# `height` of text.
label_boxes <- function(scene, page) {
  labels <- scene$labels
  advise_on_device(labels$text)
  is_tag <- is.na(labels$vertex)
  widths <- ifelse(is_tag, page$widths(labels$text, 2) + 0.04, page$widths(labels$text, 1))
  is_wrapped <- grepl("\n", labels$text, fixed = TRUE)
  labels$half <- widths / 2 + 0.012 + 1i * (0.75 + 0.15 * is_tag + 0.85 * is_wrapped) * page$height
  labels$point <- page$points(labels)
  labels$radius <- labels$radius * page$scale
  rows <- seq_len(nrow(scene$vertices))
  obstacles <- data.frame(
    point = page$points(scene$vertices), radius = scene$vertices$radius * page$scale,
    cost = ifelse(rows %in% labels$vertex | isTRUE(scene$numbered), Inf, 1 + 2 * rows %in% scene$slices$vertex)
  )
  boxes <- place_labels(labels, obstacles, page$corners, c(scene[["most_cover"]], Inf)[1])
  boxes$font <- 1 + is.na(boxes$vertex)
  boxes$fill <- c("#FFFFFFC8", "#FFFFFFEE")[boxes$font]
  boxes$border <- fills_of(scene$inks, boxes$community, NA)
  boxes
}

# These two devices know one small alphabet at a time, and draw dots for other letters.
advise_on_device <- function(texts) {
  foreign <- texts[is.na(iconv(texts, "UTF-8", "CP1252"))]
  if (length(foreign) > 0 && names(grDevices::dev.cur()) %in% c("pdf", "postscript")) {
    inform(
      "Labels such as ", describe(foreign[1]), " have letters that this device may not draw. ",
      "Use cairo_pdf() or cairo_ps() instead, or in knitr `dev = \"cairo_pdf\"`."
    )
  }
}

# Gives each label in turn the best free place around its point, within the two `corners`. Vertices are named only
# until the labels hide the share `most_cover` of the area.
place_labels <- function(labels, obstacles, corners, most_cover = Inf) {
  labels[c("centre", "from", "to")] <- NA_complex_
  reach <- complex(real = abs(Re(diff(corners))), imaginary = abs(Im(diff(corners)))) / 2
  middle <- mean(obstacles$point)
  for (at in seq_len(nrow(labels))) {
    label <- labels[at, ]
    taken <- labels$half[!is.na(labels$centre)]
    if (!is.na(label$vertex) && sum(Re(taken) * Im(taken)) > most_cover * min(Re(reach), Im(reach))^2) break
    places <- candidate_places(label, middle)
    offset <- places$centre - mean(corners)
    is_free <- Mod(offset - clamp(offset, reach - label$half)) < 1e-9 &
      !meets_labels(places, label$half, labels[!is.na(labels$centre), ])
    cost <- places$cost + sqrt(covered_cost(places, label, obstacles)) + ifelse(is_free, 0, Inf)
    if (is.finite(min(cost))) {
      labels[at, c("centre", "from", "to")] <- places[which.min(round(cost, 6)), c("centre", "from", "to")]
    }
  }
  labels[!is.na(labels$centre), ]
}

# The nearest points of a box about 0 with this `half` diagonal.
clamp <- function(points, half) {
  complex(real = pmin(pmax(Re(points), -Re(half)), Re(half)), imaginary = pmin(pmax(Im(points), -Im(half)), Im(half)))
}

# Rings of places. From the inner one a label needs no line to its vertex; a community's never has one,
# and so goes away from the `middle` of the picture, where it can only be this community's.
candidate_places <- function(label, middle) {
  is_tag <- is.na(label$vertex)
  direction <- rep(exp(2i * pi * (seq_len(16) + 3) / 16), 6)
  distance <- rep(c(0.01, 0.09, 0.17, 0.27, 0.4, 0.55), each = 16)
  rim <- label$point + if (is_tag) 0 else label$radius * direction
  end <- rim + direction * if (is_tag) distance * 2.5 * label$radius else distance
  outwards <- complex(real = Re(direction) * Re(label$half), imaginary = Im(direction) * Im(label$half))
  step_cost <- if (is_tag) 3.5 - 2.5 * cos(Arg(direction) - Arg(label$point - middle)) else 4
  has_line <- !is_tag & distance > 0.05
  data.frame(
    centre = end + clamp(1.6 * outwards, label$half), from = ifelse(has_line, rim, NA), to = ifelse(has_line, end, NA),
    cost = step_cost * distance + 0.05 * abs(Re(direction) * Im(direction))
  )
}

# What it costs to hide the vertices under each place.
covered_cost <- function(places, label, obstacles) {
  reach <- max(Mod(places$centre - label$point)) + Mod(label$half)
  near <- obstacles[Mod(obstacles$point - label$point) < reach + obstacles$radius, ]
  apart <- outer(near$point, places$centre, `-`)
  gap <- Mod(apart - clamp(apart, label$half))
  # Among many vertices, a label without a line could be anyone's.
  rivals <- gap < near$radius + 0.05 & near$point != label$point & !is.na(label$vertex)
  doubt <- ifelse(is.finite(near$cost), 0.15, 1.5) * rivals * rep(is.na(places$to), each = nrow(near))
  costs <- ifelse(gap < 0.9 * near$radius, near$cost, 0) + doubt
  colSums(matrix(costs, nrow(near), nrow(places)))
}

# Whether each place, or its line, meets a label that is `taken`, or its line. Lines count as rows of points.
meets_labels <- function(places, half, taken) {
  along <- function(lines) outer(lines$from, 1 - 0:8 / 8) + outer(lines$to, 0:8 / 8)
  theirs <- as.vector(along(taken[!is.na(taken$to), ]))
  centres <- c(taken$centre, theirs)
  halves <- c(taken$half, rep(0.01 + 0.01i, length(theirs)))
  crossed <- matrix(overlaps_any(as.vector(along(places)), 0i, centres, halves), nrow(places))
  overlaps_any(places$centre, half, centres, halves) | rowSums(crossed, na.rm = TRUE) > 0
}

# Whether a box at each of the `centres` meets any of the `others`.
overlaps_any <- function(centres, half, others, their_halves) {
  apart <- outer(others, centres, `-`)
  reach <- their_halves + half
  colSums(abs(Re(apart)) < Re(reach) & abs(Im(apart)) < Im(reach)) > 0
}
