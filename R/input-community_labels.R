# Labels of communities, in a cover or in `known`, that may not each name one community.

# The usual marks for "no label". Beside a single other label, -1 is a class as in -1 and 1.
is_placeholder <- function(labels) {
  marks <- c(
    "-1", "-9", "-99", "-999", "?", "-", "na", "n/a", "nan", "null", "none", "unknown", "unlabelled", "unlabeled"
  )
  is_mark <- plain_names(labels) %in% marks | labels %in% marks
  if (sum(!is_mark) < 2) is_mark & labels != "-1" & any(!is_mark) else is_mark
}

# A file has one cell for a vertex in two communities, such as "a;b", which is also how augment() writes them.
mention_joined_labels <- function(labels, name) {
  for (mark in c(";", ",", "|")) {
    joined <- labels[grepl(mark, labels, fixed = TRUE, useBytes = TRUE) & validUTF8(labels)]
    parts <- strsplit(joined, mark, fixed = TRUE)
    are_labels <- sum_by(trimmed(unlist(parts)) %in% labels, rep(seq_along(parts), lengths(parts)), length(parts))
    several <- joined[lengths(parts) > 1 & are_labels == lengths(parts)]
    if (length(several) > 0) {
      return(inform(
        "`", name, "` has the label ", describe(several[1]), ", which counts as a community of its own. If it lists ",
        "several, give sets: with parts <- strsplit(labels, \"", mark, "\", fixed = TRUE), they are ",
        "split(rep(vertices, lengths(parts)), trimws(unlist(parts)))."
      ))
    }
  }
}

# A cover is scored as it is given, so its marks for "no label" are only mentioned.
mention_doubtful_labels <- function(values, name) {
  labels <- as_ids(unique(plain_values(values)[!is.na(values)]))
  marks <- labels[is_placeholder(labels)]
  if (length(marks) > 0) {
    inform(
      "`", name, "` has the label ", describe(marks[1]), ", which counts as a community. If it stands for none, ",
      "make it NA."
    )
  }
  mention_joined_labels(labels, name)
}
