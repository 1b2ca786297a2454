subjects <- seeded(subject_networks(24, 20, 3, 14, movers = 5, noise = 0.05))
fit <- seeded_fit(subjects, 3)
group <- rep(c("control", "patient"), each = 12)

test_that("a layer's memberships have its degrees, and its own fractions in the shared communities", {
  moved_to <- fit$membership[25]
  for (layer in c(1, 24)) {
    degrees <- membership_matrix(fit, "degree", layer = layer)
    expect_equal(rowSums(degrees), igraph::degree(subjects[[layer]]), ignore_attr = TRUE)
    expect_equal(colnames(degrees), colnames(membership_matrix(fit)))
  }
  moved <- function(layers) mean(sapply(layers, function(layer) membership_matrix(fit, layer = layer)[1:5, moved_to]))
  expect_lt(moved(1:12), 0.07)
  expect_equal(moved(13:24), 1 / 3, tolerance = 0.2)
  expect_gte(sum(vertex_roles(fit, layer = 24)$vertex[1:8] <= 5), 3)
  expect_refusal(membership_matrix(fit, layer = 25), "one of the fit's layers")
  expect_refusal(vertex_roles(seeded_fit(karate, 2), layer = 1), "no layers")
})

test_that("every model and form has memberships in a layer", {
  edges <- transform(igraph::as_data_frame(necklace(3, 6)), layer = rep_len(c("a", "b", "c", "d"), 48))
  edges <- rbind(edges, transform(edges, layer = rev(layer)))
  options <- list(list(model = "robust"), list(model = "block"), list(directed = TRUE), list(bipartite = TRUE))
  for (option in options) {
    layered <- suppressMessages(do.call(seeded_fit, c(list(edges, 3, layers = "layer"), option)))
    degrees <- membership_matrix(layered, "degree", background = TRUE, layer = "a")
    expect_equal(sum(degrees), 2 * sum(edges$layer == "a"))
    expect_equal(rowSums(membership_matrix(layered, "member", layer = "a")) > 0, rowSums(degrees) > 0)
    expect_s3_class(seeded(compare_layers(layered, c(1, 1, 2, 2), 20)), "linkmix_comparison")
  }
  sent <- membership_matrix(
    seeded_fit(edges, 3, layers = "layer", directed = TRUE), "degree", mode = "out", layer = "a"
  )
  expect_equal(rowSums(sent), tabulate(edges$from[edges$layer == "a"], 18), ignore_attr = TRUE)
})

test_that("the vertices that moved are found, with the estimates of plain means and slopes", {
  result <- seeded(compare_layers(fit, group))
  expect_named(result, c("community", "vertex", "estimate", "p_value", "p_adjusted"))
  expect_equal(is.na(result$community), !is.na(result$vertex))
  expect_equal(stats::na.omit(result$vertex[result$p_adjusted <= 0.01]), 1:5, ignore_attr = TRUE)
  expect_true(all(result$p_adjusted >= result$p_value))
  participation <- vapply(1:24, function(layer) with(vertex_roles(fit, layer = layer), participation[vertex == 2]), 1)
  share <- vapply(1:24, function(layer) prop.table(colSums(membership_matrix(fit, "degree", layer = layer)))[[1]], 1)
  slope <- function(values, by) stats::coef(stats::lm(values ~ by))[[2]]
  expect_equal(result$estimate[c(1, 5)], c(slope(share, group), slope(participation, group)), tolerance = 1e-6)
  age <- seeded(stats::runif(24, 20, 60))
  along <- seeded(compare_layers(fit, age, 4000))
  expect_equal(along$estimate[1], slope(share, age), tolerance = 1e-5)
  expect_lt(abs(along$p_value[1] - stats::cor.test(share, age)$p.value), 0.04)
  site <- rep(c("x", "y", "z"), 8)
  among <- seeded(compare_layers(fit, site, 4000))
  expect_lt(abs(among$p_value[1] - stats::anova(stats::lm(share ~ site))$Pr[1]), 0.04)
})

test_that("labels that mean nothing give a finding about once in twenty", {
  measures <- layer_measures(fit, 1:24, 1L)
  found <- vapply(1:300, function(seed) {
    by <- factor(seeded(sample(group), seed))
    min(permutation_tests(measures, by, 99, list(seed = 1000 * seed, progress = FALSE))$p_adjusted) <= 0.05
  }, logical(1))
  expect_gt(mean(found), 0.015)
  expect_lt(mean(found), 0.09)
})

test_that("`by` is matched by name, NA leaves a layer out, and the result prints and plots", {
  result <- seeded(compare_layers(fit, group, 99))
  expect_equal(seeded(compare_layers(fit, rev(stats::setNames(group, 1:24)), 99)), result)
  expect_output(print(result), "patient\\sless\\scontrol.*Test of the whole: p = 0.01")
  expect_output(print(compare_layers(fit, replace(group, 1:2, NA), 9)), "22 layers: control \\(10\\)")
  expect_true(all(c("Community's share", "Vertex's participation") %in% drawn_text(plot(result))))
  expect_refusal(compare_layers(fit, replace(group, 1, "other")), "\"other\" of `by` has one layer")
  expect_refusal(compare_layers(fit, group[-1]), "each of the 24 layers")
  expect_refusal(compare_layers(fit, rep(1, 24)), "must vary")
  expect_refusal(compare_layers(fit, stats::setNames(group, 2:25)), "none for the layer \"1\"")
  expect_refusal(compare_layers(seeded_fit(karate, 2), 1:2), "no layers")
})

test_that("a plan of workers gives the same permutations and draws", {
  skip_on_cran()
  skip_if_not_installed("future")
  both <- function() seeded(list(compare_layers(fit, group, 250), sample_memberships(fit, 3)))
  alone <- both()
  previous <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(previous))
  expect_identical(both(), alone)
})

test_that("a refit keeps the numbers of its start", {
  graph <- cliques_of(1:4, 5:10, 11:20)
  labels <- rep(1:3, c(4, 6, 10))
  for (model in c("link", "robust", "block")) {
    start <- seeded_fit(graph, init = labels, k = 3, model = model)
    expect_equal(start$membership, labels, ignore_attr = TRUE)
    expect_equal(update(start, init = start)$membership, labels, ignore_attr = TRUE)
    expect_equal(sum(predict(start, cbind(11, 12), smoothing = 0)), 0.9, tolerance = 0.01)
  }
})

test_that("a one-to-one match uses no community twice, and is the best such match", {
  x <- list(1:10, 11:14, 20:22)
  y <- list(3:14, 1:5)
  expect_equal(match_communities(x, y)$match, c(1, 1, NA))
  expect_equal(
    match_communities(x, y, one_to_one = TRUE)[2:3], data.frame(match = c(2, 1, NA), jaccard = c(3, 2, 0) / 6)
  )
})
