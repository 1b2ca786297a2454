# What every benchmark script shares. Run them from the top of the checkout.
library(linkmix)

data_file <- function(name, part) {
  file.path(Sys.getenv("LINKMIX_DATA", "../shared/data"), paste0(name, ".", part, ".tsv.gz"))
}

data_table <- function(name, part) {
  utils::read.delim(data_file(name, part), quote = "")
}

data_names <- function(pattern) {
  files <- list.files(dirname(data_file("", "")), paste0(pattern, ".*edges"))
  sub("[.]edges.*", "", files)
}

# Unweighted and unnamed, as every published figure takes it.
data_graph <- function(name) {
  edges <- data_table(name, "edges")
  listed <- if (file.exists(data_file(name, "vertices"))) nrow(data_table(name, "vertices"))
  ends <- rbind(edges$from, edges$to)
  igraph::make_graph(as.vector(ends), n = max(ends, listed), directed = FALSE)
}

data_truth <- function(name) {
  truth <- data_table(name, "truth")
  unname(split(truth$vertex, truth$community))
}

# The value of `expr` and the wall-clock seconds it took.
timed <- function(expr) {
  gc()
  started <- Sys.time()
  value <- expr
  list(value = value, seconds = as.numeric(Sys.time() - started, units = "secs"))
}

# Prints a table, and puts it between <!-- name --> and <!-- /name --> in docs/benchmarks.md.
publish <- function(name, table) {
  rendered <- as.character(knitr::kable(table, "pipe", row.names = FALSE))
  writeLines(c("", name, rendered))
  path <- "docs/benchmarks.md"
  lines <- readLines(path)
  marks <- match(paste0("<!-- ", c("", "/"), name, " -->"), lines)
  if (anyNA(marks)) stop(path, " has no place marked for the table ", name)
  writeLines(c(lines[seq_len(marks[1])], "", rendered, "", lines[marks[2]:length(lines)]), path)
}
