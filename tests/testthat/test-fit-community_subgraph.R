test_that("a subgraph is igraph's, with the input's attributes, weights and direction", {
  graph <- random_multigraph(1, weighted = TRUE)
  for (whole in list(graph, as_arcs(graph, c(TRUE, FALSE)), as_two_mode(graph))) {
    whole <- igraph::set_vertex_attr(whole, "name", value = paste0("v", seq_len(igraph::vcount(whole))))
    whole <- igraph::set_vertex_attr(whole, "age", value = seq_len(igraph::vcount(whole)) / 2)
    whole <- igraph::set_edge_attr(whole, "row", value = 1:80)
    fit <- seeded_fit(whole, 3, weight_power = 0.5, directed = igraph::is_directed(whole))
    part <- community_subgraph(fit, 2)
    reference <- igraph::induced_subgraph(whole, groups(fit)[[2]], "copy_and_delete")
    expect_equal(igraph::as_data_frame(part, "both"), igraph::as_data_frame(reference, "both"))
    expect_equal(igraph::is_directed(part), igraph::is_directed(whole))
  }
})

test_that("a community is found by name, and unnamed vertices keep their numbers", {
  graph <- igraph::set_graph_attr(cliques_of(1:5, 5:10), "layout", cbind(1:10, 0))
  fit <- name_communities(seeded_fit(graph, 2), by = rep(c("low", "high"), each = 5))
  part <- community_subgraph(fit, "high")
  expect_equal(igraph::V(part)$name, as.character(5:10))
  expect_equal(igraph::ecount(part), 15)
  expect_equal(part$layout[, 1], 5:10)
  expect_equal(igraph::ecount(community_subgraph(fit, 2:1)), 25)
  expect_refusal(community_subgraph(fit, "middle"), "`community`")
  expect_refusal(community_subgraph(fit), "`community`")
})

test_that("a table's columns are kept, and its empty rows are not", {
  table <- data.frame(from = c("a", "b", NA, "x", "y"), to = c("b", "c", NA, "y", "z"), day = c(1:2, NA, 4:5))
  fit <- suppressMessages(seeded_fit(table, 2))
  part <- community_subgraph(name_communities(fit), "y")
  expect_equal(igraph::as_data_frame(part), table[4:5, ], ignore_attr = "row.names")
})

test_that("a subgraph carries the labels and the community's name", {
  fit <- seeded_fit(cliques_of(1:5, 5:10), 2, labels = c(letters[1:9], NA))
  part <- community_subgraph(name_communities(fit, by = rep(c("low", "high"), each = 5)), "high")
  expect_equal(igraph::V(part)$label, c(letters[5:9], "10"))
  expect_equal(part$name, "high")
})
