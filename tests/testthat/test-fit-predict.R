# `candidates` says which pairs missing_links() may name, and in which order.
expect_forecasts <- function(fit, adjacency, rates, ..., candidates = upper.tri(rates)) {
  pairs <- which(adjacency >= 0, arr.ind = TRUE)
  loops <- if (is_directed(fit$network)) 0 else diag(nrow(rates))
  expect_equal(predict(fit, pairs, ...), (rates / (1 + loops))[pairs])
  absent <- sort(rates[candidates & adjacency == 0 & rates > 0], decreasing = TRUE)
  for (n in c(1, 25, 300, 4000)) {
    links <- missing_links(fit, n, ...)
    expect_equal(links$expected, utils::head(absent, n))
    expect_equal(predict(fit, links, ...), links$expected)
    expect_true(all((adjacency == 0 & candidates)[cbind(links$from, links$to)]) && !anyDuplicated(links[1:2]))
  }
  expect_links_from(fit, rates * (adjacency == 0 & candidates), ...)
}

# `open` has the rate of each pair that missing_links() may name, and otherwise 0.
expect_links_from <- function(fit, open, ...) {
  n <- nrow(open)
  is_undirected <- !is_directed(fit$network)
  # The last vertices of the test graphs are isolated.
  for (from in list(1, n, c(n - 1, 2, n %/% 2 + 3), seq(2, n, 2), seq_len(n))) {
    wanted <- open * (row(open) %in% from | is_undirected & col(open) %in% from)
    for (count in c(4, 4000)) {
      links <- missing_links(fit, count, ..., from = from)
      pairs <- cbind(links$from, links$to)
      expect_equal(links$expected, utils::head(sort(wanted[wanted > 0], decreasing = TRUE), count))
      expect_equal(links$expected, wanted[pairs] + is_undirected * t(wanted)[pairs])
      if (is_undirected) pairs <- cbind(pmin(links$from, links$to), pmax(links$from, links$to))
      expect_true(all(links$from %in% from) && !anyDuplicated(pairs))
    }
  }
}

test_that("without smoothing, predictions and missing links are the fitted rates, in every model", {
  graph <- random_multigraph(7, 40, 120, weighted = TRUE)
  adjacency <- dense_adjacency(graph)
  for (model in c("link", "robust", "block")) {
    fit <- suppressMessages(seeded_fit(graph, 4, model = model, restarts = 4))
    expect_forecasts(fit, adjacency, reference_rates(fit, adjacency), smoothing = if (model == "robust") 0)
  }
})

test_that("smoothed predictions and missing links follow the equations", {
  graphs <- list(
    random_multigraph(7, 40, 120, weighted = TRUE), random_multigraph(8, 50, 60),
    igraph::add_vertices(karate, 5), igraph::add_vertices(cliques_of(1:6, 6:12), 2)
  )
  for (graph in graphs) {
    adjacency <- dense_adjacency(graph)
    robust <- suppressMessages(seeded_fit(graph, 4, model = "robust", restarts = 4))
    expect_forecasts(robust, adjacency, reference_forecast(robust, adjacency, 1, TRUE))
    expect_forecasts(robust, adjacency, reference_forecast(robust, adjacency, 1), triangles = FALSE)
    link <- suppressMessages(seeded_fit(graph, 12, restarts = 4))
    expect_forecasts(link, adjacency, reference_forecast(link, adjacency, 2.5), smoothing = 2.5)
    expect_forecasts(link, adjacency, reference_forecast(link, adjacency, 0, TRUE), triangles = TRUE)
  }
})

test_that("missing links are the same where lists of neighbours count as long", {
  fit <- seeded_fit(karate, 3, model = "robust", restarts = 4)
  adjacency <- dense_adjacency(karate)
  # Any lower, and the share of triangles would come from a sample of the edges.
  local_low_thresholds(7)
  expect_forecasts(fit, adjacency, reference_forecast(fit, adjacency, 1, TRUE))
})

test_that("smoothing keeps the expected total, and scales with the weights", {
  pairs <- which(upper.tri(diag(34), diag = TRUE), arr.ind = TRUE)
  fit <- seeded_fit(karate, 3, model = "robust")
  expect_equal(sum(predict(fit, pairs)), 78, tolerance = 1e-4)
  for (scale in c(1e-100, 1e100)) {
    scaled <- seeded_fit(karate, 3, model = "robust", weights = rep(scale, 78))
    expect_equal(predict(scaled, pairs) / scale, predict(fit, pairs), tolerance = 1e-4)
  }
})

