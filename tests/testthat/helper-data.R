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

# Unnamed, and by default unweighted, as the published figures take it.
shared_graph <- function(name, weighted = FALSE, directed = FALSE) {
  edges <- shared_table(name, "edges")
  listed <- if (file.exists(shared_file(name, "vertices"))) nrow(shared_table(name, "vertices"))
  ends <- rbind(edges$from, edges$to)
  graph <- igraph::make_graph(as.vector(ends), n = max(ends, listed), directed = directed)
  if (weighted && !is.null(edges$weight)) igraph::set_edge_attr(graph, "weight", value = edges$weight) else graph
}

# The known communities, as a list of vertex sets.
shared_truth <- function(name, part = "truth") {
  truth <- shared_table(name, part)
  unname(split(truth$vertex, truth$community))
}

# A sparse matrix of words, or else a data frame of categories and numbers.
shared_attributes <- function(name) {
  vertices <- shared_table(name, "vertices")
  if (!file.exists(shared_file(name, "features"))) {
    return(vertices[-(1:2)])
  }
  words <- shared_table(name, "features")
  Matrix::sparseMatrix(words$vertex, words$feature, x = words$value, dims = c(nrow(vertices), max(words$feature)))
}
