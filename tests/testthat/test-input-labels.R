people <- paste("Person", 1:34)
keys <- paste0("id", 1:34)
graph <- igraph::set_vertex_attr(igraph::set_vertex_attr(karate, "name", value = keys), "who", value = people)

test_that("labels are shown, and names stay the key", {
  plain <- seeded_fit(graph, 2)
  for (labels in list("who", people, factor(people), rev(stats::setNames(people, keys)))) {
    fit <- seeded_fit(graph, 2, labels = labels)
    expect_equal(membership_matrix(fit), membership_matrix(plain))
    expect_output(print(fit), "led by Person 34, Person 33")
    expect_match(summary(fit)$communities$leaders, "^Person")
    for (table in list(vertex_communities(fit), summary(fit)$bridges)) {
      expect_equal(table$label, people[match(table$vertex, keys)])
    }
    edges <- edge_communities(fit)
    expect_equal(c(edges$from_label, edges$to_label), people[match(c(edges$from, edges$to), keys)])
  }
  expect_named(vertex_communities(plain), c("vertex", "community", "degree", "fraction", "confidence"))
})

test_that("a table's vertices are looked up, and keep their names where they have no label", {
  fit <- seeded_fit(edge_table(karate), 2, labels = c("34" = "John A", "1" = "Mr Hi", "99" = "Nobody", "2" = NA))
  expect_equal(shown_labels(fit$network), c("Mr Hi", 2:33, "John A"))
})

test_that("a graph with labels and no names shows them, unless told not to", {
  labelled <- igraph::set_vertex_attr(karate, "label", value = people)
  expect_output(print(seeded_fit(labelled, 2)), "led by Person 34")
  expect_output(print(seeded_fit(labelled, 2, labels = NA)), "led by 34")
})

test_that("labels survive a refit", {
  fit <- seeded_fit(graph, 2, labels = "who")
  refits <- seeded(list(
    update(fit, k = 3), update(fit, weights = 1:78), update(fit, graph = graph), cut(community_levels(fit), 2)
  ))
  for (refit in refits) expect_equal(refit$network$labels, people)
})

test_that("labels with commas are listed with semicolons", {
  expect_output(print(seeded_fit(karate, 2, labels = paste0("Town ", 1:34, ", NY"))), "Town 34, NY; Town 33, NY")
})

test_that("labels that do not fit the graph are refused", {
  expect_refusal(link_communities(graph, 2, labels = "City"), "no such attribute.*who")
  expect_refusal(link_communities(graph, 2, labels = people[-1]), "`labels`.*34")
  expect_refusal(link_communities(graph, 2, labels = as.list(people)), "vector of labels")
  expect_refusal(link_communities(graph, 2, labels = c(a = "x", b = "y")), "none in common")
  expect_refusal(link_communities(graph, 2, labels = c(id1 = "x", id1 = "y")), "two labels")
})
