thirds <- rep(1:3, each = 30)

layered_fit <- function(...) suppressMessages(seeded_fit(..., layers = "layer"))

test_that("a layer of noise gets no weight, and print() shows the weights", {
  fit <- layered_fit(noisy_layers())
  weights <- layer_weights(fit)
  expect_equal(as.character(weights$layer), c("a", "b", "noise"))
  expect_equal(weights$edges, as.vector(table(noisy_layers()$layer)))
  expect_equal(weights$weight > 0, c(TRUE, TRUE, FALSE))
  expect_equal(sum(weights$share), 1)
  expect_gt(adjusted_rand(fit$membership, thirds), 0.95)
  expect_output(print(fit), "noise +0 +0% +\\(shows no communities\\)")
  expect_equal(glance(fit)$edges, nrow(noisy_layers()))
})

test_that("a vertex that only a layer of weight 0 has is still placed", {
  for (edges in list(noisy_layers(), rbind(crossed_layers(), subset(noisy_layers(), layer == "noise")))) {
    fit <- layered_fit(rbind(edges, data.frame(from = 91, to = 1:3, layer = "noise")))
    expect_equal(layer_weights(fit)$weight[3], 0)
    members <- vertex_communities(fit)
    expect_true(fit$membership[[91]] %in% members$community[members$vertex %in% 1:3])
  }
})

test_that("the likelihood is the link model's, of the layers summed at their weights", {
  edges <- noisy_layers()
  fit <- layered_fit(edges, 3, restarts = 2)
  weight <- layer_weights(fit)$weight[factor(edges$layer)]
  adjacency <- dense_adjacency(graph_of(edges$from, edges$to, weight = weight))
  expect_equal(fit$loglik, reference_loglik(adjacency, reference_rates(fit, adjacency)))
})

test_that("the unit of one layer's weights does not matter", {
  edges <- cbind(noisy_layers(), weight = seeded(stats::runif(nrow(noisy_layers()), 1, 3)))
  scaled <- transform(edges, weight = weight * ifelse(layer == "b", 1000, 1))
  expect_equal(layer_weights(layered_fit(scaled))$share, layer_weights(layered_fit(edges))$share)
  expect_equal(membership_matrix(layered_fit(scaled)), membership_matrix(layered_fit(edges)), tolerance = 1e-4)
})

test_that("a dense layer does not swamp a sparse one", {
  sixths <- rep(1:6, each = 40)
  edges <- seeded(in_layers(fine = planted_edges(sixths, 8), dense = planted_edges(sixths > 3, 300, 0.3)))
  expect_gt(adjusted_rand(layered_fit(edges, 6, restarts = 4)$membership, sixths), 0.9)
  expect_gt(layer_weights(layered_fit(edges))$share[2], 0.3)
})

test_that("a layer of tiny components that says nothing takes no weight, and one that agrees no more than its share", {
  groups <- rep(1:3, each = 200)
  triangles <- function(vertices) data.frame(from = vertices, to = vertices[seq_along(vertices) + c(1, 1, -2)])
  for (seed in 1:3) {
    edges <- seeded(seed = seed, in_layers(
      a = planted_edges(groups, 10, 0.4), random = triangles(sample(600)), within = triangles(order(groups, runif(600)))
    ))
    fit <- layered_fit(edges, seed = seed)
    weights <- stats::setNames(layer_weights(fit)$weight, layer_weights(fit)$layer)
    expect_equal(weights[["random"]], 0)
    expect_true(weights[["within"]] > 0 && weights[["within"]] < 2 * weights[["a"]])
    expect_gt(adjusted_rand(fit$membership, groups), 0.9)
  }
})

test_that("unrelated layers give all their groups, each in its own layer", {
  truth <- c(split(1:90, thirds), split(1:90, rep(1:3, 30)))
  for (k in list(NULL, 6)) {
    fit <- layered_fit(crossed_layers(), k, restarts = 2)
    expect_equal(fit$k, 6)
    expect_gt(min(match_communities(unname(lapply(truth, as.character)), fit)$jaccard), 0.9)
    activity <- community_activity(fit)
    expect_gt(min(tapply(activity$share, activity$community, max)), 0.85)
  }
  expect_output(print(fit), "unrelated communities: a \\| b")
  expect_equal(seeded(community_significance(fit, 9))$p_adjusted, rep(0.1, 6))
  levels <- seeded(community_levels(fit))
  expect_equal(levels$levels$k[levels$levels$chosen], 6)
  expect_gt(min(match_communities(cut(levels), fit)$jaccard), 0.9)
})

