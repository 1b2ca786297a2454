# A scene says what a picture of a graph holds, for plot() and autoplot() to draw. It is a list of
#   vertices  a table with `x`, `y`, `radius`, `community`, `square`, `faint`, the text `inside` each, and the
#             `paint`, which is its community unless an attribute is drawn
#   slices    for each part of a pie: `vertex` (a row of that table), `fraction`, `confidence`, and its paint as
#             `community`
#   edges     in the order drawn: `from`, `to`, `community`, `weight`, `width`, `opacity`, `curved`, `dashed`
#   labels    the most wanted first: `text`, `x`, `y`, `radius`, and a `vertex` or else a `community`;
#             `full_text` for a picture without a legend
#   colours   for each paint, as from community_colours(), with a `heading` and each group's `title`; NA is grey
#   directed, rescaled (into the square from -1 to 1), and optionally `kinds`, `widths`, a `caption`, a `note`,
#   `outlines` of the communities, `pale_edges`, and `most_cover`, the share of the picture that the labels may hide

no_slices <- data.frame(vertex = integer(), community = integer(), fraction = numeric(), confidence = numeric())

# `colours` with what the legend says of each group.
titled_colours <- function(colours, fit) {
  titles <- shorten(community_titles(fit), 72)
  colours$grouped <- anyDuplicated(colours$group, incomparables = NA) > 0
  colours$heading <- if (colours$grouped) "Groups of communities" else "Community"
  colours$title <- vapply(unname(split(titles, colours$group)), function(some) {
    listed <- min(length(some), if (has_names(fit)) 1 else 2)
    paste0(toString(some[seq_len(listed)]), if (length(some) > listed) paste(" and", length(some) - listed, "more"))
  }, character(1))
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

# For each group of colours, the numbers of its first communities, as its entry in the legend begins.
group_numbers <- function(group, most) {
  vapply(split(seq_along(group), group), list_some, character(1), most)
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

# A layout for every vertex of a network, in its order. Named rows are matched, and a first column can name them.
layout_in_order <- function(layout, network) {
  if (is.data.frame(layout) && ncol(layout) > 2 && is_text(layout[[1]])) {
    layout <- `rownames<-`(as.matrix(layout[-1]), as_ids(layout[[1]]))
  }
  # Sorting a data frame leaves row numbers that name nothing.
  ids <- if (is.matrix(layout) || is.character(attr(layout, "row.names"))) rownames(layout)
  if (!is.null(ids) && names_vertices(ids, network)) {
    layout <- layout[align_vertices(length(ids), ids, network, "layout"), , drop = FALSE]
  } else if (length(ids) == network$n) {
    mention_unmatched_names(ids, "layout")
  }
  resolve_layout(layout, NULL, network$n, "vertex")
}

# `graph` is read only if `layout` is a function.
resolve_layout <- function(layout, graph, count, what) {
  coordinates <- if (is.function(layout)) layout(graph) else layout
  if (is.data.frame(coordinates)) {
    coordinates <- as.matrix(coordinates)
  }
  shaped <- is.matrix(coordinates) && nrow(coordinates) == count && ncol(coordinates) >= 2
  if (!shaped || !is.numeric(coordinates) || !all(is.finite(coordinates))) {
    abort(
      "`layout` must be a layout function, or two columns of finite coordinates with a row for each ",
      what, " (", count, " rows), not ", describe(layout), ". `layout = \"communities\"` needs neither, and ",
      "overrules the graph's attribute `layout`."
    )
  }
  unname(coordinates[, 1:2, drop = FALSE])
}
