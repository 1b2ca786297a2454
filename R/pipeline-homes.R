# A guided fit gives each vertex a *home*, which lends it further edge ends of one colour. The fit's `degrees`, and the
# column `degree` of its memberships, include those. That table also has the ends that were `lent`, and the `belief`
# that each community is the vertex's home. The fit's `homes` has the `trust` in the edges and in the attributes, the
# attributes' `share` of the evidence, the number of `starts`, and the community `of_known` label.

# The ends that a home lends a vertex with attributes, in mean degrees.
pull_of <- function(homes) {
  homes$share / max(1 - homes$share, 1e-3)
}

cut_of_init <- function(init, network) {
  table <- init$memberships
  if (init$is_split) {
    table$vertex <- (table$vertex + 1L) %/% 2L
  }
  new_cut(top_communities(list(memberships = table, network = network), "theta"), rep(1L, network$n))
}

# `homes` is the core's, with the ends `lent` to each vertex, or each half.
with_homes <- function(fit, homes) {
  network <- fit$network
  lent <- colSums(matrix(homes$lent, ncol = network$n))
  table <- fit$memberships
  table$lent <- lent[table$vertex] * (table$community == homes$labels[table$vertex])
  edge <- sum(fit$degrees) / 2 / count_edges(network)
  table <- with_isolated_placed(table, without_strangers(homes$beliefs, fit), fit$degrees, edge)
  table <- with_known_kept(table, network[["known"]], fit$degrees, edge)
  table$belief <- homes$beliefs$probability[match_memberships(table, homes$beliefs)]
  table$belief[is.na(table$belief)] <- 0

  # Communities are numbered from the one with most edges, and empty ones dropped.
  sizes <- tabulate(table$community[table$member], fit$k)
  edges <- sum_by(table$degree - table$lent, table$community, fit$k)
  ranked <- order(-signif(edges / sum(edges), 6), -sizes)
  ranked <- ranked[sizes[ranked] > 0 | edges[ranked] > 0]
  table$community <- match(table$community, ranked)
  fit$memberships <- list2DF(lapply(table, `[`, order(table$vertex, table$community, na.last = NA)))
  fit$degrees <- fit$degrees + sum_by(fit$memberships$lent, fit$memberships$vertex, network$n)
  fit$k <- length(ranked)
  fit$homes <- c(homes[c("trust", "share", "starts")], list(of_known = match(seq_len(known_k(network)), ranked)))
  # Only smoothing expects an edge of a vertex that has none.
  fit$smoothing <- as.double(uses_attributes(network))
  with_known_names(fit)
}

# The row of `among` that has each row's vertex and community.
match_memberships <- function(rows, among) {
  key <- function(table) table$vertex * 2^22 + table$community
  match(key(rows), key(among))
}

with_lent_rows <- function(table, vertex, community, lent, member) {
  added <- list(vertex = vertex, community = community, degree = lent, lent = lent, member = member)
  list2DF(lapply(stats::setNames(nm = names(table)), function(name) {
    c(table[[name]], if (name %in% names(added)) added[[name]] else numeric(length(vertex)))
  }))
}

# A vertex without edges is lent one `edge`, which it shares among its likely homes.
with_isolated_placed <- function(table, beliefs, degrees, edge) {
  placed <- list2DF(lapply(beliefs, `[`, degrees[beliefs$vertex] == 0))
  placed <- placed[order(placed$vertex, -placed$probability), ]
  share <- placed$probability / stats::ave(placed$probability, placed$vertex, FUN = sum)
  with_lent_rows(table, placed$vertex, placed$community, edge * share, !duplicated(placed$vertex))
}

# Vertices without edges whose values the joined ones mostly lack only vouch for each other. They stay out of the
# communities that have edges.
without_strangers <- function(beliefs, fit) {
  network <- fit$network
  is_joined <- fit$degrees > 0 | !is.na(known_homes(network))
  if (all(is_joined) || !uses_attributes(network)) {
    return(beliefs)
  }
  counts <- feature_matrix(network)[, used_columns(network$features)[columns_of_values(network$features)], drop = FALSE]
  is_shared <- as.vector(is_joined %*% counts) > 0
  is_stranger <- !is_joined & as.vector(counts %*% is_shared) < as.vector(counts %*% !is_shared)
  is_kept <- !is_stranger[beliefs$vertex] | !beliefs$community %in% fit$memberships$community
  lapply(beliefs, `[`, is_kept)
}

