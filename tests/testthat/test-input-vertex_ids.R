# One vertex has one identity, wherever vertices are matched.

test_that("two spellings of a name are one vertex in tables, pairs, starts and comparisons", {
  skip_if_not_installed("utf8")
  for (names in list(c("Ren\u00e9", "Rene\u0301"), c("100000", "1e+05"))) {
    table_with <- function(first, second) data.frame(from = c(first, "a", "a", "b"), to = c("a", second, "b", "c"))
    expect_equal(link_communities(table_with(names[1], names[2]), 1)$degrees, c(2, 3, 2, 1))
    fits <- lapply(names, function(name) seeded_fit(table_with(name, "c"), 2))
    expect_equal(rownames(membership_matrix(fits[[2]]))[1], names[2])
    expect_equal(predict(fits[[1]], cbind(names[2], "a")), predict(fits[[1]], cbind(names[1], "a")))
    expect_equal(nrow(predict(fits[[1]], cbind(names[2], "a"), type = "membership")), 0)
    expect_equal(compare_communities(fits[[1]], fits[[2]]), 1)
    expect_equal(compare_communities(fits[[1]], groups(fits[[2]])), 1)
    expect_equal(link_communities(table_with(names[2], "c"), init = fits[[1]])$loglik, fits[[1]]$loglik)
  }
})

test_that("ids that may be one, and names that are shared, are pointed out", {
  expect_message(link_communities(data.frame(from = c("001", "002"), to = 2:1), 1), "\"001\", \"1\".*colClasses")
  twins <- igraph::set_vertex_attr(karate, "name", value = c("Li", 2:33, "Li"))
  for (graph in list(twins, igraph::as_adjacency_matrix(twins))) {
    expect_message(fit <- seeded_fit(graph, 2, restarts = 2), "named \"Li\"")
    expect_equal(fit$network$n, 34)
  }
})

test_that("64-bit ids match their numbers", {
  skip_if_not_installed("bit64")
  wide <- function(ids) bit64::as.integer64(ids) + bit64::as.integer64("9007199254740993")
  ends <- edge_table(karate)
  fit <- seeded_fit(data.frame(from = wide(ends$from), to = wide(ends$to)), 2)
  expect_equal(compare_communities(fit, lapply(groups(seeded_fit(karate, 2)), wide)), 1)
  expect_equal(predict(fit, data.frame(from = wide(ends$from), to = wide(ends$to))), predict(fit))
})

test_that("a generated truth follows its vertices", {
  graph <- seeded(sample_lfr(200, 0.1, max_size = 60, overlapping = 10))
  k <- length(graph$communities)
  for (changed in list(igraph::permute(graph, seeded(sample(200))), igraph::delete_vertices(graph, 1:15))) {
    expect_gt(compare_communities(seeded_fit(changed, k, restarts = 4), changed), 0.9)
  }
})

test_that("a partition of a table says how igraph can use it", {
  table <- edge_table(karate)
  advice <- expect_message(found <- seeded(disjoint_communities(table, 2)), class = "linkmix_vertex_order")
  graph <- igraph::graph_from_data_frame(table, FALSE)
  labels <- eval(str2lang(sub(".*`(.*)`.*", "\\1", conditionMessage(advice))))
  expect_equal(igraph::modularity(graph, labels), found$modularity)
  expect_silent(seeded(disjoint_communities(graph, 2)))
})

test_that("text ids are numbered as match() numbers them, however many there are", {
  ids <- seeded(paste0(sample(c("a", "\u00e9", " b"), 3e4, TRUE), sample(4000, 3e4, TRUE)))
  found <- core_number_text(ids)
  expect_equal(found$codes, match(ids, unique(ids)))
  expect_equal(found$first, which(!duplicated(ids)))
  expect_equal(found$odd, grep("^a", unique(ids), invert = TRUE))
})
