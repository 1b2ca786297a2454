# The attributes that a fit was given, as counts of *values*: words, categories or ranges of numbers. A network's
# `features` has
#   columns   a named list with, for each attribute or matrix: the `labels` of its values; whether it `is_counts`, and
#             then its `unit`; the `breaks` between its ranges, if it has any; and whether it `is_used`
#   starts, holders, counts   the slots p, i and x of a sparse matrix with a row for each vertex and those values
#   weight    `attribute_weight`, unless that was "auto"
#   source    the names of the vertex attributes, if they were given so

# Whole numbers with so few values may be codes, and lose nothing by being taken as such.
most_plain_numbers <- 12

read_features <- function(attributes, network) {
  parts <- attribute_parts(attributes, network)
  names(parts) <- make.unique(as.character(names(parts)), " ")
  parts <- Map(with_plain_values, parts, names(parts))
  columns <- Map(describe_column, parts, names(parts))
  faults <- vapply(columns, function(column) c(column$fault, "")[1], character(1))
  for (fault in setdiff(faults, "")) {
    inform(
      "`attributes` has ", list_some(encodeString(names(faults)[faults == fault], quote = "\""), 5),
      ", passed over for ", fault, ".",
      class = "linkmix_attribute_passed_over"
    )
  }
  if (!any(faults == "")) {
    abort("`attributes` has nothing that some vertices share and others lack. Give other attributes, or leave it out.")
  }
  features <- new_features(columns[faults == ""], Map(count_values, parts[faults == ""], columns[faults == ""]))
  features$source <- if (are_attribute_names(attributes, network)) attributes
  features
}

new_features <- function(columns, matrices) {
  counts <- if (length(matrices) == 1) matrices[[1]] else join_columns(matrices)
  list(columns = columns, starts = counts@p, holders = counts@i, counts = counts@x)
}

# cbind() would copy all that came before for each matrix.
join_columns <- function(matrices) {
  gather <- function(slot) unlist(lapply(matrices, slot), use.names = FALSE)
  sizes <- gather(function(one) diff(one@p))
  sparse_counts(c(0L, cumsum(sizes)), gather(function(one) one@i), gather(function(one) one@x), nrow(matrices[[1]]))
}

sparse_counts <- function(starts, holders, counts, n) {
  loadNamespace("Matrix")
  methods::new("dgCMatrix", p = starts, i = holders, x = counts, Dim = c(n, length(starts) - 1L))
}

feature_matrix <- function(network) {
  features <- network$features
  sparse_counts(features$starts, features$holders, features$counts, network$n)
}

# The position of each value's column.
columns_of_values <- function(features) {
  rep(seq_along(features$columns), lengths(lapply(features$columns, `[[`, "labels")))
}

used_columns <- function(features) {
  vapply(features$columns, `[[`, logical(1), "is_used")
}

# A part whose vector is in the order of the vertices, or whose matrix is sparse.
with_plain_values <- function(part, name) {
  values <- part$values
  if (length(dim(values)) == 2) {
    return(list(values = as_sparse_counts(values, name), rows = part$rows))
  }
  if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
  if (inherits(values, "integer64")) values <- as_numbers(values)
  if (is.character(values)) values <- with_spellings_read(values)
  if (is.list(values) && !all(vapply(values, function(each) is.null(each) || is.atomic(each), logical(1)))) {
    abort("The attribute ", describe(name), " holds lists. Give each vertex a value, or a vector of categories.")
  }
  if (is.numeric(values) && any(is.infinite(values))) {
    abort(
      "The attribute ", describe(name), " is infinite in row ", which(is.infinite(values))[1],
      ". Make that NA, or a finite number."
    )
  }
  list(values = unname(values[part$rows]))
}

# Text that spells dates, or numbers with decimal commas, as those. Other text stays as it is.
with_spellings_read <- function(values) {
  text <- trimmed(values)
  distinct <- unique(text[!is.na(text)])
  if (length(distinct) == 0 || !all(grepl("^[-+]?[0-9]", distinct, useBytes = TRUE), validUTF8(distinct))) {
    return(values)
  }
  # Three digits after every comma may be thousands.
  has_commas <- all(grepl("^[-+]?[0-9]+(,[0-9]+)?$", distinct)) && any(grepl(",([0-9]{1,2}|[0-9]{4,})$", distinct))
  read <- if (has_commas) as.double(chartr(",", ".", distinct)) else if (all(nchar(distinct) >= 10)) iso_times(distinct)
  if (is.null(read) || anyNA(read)) values else read[match(text, distinct)]
}

