#' @export
print.linkmix <- function(x, ...) {
  fit <- check_fit(x, "x")
  members <- member_table(x)
  cat(describe_fit(fit), sep = "\n")
  shown <- seq_len(min(x$k, 10))
  sizes <- tabulate(members$community, x$k)
  leaders <- leading_vertices(x, members[members$community %in% shown, ], 5)
  cat(sprintf(
    "  %s: %s, led by %s\n", format(shown),
    format(vapply(sizes[shown], count_of, "", "vertex", "vertices"), justify = "right"), leaders[shown]
  ), sep = "")
  if (x$k > length(shown)) {
    cat("  and", format_count(x$k - length(shown)), "more; see summary()\n")
  }
  overlap <- unique(members$vertex[duplicated(members$vertex)])
  cat(
    "In more than one community: ", count_of(length(overlap), "vertex", "vertices"),
    if (length(overlap) > 0) paste0(" (", list_some(telling_labels(x$network, overlap), 8), ")"), "\n",
    sep = ""
  )
  writeLines(strwrap(c(describe_pooling(fit), describe_levels(fit)), exdent = 2))
  invisible(x)
}

list_some <- function(labels, most) {
  paste(c(utils::head(labels, most), if (length(labels) > most) "..."), collapse = ", ")
}

describe_fit <- function(fit) {
  c(
    paste0(
      "linkmix fit: ", count_of(fit$k, "community", "communities"),
      if (!is.null(fit$choice)) paste0(" (k chosen by ", criteria[[fit$choice$criterion]][["by"]], ")"), " in ",
      count_of(fit$network$n, "vertex", "vertices"), " and ",
      count_of(count_edges(fit$network), if (is_directed(fit$network)) "arc" else "edge")
    ),
    describe_input(fit$network), describe_form(fit$network),
    paste0(
      "Log-likelihood ", format(fit$loglik, digits = 6, nsmall = 1), " (", fit$model, " model, ",
      fit$method, " method, best of ", count_of(nrow(fit$history), "start"), if (!fit$converged) ", not converged", ")"
    ),
    if (fit$converged) describe_convergence(fit),
    describe_weighting(fit),
    if (model_of(fit)$background) sprintf("Background: %.1f%% of the edges", 100 * background_share(fit))
  )
}

describe_input <- function(network) {
  counts <- call_core(core_count_input(network, resolve_threads()))
  parts <- c(
    count_of(network$n, "vertex", "vertices"), count_of(count_edges(network), "edge"),
    if (is.null(untempered(network)$weight)) "no weights" else "weights",
    count_of(count_edges(network) - counts$pairs, "repeat"), count_of(sum(is_loop(network)), "loop"),
    count_of(counts$components, "component")
  )
  paste("Read:", toString(parts))
}

describe_form <- function(network) {
  if (is_directed(network)) {
    paste("Directed: vertices mostly send to", if (network$aligned) {
      "the communities that they receive from"
    } else {
      "other communities than they receive from; see `mode`"
    })
  } else if (!is.null(network$type)) {
    counts <- paste0(format_count(c(sum(!network$type), sum(network$type))), " (", kind_names(network), ")")
    paste0("Two kinds of vertex: ", counts[1], " and ", counts[2])
  }
}

describe_convergence <- function(fit) {
  if (isTRUE(fit$stopped_by_gain)) {
    return(paste("Converged: stopped when gains were small, under", default_least_gain, "per edge in an iteration"))
  }
  paste("Converged: no vertex would move by more than", format(fit$control$tolerance, digits = 2), "of its degree")
}

describe_weighting <- function(fit) {
  source <- fit$network[["weight_source"]]
  if (!is.character(source)) {
    source <- if (is.null(fit$network$weight)) "none" else "the input's"
  }
  how <- if (fit$weight_power != 1) paste("to the power", format(fit$weight_power, digits = 3)) else "as given"
  if (identical(source, "none")) {
    return(paste0("Weights: none", if (fit$weight_power != 1) paste("; any repeats", how)))
  }
  paste0("Weights: ", source[1], ", ", how)
}

describe_pooling <- function(fit) {
  pooled <- which(fit$components > 1)
  if (length(pooled) > 0) {
    paste0(
      "Separate components share a community, as the small ones do not warrant their own: ",
      list_some(paste0(format_count(fit$components[pooled]), " components in community ", pooled), 3),
      ". disjoint_communities() keeps them apart."
    )
  }
}

describe_levels <- function(fit) {
  choice <- fit$choice
  others <- setdiff(choice$tree$levels$k, choice$k)
  if (length(others) > 0) {
    paste0(
      "Other levels: k = ", toString(others), ". For one of them: cut(community_levels(fit), ",
      others[length(others)], ")"
    )
  } else if (!is.null(choice) && choice$k == 1) {
    paste(
      "One community means that none were found: the degrees alone explain this graph as well as any",
      "division does. Give `k` to divide it all the same."
    )
  }
}

background_share <- function(fit) {
  if (!model_of(fit)$background) {
    return(0)
  }
  max(1 - sum(fit$memberships$degree) / sum(fit$degrees), 0)
}

