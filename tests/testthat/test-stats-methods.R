test_that("coef(), fitted(), residuals() and nobs() follow the equations", {
  graph <- random_multigraph(2, weighted = TRUE)
  adjacency <- dense_adjacency(graph)
  ends <- igraph::as_edgelist(graph)
  halved <- 1 + (ends[, 1] == ends[, 2])
  for (model in names(models)) {
    fit <- suppressMessages(seeded_fit(graph, 2, model = model, restarts = 2))
    rates <- reference_rates(fit, adjacency)
    expect_identical(coef(fit), membership_matrix(fit, "theta"))
    expect_equal(fitted(fit), rates[ends] / halved)
    expect_equal(residuals(fit), (adjacency - rates)[ends] / halved)
    expect_equal(nobs(fit), 80)
  }
  arcs <- suppressMessages(link_communities(data.frame(from = c(1, NA, 2, 1), to = c(2, NA, 1, 2)), 1, directed = TRUE))
  expect_equal(residuals(arcs) + fitted(arcs), c(2, NA, 1, 2))
})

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

test_that("AIC() and BIC() warn, `newdata` is used, and simulations carry their seed", {
  fit <- seeded_fit(karate, 2)
  expect_warning(expect_equal(AIC(fit), AIC(logLik(fit))), "choose_k")
  expect_warning(expect_equal(BIC(fit), BIC(logLik(fit))), "choose_k")
  pairs <- data.frame(from = 1:3, to = 4:6, note = "x")
  expect_equal(augment(fit, newdata = pairs), data.frame(pairs, .fitted = predict(fit, pairs)))

  expect_equal(attr(simulate(fit, seed = 7), "seed"), structure(7, kind = as.list(RNGkind())))
  withr::local_preserve_seed()
  first <- simulate(fit)
  assign(".Random.seed", attr(first, "seed"), globalenv()) # nolint: object_name_linter.
  expect_equal(igraph::as_edgelist(simulate(fit)[[1]]), igraph::as_edgelist(first[[1]]))
})

test_that("update() keeps the labels", {
  graph <- igraph::set_vertex_attr(karate, "person", value = paste("member", 1:34))
  fit <- seeded_fit(graph, 2, labels = "person", restarts = 2)
  for (change in list(list(k = 3), list(weights = 1:78), list(graph = igraph::delete_edges(graph, 1)))) {
    members <- vertex_communities(seeded(do.call(update, c(list(fit, restarts = 2), change))))
    expect_equal(members$label, paste("member", members$vertex))
  }
})