as_sparse_counts <- function(x, name) {
  if (is.data.frame(x) || is.character(x)) {
    abort("The attribute ", describe(name), " is ", describe(x), " within a table. Give its columns one by one.")
  }
  loadNamespace("Matrix")
  for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(if (is.matrix(x)) unclass(x) + 0 else x, form)
  }
  if (!are_amounts(x@x) || min(x@x, 1) == 0) {
    bad <- which(x@x < 0 | is.infinite(x@x))[1]
    if (!is.na(bad)) {
      abort(
        "Row ", x@i[bad] + 1, ", column ", findInterval(bad - 1, x@p), " of `attributes` is ", describe(x@x[bad]),
        ", but counts are finite and not negative. Give measurements as a data frame."
      )
    }
    x@x[is.na(x@x)] <- 0
    x <- Matrix::drop0(x)
  }
  x
}

# A column of a network's features, or one with only the `fault` that it is passed over for.
describe_column <- function(part, name) {
  values <- part$values
  if (!is.null(part$rows)) {
    return(describe_counts(values))
  }
  numbers <- measurements_in(values, name)
  column <- if (is.null(numbers)) describe_categories(values) else describe_ranges(numbers, values, name)
  if (is.null(column$fault)) c(column, is_counts = FALSE, is_used = TRUE) else column
}

describe_counts <- function(x) {
  if (sum(diff(x@p) > 1) < 2) {
    return(list(fault = "having under two columns that several vertices share"))
  }
  labels <- if (is.null(colnames(x))) as_ids(seq_len(ncol(x))) else as_ids(colnames(x))
  # Weights such as tf-idf have no unit of their own.
  unit <- if (all(are_whole(utils::head(x@x, 1e5)))) 1 else mean(x@x)
  list(labels = labels, is_counts = TRUE, unit = unit, is_used = TRUE)
}

# The values as numbers if they are measurements, and otherwise NULL. One "n/a" makes a column of a file text.
measurements_in <- function(values, name) {
  if (is.list(values) || is.factor(values) || are_few_codes(values[!is.na(values)])) {
    return(NULL)
  }
  if (!is.character(values)) {
    return(as.double(unclass(values)))
  }
  numbers <- as_numbers(trimmed(values))
  numbers[!is.finite(numbers)] <- NA
  words <- unique(values[is.na(numbers) & !is_blank(values)])
  if (length(unique(numbers)) <= max(4 * length(words), most_plain_numbers)) {
    return(NULL)
  }
  if (!is_id_name(name)) {
    inform(
      "The attribute ", describe(name), " holds numbers as text, and is read as a measurement",
      if (length(words) > 0) paste0(" that is missing where it has ", list_some(encodeString(words, quote = "\""), 3)),
      ". If they are categories, make it a factor."
    )
  }
  numbers
}

# A small graph has few values of anything, but codes repeat.
are_few_codes <- function(values) {
  length(unique(values)) <= most_plain_numbers && (length(values) < 3 || anyDuplicated(values) > 0)
}

describe_categories <- function(values) {
  trait <- as_categories(values)
  sizes <- tabulate(trait$value)
  if (length(trait$labels) < 2) {
    list(fault = if (length(trait$labels) == 0) "having no values" else "being constant")
  } else if (sum(sizes[sizes > 1]) < 0.1 * sum(sizes)) {
    is_spelt <- mean(grepl("^[^[:alnum:]]{0,3}[0-9]+[-/.,' :%][-0-9/.,' :%]*$", trait$labels, useBytes = TRUE)) > 0.5
    list(fault = if (is_spelt) {
      "holding numbers or dates as text; convert them, or read the file with its `dec`"
    } else {
      "being ids, which differ for nearly every vertex"
    })
  } else {
    list(labels = trait$labels)
  }
}

