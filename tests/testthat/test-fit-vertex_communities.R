test_that("the table, the sets and the matrix agree, by name", {
  graph <- igraph::set_vertex_attr(random_multigraph(2), "name", value = LETTERS[24:1])
  fit <- seeded_fit(graph, 3)
  for (rule in c("auto", "paper")) {
    table <- vertex_communities(fit, rule)
    members <- table[!is.na(table$community), ]
    cells <- cbind(members$vertex, members$community)
    expect_named(table, c("vertex", "community", "degree", "fraction", "confidence"))
    expect_equal(unique(table$vertex), LETTERS[24:1])
    expect_equal(members$fraction, membership_matrix(fit)[cells])
    expect_true(all(membership_matrix(fit, "member", rule)[cells]))
    expect_equal(nrow(members), sum(membership_matrix(fit, "member", rule)))
    expect_identical(as.data.frame(fit, rule = rule), table)
  }
  expect_equal(igraph::groups(fit)[[2]], names(which(membership_matrix(fit, "member")[, 2])))
})

test_that("igraph's accessors give the top communities, also of a fit saved earlier", {
  named <- igraph::set_vertex_attr(igraph::add_vertices(karate, 1), "name", value = paste0("v", 1:35))
  for (fit in list(seeded_fit(named, 2), readRDS(test_path("fixtures", "format-1.rds"))[[1]])) {
    shares <- membership_matrix(fit)
    top <- stats::setNames(ifelse(rowSums(shares) > 0, max.col(shares, "first"), NA), rownames(shares))
    expect_equal(unclass(igraph::membership(fit)), top)
    expect_equal(as.vector(igraph::sizes(fit)), tabulate(top))
    expect_equal(as.vector(lengths(igraph::communities(fit))), tabulate(top))
  }
})

test_that("groups() works where dplyr masks it", {
  skip_if_not_installed("dplyr")
  fit <- seeded_fit(karate, 2)
  expect_identical(evalq(dplyr::groups(fit), list(fit = fit), globalenv()), groups(fit))
})
