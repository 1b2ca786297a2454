through_graphml <- function(graph) {
  path <- withr::local_tempfile()
  igraph::write_graph(graph, path, "graphml")
  testthat::expect_false(any(grepl("-2147483648", readLines(path), fixed = TRUE)))
  # igraph's reader adds an `id`, and warns of its own `id` the next time.
  igraph::delete_vertex_attr(igraph::read_graph(path, "graphml"), "id")
}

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
  expect_equal(igraph::V(augment(fit))$community, c(rep(1:2, c(6, 4)), NA))
  expect_type(igraph::V(augment(seeded_fit(karate, 2)))$community, "integer")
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

test_that("missing integers and flags are missing in the file", {
  graph <- igraph::add_vertices(karate, 1, age = 30L, retired = FALSE)
  for (fit in list(seeded_fit(graph, 2, model = "robust"), seeded_fit(as_arcs(graph), 2, directed = TRUE))) {
    expect_true(is.na(igraph::V(through_graphml(augment(fit)))$community[35]))
  }
  back <- through_graphml(augment(seeded_fit(graph, 2, weights = c(0, rep(1, 77)))))
  expect_true(all(is.na(c(igraph::V(back)$age[1], igraph::V(back)$retired[1], igraph::E(back)$community[1]))))
})

test_that("an export can be fitted and exported again, and again", {
  graph <- seeded(sample_lfr(200, 0.2, 10, 20, 20, 50))
  for (travel in list(identity, through_graphml)) {
    first <- travel(augment(seeded_fit(graph, 4, model = "robust", restarts = 2)))
    fit <- seeded_fit(first, 2, restarts = 2)
    second <- travel(augment(fit))
    vertices <- igraph::vertex_attr(second)
    expect_equal(vertices$community, fit$membership)
    expect_equal(vertices$input_community, igraph::V(graph)$community)
    expect_equal(vertices$color, vertices$community_color)
    expect_equal(igraph::E(second)$color, igraph::E(second)$community_color)
    expect_null(c(vertices[["share_3"]], igraph::edge_attr(second)[["background"]]))
    expect_setequal(igraph::vertex_attr_names(augment(seeded_fit(second, 2, restarts = 2))), names(vertices))
  }
})

test_that("no two keys differ only in case, and numbers with a class stay numbers", {
  graph <- igraph::set_vertex_attr(karate, "name", value = paste0("v", 1:34))
  for (key in c("Community", "Name", "LABEL", "Age", "age")) graph <- igraph::set_vertex_attr(graph, key, value = key)
  vertices <- igraph::vertex_attr(augment(seeded_fit(graph, 2)))
  expect_false(anyDuplicated(tolower(names(vertices))) > 0)
  expect_equal(unique(unlist(vertices[c("input_Community", "input_Name", "age")])), c("Community", "Name", "age"))
  weights <- rep(1:2, 39)
  for (column in list(I(weights), as.character(weights), factor(weights))) {
    for (key in c("weight", "Weight")) {
      table <- stats::setNames(data.frame(edge_table(karate), column, 1), c("from", "to", key, ""))
      edges <- igraph::edge_attr(augment(seeded_fit(table, 2)))
      expect_equal(edges$weight, weights)
      expect_false(anyDuplicated(tolower(names(edges))) > 0)
    }
  }
})

test_that("two kinds that share ids stay apart in an export, and are found again", {
  ratings <- rbind(expand.grid(user = 1:4, item = 1:3), expand.grid(user = 5:8, item = 4:6))
  fit <- seeded_fit(ratings, 2, bipartite = TRUE)
  exported <- through_graphml(augment(fit))
  expect_equal(igraph::V(exported)$name, c(paste("user", 1:8), paste("item", 1:6)))
  expect_false(anyDuplicated(igraph::V(community_subgraph(fit, 1))$name) > 0)
  expect_equal(predict(fit, exported), predict(fit))
  expect_equal(compare_communities(link_communities(igraph::permute(exported, 14:1), init = fit), fit), 1)
})