# Ranges with equal numbers of vertices, which no outlier or change of scale affects.
describe_ranges <- function(numbers, values, name) {
  seen <- which(!is.na(numbers))
  sorted <- seen[order(numbers[seen])]
  if (are_id_numbers(numbers[seen], name)) {
    return(list(fault = "being ids, which differ for nearly every vertex"))
  }
  if (is.numeric(values)) mention_codes(numbers[seen], name)
  count <- min(max(round(length(seen)^(1 / 3) / 1.5), 2), 8)
  breaks <- unique(numbers[sorted[ceiling(length(seen) * seq_len(count - 1) / count)]])
  if (breaks[length(breaks)] == max(numbers[seen])) {
    breaks <- unique(c(breaks[-length(breaks)], max(numbers[seen][numbers[seen] < breaks[length(breaks)]])))
  }
  range <- findInterval(numbers[sorted], breaks, left.open = TRUE)
  shown <- function(at) {
    if (is.object(values)) format(values[at]) else trimws(formatC(numbers[at], digits = 4, format = "fg"))
  }
  low <- shown(sorted[!duplicated(range)])
  high <- shown(sorted[!duplicated(range, fromLast = TRUE)])
  list(labels = ifelse(low == high, low, paste(low, "to", high)), breaks = breaks)
}

are_id_numbers <- function(numbers, name) {
  all(are_whole(numbers)) && !anyDuplicated(numbers) &&
    (is_called_id(name) || all(diff(numbers) == 1))
}

mention_codes <- function(numbers, name) {
  distinct <- unique(numbers)
  are_consecutive <- all(are_whole(distinct), min(distinct) %in% 0:1, max(distinct) <= length(distinct))
  if (all(are_consecutive, length(distinct) <= length(numbers) / 3)) {
    inform(
      "The attribute ", describe(name), " holds whole numbers from ", min(distinct), " to ", max(distinct),
      ", and is read as a measurement. If they stand for categories, make it a factor."
    )
  }
}

# A sparse matrix with a row for each vertex and a column for each of the column's values. Others are left out.
count_values <- function(part, column) {
  if (column$is_counts) {
    counts <- rows_in_order(part$values, part$rows)
    if (column$unit != 1) counts@x <- pmax(counts@x / column$unit, 1e-6)
    return(counts)
  }
  values <- part$values
  if (is.null(column$breaks)) {
    trait <- as_categories(values)
    vertex <- trait$vertex
    value <- match(identity_keys(trait$labels), identity_keys(column$labels))[trait$value]
  } else {
    vertex <- seq_along(values)
    numbers <- if (is_text(values)) as_numbers(trimmed(values)) else as.double(unclass(values))
    value <- findInterval(replace(numbers, !is.finite(numbers), NA), column$breaks, left.open = TRUE) + 1L
  }
  kept <- !is.na(value)
  size <- c(length(values), length(column$labels))
  Matrix::sparseMatrix(vertex[kept], value[kept], x = rep(1, sum(kept)), dims = size)
}

# Row `rows[i]` as row i, and an empty one for NA.
rows_in_order <- function(x, rows) {
  if (identical(rows, seq_len(nrow(x)))) {
    return(x)
  }
  found <- which(!is.na(rows))
  Matrix::sparseMatrix(found, rows[found], x = rep(1, length(found)), dims = c(length(rows), nrow(x))) %*% x
}

is_intact_features <- function(features) {
  is_column <- function(column) {
    is.list(column) && is.character(column[["labels"]]) &&
      is_absent_or_whole(column[["breaks"]], is.double, length(column$labels) - 1) &&
      all(vapply(column[c("is_counts", "is_used")], function(flag) isTRUE(flag) || isFALSE(flag), logical(1)))
  }
  is.list(features) && is.list(features[["columns"]]) && all(vapply(features$columns, is_column, logical(1))) && all(
    !is.null(names(features$columns)), is.integer(features[["starts"]]), is.integer(features[["holders"]]),
    length(features$starts) == length(columns_of_values(features)) + 1, is.double(features[["counts"]]),
    isTRUE(all(c(length(features$holders), length(features$counts)) == features$starts[length(features$starts)])),
    is.null(features[["weight"]]) || are_amounts(features$weight, 1)
  )
}
