# A fit in words.

#' @export
print.linkmix <- function(x, ...) {
  fit <- check_fit(x, "x")
  members <- member_table(with_confidence(fit))
  cat(describe_fit(fit), sep = "\n")
  shown <- seq_len(min(x$k, 10))
  sizes <- tabulate(members$community, x$k)
  leaders <- leading_vertices(x, members[members$community %in% shown, ], 5)
  titles <- paste0(format(shown), if (has_names(fit)) paste0(" ", format(community_names(fit)[shown])))
  cat(sprintf(
    "  %s: %s%s\n", titles, format(vapply(sizes[shown], count_of, "", "vertex", "vertices"), justify = "right"),
    ifelse(nzchar(leaders[shown]), paste(", led by", leaders[shown]), "")
  ), sep = "")
  if (x$k > length(shown)) {
    cat("  and", format_count(x$k - length(shown)), "more; see summary()\n")
  }
  cat(describe_bridges(fit, members), sep = "\n")
  writeLines(strwrap(c(describe_connectors(fit), describe_pooling(fit), describe_levels(fit)), exdent = 2))
  invisible(x)
}

list_some <- function(labels, most) {
  shown <- c(utils::head(labels, most), if (length(labels) > most) "...")
  paste(shown, collapse = if (any(grepl(", ", shown, fixed = TRUE, useBytes = TRUE))) "; " else ", ")
}

describe_fit <- function(fit) {
  c(
    paste0(
      "linkmix fit: ", count_of(fit$k, "community", "communities"),
      if (!is.null(fit$choice)) paste0(" (k chosen by ", chosen_by(fit$choice), ")"), " in ",
      count_of(fit$network$n, "vertex", "vertices"), " and ",
      count_of(count_edges(untempered(fit$network)), if (is_directed(fit$network)) "arc" else "edge")
    ),
    describe_input(fit$network), describe_unobserved(fit), describe_form(fit$network),
    paste0(
      "Log-likelihood ", format(fit$loglik, digits = 6, nsmall = 1), " (", fit$model, " model, ",
      fit$method, " method, ", if (is.null(fit[["homes"]])) "best of " else "from ",
      count_of(c(fit[["homes"]]$starts, nrow(fit$history))[1], "start"),
      if (!fit$converged) ", not converged", ")"
    ),
    if (fit$converged) describe_convergence(fit),
    describe_weighting(fit), describe_layers(fit$network), describe_guide(fit),
    if (model_of(fit)$background) sprintf("Background: %.1f%% of the edges", 100 * background_share(fit))
  )
}

describe_input <- function(network) {
  network <- untempered(network)
  counts <- call_core(core_count_input(network, resolve_threads()))
  parts <- c(
    count_of(network$n, "vertex", "vertices"), count_of(count_edges(network), "edge"),
    if (is.null(network$weight)) "no weights" else "weights",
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
    counts <- paste0(format_count(c(sum(!network$type), sum(network$type))), " (", kind_titles(network), ")")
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

describe_bridges <- function(fit, members) {
  if (!anyDuplicated(members$vertex)) {
    return("In more than one community: 0 vertices")
  }
  bridges <- rank_bridges(members)
  is_sure <- bridges$confidence >= least_sure
  leading <- telling_labels(fit$network, utils::head(bridges$vertex[order(!is_sure)], 9))
  c(
    paste0(
      "In more than one community: ", count_of(length(is_sure), "vertex", "vertices"), " (", list_some(leading, 8), ")"
    ),
    paste0("  With a confidence of ", least_sure, " or more: ", format_count(sum(is_sure)), "; see community_bridges()")
  )
}

describe_connectors <- function(fit) {
  greatest <- utils::head(ranked_connectors(fit), 5)
  if (length(greatest) > 0) {
    paste0("Greatest connectors: ", list_some(telling_labels(fit$network, greatest), 5), "; see vertex_roles()")
  }
}

describe_pooling <- function(fit) {
  pooled <- which(fit$components > 1)
  if (length(pooled) > 0) {
    titles <- community_titles(fit)[pooled]
    paste0(
      "Separate components share a community, as the small ones do not warrant their own: ",
      list_some(paste(format_count(fit$components[pooled]), "components in community", titles), 3),
      ". disjoint_communities() keeps them apart."
    )
  }
}

describe_levels <- function(fit) {
  choice <- fit$choice
  others <- setdiff(choice$tree$levels$k, c(choice$k, seq_len(max(known_k(fit$network) - 1, 0))))
  if (length(others) > 0) {
    close <- paste(if (chosen_by(choice) == "prominence") close_levels(choice$tree$levels), collapse = " or ")
    paste0(
      if (nzchar(close)) paste0("A close call: k = ", close, " stands out nearly as much. "),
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

# The members of each community by their edges of its colour. None leads a community that it is probably not in.
by_lead <- function(members) {
  if (!is.null(members[["confidence"]])) {
    members <- members[members$confidence >= 0.5, ]
  }
  members[order(members$community, -members$degree), ]
}

# For each community, its leading members as text.
leading_vertices <- function(fit, members, most) {
  members <- by_lead(members)
  members <- members[rank_within(members$community) <= most, ]
  labels <- telling_labels(fit$network, members$vertex)
  by_community <- split(labels, factor(members$community, seq_len(fit$k)))
  vapply(by_community, list_some, character(1), most, USE.NAMES = FALSE)
}
