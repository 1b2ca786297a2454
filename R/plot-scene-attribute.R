# A network's scene with its vertices coloured by an attribute, and its communities outlined; see R/plot-scene.R.

with_attribute <- function(scene, fit, attribute, palette) {
  trait <- as_trait(attribute, fit$network, "attribute", "auto")
  if (!is.null(trait$numbers)) {
    trait <- c(ranges_of(trait$numbers), title = trait$title)
  }
  scene$colours <- attribute_colours(trait, palette, unique(scene$inks$fill))
  held <- data.frame(vertex = match(trait$vertex, scene$vertices$id), community = trait$value)
  held <- held[!is.na(held$vertex), ]
  counts <- tabulate(held$vertex, nrow(scene$vertices))
  scene$vertices$paint <- held$community[match(seq_along(counts), held$vertex)]
  held$fraction <- 1 / counts[held$vertex]
  held$confidence <- rep(1, nrow(held))
  scene$slices <- held[counts[held$vertex] > 1, ]
  scene$pale_edges <- TRUE
  scene$background <- FALSE
  scene$outlines <- community_outlines(scene$vertices[!scene$vertices$faint, ])
  scene$notes <- paste(collapse = " ", c(
    "Outlines and edges show the communities.", if (anyNA(scene$colours$group)) "Grey: rarer values.",
    if (any(counts == 0)) "White: no value."
  ))
  scene
}

# Numbers as a trait of up to five ranges, with about as many vertices in each.
ranges_of <- function(numbers) {
  vertex <- which(!is.na(numbers))
  numbers <- numbers[vertex]
  range <- as.integer(factor(ceiling(5 * rank(as.double(numbers), ties.method = "min") / length(numbers))))
  labels <- vapply(split(numbers, range), function(some) {
    paste(unique(vapply(list(min(some), max(some)), format, "", digits = 3)), collapse = " to ")
  }, character(1), USE.NAMES = FALSE)
  list(labels = make.unique(labels, sep = ", range "), vertex = vertex, value = range, is_ordered = TRUE)
}

# The commonest values have a colour each, and the others share grey. None is `taken` by a community, if that can be
# helped.
attribute_colours <- function(trait, palette, taken) {
  count <- length(trait$labels)
  if (count == 0) {
    abort("`attribute` has no value for any vertex. Give one that has, or leave it out.")
  }
  room <- if (count > most_colours) most_colours / 2 else count
  shown <- sort(utils::head(order(-tabulate(trait$value, count)), room))
  fills <- if (!is.null(palette)) {
    shown <- seq_len(count)
    check_palette(palette, count, c("value", "values"))
  } else if (isTRUE(trait$is_ordered)) {
    grDevices::hcl.colors(count + 1)[seq_len(count)]
  } else {
    free <- setdiff(default_palette(length(shown) + length(taken)), if (length(taken) <= length(okabe_ito)) taken)
    free[seq_along(shown)]
  }
  list(
    fill = replace(rep(background_colour, count), shown, fills), group = match(seq_len(count), shown),
    title = make.unique(shorten(trait$labels[shown], 72)), repeated = FALSE,
    heading = shorten(c(trait$title, "Attribute")[1], 26)
  )
}

# A polygon around the vertices that have each community as their top one.
community_outlines <- function(vertices) {
  ring <- 1.6 * exp(2i * pi * seq_len(16) / 16)
  hulls <- lapply(split(vertices, vertices$community), function(own) {
    own <- own[grDevices::chull(own$x, own$y), ]
    points <- as.vector(complex(real = own$x, imaginary = own$y) + outer(own$radius, ring))
    points <- points[grDevices::chull(Re(points), Im(points))]
    data.frame(part = own$community[1], community = own$community[1], x = Re(points), y = Im(points))
  })
  do.call(rbind, unname(hulls))
}
