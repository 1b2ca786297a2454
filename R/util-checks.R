# Argument checkers. Each returns the value in the type that the core expects.

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && is.finite(value)
}

are_whole <- function(numbers) {
  numbers == round(numbers)
}

is_single_na <- function(value) {
  is.atomic(value) && length(value) == 1 && is.na(value)
}

describe_range <- function(min, max) {
  if (max >= .Machine$integer.max) {
    return(paste("of at least", format_count(min)))
  }
  paste("from", format_count(min), "to", format_count(max))
}

check_count <- function(value, name, min = 1, max = .Machine$integer.max) {
  if (!is_number(value) || value != round(value) || value < min || value > max) {
    abort(
      "`", name, "` must be a whole number ", describe_range(min, max), ", not ",
      describe(value), "."
    )
  }
  as.integer(value)
}

check_number <- function(value, name, min = 0, max = Inf) {
  if (!is_number(value) || value < min || value > max) {
    abort("`", name, "` must be a number ", describe_range(min, max), ", not ", describe(value), ".")
  }
  as.double(value)
}

check_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort("`", name, "` must be TRUE or FALSE, not ", describe(value), ".")
  }
  isTRUE(value)
}

# As match.arg(): the untouched default selects the first choice.
check_choice <- function(value, name, choices) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  if (!is.character(value) || length(value) != 1 || !value %in% choices) {
    abort("`", name, "` must be one of ", quoted_list(choices), ", not ", describe(value), ".")
  }
  value
}

check_dots_empty <- function(...) {
  if (...length() > 0) abort_unused(c(names(substitute(list(...)))[-1], "")[1])
}

abort_unused <- function(name) {
  if (nzchar(name)) {
    abort("There is no argument `", name, "`. Check its spelling against the help page.")
  }
  abort("An unnamed argument is left over. Give the optional arguments by name.")
}

check_installed <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(purpose, " needs the ", package, " package. Run install.packages(\"", package, "\").")
  }
}

# Refuses at once what would otherwise exhaust the machine's memory after a long wait.
check_memory <- function(bytes, what, remedy) {
  limit <- check_number(getOption("linkmix.memory_limit", 8 * 2^30), "linkmix.memory_limit")
  if (bytes > limit) {
    size <- function(x) format(structure(x, class = "object_size"), "auto", standard = "IEC")
    abort(
      what, " needs ", size(bytes), ", above the limit of ", size(limit), ". ", remedy,
      ", or raise the option `linkmix.memory_limit`.",
      class = "linkmix_memory_error"
    )
  }
}

are_positions <- function(x, size, missing = FALSE) {
  is.integer(x) && (missing || !anyNA(x)) &&
    min(x, 1L, na.rm = TRUE) == 1 && max(x, size, na.rm = TRUE) == size
}

# Whether `x` holds `size` finite numbers, none negative. It makes no copy of a long vector.
are_amounts <- function(x, size = length(x)) {
  is.double(x) && length(x) == size && !anyNA(x) && min(x, 0) == 0 && max(x, 0) < Inf
}
