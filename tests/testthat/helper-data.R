# The real networks live outside the package: in LINKMIX_DATA, or in shared/data beside the checkout.
shared_file <- function(name, part) {
  folder <- Sys.getenv("LINKMIX_DATA", testthat::test_path("..", "..", "..", "shared", "data"))
  if (!dir.exists(folder)) {
    if (identical(Sys.getenv("LINKMIX_REQUIRE_DATA"), "true")) stop("No networks in ", folder)
    testthat::skip("The real networks are absent: set LINKMIX_DATA to their folder.")
  }
  file.path(folder, paste0(name, ".", part, ".tsv.gz"))
}

shared_table <- function(name, part) {
  utils::read.delim(shared_file(name, part), quote = "")
}

# Unweighted and unnamed, as every published figure takes it.
shared_graph <- function(name) {
  edges <- shared_table(name, "edges")
  listed <- if (file.exists(shared_file(name, "vertices"))) nrow(shared_table(name, "vertices"))
  ends <- rbind(edges$from, edges$to)
  igraph::make_graph(as.vector(ends), n = max(ends, listed), directed = FALSE)
}

# The known communities, as a list of vertex sets.
shared_truth <- function(name) {
  truth <- shared_table(name, "truth")
  unname(split(truth$vertex, truth$community))
}
