# What every benchmark script shares. Run them from the top of the checkout.
library(linkmix)
set.seed(1)

Sys.setenv(LINKMIX_DATA = Sys.getenv("LINKMIX_DATA", "../shared/data"), LINKMIX_REQUIRE_DATA = "true")
source("tests/testthat/helper-data.R")
source("bench/graphs.R")
source("bench/scores.R")

directed_networks <- c("cora", "cora-full", "wiki", "olympics", "olympics-mentions", "congress-retweets", "openflights")

shared_names <- function(pattern) {
  sub("[.]edges.*", "", list.files(Sys.getenv("LINKMIX_DATA"), paste0(pattern, ".*edges")))
}

# The value of `expr` and the wall-clock seconds it took.
timed <- function(expr) {
  gc()
  started <- Sys.time()
  value <- expr
  list(value = value, seconds = as.numeric(Sys.time() - started, units = "secs"))
}

# Seconds and a value, with a fit's messages and warnings left to the table to report.
timed_fit <- function(...) {
  timed(suppressMessages(suppressWarnings(link_communities(...), "linkmix_not_converged")))
}

# Applies `row` to each case and stacks the named lists that it returns.
tabulate_cases <- function(cases, row) {
  do.call(rbind, lapply(cases, function(case) as.data.frame(row(case), check.names = FALSE)))
}

figure <- function(x, digits = 3) {
  trimws(formatC(signif(x, digits), digits = digits, format = "fg", big.mark = ","))
}

decimals <- function(x, places = 3) {
  formatC(x, digits = places, format = "f", big.mark = ",")
}

spread <- function(x, places = 3) {
  paste0(decimals(mean(x), places), " (", decimals(min(x), places), " to ", decimals(max(x), places), ")")
}

# Prints a table, and returns its lines.
report <- function(name, table) {
  rendered <- as.character(knitr::kable(table, "pipe", row.names = FALSE))
  writeLines(c("", name, rendered))
  invisible(rendered)
}

# Also puts the table between <!-- name --> and <!-- /name --> in docs/benchmarks.md.
publish <- function(name, table) {
  rendered <- gsub(" *[|] *", "|", report(name, table))
  path <- "docs/benchmarks.md"
  lines <- readLines(path)
  marks <- match(paste0("<!-- ", c("", "/"), name, " -->"), lines)
  if (anyNA(marks)) stop(path, " has no place marked for the table ", name)
  writeLines(c(lines[seq_len(marks[1])], "", rendered, "", lines[marks[2]:length(lines)]), path)
}
