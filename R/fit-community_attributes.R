#' The attribute values that tell communities apart
#'
#' For a fit with `attributes`, lists the words, categories and ranges of numbers that each community's members have.
#'
#' The values are ranked by how *telling* they are: by the deviance between the number of members that have the value
#' and the number expected from its share in all communities. Common values with a high lift therefore come first, and
#' values that the members avoid come last. Attributes that the fit found unrelated to the edges are listed too.
#'
#' These are descriptions and not tests, since the communities were chosen to fit the attributes. To test an attribute
#' with [community_enrichment()], leave it out of the fit.
#'
#' @param fit A fit from [link_communities()] that was given `attributes`.
#' @param n A whole number of rows for each community, or `Inf` for every value that any of its members has.
#' @param rule A string, as in [vertex_communities()].
#' @return A data frame with a row for each community and value, the most telling first within each community.
#'   * `community` is the community's number. Named communities add `name`.
#'   * `attribute` names the attribute, and is `"attributes"` if the fit was given a single matrix. `value` is text.
#'   * `share` is the proportion of members with this value, among the members that have any value of the attribute.
#'   * `lift` is `share` divided by the same proportion among the members of all communities.
#' @seealso [name_communities()], which takes this table as its `by`.
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' teacher <- ifelse(igraph::distances(karate, 1) < igraph::distances(karate, 34), "Hi", "John")
#' fit <- link_communities(karate, k = 2, attributes = data.frame(teacher = as.vector(teacher)))
#' community_attributes(fit)
#' name_communities(fit)
#' @export
community_attributes <- function(fit, n = Inf, rule = c("auto", "paper")) {
  fit <- check_fit(fit)
  features <- fit$network[["features"]]
  if (is.null(features)) {
    abort("`fit` was made without `attributes`. Refit with them, or see community_enrichment() to test one.")
  }
  if (!identical(n, Inf)) check_count(n, "n")
  members <- member_table(fit, rule)
  belongs <- Matrix::sparseMatrix(
    members$vertex, members$community,
    x = rep(1, nrow(members)), dims = c(fit$network$n, fit$k)
  )
  column <- columns_of_values(features)
  holds <- feature_matrix(fit$network)
  holds@x[] <- 1
  answers <- (holds %*% Matrix::sparseMatrix(seq_along(column), column, x = 1) > 0) * 1
  is_placed <- as.double(tabulate(members$vertex, fit$network$n) > 0)
  overall <- as.vector(is_placed %*% holds) / as.vector(is_placed %*% answers)[column]

  cells <- matrix_entries(Matrix::crossprod(belongs, holds), "fit")
  asked <- as.matrix(Matrix::crossprod(belongs, answers))[cbind(cells$i, column[cells$j])]
  share <- cells$x / asked
  table <- data.frame(
    community = cells$i, attribute = names(features$columns)[column[cells$j]],
    value = unlist(lapply(features$columns, `[[`, "labels"), use.names = FALSE)[cells$j], share = share,
    lift = share / overall[cells$j]
  )
  table <- table[order(table$community, -signif(asked * signed_divergence(share, overall[cells$j]), 10)), ]
  with_names(list2DF(lapply(table, `[`, rank_within(table$community) <= n)), fit)
}

# The Kullback-Leibler divergence of one proportion from another, negative if it is the smaller.
signed_divergence <- function(share, usual) {
  rest <- ifelse(share < 1, (1 - share) * log((1 - share) / (1 - usual)), 0)
  sign(share - usual) * (share * log(share / usual) + rest)
}

# Each community's first few values in a table from community_attributes(), or NA. A value must be a quarter more
# common there than elsewhere, and a category must also hold for half the members.
names_from_attributes <- function(fit, table) {
  needed <- c("community", "attribute", "value", "share", "lift")
  if (!all(needed %in% names(table)) || !all(table$community %in% seq_len(fit$k))) {
    abort("`by` is a data frame, but not one from community_attributes() of this fit. Give that, or a vector.")
  }
  columns <- fit$network[["features"]]$columns[table$attribute]
  is_word <- vapply(columns, function(column) isTRUE(column$is_counts), logical(1))
  is_bare <- grepl("^([-0-9.: ]+( to [-0-9.: ]+)?|TRUE|FALSE)$", table$value)
  noun <- replace(table$attribute, table$attribute == "attributes", "column")
  table$value <- ifelse(is_bare, paste(noun, table$value), table$value)
  table <- table[table$lift >= 1.25 & (is_word | table$share >= 0.5), ]
  table <- table[rank_within(table$community) <= naming_rule$most_values, ]
  names <- vapply(split(table$value, factor(table$community, seq_len(fit$k))), toString, "", USE.NAMES = FALSE)
  replace(names, !nzchar(names), NA)
}

# Whether a trait repeats what the fit was guided by, under any name: its categories or its non-zero numbers are held
# by the very vertices that hold fitted values, or its numbers rise with a fitted attribute's.
was_fitted <- function(trait, network) {
  if (!is_guided(network)) {
    return(FALSE)
  }
  # Two sets of vertices are the same if they have the same sums of an irregular function.
  marks <- round(sqrt(seq_len(network$n)) %% 1 * 2^20) + 2^21
  fitted <- if (known_k(network) > 0) sum_by(marks[network$known$vertex], network$known$value, known_k(network))
  counts <- if (uses_attributes(network)) feature_matrix(network)
  column <- columns_of_values(network[["features"]])
  if (!is.null(counts)) {
    counts@x[] <- 1
    fitted <- c(fitted, as.vector(marks %*% counts)[used_columns(network$features)[column]])
  }
  if (is.null(trait$numbers)) {
    sums <- sum_by(marks[trait$vertex], trait$value, length(trait$labels))
    is_shared <- tabulate(trait$value, length(trait$labels)) > 1
    # Small counts are read as categories.
    non_zero <- sum(sums[trait$labels != "0"])
    return(isTRUE(mean(sums[is_shared] %in% fitted) >= 0.5) || "0" %in% trait$labels && non_zero %in% fitted)
  }
  numbers <- as.double(trait$numbers)
  is_fitted_column <- function(at) {
    !network$features$columns[[at]]$is_counts && rises_with(counts[, column == at, drop = FALSE], numbers)
  }
  sum(marks[which(numbers != 0)]) %in% fitted[fitted > 0] ||
    !is.null(counts) && any(vapply(which(used_columns(network$features)), is_fitted_column, logical(1)))
}

rises_with <- function(values, numbers) {
  position <- as.vector(values %*% seq_len(ncol(values)))
  seen <- !is.na(numbers)
  all((position > 0) == seen) && !is.unsorted(position[seen][order(numbers[seen], -position[seen])])
}
