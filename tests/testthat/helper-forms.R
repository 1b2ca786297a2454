# One table of `from`, `to` and `weight` in every form that a graph can take. Each is the `graph` with the arguments
# that it needs.

quietly <- function(expr) suppressMessages(expr)

is_installed <- function(package) nzchar(system.file(package = package))

through_csv <- function(x, ..., read = utils::read.csv) {
  path <- withr::local_tempfile()
  utils::write.csv(x, path, ...)
  read(path)
}

as_triplets <- function(x) {
  cells <- unname(which(x != 0, arr.ind = TRUE))
  triplets <- list(i = cells[, 1], j = cells[, 2], v = x[cells], nrow = nrow(x), ncol = ncol(x), dimnames = dimnames(x))
  structure(triplets, class = "simple_triplet_matrix")
}

table_forms <- function(edges, ...) {
  odd <- data.frame(wave = seq_len(nrow(edges)) %% 3, cited = edges$to, calls = edges$weight, citing = edges$from)
  padded <- data.frame(Source = paste0(" ", edges$from), Target = factor(edges$to), Weight = edges$weight)
  forms <- list(
    table = list(edges), padded = list(padded), "text matrix" = list(as.matrix(edges)),
    "own ends" = list(odd, ends = c("citing", "cited"), weights = "calls"),
    "ends by position" = list(unname(as.matrix(odd[c(2, 4, 3)])), ends = 2:1, weights = "V3"),
    "row numbers" = list(through_csv(stats::setNames(edges, c("a1", "a2", "weight")))),
    "empty row" = list(edges[c(1, NA, 2:nrow(edges)), ]),
    tibble = if (is_installed("tibble")) list(tibble::as_tibble(edges)),
    data.table = if (is_installed("data.table")) list(data.table::as.data.table(edges))
  )
  lapply(Filter(length, forms), c, list(...))
}

matrix_forms <- function(x) {
  lapply(list(
    matrix = x, sparse = Matrix::Matrix(x, sparse = TRUE), counts = as.table(x), triplets = as_triplets(x),
    frame = as.data.frame(x), csv = through_csv(x), totals = stats::addmargins(x)
  ), list)
}

every_form <- function(edges, form = "plain") {
  ids <- if (form == "two-mode") lapply(edges[1:2], unique) else rep(list(unique(c(edges$from, edges$to))), 2)
  x <- matrix(0, length(ids[[1]]), length(ids[[2]]), dimnames = unname(ids))
  x[cbind(edges$from, edges$to)] <- edges$weight
  graph <- igraph::graph_from_data_frame(edges, directed = form == "directed")
  if (form == "two-mode") {
    graph <- igraph::set_vertex_attr(graph, "type", value = igraph::V(graph)$name %in% edges$to)
  }
  forms <- c(
    table_forms(edges, bipartite = if (form == "two-mode") TRUE), matrix_forms(if (form == "plain") x + t(x) else x),
    list(igraph = list(graph))
  )
  if (form != "two-mode" && is_installed("network")) {
    forms$statnet <- list(network::as.network(edges, directed = form == "directed"))
  }
  lapply(forms, c, list(directed = form == "directed"))
}

# So many blocks of rows by columns, with counts of 1 to 4 and named margins.
count_web <- function(count, rows, columns) {
  x <- diag(count) %x% matrix(1, rows, columns)
  x <- x * seeded(sample(4, length(x), TRUE))
  structure(x, dimnames = list(paste0("r", seq_len(nrow(x))), paste0("c", seq_len(ncol(x)))))
}
