# Which vertices and communities a picture of a network names.

# `members` has the memberships of the scene's vertices, by their rows in it.
with_vertex_labels <- function(scene, fit, members, labels) {
  vertices <- scene$vertices
  text <- shorten(shown_labels(fit$network, vertices$id), 24)
  chosen <- choose_labelled(labels, fit, vertices, members, scene$colours$group)
  fits_inside <- nrow(vertices) <= 60 && max(nchar(text)) <= 2
  scene$vertices$inside <- ifelse(fits_inside & (is.null(labels) | seq_along(text) %in% chosen), text, "")
  chosen <- if (fits_inside) integer() else chosen[nzchar(text[chosen])]
  if (is.null(labels)) {
    scene$most_cover <- 0.13
    # A community that is named after its leader has been named already.
    namesakes <- which(shown_labels(fit$network, vertices$id) == fit[["community_names"]][vertices$community])
    chosen <- setdiff(chosen, if (is.null(scene$caption) && nrow(vertices) > 50) namesakes)
  }
  if (!fits_inside) {
    # Labels need room between the vertices, and a vertex that can be seen.
    vertices$radius <- vertices$radius * min(0.042 / stats::median(vertices$radius), 1)
    vertices$radius[chosen] <- pmax(vertices$radius[chosen], 0.014)
    scene$vertices$radius <- vertices$radius
  }
  named <- data.frame(
    text = told_apart(text[chosen], fit$network, vertices$id[chosen]), vertices[chosen, c("x", "y", "radius")],
    vertex = chosen, community = rep(NA_integer_, length(chosen))
  )
  named$full_text <- named$text
  scene$labels <- rbind(community_tags(scene, fit), named)
  scene
}

# Vertices that share a label, such as the airports of a city, get their names too.
told_apart <- function(text, network, vertices) {
  shared <- text %in% text[duplicated(text)] & !is.null(network$labels)
  replace(text, shared, paste0(text, " (", shorten(as_ids(vertex_ids(network, vertices)), 12), ")")[shared])
}

choose_labelled <- function(labels, fit, vertices, members, group) {
  if (isFALSE(labels) || is_single_na(labels)) {
    return(integer())
  }
  if (is.null(labels) || isTRUE(labels)) {
    return(wanted_labels(isTRUE(labels), fit, vertices, members, group))
  }
  if (!is.atomic(labels) || is.logical(labels)) {
    abort("`labels` must be NULL, TRUE, FALSE or the vertices to label, not ", describe(labels), ".")
  }
  unique(stats::na.omit(match(match_vertices(labels, fit$network, "labels"), vertices$id)))
}

# The notable vertices, and then the others if `all` are asked for or there are few.
wanted_labels <- function(all, fit, vertices, members, group) {
  leading <- members[members$community %in% vertices$community[!vertices$faint], ]
  leading$community <- group[leading$community]
  notable <- notable_vertices(leading, members, if (anyDuplicated(group, incomparables = NA) > 0) 4 else 10)
  if (all || sum(!vertices$faint) <= 50) {
    others <- order(vertices$faint, -fit$degrees[vertices$id])
    most <- if (all || nrow(vertices) <= 50) 500 else sum(!vertices$faint)
    notable <- union(notable, utils::head(others, most))
  }
  # A view lists the closest neighbours first.
  union(notable, utils::head(which(vertices$faint), 5))
}

# The leaders of the largest communities among `leading`, in turn with the vertices that bridge most.
notable_vertices <- function(leading, members, most_bridges) {
  leading <- leading[order(leading$community, -signif(leading$degree, 6)), ]
  rank <- rank_within(leading$community)
  leaders <- utils::head(leading$vertex[order(rank)], min(max(sum(rank == 1), 12), 16))
  bridges <- utils::head(rank_bridges(members)$vertex, most_bridges)
  unique(c(leaders, bridges)[order(c(seq_along(leaders), seq_along(bridges)))])
}

# Communities are tagged where they lie if they have names, or more colours than are easy to tell apart.
community_tags <- function(scene, fit) {
  vertices <- scene$vertices
  hue <- scene$colours$group
  groups <- split(complex(real = vertices$x, imaginary = vertices$y), hue[vertices$community])
  is_plain <- length(scene$colours$title) <= length(okabe_ito) && !has_names(fit)
  groups <- utils::head(groups, if (is_plain || !is.null(scene$caption)) 0 else 40)
  # Communities that share a colour share a tag, which begins as their entry in the legend does.
  members <- split(seq_along(hue), hue)[names(groups)]
  community <- vapply(members, `[`, integer(1), 1)
  numbers <- vapply(members, function(some) toString(c(utils::head(some, 2), if (length(some) > 2) "...")), "")
  titles <- ifelse(lengths(members) > 1, numbers, community_titles(fit)[community])
  centres <- vapply(groups, function(points) stats::median(Re(points)) + 1i * stats::median(Im(points)), complex(1))
  data.frame(
    # Long names are left to the legend.
    text = if (max(nchar(titles), 0) > 14) numbers else shorten(titles, 20), x = Re(centres), y = Im(centres),
    radius = vapply(seq_along(groups), function(at) stats::median(Mod(groups[[at]] - centres[at])), numeric(1)),
    vertex = rep(NA_integer_, length(groups)), community = community, full_text = shorten(titles, 32), row.names = NULL
  )
}
