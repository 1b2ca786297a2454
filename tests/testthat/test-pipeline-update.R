test_that("update() changes what it is given, and keeps the rest", {
  table <- data.frame(edge_table(karate), calls = 1:78, hours = 78:1)
  direct <- function(k = 2, ..., graph = table, weights = "calls", model = "robust") {
    seeded_fit(graph, k, ..., weights = weights, model = model, weight_power = 0.5)
  }
  fit <- direct()
  changes <- list(
    list(k = 3), list(k = NULL), list(model = "link"), list(weights = "hours"), list(directed = TRUE),
    list(graph = table[-1, ])
  )
  for (change in changes) expect_same_fit(seeded(do.call(update, c(list(fit), change))), do.call(direct, change))
  two_mode <- seeded_fit(as_two_mode(karate), 2, restarts = 2)
  expect_equal(update(two_mode, k = 3, restarts = 2)$network$form, "two-mode")
  expect_null(update(two_mode, model = "block", restarts = 2)$network$form)
  expect_null(update(update(two_mode, bipartite = FALSE), weights = NA, restarts = 2)$network$form)
  expect_refusal(update(fit, 3), "by name")
  expect_refusal(update(fit, kk = 3), "no argument `kk`")
})

test_that("update() keeps the labels", {
  graph <- igraph::set_vertex_attr(karate, "person", value = paste("member", 1:34))
  fit <- seeded_fit(graph, 2, labels = "person", restarts = 2)
  for (change in list(list(k = 3), list(weights = 1:78), list(graph = igraph::delete_edges(graph, 1)))) {
    members <- vertex_communities(seeded(do.call(update, c(list(fit, restarts = 2), change))))
    expect_equal(members$label, paste("member", members$vertex))
  }
})

test_that("update() reads again as the fit did", {
  table <- data.frame(wave = 1:3, x = edge_table(karate)$to, y = edge_table(karate)$from, z = 34:9, weight = 1:78)
  direct <- function(..., ends = c("y", "x"), weights = NA) seeded_fit(table, 2, ..., ends = ends, weights = weights)
  changes <- list(list(directed = TRUE), list(bipartite = TRUE), list(ends = c("x", "z")), list(weights = "z"))
  for (change in changes) {
    updated <- seeded(do.call(update, c(list(direct()), change)))
    expect_same_fit(updated, do.call(direct, change))
    expect_same_fit(seeded(update(updated, graph = table[5:1])), updated)
  }
  expect_message(update(direct(weights = 78:1), graph = table), "weights were a vector")
  x <- dense_adjacency(karate)
  expect_same_fit(seeded(update(seeded_fit(x, 2), directed = TRUE)), seeded_fit(x, 2, directed = TRUE))
})

test_that("update() keeps how k, the power and the tolerance were asked for", {
  graph <- nested_graph(c(2, 3), c(0.005, 0.15, 0.7), 15)
  for (request in list(list(NULL, "mdl"), list(2:7, "mdl"), list(c(2, 6, 12), "heldout"), list(2:4, "auto"))) {
    choice <- quietly(seeded(choose_k(graph, request[[1]], criterion = request[[2]])))
    updated <- quietly(seeded(update(seeded_fit(graph, choice), graph = igraph::delete_edges(graph, 1))))
    expect_equal(updated$choice[c("k", "criterion")], choice[c("k", "criterion")])
    expect_equal(updated$choice$candidates, request[[1]])
  }
  expect_equal(seeded(update(cut(seeded(community_levels(graph)), 4), graph = graph))$k, 4)

  noisy <- igraph::set_edge_attr(graph, "weight", value = seeded(stats::rlnorm(igraph::ecount(graph), 0, 2)))
  fit <- seeded_fit(graph, 6, weight_power = "auto", restarts = 2)
  expect_lt(update(fit, graph = noisy, restarts = 2)$weight_power, fit$weight_power)

  strict <- seeded_fit(graph, control = link_control(tolerance = 1e-6))
  for (derived in list(update(strict, k = 3), cut(community_levels(strict), 2))) {
    expect_equal(given_control(derived)$tolerance, 1e-6)
  }
  expect_null(given_control(update(fit, k = 3))$tolerance)
})
