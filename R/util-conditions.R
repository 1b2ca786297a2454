# Every condition is classed, so that programs can catch or muffle linkmix's own.
linkmix_condition <- function(kind, class, ...) {
  structure(
    list(message = paste0(...), call = NULL),
    class = c(class, paste0("linkmix_", kind), kind, "condition")
  )
}

abort <- function(..., class = NULL) {
  stop(linkmix_condition("error", class, ...))
}

warn <- function(..., class = NULL) {
  warning(linkmix_condition("warning", class, ...))
}

inform <- function(..., class = NULL) {
  message(linkmix_condition("message", class, ..., "\n"))
}

# Evaluates a call into the C++ core, turning its exceptions into linkmix errors.
call_core <- function(expr) {
  tryCatch(expr, "C++Error" = function(error) {
    # libc++ puts some of these in a namespace of its own, as in std::__1::system_error.
    if (any(grepl("^std::(__[a-z0-9]+::)?(bad_alloc|length_error|system_error)$", class(error)))) {
      abort(
        "linkmix ran out of memory or could not start a thread (", conditionMessage(error), "). ",
        "Free some memory, or use fewer `threads` or a smaller `k`.",
        class = "linkmix_memory_error"
      )
    }
    abort(conditionMessage(error))
  })
}

# A short rendering of a value for an error message.
describe <- function(value) {
  if (is.null(value)) {
    return("NULL")
  }
  if (length(dim(value)) == 2) {
    return(paste("a", nrow(value), "x", ncol(value), class(value)[1]))
  }
  if (!is.atomic(value) || length(value) != 1 || is.object(value)) {
    return(paste0("a ", class(value)[1], " of length ", length(value)))
  }
  if (is.character(value)) encodeString(value, quote = "\"") else format(value, digits = 15)
}

format_count <- function(count) {
  format(count, big.mark = ",", scientific = FALSE, trim = TRUE)
}

# "1 edge", "2,000 edges".
count_of <- function(count, singular, plural = paste0(singular, "s")) {
  paste(format_count(count), if (count == 1) singular else plural)
}

quoted_list <- function(values) {
  paste(encodeString(values, quote = "\""), collapse = ", ")
}
