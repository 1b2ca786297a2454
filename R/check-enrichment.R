#' What the members of each community have in common
#'
#' Tests whether a value of a vertex attribute is more common in a community than in the rest of the graph. The test is
#' made for every community and every value. Sets of vertices, such as gene sets, can be tested in the same way.
#'
#' # The tests
#'
#' Categories and sets get the hypergeometric test, which is [stats::fisher.test()] with
#' `alternative = "greater"`.
#'
#' Numbers and dates get two one-sided tests, for the values `"high"` and `"low"`. These go by ranks, so skew
#' and outliers do not mislead them: they are [stats::wilcox.test()] of the members against the rest.
#'
#' * With fewer than 50 members, or fewer than 50 other vertices, the test is exact, and tied values share their mean
#'   rank. Where the exact test would be slow, as with ties among many hundreds of vertices, nearby ranks are first
#'   rounded together. The p-value is then exact for the rounded ranks.
#' * A larger community gets the normal approximation, unless most vertices have one and the same value, such as 0.
#'   Fisher's test then asks whether the members lie above that value (or below it) more often than the rest. Its
#'   p-value is set to 1 if the members' mean rank points the other way.
#'
#' A few extreme members can give a community of low values a high mean, so `observed` and `expected` are also based on
#' ranks. `observed` is the value found at the members' mean rank, and `expected` the value at the mean rank of all
#' vertices, with interpolation between values. Without ties, `expected` is the median. If the attribute has only two
#' values, both columns are means.
#'
#' A small p-value says that a community is not a random sample of the vertices. It does not say why, and it
#' means little if the attribute was used to build the graph.
#'
#' # Which vertices count
#'
#' Members are compared with all vertices that belong to some community and have a value. Isolated vertices, `NA` and
#' empty text are left out. With sets, a vertex that is in none of the sets still counts, except in a two-mode graph
#' when no set lists any vertex of its kind. Vertices that the graph lacks are left out, with a message. A value or set
#' that none of the counted vertices has is not tested.
#'
#' `universe` narrows this further. If only some genes are annotated, and those gather in some communities, then
#' every set seems enriched there; `universe = unlist(sets)` compares annotated genes only.
#'
#' @inheritParams membership_matrix
#' @param attribute One of these.
#'   * A string: the name of a vertex attribute of the fitted graph.
#'   * A vector of text, factor levels, logical values, numbers or dates. A named vector is matched to the vertices by
#'     name. An unnamed one needs a value for each row of [membership_matrix()], or for each vertex of one kind.
#'   * A named list of sets, each a vector of vertices as [vertex_communities()] shows them.
#' @param ... Must be empty.
#' @param as A string that says how to read numbers and dates: as `"numbers"`, as `"categories"`, or `"auto"`. With
#'   `"auto"`, whole numbers that run from 0 or 1 without a gap are taken for codes of categories, provided that there
#'   are only two of them or at least three vertices for each. A message says when that happens.
#' @param universe `NULL` for all vertices, or those to test within: a vector of vertices as [vertex_communities()]
#'   shows them, or a logical vector that is named or ordered as `attribute` would be. The others count neither as
#'   members nor among the rest.
#' @return A data frame with a row for each `community` and `value`, by community and then from the smallest
#'   p-value. `observed` counts the members with the value, and `expected` is that count in a random sample of
#'   the same size; for numbers they are typical values of the members and of all. `p_adjusted` is the `p_value`
#'   corrected over all the tests by the method `"BH"` of [stats::p.adjust()], which bounds the share of false
#'   findings. A fit with [names][name_communities] adds `name`.
#'
#'   If there are more than a million tests, only those with a `p_value` of at most 0.05 get a row, and a message says
#'   so. The others still count in the correction. The data frame's attribute `tests` is the total number of tests.
#' @seealso [plot()][plot.linkmix_enrichment] for a dot plot, and [name_communities()]
#'   to name each community after a value.
#' @examples
#' set.seed(1)
#' graph <- sample_two_overlapping(x = 45, y = 45, z = 10)
#' igraph::V(graph)$side <- rep(c("left", "right", "middle"), c(45, 45, 10))
#' fit <- link_communities(graph, k = 2)
#' community_enrichment(fit, "side")
#' community_enrichment(fit, c(rnorm(45, 30, 8), rnorm(55, 40, 8)))
#' community_enrichment(fit, list(first = 1:10, scattered = seq(5, 100, 5)))
#' community_enrichment(fit, list(first = 1:10), universe = c(1:20, 46:65))
#' @export
community_enrichment <- function(fit, attribute, ..., as = c("auto", "categories", "numbers"),
                                 rule = c("auto", "paper"), universe = NULL) {
  check_dots_empty(...)
  fit <- check_fit(fit)
  if (missing(attribute)) {
    abort("`attribute` is missing. Give the name of a vertex attribute, a vector or a named list of sets.")
  }
  trait <- as_trait(attribute, fit$network, "attribute", check_choice(as, "as", c("auto", "categories", "numbers")))
  if (was_fitted(trait, fit$network)) {
    warn(
      "`attribute` was used in the fit, so the communities were chosen to differ in it and these p-values are far too ",
      "small. Use community_attributes() to describe it, or refit without it to test it.",
      class = "linkmix_fitted_attribute"
    )
  }
  members <- counted_members(member_table(fit, rule), trait, "attribute")
  if (!is.null(universe)) {
    members <- members_within(members, vertex_subset(universe, fit$network, "universe", known_vertices), trait)
  }
  test <- if (is.null(trait$numbers)) enriched_values else shifted_numbers
  table <- test(members, fit$k, trait)
  columns <- c("community", "value", "observed", "expected", "p_value", "p_adjusted")
  table$p_value <- exp(table$log_p)
  rows <- order(table$community, table$log_p)
  structure(
    with_names(list2DF(lapply(table[columns], `[`, rows)), fit),
    tests = attr(table, "tests"), class = c("linkmix_enrichment", "data.frame")
  )
}

