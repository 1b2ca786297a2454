goodness_of <- function(fit, simulations = 2) seeded(goodness_of_fit(fit, simulations))

rows_of <- function(goodness, statistic) as.data.frame(goodness)[goodness$statistic == statistic, ]

expect_observed <- function(goodness, statistic, value) expect_equal(rows_of(goodness, statistic)$observed, value)

expect_distribution <- function(goodness, statistic, counts) {
  rows <- rows_of(goodness, statistic)
  expect_equal(rows$observed, mapply(function(from, to) mean(counts >= from & counts <= to), rows$from, rows$to))
  expect_equal(sum(rows$observed), 1)
}

# Which of the vertices that have edges are joined.
joined_matrix <- function(graph) {
  adjacency <- as.matrix(graph[]) > 0
  kept <- igraph::degree(graph) > 0
  (adjacency & !diag(nrow(adjacency)))[kept, kept]
}

# The steps between distinct vertices, by powers of the matrix.
steps_between <- function(joined) {
  steps <- ifelse(joined, 1, Inf)
  for (step in 2:nrow(joined)) steps[(steps < Inf) %*% joined > 0 & steps == Inf] <- step
  steps[!diag(nrow(joined))]
}

test_that("the observed statistics are those of the graph, without its loops and repeats", {
  for (graph in list(karate, random_multigraph(1, weighted = TRUE) + igraph::make_ring(3))) {
    graph <- igraph::set_edge_attr(graph, "weight", value = seq_len(igraph::ecount(graph)) %% 5 + 1)
    fit <- seeded_fit(graph, 3, restarts = 2)
    goodness <- goodness_of(fit)
    expect_equal(names(goodness)[1:4], c("statistic", "observed", "lower", "upper"))
    joined <- joined_matrix(graph)
    partners <- joined %*% joined
    steps <- steps_between(joined)
    expect_observed(goodness, "joined pairs", sum(joined) / 2)
    expect_observed(goodness, "transitivity", sum(partners[joined]) / (sum(partners) - sum(joined)))
    expect_observed(goodness, "mean distance", mean(steps[steps < Inf]))
    expect_distribution(goodness, "degree", rowSums(joined))
    expect_distribution(goodness, "shared partners", partners[joined])
    expect_distribution(goodness, "distance", steps)

    ends <- lapply(edge_table(graph), function(end) factor(fit$membership[end], 1:3))
    flows <- tapply(igraph::E(graph)$weight, ends, sum, default = 0)
    flows <- unname(flows + t(flows))
    crossing <- flows * (1 - diag(3))
    expect_observed(goodness, "between communities", sum(crossing) / sum(flows))
    expect_observed(goodness, "leaving", rowSums(crossing) / rowSums(flows))
    expect_observed(goodness, "to the closest community", sum(apply(crossing, 1, max)) / sum(crossing))
  }
})

test_that("arcs and two modes have statistics of their own", {
  sided <- sided_fits(random_multigraph(2, m = 120), 2, restarts = 2)
  goodness <- goodness_of(sided[[1]]$fit)
  arcs <- joined_matrix(sided[[1]]$graph)
  ties <- arcs | t(arcs)
  expect_observed(goodness, "reciprocity", mean(t(arcs)[arcs]))
  expect_observed(goodness, "transitivity", sum((ties %*% ties)[ties]) / (sum(ties %*% ties) - sum(ties)))
  expect_distribution(goodness, "out-degree", rowSums(arcs))
  expect_distribution(goodness, "in-degree", colSums(arcs))
  expect_distribution(goodness, "distance", steps_between(arcs))

  goodness <- goodness_of(sided[[2]]$fit)
  crossing <- as.matrix(sided[[2]]$graph[])[1:24, 25:48] > 0
  shared <- tcrossprod(crossing)[upper.tri(diag(24))]
  paths <- sum(outer(rowSums(crossing) - 1, colSums(crossing) - 1)[crossing])
  expect_observed(goodness, "transitivity", 4 * sum(choose(shared, 2)) / paths)
  expect_distribution(goodness, "first kind's degree", Filter(identity, rowSums(crossing)))
  expect_distribution(goodness, "second kind's degree", Filter(identity, colSums(crossing)))
})

test_that("samples of ties and paths estimate the whole", {
  graph <- seeded(igraph::sample_gnm(150, 3000))
  ties <- as.list(edge_table(graph))
  sampled <- seeded(shared_partners(ties, neighbour_lists(ties, 150), most = 1))
  expect_length(sampled, 1000)
  expect_equal(mean(sampled), length(igraph::triangles(graph)) / 3000, tolerance = 0.03)
  ties <- as.list(edge_table(as_two_mode(karate)))
  closed <- function(most) seeded(closed_three_paths(ties, neighbour_lists(ties, 68), most))
  expect_equal(mean(vapply(400:440, closed, 1)), closed(Inf), tolerance = 0.15)
})

test_that("simulated graphs keep each vertex's edges, and their colours on average", {
  fits <- c(
    lapply(c("link", "robust", "block"), function(model) seeded_fit(karate, 3, model = model, restarts = 2)),
    lapply(sided_fits(karate, 2, restarts = 2), `[[`, "fit")
  )
  for (fit in fits) {
    pairs <- coloured_pairs(fit)
    drawn <- seeded(draw_shuffled(pairs, 78))
    expect_equal(sort(unlist(drawn[1:2], use.names = FALSE)), sort(c(pairs$from, pairs$to)))
    if (!is.null(pairs$form)) expect_equal(sort(drawn$from), sort(pairs$from))
    rows <- rep(1:78, 500)
    colours <- factor(seeded(draw_end_colours(pairs, rows)), seq_len(fit$k + 1))
    expected <- membership_matrix(fit, "degree", background = TRUE)[fit$degrees > 0, ]
    expect_lt(max(abs(table(c(pairs$from[rows], pairs$to[rows]), colours) / 500 - expected)), 0.25)
  }
})