# A vertex that is known in several communities is a member of each, whatever its edges.
with_known_kept <- function(table, known, degrees, edge) {
  rows <- match_memberships(list(vertex = known$vertex, community = known$value), table)
  table$member[rows[!is.na(rows)]] <- TRUE
  absent <- which(is.na(rows))
  lent <- pmax(degrees[known$vertex[absent]], edge)
  with_lent_rows(table, known$vertex[absent], known$value[absent], lent, rep(TRUE, length(absent)))
}

with_known_names <- function(fit) {
  if (known_k(fit$network) > 0) {
    labels <- fit$network$known$labels
    further <- make.unique(c(labels, paste("community", seq_len(fit$k))), " ")[-seq_along(labels)]
    fit$community_names <- replace(further, fit$homes$of_known, labels)
  }
  fit
}

# The fit as its edges alone have it: without lent ends, and without rows that have nothing else.
without_lent <- function(fit) {
  table <- fit$memberships
  if (!is.null(table[["lent"]])) {
    fit$degrees <- edge_degrees(fit)
    table$degree <- edge_ends(table)
    table$lent <- NULL
    fit$memberships <- list2DF(lapply(table, `[`, table$theta > 0))
  }
  fit
}

edge_ends <- function(table) {
  if (is.null(table[["lent"]])) table$degree else pmax(table$degree - table$lent, 0)
}

edge_degrees <- function(fit) {
  table <- fit$memberships
  if (is.null(table[["lent"]])) fit$degrees else signif(sum_by(edge_ends(table), table$vertex, fit$network$n), 12)
}

# The fit with rates for the vertices that only their attributes placed, as if each had so many `edges`.
with_placed_rates <- function(fit, edges) {
  table <- fit$memberships
  degrees <- edge_degrees(fit)
  placed <- which(degrees[table$vertex] == 0)
  if (length(placed) == 0 || edges == 0) {
    return(fit)
  }
  table$degree[placed] <- edges * table$lent[placed]
  table$lent[placed] <- 0
  totals <- sum_by(edge_ends(table), table$community, fit$k)
  sides <- if (is.null(fit$network$form)) 1 else 2
  table$theta[placed] <- table$degree[placed] * sqrt(sides / totals[table$community[placed]])
  for (side in if (is_directed(fit$network)) c("out", "in")) {
    table[placed, paste0(c("theta_", "degree_"), side)] <- table[placed, c("theta", "degree")] / 2
    field <- paste0(side, "_degrees")
    fit[[field]] <- fit[[field]] + sum_by(table$degree[placed] / 2, table$vertex[placed], fit$network$n)
  }
  fit$memberships <- table
  fit
}

is_intact_homes <- function(homes, fit) {
  table <- fit$memberships
  if (!is_guided(fit$network)) {
    return(is.null(homes) && is.null(table[["lent"]]))
  }
  is.list(homes) && all(
    are_amounts(homes[["trust"]], 2), are_amounts(homes[["share"]], 1), is_number(homes[["starts"]]),
    are_positions(homes[["of_known"]], fit$k), length(homes$of_known) == known_k(fit$network),
    are_amounts(table[["lent"]], nrow(table)), are_amounts(table[["belief"]], nrow(table))
  )
}

describe_guide <- function(fit) {
  network <- fit$network
  known <- network[["known"]]
  c(
    if (!is.null(network[["features"]])) strwrap(describe_attributes(fit), exdent = 2),
    if (!is.null(known)) {
      paste(
        "Known in advance:", count_of(length(unique(known$vertex)), "vertex", "vertices"), "in",
        count_of(length(known$labels), "community", "communities")
      )
    }
  )
}

describe_attributes <- function(fit) {
  features <- fit$network$features
  is_used <- used_columns(features)
  titles <- unlist(Map(function(column, name) {
    size <- count_of(length(column$labels), "column")
    if (!column$is_counts) name else paste(size, "of", if (name == "attributes") "counts" else name)
  }, features$columns, names(features$columns)))
  is_given <- !is.null(features[["weight"]])
  used <- if (any(is_used)) {
    sprintf(
      "%s gave %s of the evidence, at weight %s (%s).", list_some(titles[is_used], 6),
      if (fit$homes$share < 0.01) "under 1%" else sprintf("%.0f%%", 100 * fit$homes$share),
      format(fit$homes$trust[2] / fit$homes$trust[1], digits = 2), if (is_given) "given" else "estimated"
    )
  } else {
    "none counted."
  }
  unused <- paste0(if (is_given) " At weight 0: " else " Unrelated to the edges: ", list_some(titles[!is_used], 6))
  paste0("Attributes: ", used, if (!all(is_used)) unused)
}
