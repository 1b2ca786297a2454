#' What the members of each community have in common
#'
#' Tests each community for having more than its share of each value of a vertex attribute, or of each of
#' some sets of vertices, such as gene sets.
#'
#' # The tests
#'
#' Categories and sets get the hypergeometric test, which is [stats::fisher.test()] with
#' `alternative = "greater"`.
#'
#' Numbers and dates get two one-sided tests, for the values `"high"` and `"low"`. These go by ranks, so skew
#' and outliers do not mislead them: they are [stats::wilcox.test()] of the members against the rest.
#'
#' * With fewer than 50 members, or fewer than 50 others, the test is exact, and tied values share their mean rank.
#'   Where that would be slow, as with ties among many hundreds of vertices, nearby ranks are first rounded
#'   together. The p-value is then exact for the rounded ranks.
#' * A larger community gets the normal approximation. But if most vertices have the same number, such as 0, it gets
#'   Fisher's test for lying above that, or below, with a p-value of 1 if its mean rank lies on the other side.
#'
#' A few extreme members can give a community of low values a high mean. So `observed` and `expected` go by ranks
#' too: they are the value that stands at the mean rank of the members, and at that of all vertices, interpolating
#' between values. Without ties `expected` is the median, and with only two values both are means.
#'
#' A small p-value says that a community is not a random sample of the vertices. It does not say why, and it
#' means little if the attribute was used to build the graph.
#'
#' # Which vertices count
#'
#' Members are compared with all vertices that are in some community and have a value. That leaves out isolated
#' vertices, `NA` and empty text. With sets, a vertex in none of them still counts, unless it is of a kind of a
#' two-mode graph that no set lists. Vertices that the graph lacks are left out, with a message, and a value or
#' set that no counted vertex has is not tested.
#'
#' `universe` narrows this further. If only some genes are annotated, and those gather in some communities, then
#' every set seems enriched there; `universe = unlist(sets)` compares annotated genes only.
#'
#' @inheritParams membership_matrix
#' @param attribute One of these.
#'   * A string: the name of a vertex attribute of the fitted graph.
#'   * A vector of text, factor levels, logical values, numbers or dates. If it has names, they say which
#'     vertices it covers. If not, it follows the rows of [membership_matrix()]: all of them, or those of one kind.
#'   * A named list of sets, each a vector of vertices as [vertex_communities()] shows them.
#' @param ... Must be empty.
#' @param as A string that says how to read numbers and dates. `"auto"` takes whole numbers as `"categories"`,
#'   with a message, if they run from 0 or 1 without a gap and there are three vertices or more for each, or only
#'   two values. It takes the rest as `"numbers"`.
#' @param universe `NULL` for all vertices, or those to test within: a vector of vertices as [vertex_communities()]
#'   shows them, or a logical vector that is named or ordered as `attribute` would be. The others count neither as
#'   members nor among the rest.
#' @return A data frame with a row for each `community` and `value`, by community and then from the smallest
#'   p-value. `observed` counts the members with the value, and `expected` is that count in a random sample of
#'   the same size; for numbers they are typical values of the members and of all. `p_adjusted` is the `p_value`
#'   corrected over all the tests by the method `"BH"` of [stats::p.adjust()], which bounds the share of false
#'   findings. A fit with [names][name_communities] adds `name`.
#'
#'   Of more than a million tests, only those with a `p_value` of at most 0.05 get a row, and a message says so.
#'   The rest still count in the correction. The attribute `tests` is the number of them all.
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
