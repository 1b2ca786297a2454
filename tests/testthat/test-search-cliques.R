# The default call on graphs that are made of cliques.

expect_cliques <- function(sets, graph = do.call(cliques_of, sets)) {
  places <- seeded(sample(igraph::vcount(graph)))
  fit <- seeded_fit(igraph::permute(graph, places))
  testthat::expect_setequal(unname(groups(fit)), lapply(sets, function(set) sort(places[set])))
}

clique_chain <- function(count, size) lapply(seq_len(count) - 1, function(at) (size - 1) * at + seq_len(size))

with_hubs <- function(graph, count) {
  n <- igraph::vcount(graph)
  igraph::add_edges(igraph::add_vertices(graph, count), rbind(n + rep(seq_len(count), each = n), seq_len(n)))
}

test_that("cliques that share single vertices stay whole, at any size", {
  for (size in c(3, 5, 10)) {
    for (count in c(2, 50, 400)) {
      expect_cliques(clique_chain(count, size))
      expect_cliques(lapply(seq_len(count) - 1, function(at) c(1, (size - 1) * at + 2:size)))
    }
  }
  expect_cliques(list(1:50, 50:54, 54:60, c(1, 61:64)))
  # Every vertex of a grid is in its row and its column.
  grid <- matrix(1:64, 8)
  expect_cliques(unname(c(split(grid, row(grid)), split(grid, col(grid)))))
})

test_that("so they do with some stray or missing edges", {
  sets <- clique_chain(100, 10)
  graph <- do.call(cliques_of, sets)
  expect_cliques(sets, igraph::simplify(igraph::add_edges(graph, seeded(sample(901, 400, TRUE)))))
  expect_cliques(sets, igraph::delete_edges(graph, seeded(sample(4500, 200))))
})

test_that("groups beside the cliques, or within their weights, are still found", {
  graph <- igraph::disjoint_union(do.call(cliques_of, clique_chain(60, 20)), seeded(planted_groups(120, 3, 12, 1)))
  expect_equal(seeded_fit(graph)$k, 63)
  similarities <- 1 + 9 * diag(2) %x% matrix(1, 15, 15)
  diag(similarities) <- 0
  expect_equal(seeded_fit(similarities)$k, 2)
})

test_that("the finest level of protein complexes wins", {
  fit <- seeded_fit(shared_graph("yeast-gavin"))
  expect_equal(fit$choice$k, max(fit$choice$tree$levels$k), tolerance = 0.05)
})

test_that("hubs that touch everyone gather no groups, and nothing was asked for", {
  for (hubs in c(1, 5, 12)) {
    for (graph in list(necklace(100, 10), seeded(planted_groups(1000, 100, 8, 0.3)))) {
      fit <- expect_no_message(seeded_fit(with_hubs(graph, hubs)), message = "asked for")
      expect_equal(fit$k, 100, tolerance = 0.03)
      expect_lte(max(tabulate(fit$membership)), 20 + hubs)
    }
  }
})