test_that("smoothing makes held-out edges likelier on real networks", {
  skip_on_cran()
  for (name in c("netscience", "usairports", "ca-GrQc")) {
    graph <- shared_graph(name)
    held <- seeded(sample(igraph::ecount(graph), igraph::ecount(graph) %/% 10))
    fit <- suppressMessages(seeded_fit(igraph::delete_edges(graph, held), model = "robust", restarts = 2))
    pairs <- igraph::as_edgelist(graph)[held, ]
    fitted <- predict(fit, pairs, smoothing = 0)
    smoothed <- predict(fit, pairs, triangles = FALSE)
    expect_true(any(fitted == 0) && all(smoothed > 0))
    expect_gt(sum(log(smoothed / fitted)[fitted > 0]), 0)
  }
})

test_that("the robust model rules out no pair of vertices that have edges", {
  fit <- seeded_fit(cliques_of(1:6, 7:12), 2, model = "robust")
  expect_gt(predict(fit, cbind(1, 12)), 0)
})

test_that("pairs are given by name", {
  fit <- link_communities(data.frame(from = c(1e5, 7, 7), to = c(7, 3, 9)), 1)
  expect_equal(predict(fit, cbind(1e5, 7)), 0.5)
  expect_equal(predict(fit, data.frame(id = 1, to = "100000", from = factor("3"))), 1 / 6)
  expect_refusal(predict(fit, cbind(1, 7)), "vertex \"1\"")
  expect_refusal(predict(fit, c(3, 7)), "cbind")
})

test_that("bad smoothing is named", {
  fit <- seeded_fit(karate, 2, model = "block")
  expect_refusal(predict(fit, smoothing = 1), "cannot be smoothed")
  for (bad in list(-1, NA, TRUE, "1", 1:2, Inf)) expect_refusal(missing_links(fit, smoothing = bad), "`smoothing` must")
})

test_that("directed and two-mode fits predict only what they allow", {
  for (model in c("link", "robust")) {
    for (case in sided_fits(random_multigraph(7, 25, 90, weighted = TRUE), 3, model = model, restarts = 4)) {
      sides <- reference_sides(case$fit, case$graph)
      n <- igraph::vcount(case$graph)
      placed <- function(values) replace(matrix(0, n, n), as.matrix(expand.grid(sides$rows, sides$columns)), values)
      both_ways <- function(x) if (igraph::is_directed(case$graph)) x else x + t(x)
      adjacency <- both_ways(placed(sides$counts))
      candidates <- placed(1) > diag(n)
      expect_forecasts(case$fit, adjacency, both_ways(placed(sides$rates)), smoothing = 0, candidates = candidates)

      smoothed <- matrix(predict(case$fit, expand.grid(1:n, 1:n), smoothing = 1), n)
      expect_forecasts(case$fit, adjacency, smoothed, smoothing = 1, candidates = candidates)
      expect_true(all(smoothed[both_ways(placed(1)) == 0] == 0))
    }
  }
})

test_that("smoothing, triangles and reverses of arcs follow the equations, and keep the total", {
  mutual <- seeded(sample(78, 30))
  ends <- rbind(edge_table(karate), stats::setNames(edge_table(karate)[mutual, 2:1], c("from", "to")), c(3, 3))
  for (weight in list(rep(1, 109), seeded(rexp(109)))) {
    fit <- seeded_fit(ends, 2, model = "robust", directed = TRUE, weights = weight, weight_power = 1)
    graph <- igraph::set_edge_attr(igraph::make_graph(t(ends)), "weight", value = weight)
    arcs <- reference_sides(fit, graph)$counts
    rates <- reference_arc_forecast(fit, arcs, 1)
    numbered <- seeded_fit(graph, 2, model = "robust", directed = TRUE, weight_power = 1)
    expect_forecasts(numbered, arcs, rates, candidates = diag(34) == 0)
    expect_equal(sum(predict(fit, expand.grid(1:34, 1:34))), sum(weight), tolerance = 1e-4)
  }
})