test_that("a column, a vector and a list of graphs are the same layers", {
  edges <- noisy_layers()
  fit <- layered_fit(edges)
  expect_same_fit(seeded_fit(edges[1:2], layers = edges$layer), fit)
  expect_same_fit(seeded_fit(split(edges[1:2], edges$layer)), fit)
  expect_same_fit(layered_fit(edges[3:1], ends = c("from", "to")), fit)
  expect_same_fit(layered_fit(igraph::set_edge_attr(graph_of(edges$from, edges$to), "layer", value = edges$layer)), fit)
})

test_that("the graphs of a list are matched by name, and may have different vertices", {
  named <- function(names) igraph::set_vertex_attr(igraph::make_full_graph(length(names)), "name", value = names)
  fit <- seeded_fit(list(x = named(letters[1:6]), y = named(letters[11:6])), 2)
  expect_setequal(lapply(unname(groups(fit)), sort), list(letters[1:6], letters[6:11]))
  expect_refusal(link_communities(list(karate, igraph::make_ring(5))), "Name the vertices")
  expect_refusal(link_communities(list(a = karate, a = karate)), "name of their own")
  expect_refusal(link_communities(list(karate, karate), layers = 1:156), "layers already")
})

test_that("layers combine with direction, two modes, attributes and other models", {
  edges <- noisy_layers()
  both_ways <- rbind(edges, stats::setNames(edges[c(2, 1, 3)], names(edges)))
  fits <- list(
    layered_fit(both_ways, directed = TRUE), layered_fit(both_ways, bipartite = TRUE),
    layered_fit(edges, model = "robust"), layered_fit(edges, weight_power = 0.5),
    layered_fit(edges, attributes = data.frame(name = 1:90, kind = letters[thirds]))
  )
  for (fit in fits) {
    expect_equal(layer_weights(fit)$weight[3], 0)
    expect_gt(adjusted_rand(fit$membership[1:90], thirds), 0.9)
    expect_equal(nrow(missing_links(fit, 3, layer = "b")), 3)
  }
})

test_that("update() keeps the layers, unless it is told otherwise", {
  fit <- layered_fit(noisy_layers())
  expect_same_fit(seeded(update(fit)), fit)
  expect_equal(layer_weights(seeded(update(fit, graph = noisy_layers()[-1, ])))$weight[3], 0)
  expect_refusal(layer_weights(update(fit, layers = NULL)), "no layers")
})

test_that("bad layers are refused", {
  edges <- noisy_layers()
  expect_refusal(link_communities(edges, layers = "kind"), "no such attribute or column")
  expect_refusal(link_communities(edges[1:2], layers = 1:3), "one value for each")
  expect_refusal(link_communities(edges[1:2], layers = replace(edges$layer, 7, NA)), "Row 7")
  expect_refusal(link_communities(edges[1:2], layers = replace(edges$from, 9, Inf)), "Row 9")
  fit <- layered_fit(edges)
  for (layer in list("c", NA, c("a", "b"), list("a"))) expect_refusal(predict(fit, layer = layer), "the fit's layers")
  expect_refusal(predict(seeded_fit(karate, 2), layer = "a"), "no layers")
})

test_that("a layer's predictions add up to its edges, and follow where it has them", {
  edges <- seeded(in_layers(a = planted_edges(thirds, 12), b = planted_edges(replace(thirds, 61:90, NA), 8)))
  fit <- layered_fit(edges)
  pairs <- subset(expand.grid(from = 1:90, to = 1:90), from <= to)
  for (layer in c("a", "b")) expect_equal(sum(predict(fit, pairs, layer = layer)), sum(edges$layer == layer))
  in_last <- pairs$from > 60 & pairs$to > 60
  expect_lt(sum(predict(fit, pairs, layer = "b")[in_last]), sum(predict(fit, pairs, layer = "a")[in_last]) / 10)
  links <- missing_links(fit, 50, layer = "b")
  expect_equal(links$expected, predict(fit, links, layer = "b"))
  expect_setequal(merge(lapply(links[1:2], as.integer), edges)$layer, "a")
})

test_that("a new vertex is placed by its edges at their layers' weights", {
  fit <- layered_fit(noisy_layers())
  added <- data.frame(from = 99, to = c(1, 61:65), layer = rep(c("a", "noise"), c(1, 5)))
  expect_equal(which.max(predict(fit, added, type = "membership")), fit$membership[[1]])
  expect_message(alike <- predict(fit, added[1:2], type = "membership"), "all count alike")
  expect_equal(which.max(alike), fit$membership[[61]])
  expect_refusal(predict(fit, transform(added, layer = "c"), type = "membership"), "layer that the fit lacks")
})
