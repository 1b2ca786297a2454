test_that("group_links() labels the active nodes or edges", {
  skip_if_not_installed("tidygraph")
  graph <- tidygraph::as_tbl_graph(igraph::set_edge_attr(karate, "strength", value = 1:78))
  fit <- seeded_fit(karate, 2, weights = sqrt(1:78))
  nodes <- seeded(tidygraph::mutate(graph, group = group_links(2, weights = sqrt(strength))))
  expect_equal(igraph::V(nodes)$group, max.col(membership_matrix(fit), "first"))
  edges <- tidygraph::activate(graph, "edges")
  edges <- seeded(tidygraph::mutate(edges, group = group_links(2, weights = sqrt(strength))))
  expect_equal(igraph::E(edges)$group, edge_communities(fit)$community)
  expect_refusal(group_links(2), "inside tidygraph")
})

test_that("its weights have tidy evaluation", {
  skip_if_not_installed("tidygraph")
  graph <- tidygraph::as_tbl_graph(igraph::set_edge_attr(karate, "w", value = 1:78))
  group_by_weights <- function(weights) {
    igraph::V(seeded(tidygraph::mutate(graph, group = group_links(3, weights = {{ weights }}))))$group
  }
  w <- 78:1
  expect_equal(group_by_weights(.data$w), top_communities(seeded_fit(karate, 3, weights = 1:78)))
  expect_equal(group_by_weights(.env$w), top_communities(seeded_fit(karate, 3, weights = w)))
})

test_that("it returns the focused rows", {
  skip_if_not_installed("tidygraph", "1.3.0")
  focused <- tidygraph::focus(tidygraph::as_tbl_graph(karate), seq_len(34) > 30)
  graph <- tidygraph::unfocus(seeded(tidygraph::mutate(focused, group = group_links(2))))
  expect_equal(igraph::V(graph)$group, replace(top_communities(seeded_fit(karate, 2)), 1:30, NA))
})