test_that("missing links are found beside hubs with far too many pairs to list", {
  leaves <- 2e5
  hubs <- rep(1:2, c(0.6, 0.4) * leaves)
  ends <- rbind(edge_table(karate) + 2L, data.frame(from = hubs, to = 36L + seq_len(leaves)))
  for (directed in c(FALSE, TRUE)) {
    fit <- seeded_fit(ends, 3, model = "robust", restarts = 1, directed = directed)
    links <- missing_links(fit, 3e5)
    expect_equal(nrow(links), 3e5)
    expect_equal(predict(fit, links), links$expected)
    others <- setdiff(seq_len(36 + leaves), c(1, 40))
    best <- sort(predict(fit, cbind(40, others)), decreasing = TRUE)[1:5]
    expect_equal(missing_links(fit, 5, from = 40)$expected, best)
    drawn <- seeded(data.frame(from = sample(36 + leaves, 1e4), to = sample(36 + leaves, 1e4)))
    drawn <- drawn[pmin(drawn$from, drawn$to) > 36 & drawn$from != drawn$to, ]
    expect_lte(max(predict(fit, drawn)), min(links$expected) * (1 + 1e-9))
  }
})

test_that("shared neighbours make held-out edges likelier on real networks", {
  skip_on_cran()
  for (name in c("netscience", "usairports", "fb_348")) {
    graph <- shared_graph(name)
    held <- seeded(sample(igraph::ecount(graph), igraph::ecount(graph) %/% 10))
    fit <- suppressMessages(seeded_fit(igraph::delete_edges(graph, held), model = "robust"))
    pairs <- igraph::as_edgelist(graph)[held, ]
    expect_gt(mean(log(predict(fit, pairs) / predict(fit, pairs, triangles = FALSE))), 0.05)
  }
})

test_that("triangles are refused where they mean nothing", {
  expect_refusal(predict(seeded_fit(karate, 2, model = "block"), triangles = TRUE), "offered for the link and robust")
  expect_refusal(missing_links(seeded_fit(as_two_mode(karate), 2), triangles = TRUE), "this is a two-mode fit")
  expect_refusal(predict(seeded_fit(karate, 2), triangles = NA), "`triangles` must")
})

test_that("missing links carry the labels of their ends", {
  links <- missing_links(seeded_fit(karate, 2, labels = paste("member", 1:34), restarts = 2), 5)
  expect_named(links, c("from", "to", "expected", "from_label", "to_label"))
  expect_equal(c(links$from_label, links$to_label), paste("member", c(links$from, links$to)))
})

test_that("`from` takes names, a vertex sequence or flags, and refuses the rest", {
  graph <- igraph::set_vertex_attr(karate, "name", value = paste0("v", 34:1))
  fit <- seeded_fit(graph, 2, labels = paste("member", 34:1), restarts = 2)
  links <- missing_links(fit, from = c("v1", "v20"))
  expect_setequal(links$from, c("v1", "v20"))
  expect_equal(links$from_label, sub("v", "member ", links$from))
  for (from in list(factor(c("v20", "v1", "v1")), igraph::V(graph)[c(15, 34)], 1:34 %in% c(15, 34))) {
    expect_equal(missing_links(fit, from = from), links)
  }
  withr::with_options(list(linkmix.memory_limit = 2000), {
    expect_refusal(missing_links(fit, 1000), "Lower `n`")
    expect_lt(nrow(missing_links(fit, 1000, from = "v18")), 34)
  })
  expect_refusal(missing_links(fit, from = c("v1", "w")), "`from` has the vertex \"w\" at position 2")
  expect_refusal(missing_links(fit, from = c("v1", NA)), "NA at position 2")
  expect_refusal(missing_links(fit, from = TRUE), "`from` has 1 value")
  expect_refusal(missing_links(fit, from = list("v1")), "must be a vector")
  for (none in list(character(), logical(34))) expect_refusal(missing_links(fit, from = none), "picks no vertex")
})

test_that("where two kinds share ids, `from` means the first unless flags say otherwise", {
  fit <- seeded_fit(stats::setNames(edge_table(karate), c("user", "item")), 2, bipartite = TRUE, model = "robust")
  all <- missing_links(fit, 1000)
  expect_message(of_user <- missing_links(fit, 5, from = 3), "taken as user")
  expect_equal(of_user$expected, utils::head(all$expected[all$from == 3], 5))
  of_item <- missing_links(fit, 5, from = fit$network$type & fit$network$names == 3)
  expect_equal(of_item$expected, utils::head(all$expected[all$to == 3], 5))
  expect_equal(predict(fit, of_item), of_item$expected)
  expect_message(missing_links(fit, from = c(3, 34)), "taken as item")
})
