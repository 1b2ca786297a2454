# What communities are called. name_communities() sets `fit$community_names`.

# The names, or else the numbers as text.
community_names <- function(fit, background = FALSE) {
  c(if (has_names(fit)) fit[["community_names"]] else as_ids(seq_len(fit$k)), if (background) "background")
}

has_names <- function(fit) {
  !is.null(fit[["community_names"]])
}

# The number with any name, for a reader who may want to look it up.
community_titles <- function(fit) {
  titles_in(with_names(list(community = seq_len(fit$k)), fit))
}

# The number of each row's community, with its name if the table has them.
titles_in <- function(table) {
  if (is.null(table[["name"]])) as_ids(table$community) else paste(table$community, table[["name"]])
}

# A table with a column `community`, with their `name` if they have any.
with_names <- function(table, fit) {
  table$name <- fit[["community_names"]][table$community]
  table
}

# Communities given by number or name, as numbers.
check_communities <- function(community, fit, name = "community") {
  if (is.factor(community)) {
    community <- as.character(community)
  }
  found <- if (is.numeric(community)) {
    match(community, seq_len(fit$k))
  } else if (is.character(community)) {
    # A name comes before a number that is spelt the same.
    known <- identity_keys(c(community_names(fit), as_ids(seq_len(fit$k))))
    (match(identity_keys(as_ids(community)), known) - 1L) %% fit$k + 1L
  }
  if (length(found) == 0 || anyNA(found)) {
    abort(
      "`", name, "` must be the number of a community, from 1 to ", format_count(fit$k),
      if (has_names(fit)) paste0(", or its name, such as ", describe(community_names(fit)[1])), ", not ",
      describe(if (anyNA(found)) community[is.na(found)][1] else community), ". print() of the fit lists them."
    )
  }
  found
}
