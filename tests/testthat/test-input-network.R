edges <- edge_table(karate)
reference <- seeded_fit(karate, 2, restarts = 2)
fit_of <- function(graph, ...) seeded_fit(graph, 2, restarts = 2, ...)

test_that("tables and matrices give the igraph's fit", {
  adjacency <- dense_adjacency(karate)
  sparse <- Matrix::Matrix(adjacency, sparse = TRUE)
  pattern <- Matrix::sparseMatrix(edges$from, edges$to, symmetric = TRUE)
  forms <- list(
    edges, edges[78:1, 2:1], as.matrix(edges), unname(as.matrix(edges)), cbind(as.matrix(edges), weight = 1),
    adjacency, adjacency > 0, sparse, sparse > 0, pattern, Matrix::triu(sparse), Matrix::tril(sparse),
    methods::as(sparse, "generalMatrix"), methods::as(sparse, "TsparseMatrix"),
    Matrix::Matrix(adjacency, sparse = FALSE)
  )
  for (form in forms) expect_same_fit(expect_silent(fit_of(form)), reference)
})

test_that("other packages' graphs and tables give it too", {
  for (package in c("tibble", "data.table", "tidygraph", "network")) skip_if_not_installed(package)
  statnet <- network::network(as.matrix(edges), directed = FALSE, matrix.type = "edgelist")
  forms <- list(tibble::as_tibble(edges), data.table::as.data.table(edges), tidygraph::as_tbl_graph(karate), statnet)
  for (form in forms) expect_same_fit(fit_of(form), reference)
  network::set.edge.attribute(statnet, "weight", 1:78)
  expect_same_fit(fit_of(statnet), fit_of(karate, weights = 1:78))
})

test_that("statnet's missing edges keep their rows, and its attributes their values", {
  for (package in c("network", "networkLite")) skip_if_not_installed(package)
  statnet <- network::network(as.matrix(edges), directed = FALSE, matrix.type = "edgelist")
  network::set.edge.attribute(statnet, "weight", 1:78)
  network::set.vertex.attribute(statnet, "name", paste("member", 1:34))
  expect_same_fit(fit_of(networkLite::as.networkLite(statnet)), fit_of(karate, weights = 1:78))
  network::set.edge.attribute(statnet, "na", TRUE, e = 3)
  network::delete.edges(statnet, 1)
  expect_message(fit <- fit_of(statnet), "1 edge marked as missing")
  expect_equal(edge_communities(fit)$weight, c(2, NA, 4:78))
  expect_equal(igraph::V(augment(fit))$input_name, paste("member", 1:34))
  expect_same_fit(suppressMessages(fit_of(networkLite::as.networkLite(statnet))), fit)
})

test_that("a fit keeps its own copy of a data.table", {
  skip_if_not_installed("data.table")
  for (by_name in c(TRUE, FALSE)) {
    table <- data.table::data.table(edges, weight = seeded(rexp(78)), note = as.character(1:78))
    fit <- if (by_name) fit_of(table) else fit_of(karate, weights = table$weight)
    before <- unserialize(serialize(fit, NULL))
    data.table::setorder(table, -weight)
    data.table::setnames(table, "note", "other")
    expect_identical(fit, before)
  }
})

test_that("a matrix has the same loops however it is stored, and igraph's are pointed out", {
  path <- replace(matrix(0, 4, 4), cbind(c(1, 1:3), 1:4), c(2, 1, 1, 1))
  for (form in list(path, Matrix::Matrix(path, sparse = TRUE), t(path), pmax(path, t(path)))) {
    expect_equal(suppressMessages(link_communities(form, 1))$degrees, c(3, 2, 2, 1))
  }
  graph <- pmin(pmax(path, t(path)), 1)
  advice <- expect_message(link_communities(graph, 1), "a loop counts 2")
  eval(str2lang(sub(".*`(.*)`.*", "\\1", conditionMessage(advice))))
  expect_equal(expect_silent(link_communities(graph, 1))$degrees, c(3, 2, 2, 1))
  expect_silent(link_communities(abs(cor(mtcars)), 2))
})

