# Each vertex's nearest neighbours, as entries: the vertex `i`, its neighbour `j`, and their distance or similarity `x`.

# Up to so many different rows, comparing every pair is as quick as building an index.
most_compared_rows <- function() {
  check_number(getOption("linkmix.exact_neighbours", 4000), "linkmix.exact_neighbours")
}

# Copies of a row are searched as one, which they would otherwise crowd out of an index.
nearest_rows <- function(x, count) {
  present <- which(!is.na(x[, 1]))
  first <- present[first_equal_rows(x[present, , drop = FALSE])]
  distinct <- unique(first)
  group <- match(first, distinct)
  if (length(distinct) < length(present)) {
    inform(count_of(length(present) - length(distinct), "row"), " of `x` repeat others, and are joined to those.")
  }
  found <- search_rows(x[distinct, , drop = FALSE], min(count, length(distinct) - 1))
  found <- with_copies(found, group, count)
  list(i = present[found$i], j = present[found$j], x = found$x)
}

# Two sums with unrelated factors tell different rows apart.
first_equal_rows <- function(x) {
  sums <- complex(nrow(x))
  for (column in seq_len(ncol(x))) {
    sums <- sums + x[, column] * complex(real = sin(column), imaginary = cos(column * sqrt(2)))
  }
  match(sums, sums)
}

# From the neighbours among different rows to those among all, whose `group` says which they equal.
# A row's own copies come first.
with_copies <- function(found, group, count) {
  sizes <- tabulate(group)
  if (all(sizes == 1)) {
    return(found)
  }
  own <- seq_along(sizes)
  found <- list(i = c(own, found$i), j = c(own, found$j), x = c(numeric(length(own)), found$x))
  found <- lapply(found, `[`, order(found$i))
  before <- cumsum(as.double(sizes[found$j])) - sizes[found$j]
  taken <- pmax(pmin(sizes[found$j], count + 1 - (before - before[match(found$i, found$i)])), 0)
  rows <- order(group)[sequence(taken, (cumsum(sizes) - sizes + 1)[found$j])]
  listed <- tabulate(rep(found$i, taken), length(sizes))
  at <- sequence(listed[group], (cumsum(listed) - listed + 1)[group])
  all <- list(i = rep(seq_along(group), listed[group]), j = rows[at], x = rep(found$x, taken)[at])
  first_of_each(lapply(all, `[`, all$i != all$j), count)
}

first_of_each <- function(entries, count) {
  lapply(entries, `[`, rank_within(entries$i) <= count)
}

search_rows <- function(x, count) {
  n <- nrow(x)
  if (n > most_compared_rows() && count < n / 10) {
    return(search_index(x, count))
  }
  squares <- rowSums(x^2)
  least_of_each(n, count, function(row) sqrt(pmax(squares + squares[row] - 2 * as.vector(x %*% x[row, ]), 0)))
}

search_index <- function(x, count) {
  check_installed("RcppHNSW", paste("Finding the neighbours of", count_of(nrow(x), "row")))
  # An index loses whole clusters if near rows enter it together. Multiples of the golden ratio scatter them.
  rows <- order((seq_len(nrow(x)) * (sqrt(5) - 1) / 2) %% 1)
  x <- x[rows, , drop = FALSE]
  # RcppHNSW does not hear Ctrl-C, so it gets a little at a time.
  in_batches <- function(some, work) {
    lapply(unname(split(some, ceiling(seq_along(some) / max(25000 %/% max(ncol(x), 50), 20)))), function(batch) {
      Sys.sleep(0)
      work(x[batch, , drop = FALSE])
    })
  }
  # An index that several threads build depends on their timing.
  index <- methods::new(RcppHNSW::HnswL2, ncol(x), nrow(x), 16L, 64L)
  in_batches(seq_len(nrow(x)), function(batch) index$addItems(batch))
  asked <- local_order(x)
  found <- in_batches(asked, function(batch) {
    RcppHNSW::hnsw_search(batch, index, count + 1, ef = 2 * count + 10, n_threads = resolve_threads())
  })
  gather <- function(part) as.vector(do.call(rbind, lapply(found, `[[`, part)))
  entries <- list(i = rep(rows[asked], count + 1), j = rows[gather("idx")], x = sqrt(gather("dist")))
  first_of_each(lapply(entries, `[`, entries$i != entries$j), count)
}

# By the signs of the leading principal components. With near rows together in memory, the search takes half the time.
local_order <- function(x) {
  x <- x[, seq_len(min(ncol(x), 100)), drop = FALSE]
  axes <- eigen(crossprod(x), symmetric = TRUE)$vectors[, seq_len(min(ncol(x), 10)), drop = FALSE]
  order((x %*% axes > 0) %*% 2^-seq_len(ncol(axes)))
}

# For each of `n` vertices, the `count` least of its `values(vertex)` that are not NA, without its own.
least_of_each <- function(n, count, values) {
  found <- lapply(seq_len(n), function(vertex) {
    all <- replace(values(vertex), vertex, NA)
    size <- min(count, sum(!is.na(all)))
    least <- if (size > 0) which(all <= sort(all, partial = size)[size])
    least <- least[order(all[least])][seq_len(size)]
    list(least, all[least])
  })
  neighbours <- lapply(found, `[[`, 1)
  list(i = rep(seq_len(n), lengths(neighbours)), j = unlist(neighbours), x = as.double(unlist(lapply(found, `[[`, 2))))
}

