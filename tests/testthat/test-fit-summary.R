test_that("the summary's figures match igraph's", {
  graph <- seeded(sample_lfr(300, 0.1, 12, 20, 30, 80, overlapping = 20))
  fit <- seeded_fit(graph, 5, restarts = 4)
  table <- summary(fit)$communities
  for (community in 1:5) {
    members <- groups(fit)[[community]]
    inside <- igraph::induced_subgraph(graph, members)
    volume <- sum(igraph::degree(graph)[members])
    expect_equal(table$size[community], length(members))
    expect_equal(table$density[community], igraph::edge_density(inside))
    expect_equal(table$conductance[community], 1 - 2 * igraph::ecount(inside) / volume)
  }
  expect_equal(table$edges, unname(colSums(edge_matrix(fit))))
  expect_setequal(summary(fit)$bridges$vertex, which(rowSums(membership_matrix(fit, "member")) > 1))
})

test_that("printing names the communities, the overlap and a chosen k", {
  fit <- seeded_fit(cliques_of(1:6, 6:10), 2)
  expect_output(print(fit), "2 communities in 10 vertices and 25 edges.*1: 6 vertices.*1 vertex \\(6\\)")
  expect_output(print(summary(fit)), "conductance.*bridge most")
  expect_output(print(summary(seeded_fit(karate, 1))), "bridge most: none")
  expect_output(print(seeded_fit(karate, model = "robust")), "k chosen by.*Background")
})
