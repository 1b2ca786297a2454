test_that("the table, the sets and the matrix agree, by name", {
  graph <- igraph::set_vertex_attr(random_multigraph(2), "name", value = LETTERS[24:1])
  fit <- seeded_fit(graph, 3)
  for (rule in c("auto", "paper")) {
    table <- vertex_communities(fit, rule)
    members <- table[!is.na(table$community), ]
    cells <- cbind(members$vertex, members$community)
    expect_named(table, c("vertex", "community", "degree", "fraction"))
    expect_equal(unique(table$vertex), LETTERS[24:1])
    expect_equal(members$fraction, membership_matrix(fit)[cells])
    expect_true(all(membership_matrix(fit, "member", rule)[cells]))
    expect_equal(nrow(members), sum(membership_matrix(fit, "member", rule)))
    expect_identical(as.data.frame(fit, rule = rule), table)
  }
  expect_equal(igraph::groups(fit)[[2]], names(which(membership_matrix(fit, "member")[, 2])))
})
