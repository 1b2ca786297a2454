# Which column of a table of attributes or measurements is its key: the one that says whose each row is.

is_id_name <- function(name) {
  grepl("^((vertex|node)[._ ]?)?(id|name|label|key)?$", plain_names(name)) | is_index_name(name)
}

# Also such names as student_id, CustomerID, "ID no" and "case number".
is_called_id <- function(name) {
  is_id_name(name) | grepl(
    "(^|[._ ])(id|key|uid|identifier)([._ ]|$)|[._ ](no|nr)$|^(case|row|subject)[._ ]number$", plain_names(name)
  ) |
    grepl("[a-z](ID|Id)$", name, useBytes = TRUE)
}

# Whether a column holds numbers that only identify, and so measure nothing.
holds_id_numbers <- function(column, name, is_first) {
  is.numeric(column) && is.null(dim(column)) && !inherits(column, "Date") &&
    (is_called_id(name) && isTRUE(all(are_whole(as_numbers(column)), na.rm = TRUE)) ||
      is_first && length(column) > 20 && is_counting(column))
}

# Whether a column could be ids whatever it is called: whole numbers, too many to differ in every row by chance.
could_number_rows <- function(column) {
  is_plain <- all(is.numeric(column), !is.object(column), is.null(dim(column)), length(column) > 20)
  is_plain && isTRUE(all(are_whole(column))) && !anyDuplicated(column)
}

# Ranks are 1 to n too, so only other numbers show by their values alone that they are the vertices' names.
repeats_vertex_names <- function(column, vertices) {
  length(column) == length(vertices$names) && could_number_rows(column) && !is_counting(sort(column)) &&
    !anyNA(match_ids(column, vertices$names, vertices))
}

# The position of the key, or NULL, with a message. Where the `vertices` are known, the key must name them. Otherwise it
# is to give them names, so it must differ in every row.
find_key <- function(columns, name, vertices = NULL) {
  titles <- names(columns)
  could_be <- vapply(seq_along(columns), function(at) {
    column <- columns[[at]]
    is_vector_of_values(column) &&
      (is_text(column) || holds_id_numbers(column, titles[at], at == 1) || repeats_vertex_names(column, vertices))
  }, logical(1))
  is_key <- function(at) {
    if (is.null(vertices)) names_each_row(columns[[at]], at == 1) else names_these_vertices(columns[at], vertices)
  }
  ranked <- order(!is_id_name(titles) | is_index_name(titles), !vapply(columns, is_text, logical(1)))
  key <- Find(is_key, ranked[could_be[ranked]])
  if (!is.null(key)) {
    how <- if (is.null(vertices)) "are named" else "are matched to the vertices"
    inform("The rows of `", name, "` ", how, " by its column ", describe(titles[key]), ".")
  }
  key
}

names_each_row <- function(column, is_first) {
  !anyDuplicated(column) && if (is_text(column)) is_first || holds_words(utils::head(column, 1000)) else !anyNA(column)
}

# `column` is a list of one. A column that is plainly called the key counts despite a few repeats, which are then an
# error.
names_these_vertices <- function(column, vertices) {
  values <- column[[1]]
  ids <- unique(as_ids(values))
  if (length(ids) < length(values) && !(is_called_id(names(column)) && length(ids) > length(values) / 2)) {
    return(FALSE)
  }
  found <- !is.na(match_ids(ids, known_ids(vertices, ids), vertices))
  # Numbers from 0 are not the numbers of unnamed vertices, though most would be found.
  if (is.null(vertices$names)) all(found) else sum(found) > min(length(ids), vertices$n) / 2
}

# Where rows go by position, a column that looks like a key may show that they should not.
mention_unused_key <- function(columns, name) {
  is_like_key <- function(at) {
    column <- columns[[at]]
    is.atomic(column) && !anyDuplicated(column) &&
      (is_called_id(names(columns)[at]) || at == 1 && holds_words(column) ||
         could_number_rows(column) && is_counting(sort(column)))
  }
  at <- Find(is_like_key, seq_along(columns))
  if (!is.null(at)) {
    inform(
      "The column ", describe(names(columns)[at]), " of `", name, "` has values such as ",
      describe(as_ids(columns[[at]][1])), ", but is not known to name the graph's vertices, so the rows are taken in ",
      "the vertices' order. To have them matched, call that column \"name\", and give the vertices those names."
    )
  }
}

# Measured ids would outweigh the measurements. Several such columns are likelier counts or ranks.
mention_measured_key <- function(columns, name) {
  suspects <- names(columns)[vapply(columns, could_number_rows, logical(1))]
  if (length(suspects) == 1 && length(columns) > 1) {
    inform(
      "The column ", describe(suspects), " of `", name, "` is measured, but has a different whole number in every ",
      "row. If those are ids, call the column \"id\", or drop it."
    )
  }
}
