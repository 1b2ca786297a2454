# Which vertices and communities a picture of a network names.

# `members` has the memberships of the scene's vertices, by their rows in it. The `foremost` are named first.
with_vertex_labels <- function(scene, fit, members, labels, foremost = NULL) {
  vertices <- scene$vertices
  text <- shorten(shown_labels(fit$network, vertices$id), 200)
  chosen <- choose_labelled(labels, fit, vertices, members)
  if (is.null(labels) || isTRUE(labels)) {
    chosen <- union(foremost, chosen)
  }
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
    text = told_apart(label_text(text[chosen]), fit$network, vertices$id[chosen]),
    vertices[chosen, c("x", "y", "radius")], vertex = chosen, community = rep(NA_integer_, length(chosen))
  )
  named$full_text <- named$text
  scene$labels <- named
  scene
}

# Vertices that share a label, such as the airports of a city, get their names too.
told_apart <- function(text, network, vertices) {
  shared <- text %in% text[duplicated(text)] & !is.null(network$labels)
  replace(text, shared, paste0(text, " (", shorten(as_ids(vertex_ids(network, vertices)), 12), ")")[shared])
}

choose_labelled <- function(labels, fit, vertices, members) {
  if (isFALSE(labels) || is_single_na(labels)) {
    return(integer())
  }
  if (is.null(labels) || isTRUE(labels)) {
    return(wanted_labels(isTRUE(labels), fit, vertices, members))
  }
  if (!is.atomic(labels) || is.logical(labels)) {
    abort("`labels` must be NULL, TRUE, FALSE or the vertices to label, not ", describe(labels), ".")
  }
  unique(stats::na.omit(match(vertices_shown_as(labels, fit$network), vertices$id)))
}

# The vertices that have these names, or else that a picture shows so. A label that several share means them all.
vertices_shown_as <- function(labels, network) {
  if (!is_text(labels)) {
    return(match_vertices(labels, network, "labels"))
  }
  labels <- as_ids(labels)
  ids <- as_ids(vertex_ids(network))
  # Names need no wrapping of every vertex's label, which is slow in a large graph.
  if (all(labels %in% ids)) {
    return(match_vertices(labels, network, "labels"))
  }
  one_line <- function(text) identity_keys(as.character(shorten(text, Inf)))
  whole <- shown_labels(network)
  shown <- lapply(list(whole, label_text(whole)), one_line)
  shown <- unlist(c(shown, lapply(shown, paste0, " (", shorten(ids, 12), ")")))
  is_shown <- one_line(labels) %in% shown & !labels %in% ids
  found <- as.list(labels)
  found[is_shown] <- lapply(one_line(labels[is_shown]), function(text) (which(shown == text) - 1) %% network$n + 1)
  found[!is_shown] <- if (!all(is_shown)) match_vertices(labels[!is_shown], network, "labels")
  unlist(found)
}

# The notable vertices, and then the others if `all` are asked for or there are few.
wanted_labels <- function(all, fit, vertices, members) {
  leading <- members[members$community %in% vertices$community[!vertices$faint], ]
  notable <- notable_vertices(leading, members, 10)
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

# Communities are tagged where they lie if they have names, outlines, or more colours than are easy to tell apart.
community_tags <- function(scene, fit) {
  is_outlined <- !is.null(scene[["outlines"]])
  vertices <- scene$vertices[!scene$vertices$faint, ]
  groups <- split(complex(real = vertices$x, imaginary = vertices$y), vertices$community)
  is_plain <- !is.null(scene$caption) || length(scene$inks$title) <= length(okabe_ito) && !has_names(fit)
  groups <- utils::head(groups, if (is_outlined) 20 else if (is_plain) 0 else if (scene$inks$repeated) 30 else 40)
  community <- as.integer(names(groups))
  numbers <- as_ids(community)
  titles <- community_titles(fit)[community]
  centres <- vapply(groups, function(points) stats::median(Re(points)) + 1i * stats::median(Im(points)), complex(1))
  full_text <- label_text(as.character(titles))
  data.frame(
    # Long names are left to the legend.
    text = if (max(nchar(titles), 0) > 14) numbers else full_text, x = Re(centres), y = Im(centres),
    radius = vapply(seq_along(groups), function(at) stats::median(Mod(groups[[at]] - centres[at])), numeric(1)),
    vertex = rep(NA_integer_, length(groups)), community = community, full_text = full_text, row.names = NULL
  )
}