test_that("graphs from the model lie within their ranges", {
  theta <- cbind(rep(c(1, 0.5, 0), c(45, 10, 45)), rep(c(0, 0.5, 1), c(45, 10, 45))) * c(0.3, 0.6)
  fits <- seeded(suppressMessages(list(
    link_communities(sample_link_model(theta), 2, restarts = 2),
    link_communities(sample_link_model(3 * theta), 2, restarts = 2),
    link_communities(sample_link_model(cbind(theta, 0.1)), 2, model = "robust", restarts = 2),
    link_communities(sample_link_model(theta, 2 - 1.9 * diag(2)), 2, model = "block", restarts = 2),
    link_communities(sample_link_model(theta, directed = TRUE), 2, directed = TRUE, restarts = 2),
    link_communities(sample_link_model(list(theta, theta[30:70, ])), 2, restarts = 2)
  )))
  outside <- lapply(fits, function(fit) is_outside(goodness_of(fit, 40)))
  expect_lt(max(vapply(outside, mean, 1)), 0.25)
  expect_lt(mean(unlist(outside)), 0.08)
})

test_that("triangles, mutual arcs and communities within communities show as misfit", {
  expect_above <- function(fit, statistic) {
    row <- rows_of(goodness_of(fit, 19), statistic)
    expect_gt(row$observed, 1.2 * row$upper)
    expect_equal(row$p_value, 0.1)
  }
  expect_above(seeded_fit(seeded(igraph::sample_smallworld(1, 120, 3, 0.05)), 3, restarts = 2), "transitivity")
  mutual <- rbind(edge_table(karate), stats::setNames(edge_table(karate), c("to", "from")))
  expect_above(seeded_fit(mutual, 2, directed = TRUE, restarts = 2), "reciprocity")
  nested <- nested_graph(c(3, 2), c(0.002, 0.03, 0.6))
  expect_above(seeded_fit(nested, 6, model = "robust", restarts = 4), "to the closest community")
})

test_that("as many pairs are joined as in the graph, whatever the scale of the weights", {
  weights <- seeded(stats::rlnorm(78))
  goodness <- lapply(c(1, 2^-20, 2^20), function(scale) {
    goodness_of(seeded_fit(karate, 2, weights = scale * weights, weight_power = 1, restarts = 2), 20)
  })
  expect_equal(rows_of(goodness[[1]], "joined pairs")$median, 78, tolerance = 0.06)
  expect_equal(goodness[[2]], goodness[[1]])
  expect_equal(goodness[[3]], goodness[[1]])
  lopsided <- seeded_fit(karate, 2, weights = c(1e9, rep(1, 77)), weight_power = 1, restarts = 2)
  expect_message(goodness_of(lopsided), "where the graph joins 78")
})

test_that("it prints and plots with the communities' names, whole or in part", {
  goodness <- goodness_of(name_communities(seeded_fit(karate, 2), c("Officer", "Instructor")), 20)
  expect_equal(rows_of(goodness, "leaving")$name, c("Officer", "Instructor"))
  expect_output(print(goodness), "20 simulations.*transitivity +0.256.*degree +[1-9] of")
  expect_output(print(head(goodness, 3)), "p_value")
  text <- drawn_text(plot(goodness, main = "A title"))
  expect_true(all(c("2 Instructor", "Degree", "Transitivity", "A title") %in% text))
  expect_false("Degree" %in% drawn_text(plot(goodness[goodness$statistic == "distance", ])))
  expect_refusal(plot(goodness[1:3]), "whole result")
})

test_that("tiny, complete and saved fits can be checked, and the device is left as it was", {
  withr::local_pdf(NULL)
  before <- graphics::par(c("mar", "mfrow", "oma", "cex", "mgp"))
  gaps <- data.frame(from = c(1, NA, 2, 3, 3), to = c(2, NA, 3, 4, 3), weight = c(1, NA, 0, 2, 1))
  fits <- suppressMessages(c(
    lapply(list(graph_of(1, 2), graph_of(rep(1, 5), 2:6), cliques_of(1:6), gaps), seeded_fit, k = 1),
    readRDS(test_path("fixtures", "format-1.rds"))
  ))
  for (fit in fits) {
    goodness <- goodness_of(fit, 3)
    expect_false(anyNA(goodness[1:6]))
    expect_output(print(goodness), "3 simulations")
    expect_silent(plot(goodness))
  }
  expect_equal(graphics::par(names(before)), before)
})

test_that("bad input is refused", {
  fit <- seeded_fit(karate, 2, restarts = 1)
  expect_refusal(goodness_of_fit(karate), "`fit`")
  expect_refusal(goodness_of_fit(fit, 1), "`simulations`")
  expect_refusal(goodness_of_fit(fit, nsim = 5), "`nsim`")
  expect_refusal(goodness_of_fit(seeded_fit(graph_of(1:2, 1:2), 1)), "loop")
  withr::local_options(linkmix.memory_limit = 1e4)
  expect_refusal(goodness_of_fit(fit), "Simulating 78 edges")
})

test_that("colours with tiny chances leave the bounds in order", {
  for (seed in 1:5) {
    fit <- seeded_fit(nested_graph(3, c(0.03, 0.3)), 3, method = "naive", restarts = 1, seed = seed)
    expect_false(is.unsorted(colour_chances(fit, seq_along(fit$network$from))$bounds))
  }
})
