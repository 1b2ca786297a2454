test_that("there is a row for each further membership, the surest first", {
  fit <- seeded_fit(seeded(sample_lfr(300, 0.2, overlapping = 40, memberships = 3)))
  for (rule in c("auto", "paper")) {
    bridges <- community_bridges(fit, rule)
    expect_named(bridges, c("vertex", "community", "other", "fraction", "confidence"))
    expect_false(is.unsorted(-bridges$confidence))
    expect_equal(bridges$community, fit$membership[bridges$vertex])
    table <- vertex_communities(fit, rule)
    expect_equal(
      bridges[order(bridges$vertex, -bridges$fraction), c("vertex", "other", "fraction", "confidence")],
      table[duplicated(table$vertex), c("vertex", "community", "fraction", "confidence")],
      ignore_attr = TRUE
    )
    expect_gt(nrow(bridges), 60)
  }
})

test_that("bridges carry their labels and their communities' names", {
  graph <- igraph::set_vertex_attr(cliques_of(1:8, 8:13), "name", value = letters[1:13])
  fit <- name_communities(seeded_fit(graph, 2, labels = LETTERS[1:13]), names = c("Large", "Small"))
  expect_equal(
    as.list(community_bridges(fit)[c("vertex", "label", "name", "other_name")]),
    list(vertex = "h", label = "H", name = "Large", other_name = "Small")
  )
})

test_that("without bridges there are no rows, and bad arguments are named", {
  for (k in c(1, 3)) expect_equal(dim(community_bridges(seeded_fit(necklace(3, 6), k))), c(0, 5))
  expect_refusal(community_bridges(karate), "must be a fit")
  expect_refusal(community_bridges(seeded_fit(karate, 2), "strict"), "`rule`")
})