test_that("weights that are unused, signed or 64-bit are dealt with", {
  expect_message(fit_of(igraph::set_edge_attr(karate, "value", value = 1:78)), "weights = \"value\"")
  expect_message(fit_of(cbind(edges, year = 2000, count = 1:78)), "weights = \"count\"")
  expect_silent(fit_of(igraph::set_edge_attr(karate, "value", value = 1:78), weights = NA))
  expect_refusal(fit_of(cor(mtcars)), "abs\\(graph\\)")
  expect_refusal(fit_of(karate, weights = -1:76), "abs\\(weight\\)")
  skip_if_not_installed("bit64")
  wide <- data.frame(edges, weight = bit64::as.integer64(5e9 + 1:78))
  expect_same_fit(fit_of(wide), fit_of(karate, weights = 5e9 + 1:78))
})

test_that("columns are found by name, in any case and position", {
  table <- data.frame(note = "x", Weight = 1:78, TARGET = edges$to, Source = edges$from, w = 78:1)
  expect_same_fit(fit_of(table), fit_of(karate, weights = 1:78))
  expect_same_fit(fit_of(table, weights = "w"), fit_of(karate, weights = 78:1))
  expect_same_fit(fit_of(table, weights = NA), reference)
  expect_refusal(fit_of(table, weights = "cost"), "no such attribute.*\"note\"")
  expect_refusal(fit_of(table, weights = 1:3), "each of the 78 edges")
})

test_that("an unnamed third column is a weight only on request", {
  three <- unname(cbind(as.matrix(edges), 1:78))
  expect_message(unweighted <- fit_of(three), "weights = \"V3\"")
  expect_same_fit(unweighted, reference)
  expect_same_fit(fit_of(three, weights = "V3"), fit_of(karate, weights = 1:78))
})

test_that("ids are labels", {
  ids <- list(c(0L, 2L, 100000L), c(2, 10, 700), c(-5, 1e5, 2^31 + 1), c(0.5, 1e15, 2^53 - 1))
  shown <- list(
    c("0", "2", "100000"), c("2", "10", "700"), c("-5", "100000", "2147483649"),
    c("0.5", "1000000000000000", "9007199254740991")
  )
  for (case in seq_along(ids)) {
    fit <- link_communities(data.frame(from = ids[[case]][c(3, 2)], to = ids[[case]][c(2, 1)]), 1)
    expect_identical(rownames(membership_matrix(fit)), shown[[case]])
    expect_identical(edge_communities(fit)$from, shown[[case]][c(3, 2)])
  }
  expect_refusal(fit_of(data.frame(from = c(1, 2^53 + 2), to = 2:3)), "Row 2.*as text")
})

test_that("many scattered ids are numbered in order", {
  local_low_thresholds(12)
  ids <- seeded(sample(1e12, 200))
  network <- as_network(data.frame(from = ids, to = rev(ids)))
  expect_equal(network$names, sort(ids))
  expect_equal(network$names[network$to], rev(ids))
})

test_that("a name is one vertex whatever its type or encoding", {
  vertices <- function(from, to) rownames(membership_matrix(link_communities(data.frame(from, to), 1)))
  expect_identical(vertices(factor(c("b", "c")), factor(c("a", "b"))), c("b", "c", "a"))
  expect_identical(vertices(c(1e5, 2), c("2", "x")), c("100000", "2", "x"))
  name <- "Jos\u00e9"
  expect_identical(vertices(c(name, "a"), c("b", iconv(name, "UTF-8", "latin1"))), c(name, "a", "b"))
})

