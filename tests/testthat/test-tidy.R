test_that("tidy() and glance() give the fit's tables", {
  fit <- seeded_fit(cliques_of(1:6, 6:10), 2, restarts = 3)
  expect_identical(tidy(fit), vertex_communities(fit))
  expect_identical(tidy(fit, "edges"), edge_communities(fit))
  expect_identical(tidy(fit, "communities"), summary(fit)$communities)
  expect_equal(
    glance(fit)[c("k", "vertices", "edges", "overlapping", "restarts")],
    data.frame(k = 2, vertices = 10, edges = 25, overlapping = 1, restarts = 3)
  )
})

test_that("augment() survives GraphML, with the input's own attributes", {
  graph <- igraph::add_vertices(seeded(sample_lfr(200, 0.2, 10, 20, 20, 50)), 1)
  table <- cbind(edge_table(graph), kind = factor("friend"))
  for (input in list(graph, table)) {
    for (model in c("link", "robust", "block")) {
      fit <- seeded_fit(input, 3, model = model, restarts = 2)
      path <- withr::local_tempfile()
      expect_silent(igraph::write_graph(augment(fit), path, "graphml"))
      back <- igraph::read_graph(path, "graphml")
      expect_equal(igraph::V(back)$community[1:200], max.col(membership_matrix(fit), "first")[1:200])
      expect_equal(igraph::E(back)$probability, edge_communities(fit)$probability)
    }
  }
  expect_equal(unique(igraph::E(back)$kind), "friend")
  expect_equal(igraph::V(augment(seeded_fit(graph, 2)))$input_community, igraph::V(graph)$community)
})