nearest_in_square <- function(rows, count, is_distance, negative) {
  x <- check_square(rows$values, is_distance, negative)
  # The nearest have the least rank, and a pair that cannot be joined has none.
  ranked <- function(values) {
    if (is_distance) {
      return(replace(values, is.infinite(values), NA))
    }
    if (negative == "absolute") values <- abs(values)
    -replace(values, which(values <= 0), NA)
  }
  nearest <- if (isS4(x)) {
    stored <- stored_entries(x)
    stored$x <- ranked(stored$x)
    first_of_each(lapply(stored, `[`, order(stored$x, na.last = NA)), count)
  } else {
    row_of <- row_reader(x, rows$n)
    least_of_each(rows$n, count, function(vertex) ranked(row_of(vertex)))
  }
  nearest$x <- abs(nearest$x)
  nearest
}

check_square <- function(x, is_distance, negative) {
  if (!inherits(x, "dist") && nrow(x) != ncol(x)) {
    abort(
      "`x` is ", describe(x), ", but distances and similarities need a square one. For measurements leave `type` out."
    )
  }
  if (!inherits(x, "dist")) {
    x <- align_dimnames(if (methods::is(x, "denseMatrix")) as.matrix(x) else x, "x")
  }
  least <- min(x, 0, na.rm = TRUE)
  if (is_distance && least < 0) {
    abort("`x` has the distance ", describe(least), ", but none can be negative. For correlations leave `type` out.")
  }
  if (!is_distance && !is.finite(least + max(x, 0, na.rm = TRUE))) {
    abort("`x` has an infinite similarity. Make it NA, or a finite number.")
  }
  if (least < 0 && negative == "drop") {
    inform("Pairs with a negative similarity are not joined. `negative = \"absolute\"` counts them by their size.")
  }
  x
}

# A function of a vertex that gives its row, also where a matrix has only one triangle.
row_reader <- function(x, n) {
  if (inherits(x, "dist")) {
    return(function(vertex) {
      low <- pmin(vertex, seq_len(n))
      .subset(x, pmax((low - 1) * (n - low / 2) + abs(seq_len(n) - vertex), 1))
    })
  }
  is_empty <- function(half) all(vapply(seq_len(n), function(at) all(x[half(at), at] %in% c(0, NA)), logical(1)))
  is_lower <- is_empty(function(at) seq_len(at - 1))
  if (is_lower || is_empty(function(at) seq_len(n) > at)) {
    return(function(vertex) ifelse((seq_len(n) < vertex) == is_lower, x[vertex, ], x[, vertex]) + 0)
  }
  if (anyNA(x) && sum(is.na(x)) > sum(is.na(diag(x)))) {
    inform(
      "`x` has missing entries, from row ", which(rowSums(is.na(x)) > is.na(diag(x)))[1], ", which make no edges.",
      pairwise_advice
    )
  }
  function(vertex) unname(x[vertex, ]) + 0
}

# Off the diagonal, and each pair from both its ends.
stored_entries <- function(x) {
  for (form in c("generalMatrix", "dMatrix", "CsparseMatrix", "TsparseMatrix")) {
    x <- methods::as(x, form)
  }
  distinct_neighbours(list(i = c(x@i, x@j) + 1L, j = c(x@j, x@i) + 1L, x = rep(x@x, 2)))
}

# Without the entries that name the vertex itself, a neighbour again, or none.
distinct_neighbours <- function(entries) {
  lapply(entries, `[`, which(entries$i != entries$j & !duplicated(complex(real = entries$i, imaginary = entries$j))))
}

pairwise_advice <- " If `x` is from cor() of data with gaps, give that `use = \"pairwise\"`."

# With NA for no neighbour. Python's libraries count from 0 and write -1 for none, and RANN counts from 1 and writes 0.
numbered_from_one <- function(numbers, n) {
  numbers[which(numbers == -1)] <- NA
  is_none <- numbers == 0
  if (max(numbers, 0, na.rm = TRUE) == n || any(rowSums(is_none, na.rm = TRUE) > 1)) {
    return(replace(numbers, which(is_none), NA))
  }
  numbers + any(is_none, na.rm = TRUE)
}

listed_neighbours <- function(rows, count) {
  x <- rows$values
  numbers <- if (inherits(x, "dist")) NA else numbered_from_one(as.matrix(x), rows$n)
  wrong <- which(!are_whole(numbers) | numbers < 1 | numbers > rows$n)[1]
  if (!is.na(wrong) || !is.matrix(numbers)) {
    abort(
      "`x` must list row numbers from 1 to ", format_count(rows$n), ", or from 0, but ",
      if (is.na(wrong)) "is a `dist`" else paste("row", (wrong - 1) %% rows$n + 1, "has", describe(x[wrong])),
      ". Correct it, or give another `type`."
    )
  }
  entries <- list(i = as.vector(row(numbers)), j = as.integer(numbers), x = rep(1, length(numbers)))
  first_of_each(distinct_neighbours(entries), count)
}
