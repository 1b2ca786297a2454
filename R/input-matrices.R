# Between matrices, base or Matrix, and their entries.

is_any_matrix <- function(x) {
  is.matrix(x) || (isS4(x) && methods::is(x, "Matrix"))
}

# The positive entries, as rows `i`, columns `j` and values `x`, ordered by column.
matrix_entries <- function(x, name) {
  if (is.matrix(x) && (is.numeric(x) || is.logical(x))) {
    cells <- which(x != 0 | is.na(x), arr.ind = TRUE, useNames = FALSE)
    entries <- list(i = cells[, 1], j = cells[, 2], x = as.double(x[cells]))
  } else if (methods::is(x, "Matrix")) {
    loadNamespace("Matrix")
    check_matrix_size(dim(x), x, name)
    for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
      x <- methods::as(x, form)
    }
    entries <- list(i = x@i + 1L, j = rep.int(seq_len(ncol(x)), diff(x@p)), x = x@x)
  } else {
    abort("`", name, "` must be a matrix of numbers or logical values, not ", describe(x), ".")
  }
  if (!are_amounts(entries$x)) {
    bad <- which(!is.finite(entries$x) | entries$x < 0)[1]
    abort(
      "Row ", entries$i[bad], ", column ", entries$j[bad], " of `", name, "` is ",
      describe(entries$x[bad]), ", but its entries must be finite and not negative. Correct it, ",
      "or set it to 0.",
      if (is.na(entries$x[bad]) && name == "graph") " If the pair was not observed, say `unobserved = TRUE`.",
      if (isTRUE(entries$x[bad] < 0)) {
        paste0(" For correlations or measurements see similarity_graph(); `abs(", name, ")` keeps their strength.")
      }
    )
  }
  lapply(entries, `[`, entries$x > 0)
}

# A small sparse object can state any size, and every row and column takes memory once it is read.
check_matrix_size <- function(size, object, name) {
  lines <- sum(as.double(size))
  if (lines > 1e7) {
    what <- paste0("`", name, "`, with ", format_count(size[1]), " x ", format_count(size[2]), " cells,")
    check_memory(64 * max(lines - utils::object.size(object) / 4, 0), what, "Drop its empty rows and columns")
  }
}

check_dense_size <- function(rows, columns, remedy = "Use `sparse = TRUE`") {
  what <- paste("A dense", format_count(rows), "x", format_count(columns), "matrix")
  check_memory(8 * as.double(rows) * columns, what, remedy)
}

# A matrix that is zero, or FALSE, but for the given entries.
matrix_from_entries <- function(i, j, x, dims, dimnames, sparse) {
  if (sparse) {
    kept <- is.na(x) | x != 0
    return(Matrix::sparseMatrix(i[kept], j[kept], x = x[kept], dims = dims, dimnames = dimnames))
  }
  check_dense_size(dims[1], dims[2])
  dense <- matrix(vector(typeof(x), 1), dims[1], dims[2], dimnames = dimnames)
  dense[cbind(i, j)] <- x
  dense
}

# Sums `values` by a position from 1 to `size`. Those at NA are left out.
sum_by <- function(values, positions, size) {
  call_core(core_sum_by(values, positions, size))
}

# Each element's position among those of its group.
rank_within <- function(group) {
  sorted <- order(group)
  replace(sorted, sorted, seq_along(sorted) - match(group[sorted], group[sorted]) + 1L)
}
