# The tables and the print of community_stability().

# The least stability of each verdict.
stability_verdicts <- c(unstable = 0, doubtful = 0.5, stable = 0.75)

# The fates other than "matched", whose shares end the tables. Results saved before version 0.6 have none.
fate_columns <- c("split", "merged", "dissolved")

#' @rdname community_stability
#' @export
tidy.linkmix_stability <- function(x, what = c("communities", "memberships"), ...) {
  what <- check_choice(what, "what", c("communities", "memberships"))
  table <- x[[what]]
  if (!is.data.frame(table) || !is.numeric(table[["stability"]])) {
    abort("`x` is damaged. Call community_stability() again.", class = "linkmix_format_error")
  }
  table$verdict <- cut(table$stability, c(stability_verdicts, Inf), names(stability_verdicts), right = FALSE)
  table[order(names(table) %in% fate_columns)]
}

#' @export
print.linkmix_stability <- function(x, ...) {
  units <- if (identical(x$by, "rows")) "the input's rows" else "the joined pairs, each with all its weight"
  cat("Stability over ", count_of(x$resamples, "resample"), " of ", units, "\n", sep = "")
  communities <- tidy(x)
  counts <- table(communities$verdict)
  cat(
    "Communities: ", format_count(counts[["stable"]]), " stable (", stability_verdicts[["stable"]], " or more), ",
    format_count(counts[["doubtful"]]), " doubtful, ", format_count(counts[["unstable"]]), " unstable (under ",
    stability_verdicts[["doubtful"]], "), by a rule of thumb\n",
    sep = ""
  )
  writeLines(c(describe_resampled_k(x[["choice"]]), describe_divided(x[["divided"]], nrow(communities))))
  shares <- if (!is.null(x[["fates"]])) ", and shares of resamples"
  print_head(paste0("Communities (mean Jaccard index", shares, ")"), communities, 10)
  print_head("Least stable memberships", x$memberships[order(x$memberships$stability), ], 5)
  invisible(x)
}

describe_resampled_k <- function(choice) {
  chosen <- choice$resampled[!is.na(choice$resampled)]
  if (length(chosen) == 0) {
    return(character())
  }
  others <- setdiff(chosen, choice$k)
  paste0(
    "Choice of k: ", format_count(sum(chosen != choice$k)), " of ", count_of(length(chosen), "resample"),
    " would choose another k than ", format_count(choice$k),
    if (length(others) == 1) paste(", namely", format_count(others)),
    if (length(others) > 1) paste(", from", format_count(min(others)), "to", format_count(max(others)))
  )
}

describe_divided <- function(divided, k) {
  if (!any(divided)) {
    return(character())
  }
  paste0(
    "In ", count_of(sum(divided), "resample"), " the search found fewer than ", format_count(k),
    " groups at any level, so they were divided"
  )
}
