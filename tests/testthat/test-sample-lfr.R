lfr_statistics <- function(graph, communities) {
  n <- igraph::vcount(graph)
  member <- Matrix::sparseMatrix(unlist(communities), rep(seq_along(communities), lengths(communities)), x = 1)
  ends <- edge_table(graph)
  outside <- Matrix::rowSums(member[ends$from, ] * member[ends$to, ]) == 0
  degrees <- igraph::degree(graph)
  mixing <- tabulate(c(ends$from[outside], ends$to[outside]), n) / degrees
  list(degrees = degrees, sizes = lengths(communities), mixing = mixing, memberships = Matrix::rowSums(member))
}

test_that("the graph is simple and has the settings asked for", {
  graph <- seeded(sample_lfr(2000, 0.3, overlapping = 300, memberships = 3))
  found <- lfr_statistics(graph, graph$communities)
  expect_true(igraph::is_simple(graph))
  expect_equal(mean(found$degrees), 20, tolerance = 0.03)
  expect_lte(max(found$degrees), 50)
  expect_true(all(found$sizes >= 20 & found$sizes <= 100))
  expect_equal(mean(found$mixing), 0.3, tolerance = 0.02)
  expect_equal(tabulate(found$memberships), c(1700, 0, 300))
})

test_that("degrees, sizes and mixing match the original generator's", {
  for (case in list(list("S", 0.1, 10, 50), list("B", 0.6, 20, 100))) {
    name <- sprintf("lfr_n5000_%s_mu%s_s1", case[[1]], case[[2]])
    original <- lfr_statistics(shared_graph(name), shared_truth(name))
    graph <- seeded(sample_lfr(5000, case[[2]], min_size = case[[3]], max_size = case[[4]]))
    ours <- lfr_statistics(graph, graph$communities)
    expect_lte(max(abs(quantile(ours$degrees, 1:9 / 10) - quantile(original$degrees, 1:9 / 10))), 2)
    expect_equal(quantile(ours$sizes), quantile(original$sizes), tolerance = 0.12)
    expect_lt(abs(mean(ours$mixing) - mean(original$mixing)), 0.005)
    expect_equal(sd(ours$mixing) / sd(original$mixing), 1, tolerance = 0.25)
  }
})

test_that("impossible settings end in an error", {
  expect_refusal(sample_lfr(1000, min_size = 5, max_size = 10), "too small")
  expect_refusal(sample_lfr(150, min_size = 100), "add up")
  expect_refusal(sample_lfr(100, 0.5, min_size = 100), "could not be placed")
  expect_refusal(sample_lfr(100, min_size = 60, overlapping = 10, memberships = 8), "too few")
  expect_refusal(sample_lfr(1000, mean_degree = 1.5), "so small a `mean_degree`")
  expect_refusal(sample_lfr(1000, mean_degree = 60), "`mean_degree`")
  expect_refusal(sample_lfr(30), "`max_degree`")
})