# For each community, its members with most edges of its colour, as text.
leading_vertices <- function(fit, members, most) {
  members <- members[order(members$community, -members$degree), ]
  rank <- seq_len(nrow(members)) - match(members$community, members$community) + 1
  members <- members[rank <= most, ]
  labels <- telling_labels(fit$network, members$vertex)
  by_community <- split(labels, factor(members$community, seq_len(fit$k)))
  vapply(by_community, paste, character(1), collapse = ", ", USE.NAMES = FALSE)
}

#' Summarise a fit
#'
#' @param object A fit from [link_communities()].
#' @param x Its summary.
#' @param n A whole number: the most rows to print of each table.
#' @inheritParams membership_matrix
#' @param ... Not used.
#' @return A list of class `summary.linkmix` with these elements.
#'   * `communities` has a row for each `community`. Its `size` counts its members, and `edges` is
#'     the expected weight of the edges of its colour. `density` is the share of the pairs of members
#'     that are joined. `conductance` is the weight that leaves the members, over their total degree
#'     or, if less, the other vertices'. `leaders` are the members with most edges of its colour.
#'     `pieces` counts the connected parts that the members form. A directed fit adds the leading
#'     `senders` and `receivers`. A two-mode fit adds each kind's `first_size`, `second_size`,
#'     `first_leaders` and `second_leaders`, and its `density` counts only pairs that cross.
#'   * `bridges` has a row for each `vertex` in several communities, from the one that bridges most:
#'     its `degree`, its number of `communities`, and its `bridging`, the expected weight of its
#'     edges in those other than its top one.
#'   * `background` is the share of the edges' weight in the robust model's background, else 0.
#' @examples
#' summary(link_communities(igraph::make_graph("Zachary"), k = 2))
#' @export
summary.linkmix <- function(object, rule = c("auto", "paper"), ...) {
  object <- check_fit(object, "object")
  members <- member_table(object, rule)
  structure(
    list(
      description = describe_fit(object), communities = community_table(object, rule),
      bridges = bridge_table(object, members), background = background_share(object)
    ),
    class = "summary.linkmix"
  )
}

community_table <- function(fit, rule) {
  members <- member_table(fit, rule)
  size <- tabulate(members$community, fit$k)
  volume <- sum_by(fit$degrees[members$vertex], members$community, fit$k)
  inside <- call_core(core_inside_communities(fit$network, members, fit$k, resolve_threads()))
  smaller_side <- pmin(volume, sum(fit$degrees) - volume)
  sides <- side_columns(fit, members, rule)
  pairs <- if (is_two_mode(fit$network)) as.double(sides$first_size) * sides$second_size else choose(size, 2)
  table <- data.frame(
    community = seq_len(fit$k), size = size,
    edges = sum_by(fit$memberships$degree, fit$memberships$community, fit$k) / 2,
    density = ifelse(pairs > 0, inside$pairs / pairs, NA),
    conductance = ifelse(
      smaller_side > 1e-12 * volume, pmax(volume - inside$volume, 0) / smaller_side, NA
    ),
    leaders = leading_vertices(fit, members, 3), pieces = inside$pieces
  )
  table[names(sides)] <- sides
  table
}

# Who leads each side of each community.
side_columns <- function(fit, members, rule) {
  if (is_directed(fit$network)) {
    return(lapply(c(senders = "out", receivers = "in"), function(mode) {
      leading_vertices(fit, member_table(side_of(fit, mode, rule)), 3)
    }))
  }
  if (!is_two_mode(fit$network)) {
    return(list())
  }
  kinds <- lapply(c(FALSE, TRUE), function(type) members[fit$network$type[members$vertex] == type, ])
  stats::setNames(
    c(lapply(kinds, function(kind) tabulate(kind$community, fit$k)), lapply(kinds, leading_vertices, fit = fit, most = 3)),
    c("first_size", "second_size", "first_leaders", "second_leaders")
  )
}

bridge_table <- function(fit, members) {
  members <- members[order(members$vertex, -members$degree), ]
  further <- members[duplicated(members$vertex), ]
  vertices <- unique(further$vertex)
  position <- match(further$vertex, vertices)
  bridging <- sum_by(further$degree, position, length(vertices))
  rows <- order(-bridging)
  with_types(data.frame(
    vertex = vertex_labels(fit$network, vertices[rows]), degree = fit$degrees[vertices[rows]],
    communities = tabulate(position, length(vertices))[rows] + 1L, bridging = bridging[rows]
  ), fit$network, vertices[rows])
}

#' @rdname summary.linkmix
#' @export
print.summary.linkmix <- function(x, n = 10, ...) {
  n <- check_count(n, "n")
  cat(x$description, sep = "\n")
  by_side <- grepl("^(senders|receivers|first_|second_)", names(x$communities))
  print_head("Communities", x$communities[!by_side], n)
  if (any(by_side)) {
    title <- if (is.null(x$communities[["senders"]])) "The two kinds" else "Who sends and who receives most"
    print_head(title, x$communities[c("community", names(x$communities)[by_side])], n)
  }
  print_head("Vertices that bridge most", x$bridges, n)
  invisible(x)
}

print_head <- function(title, table, n) {
  cat("\n", title, ":", if (nrow(table) == 0) " none", "\n", sep = "")
  if (nrow(table) > 0) {
    print(utils::head(table, n), digits = 3, row.names = FALSE)
  }
  if (nrow(table) > n) {
    cat("and", format_count(nrow(table) - n), "more\n")
  }
}
