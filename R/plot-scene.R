# A scene says what a picture of a graph holds, for plot() and autoplot() to draw. It is a list of
#   vertices  a table with `x`, `y`, `radius`, `community`, `square`, `faint`, the text `inside` each, and the
#             `paint`, which is its community unless an attribute is drawn
#   slices    for each part of a pie: `vertex` (a row of that table), `fraction`, `confidence`, and its paint as
#             `community`
#   edges     in the order drawn: `from`, `to`, `community`, `weight`, `width`, `opacity`, `curved`, `dashed`
#   labels    the most wanted first: `text`, `x`, `y`, `radius`, and a `vertex` or else a `community`;
#             `full_text` for a picture without a legend
#   colours   for each paint, as from community_colours(), with a `heading` and each colour's `title`; NA is grey
#   inks      the same for the communities, which edges, outlines and tags take
#   directed, rescaled (into the square from -1 to 1), and optionally `kinds`, `widths`, a `caption`, `notes`,
#   `outlines` of the communities, `pale_edges`, and `most_cover`, the share of the picture that the labels may hide

no_slices <- data.frame(vertex = integer(), community = integer(), fraction = numeric(), confidence = numeric())

# `colours` with what the legend says of each: the first community that has it.
titled_colours <- function(colours, fit) {
  colours$repeated <- anyDuplicated(colours$group, incomparables = NA) > 0
  colours$heading <- if (colours$repeated) "Largest communities" else "Community"
  firsts <- match(seq_len(max(colours$group, na.rm = TRUE)), colours$group)
  colours$title <- shorten(community_titles(fit)[firsts], 72)
  colours
}

fills_of <- function(colours, community, otherwise) {
  ifelse(is.na(community), otherwise, colours$fill[community])
}

# Text of one line and at most `most` characters, which any device can measure.
shorten <- function(text, most) {
  text <- gsub("[[:cntrl:]]+", " ", iconv(replace(text, is.na(text), ""), "UTF-8", "UTF-8", sub = "byte"))
  ifelse(nchar(text) > most, paste0(substr(text, 1, most - 2), "..."), text)
}

# For each text, its lines of about `width` characters. Only a word that is longer is cut.
wrapped <- function(texts, width = 26) {
  lapply(strwrap(texts, width + 1, simplify = FALSE), shorten, width + 6)
}

# The same as one string each, for ggplot2.
wrapped_text <- function(texts, ...) {
  vapply(wrapped(texts, ...), paste, character(1), collapse = "\n")
}

# A name beside a vertex or a disc, on two lines if need be.
label_text <- function(texts) {
  vapply(wrapped(shorten(texts, 200), 22), function(lines) {
    paste(c(lines[1], if (length(lines) > 1) shorten(paste(lines[-1], collapse = " "), 28)), collapse = "\n")
  }, character(1))
}

# Line widths from `thinnest` to `thickest` that grow with the root of the weight.
line_widths <- function(weight, heaviest, thinnest, thickest) {
  thinnest + (thickest - thinnest) * sqrt(weight / heaviest)
}

# Up to three round weights, with their widths, for a legend.
width_key <- function(title, weight, thinnest, thickest) {
  heaviest <- max(weight)
  unit <- 10^floor(log10(heaviest))
  shown <- signif(floor(heaviest / unit) * unit / c(1, 4, 20), 1)
  shown <- unique(pmax(if (all(are_whole(weight))) round(shown) else shown, signif(min(weight), 2)))
  list(title = title, weight = shown, width = line_widths(shown, heaviest, thinnest, thickest))
}

# Our own layout with its longer side from -1 to 1, and the `scale` that this took.
fit_in_square <- function(coordinates) {
  ranges <- apply(coordinates, 2, range)
  scale <- 2 / max(diff(ranges), 2)
  list(coordinates = sweep(coordinates, 2, colMeans(ranges)) * scale, scale = scale)
}

# As igraph does to a layout: each axis from -1 to 1.
stretch_to_square <- function(coordinates) {
  ranges <- apply(coordinates, 2, range)
  sweep(sweep(coordinates, 2, colMeans(ranges)), 2, pmax(diff(ranges), 1e-300) / 2, "/")
}