counted_members <- function(members, trait, name) {
  members <- members[trait$known[members$vertex], ]
  if (!has_values(members, trait)) {
    abort("`", name, "` gives no value to any vertex that is in a community. Check it for missing values.")
  }
  members
}

members_within <- function(members, universe, trait) {
  members <- members[members$vertex %in% universe, ]
  if (!has_values(members, trait)) {
    abort("No vertex of `universe` both is in a community and has a value of `attribute`. Widen it, or leave it out.")
  }
  members
}

has_values <- function(members, trait) {
  nrow(members) > 0 && (!is.null(trait$numbers) || any(trait$vertex %in% members$vertex))
}

enriched_values <- function(members, k, trait, most_rows = 1e6) {
  overlaps <- as_overlaps(members, k, trait)
  tests <- as.double(k) * length(overlaps$labels)
  if (tests <= most_rows) {
    return(test_overlaps(overlaps))
  }
  table <- test_overlaps(overlaps, function(pairs) pairs$log_p <= log(0.05))
  inform(
    "Of ", count_of(tests, "test"), ", only the ", format_count(nrow(table)), " with a `p_value` of at most 0.05 ",
    "have a row. `p_adjusted` allows for them all."
  )
  table
}

shifted_numbers <- function(members, k, trait) {
  universe <- unique(members$vertex)
  values <- trait$numbers[universe]
  numbers <- as.double(values)
  ranks <- rank(numbers)
  position <- match(members$vertex, universe)
  size <- tabulate(members$community, k)
  sum_over_members <- function(x) sum_by(x[position], members$community, k)
  log_p <- as.vector(test_ranks(ranks, sum_over_members, size))
  # Dates keep their class.
  typical <- function(mean_ranks) `mostattributes<-`(number_at_rank(mean_ranks, ranks, numbers), attributes(values[1]))
  structure(
    data.frame(
      community = rep(seq_len(k), 2), value = rep(c("high", "low"), each = k),
      observed = typical(rep(ifelse(size > 0, sum_over_members(ranks) / size, NA), 2)),
      expected = typical(rep((length(ranks) + 1) / 2, 2 * k)), log_p = log_p,
      p_adjusted = stats::p.adjust(exp(log_p), "BH")
    ),
    tests = 2 * k
  )
}

# It rises with the rank, so unlike a mean or a median it cannot point against a test of ranks.
number_at_rank <- function(wanted, ranks, numbers) {
  distinct <- !duplicated(ranks)
  if (sum(distinct) == 1) {
    return(ifelse(is.na(wanted), NA_real_, numbers[1]))
  }
  stats::approx(ranks[distinct], numbers[distinct], wanted, rule = 2)$y
}
