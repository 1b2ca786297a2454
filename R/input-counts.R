# Matrices of counts as other packages and spreadsheets make them.

# A base matrix or a Matrix, from those or from a table, or from the matrices of slam, tm and quanteda.
as_plain_matrix <- function(x, name) {
  if (inherits(x, "ftable")) {
    x <- as.matrix(x)
  }
  if (inherits(x, "table")) {
    if (length(dim(x)) != 2) {
      abort(
        "`", name, "` is a table of ", count_of(length(dim(x)), "variable"), ", but a network needs two. ",
        if (length(dim(x)) > 2) paste0("Sum over the others, as by marginSums(", name, ", 1:2)."),
        if (length(dim(x)) < 2) "Make one of both ends, as by table(from, to)."
      )
    }
    return(matrix(as.vector(x), nrow(x), ncol(x), dimnames = dimnames(x)))
  }
  if (inherits(x, "simple_triplet_matrix")) {
    x <- unclass(x)
    check_matrix_size(c(x$nrow, x$ncol), x, name)
    return(Matrix::sparseMatrix(x$i, x$j, x = as_numbers(x$v), dims = c(x$nrow, x$ncol), dimnames = x$dimnames))
  }
  check_matrix_size(dim(x), x, name)
  # A subclass has its own ways of subsetting.
  if (isS4(x) && methods::is(x, "dgCMatrix")) {
    x <- Matrix::sparseMatrix(x@i, p = x@p, x = x@x, dims = x@Dim, dimnames = x@Dimnames, index1 = FALSE)
  }
  x
}

# Without a row or column of totals, nor the empty columns that a separator at the end of each line makes.
without_margins <- function(x, name) {
  empty <- if (is.matrix(x) && nrow(x) > 0) which(is.na(x[1, ]))
  empty <- Filter(function(column) all(is.na(x[, column])), empty)
  if (length(empty) > 0 && length(empty) < ncol(x)) {
    inform(
      "Passed over ", count_of(length(empty), "empty column"), " of `", name, "`, from ",
      if (is.null(colnames(x))) paste("column", empty[1]) else describe(colnames(x)[empty[1]]), "."
    )
    x <- x[, -empty, drop = FALSE]
  }
  row <- find_totals(rownames(x), function(at) x[at, ], function() Matrix::colSums(x), name)
  column <- find_totals(colnames(x), function(at) x[, at], function() Matrix::rowSums(x), name)
  if (length(c(row, column)) == 0) {
    return(x)
  }
  where <- c(
    if (length(row) > 0) paste("the row", describe(rownames(x)[row])),
    if (length(column) > 0) paste("the column", describe(colnames(x)[column]))
  )
  inform("Passed over the totals of `", name, "`, in ", paste(where, collapse = " and "), ".")
  x[setdiff(seq_len(nrow(x)), row), setdiff(seq_len(ncol(x)), column), drop = FALSE]
}

# The position of the row, or column, that is the sum of the others. `line(at)` gives one, and `sums()` their sum.
find_totals <- function(names, line, sums, name) {
  if (length(names) < 3 || !(is.numeric(line(1)) || is.logical(line(1)))) {
    return(NULL)
  }
  is_called_so <- grepl("^((grand|row|col|column)[._ ]?)?(sums?|totals?|all)$", plain_names(names))
  sums <- sums()
  is_total <- function(at) {
    values <- line(at)
    adds_up <- abs(sums - 2 * values) <= 1e-6 * sums
    # Without a telling name, it must add up in enough different ways.
    sum(is.na(adds_up)) <= 1 && all(adds_up, na.rm = TRUE) &&
      if (is_called_so[at]) any(values > 0, na.rm = TRUE) else length(names) > 3 && length(unique(values)) > 3
  }
  found <- Find(is_total, unique(c(length(names), utils::head(which(is_called_so), 3))))
  if (is.null(found) && is_called_so[length(names)]) {
    inform(
      describe(names[length(names)]), " in `", name, "` is not the sum of the others, so it is taken as a vertex. ",
      "If it holds totals, remove it."
    )
  }
  found
}