test_that("an empty row is skipped and keeps its place", {
  expect_message(fit <- fit_of(edges[c(1, NA, 2:78), ]), "Skipped 1 empty row")
  expect_same_fit(fit, reference)
  expect_true(all(is.na(edge_communities(fit)[2, ])))
  expect_true(all(is.na(edge_matrix(fit, sparse = TRUE)[2, ])))
  expect_equal(edge_matrix(fit)[-2, ], edge_matrix(reference))
})

test_that("a missing end or a bad weight names its row", {
  expect_refusal(fit_of(data.frame(from = c("a", "b"), to = c("b", ""))), "Row 2 .* lacks an end")
  expect_refusal(fit_of(data.frame(from = c(1, NA), to = c(2, NA), weight = 1)), "Row 2")
  for (bad in list(NA, -1, Inf, NaN, "heavy")) {
    expect_refusal(fit_of(cbind(edges, weight = replace(1:78, 7, bad))), "row 7")
  }
  expect_refusal(fit_of(cbind(edges, weight = factor(replace(1:78, 7, "1,5")))), "row 7 is \"1,5\".*dec")
  expect_refusal(fit_of(replace(dense_adjacency(karate), 36, NA)), "Row 2, column 2")
  expect_refusal(fit_of(karate, weights = c(1e-200, rep(1, 77))), "Rescale")
})

test_that("direction is ignored and each arc counts", {
  doubled <- fit_of(karate, weights = c(2, rep(1, 77)))
  arcs <- rbind(as.matrix(edges), 2:1)
  expect_message(fit <- fit_of(igraph::graph_from_edgelist(arcs)), "direction is ignored")
  expect_same_fit(fit, doubled)
  expect_message(fit <- fit_of(replace(matrix(0, 34, 34), arcs, 1)), "not symmetric")
  expect_same_fit(fit, doubled)
})

test_that("a repeat adds weight and a loop has A_ii = 2", {
  graph <- random_multigraph(1)
  expect_same_fit(fit_of(graph), fit_of(dense_adjacency(graph)))
  fit <- link_communities(data.frame(from = c(1, 1, 1), to = c(1, 2, 2)), 1)
  expect_equal(as.vector(membership_matrix(fit, "degree")), c(4, 2))
})

test_that("weight 0 is no edge, and isolated vertices are kept", {
  graph <- graph_of(c(edges$from, 1), c(edges$to, 35), 36, c(rep(1, 78), 0))
  fit <- seeded_fit(graph, 2)
  expect_equal(round(fit$loglik, 1), -157.1)
  expect_equal(unlist(edge_communities(fit)[79, 3:5]), c(weight = 0, community = NA, probability = NA))
  expect_equal(sum(membership_matrix(fit)[35:36, ]), 0)
  expect_equal(utils::tail(vertex_communities(fit)$community, 2), c(NA_integer_, NA))
  expect_equal(disjoint_communities(fit)$membership[35:36], 3:4)
})

test_that("what is not a graph says what to do", {
  expect_refusal(fit_of(igraph::make_empty_graph(3, FALSE)), "no edges")
  expect_refusal(fit_of(edges[0, ]), "no edges")
  expect_refusal(fit_of(karate, weights = rep(0, 78)), "no edges with a positive weight")
  expect_refusal(fit_of(matrix(1:4, 2)), "as.data.frame")
  expect_refusal(link_communities(matrix(1, 4, 6), bipartite = FALSE), "4 x 6")
  expect_refusal(fit_of("edges.csv"), "read.csv")
  expect_refusal(fit_of(list(1, 2)), "must be an igraph")
  expect_refusal(fit_of(matrix(1, 4, 4, dimnames = list(1:4, letters[1:4]))), "different vertices")
})

test_that("a result too large for memory is refused with its size", {
  withr::local_options(linkmix.memory_limit = 500)
  expect_refusal(membership_matrix(reference), "34 x 2 matrix needs 544 B.*sparse = TRUE")
  expect_refusal(edge_matrix(reference), "sparse = TRUE")
  expect_s4_class(membership_matrix(reference, sparse = TRUE), "dgCMatrix")
})
