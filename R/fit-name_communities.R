#' Name the communities
#'
#' Gives each community a name, which prints, tables, plots and exports then show. Its number stays as it was.
#'
#' With neither `names` nor `by`, a community is named after its leader, the member with most edges of its colour.
#'
#' With `by`, a community is named after the values of that attribute for which it is [enriched][community_enrichment]
#' at an adjusted p-value under 0.05, the most significant first. The shares below are of the members that have a value.
#'
#' | Name | Meaning |
#' |---|---|
#' | `"oak"`, `"oak + elm"` | These values, three at most, cover two thirds of the members or more. |
#' | `"oak + others"` | The values cover between a quarter and two thirds, or a fourth value also qualified. |
#' | the leader's name | No enriched values cover a quarter. |
#'
#' A value qualifies for the name if it adds at least a third as many members as the commonest enriched value has. If
#' over nine tenths of the vertices have a value of their own, `by` is taken to hold names, and each community is called
#' by its leader's value.
#'
#' In a two-mode fit, the leader may be of either kind. To take leaders of one kind, such as words and not documents,
#' give the names of that kind's vertices as `by`. If the two kinds have mostly different values, each kind is tested
#' separately. A community then takes the name that covers two thirds of its kind. If both names or neither do, it takes
#' the one with the smaller p-value.
#'
#' Without `by`, communities of `known` members keep their names, and the other communities of a fit with `attributes`
#' take their three most telling values. A value must be a quarter more common there than overall, and a category must
#' hold for half the members.
#'
#' Communities that would share a name get their leaders in brackets, or failing that their numbers.
#'
#' @inheritParams membership_matrix
#' @param names A character vector with a name for each community, in order. To rename only some, give a named vector
#'   such as `c("2" = "West")`, whose names are the communities' numbers or present names. The new names must differ
#'   from each other, and none can be `"background"`. They override names from `by`. `NA` removes all names.
#' @param by `NULL`, or an attribute as for [community_enrichment()]. Numbers count as categories. It may also be
#'   some rows of [community_attributes()].
#' @return The fit, with the names in `$community_names`.
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' fit <- link_communities(karate, k = 2)
#' name_communities(fit)
#'
#' with_officer <- c(10, 15, 16, 19, 21, 23:34)
#' fit <- name_communities(fit, by = ifelse(1:34 %in% with_officer, "Officer", "Instructor"))
#' fit <- name_communities(fit, c(Instructor = "Mr Hi"))
#' head(vertex_communities(fit))
#' @export
name_communities <- function(fit, names = NULL, by = NULL) {
  fit <- check_fit(fit)
  if (is_single_na(names) && is.null(base::names(names))) {
    if (!is.null(by)) abort("`names = NA` removes the names, but `by` asks for some. Give only one of them.")
    fit$community_names <- NULL
    return(fit)
  }
  found <- if (!is.null(by) || is.null(names)) found_names(fit, by) else community_names(fit)
  fit$community_names <- if (is.null(names)) found else with_given_names(found, names, fit)
  fit
}

with_given_names <- function(present, given, fit) {
  if (!is.character(given) && !is.factor(given)) {
    abort("`names` must be text, not ", describe(given), ". To name the communities by an attribute, use `by`.")
  }
  text <- as_ids(given)
  unfit <- is.na(text) | !nzchar(trimws(text)) | text == "background"
  if (any(unfit)) {
    abort(
      "`names` has ", if (is.na(text[unfit][1])) "NA" else describe(text[unfit][1]), " at position ", which(unfit)[1],
      ", but a name cannot be missing, empty or \"background\", which stands for stray edges. Choose another."
    )
  }
  present[renamed_communities(given, present, fit)] <- text
  repeated <- anyDuplicated(identity_keys(present))
  if (repeated > 0) {
    abort("`names` would leave two communities called ", describe(present[repeated]), ". Give each its own name.")
  }
  present
}

renamed_communities <- function(given, present, fit) {
  if (is.null(names(given))) {
    if (length(given) != fit$k) {
      abort(
        "`names` has ", count_of(length(given), "name"), ", but the fit has ",
        count_of(fit$k, "community", "communities"), ". Give one for each, or say which, as in c(\"1\" = \"North\").",
        if (length(given) == 1) " To name them by an attribute, use `by`."
      )
    }
    return(seq_len(fit$k))
  }
  fit$community_names <- present
  communities <- check_communities(names(given), fit, "names(names)")
  if (anyDuplicated(communities)) {
    abort("`names` renames community ", communities[anyDuplicated(communities)], " twice. Give it one name.")
  }
  communities
}

found_names <- function(fit, by) {
  members <- member_table(with_confidence(fit))
  leading <- by_lead(members)
  first <- match(seq_len(fit$k), leading$community)
  second <- ifelse(leading$community[first + 1L] == seq_len(fit$k), first + 1L, NA)
  leader <- member_names(fit$network, leading$vertex[first])
  values <- if (is.null(by)) {
    names_from_guide(fit)
  } else if (is.data.frame(by)) {
    names_from_attributes(fit, by)
  } else {
    names_from_trait(fit, members, by)
  }
  names <- ifelse(is.na(values), leader, values)
  names[is.na(names)] <- paste("community", which(is.na(names)))
  # A leader's name is no help where it is the name already.
  detail <- ifelse(names == leader, member_names(fit$network, leading$vertex[second]), leader)
  clashing <- is_clashing(names) & !is.na(detail)
  names[clashing] <- paste0(names, " (", detail, ")")[clashing]
  while (any(clashing <- is_clashing(names))) {
    names[clashing] <- paste0(names, " (", seq_len(fit$k), ")")[clashing]
  }
  names
}

# The known names, and for other communities the telling values of any attributes that counted; otherwise NA.
names_from_guide <- function(fit) {
  names <- rep(NA_character_, fit$k)
  if (uses_attributes(fit$network)) {
    table <- community_attributes(fit)
    names <- names_from_attributes(fit, table[used_columns(fit$network$features)[table$attribute], ])
  }
  replace(names, fit[["homes"]]$of_known, fit$network[["known"]]$labels)
}

is_clashing <- function(names) {
  keys <- identity_keys(names)
  keys %in% c(keys[duplicated(keys)], "background")
}

member_names <- function(network, vertices) {
  known <- which(!is.na(vertices))
  labels <- as_words(telling_labels(network, vertices[known]), "vertex")
  replace(rep(NA_character_, length(vertices)), known, ifelse(nzchar(trimws(labels)), labels, NA))
}

# A bare number would pass for a community's own, and a bare TRUE says nothing.
as_words <- function(labels, noun) {
  bare <- grepl("^(-?[0-9.]+|TRUE|FALSE)$", labels)
  replace(labels, bare, paste(noun, labels[bare]))
}
