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

test_that("augment() gives a label, a colour, an integer community and the shares", {
  people <- c("<b>Zo\u00eb & Co</b>", paste("Person", 2:11))
  graph <- igraph::add_vertices(cliques_of(1:6, 6:10), 1)
  fit <- name_communities(seeded_fit(graph, 2, restarts = 3, labels = people), c("Left", "Right"))
  expect_identical(igraph::V(augment(fit))$community, c(rep(1:2, c(6, 4)), NA))
  path <- withr::local_tempfile()
  igraph::write_graph(augment(fit), path, "graphml")
  back <- igraph::vertex_attr(igraph::read_graph(path, "graphml"))
  expect_equal(back$label[-1], people[-1])
  expect_match(readLines(path, encoding = "UTF-8"), "&lt;b&gt;Zo.* &amp; Co", all = FALSE)
  expect_equal(back$community_name, rep(c("Left", "Right", ""), c(6, 4, 1)))
  expect_equal(back$color, rep(c(default_palette(2), background_colour), c(6, 4, 1)))
  expect_equal(back$shares[c(1, 6, 11)], c("1.000", "0.556;0.444", ""))
  expect_equal(cbind(back$share_1, back$share_2), unname(membership_matrix(fit)))
})

test_that("augment() leaves a graph's own label and colour in place", {
  graph <- igraph::set_vertex_attr(igraph::set_vertex_attr(karate, "color", value = "red"), "label", value = 34:1)
  vertices <- igraph::vertex_attr(augment(seeded_fit(graph, 2)))
  expect_equal(vertices[c("color", "label")], igraph::vertex_attr(graph))
  expect_setequal(vertices$community_color, default_palette(2))
})
