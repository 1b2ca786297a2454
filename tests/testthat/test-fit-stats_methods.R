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
