confidence_matrix <- function(fit, rule = "auto") {
  table <- stats::na.omit(vertex_communities(fit, rule))
  replace(matrix(0, fit$network$n, fit$k), cbind(table$vertex, table$community), table$confidence)
}

test_that("further memberships are about as often right as their confidence says", {
  judged <- do.call(rbind, lapply(1:3, function(seed) {
    graph <- seeded(overlapping_groups(1500, 30, 1.5, 7), seed)
    fit <- seeded_fit(graph, 30, restarts = 2)
    shared <- outer(groups(fit), graph$communities, Vectorize(function(one, other) length(intersect(one, other))))
    bridges <- community_bridges(fit)
    matched <- graph$communities[max.col(shared, "first")[bridges$other]]
    data.frame(confidence = bridges$confidence, right = mapply(`%in%`, bridges$vertex, matched))
  }))
  bins <- cut(judged$confidence, c(0.5, 0.75, 0.95, 1))
  expect_gt(min(table(bins)), 50)
  expect_lt(max(abs(tapply(judged$confidence - judged$right, bins, mean))), 0.15)
})

test_that("no bridge is improbable, and nobody leads a community that it is probably not in", {
  graphs <- list(seeded(sample_lfr(2000, 0.45, 8, 30)), shared_graph("politics-uk"), shared_graph("cora"))
  for (graph in graphs) {
    fit <- seeded_fit(graph)
    expect_true(all(community_bridges(fit)$confidence >= 0.5))
    leaders <- strsplit(summary(fit)$communities$leaders, ", ")
    pairs <- cbind(as.integer(unlist(leaders)), rep(seq_along(leaders), lengths(leaders)))
    expect_gte(min(confidence_matrix(fit)[pairs]), 0.5)
  }
})

test_that("confidence is near the share of memberships that are right", {
  graph <- seeded(sample_lfr(3000, 0.45, 8, 30))
  table <- vertex_communities(seeded_fit(graph))
  truth <- igraph::V(graph)$community[table$vertex]
  right <- truth == stats::ave(truth, table$community, FUN = function(labels) which.max(tabulate(labels)))
  # The fit has merged some communities of this graph, which makes the few confidences between these bins too high.
  bins <- cut(table$confidence, c(0, 0.5, 1))
  expect_gt(min(table(bins)), 50)
  expect_lt(max(abs(tapply(table$confidence - right, bins, mean))), 0.1)
})

test_that("one edge, or a colour shared by accident, makes no sure member", {
  graph <- igraph::disjoint_union(cliques_of(1:12, 13:24, c(12, 13), c(1, 25)), cliques_of(1:4), cliques_of(1:2))
  for (model in c("link", "robust")) {
    confidence <- apply(confidence_matrix(seeded_fit(graph, 2, model = model)), 1, max)
    expect_gt(min(confidence[1:24]), 0.95)
    expect_true(confidence[25] > 0.5 && confidence[25] <= 2 / 3)
    expect_lt(max(confidence[26:31]), 0.05)
  }
  # With a colour of its own, the small clique is sure.
  apart <- igraph::disjoint_union(cliques_of(1:12), cliques_of(1:5))
  expect_gt(min(vertex_communities(seeded_fit(apart, 2))$confidence), 0.95)
})

test_that("a vertex torn between two communities is sure of neither", {
  torn <- igraph::add_edges(igraph::add_vertices(cliques_of(1:12, 13:24), 1), c(25, 1, 25, 13))
  table <- vertex_communities(seeded_fit(torn, 2))
  expect_equal(table$confidence[table$vertex == 25], 0.45, tolerance = 0.15)
})

test_that("a random graph with k forced has next to no bridges", {
  expect_lt(count_bridges(seeded_fit(seeded(igraph::sample_gnm(200, 1000)), 4, restarts = 4)), 10)
})

test_that("every kind of fit has a confidence, whatever the threads and the scale of the weights", {
  graph <- random_multigraph(3, weighted = TRUE)
  fits <- c(
    lapply(every_fit, function(how) seeded_fit(graph, 3, model = how[1], method = how[2], restarts = 2)),
    list(seeded_fit(as_arcs(graph), 3, directed = TRUE), seeded_fit(as_two_mode(graph), 3), seeded_fit(graph, 1)),
    unlist(lapply(Sys.glob(test_path("fixtures", "format-*.rds")), readRDS), recursive = FALSE)
  )
  for (fit in fits) {
    for (rule in c("auto", "paper")) {
      table <- vertex_communities(fit, rule)
      expect_equal(is.na(table$confidence), is.na(table$community))
      expect_true(all(table$confidence >= 0 & table$confidence <= 1, na.rm = TRUE))
      expect_identical(withr::with_options(list(linkmix.threads = 1), vertex_communities(fit, rule)), table)
    }
  }
  for (scale in c(1e-6, 1e6)) {
    scaled <- seeded_fit(graph, 3, weights = igraph::E(graph)$weight * scale, restarts = 2)
    expect_equal(vertex_communities(scaled)$confidence, vertex_communities(fits[[1]])$confidence, tolerance = 1e-3)
  }
})

test_that("a membership has one confidence under both rules, and the paper's extra ones are doubtful", {
  fit <- seeded_fit(karate, 2)
  ours <- confidence_matrix(fit)
  theirs <- confidence_matrix(fit, "paper")
  expect_equal(theirs[ours > 0 & theirs > 0], ours[ours > 0 & theirs > 0])
  expect_lt(max(theirs[ours == 0]), 0.5)
  expect_gt(sum(theirs[ours == 0] > 0), 0)
})

test_that("confidence reaches the summary, the exported graph, the print and the pies", {
  fit <- seeded_fit(cliques_of(1:7, 7:12, c(12:15, 1)), 3, restarts = 8)
  table <- vertex_communities(fit)
  further <- table[duplicated(table$vertex), ]
  summarised <- summary(fit)
  expect_equal(summarised$communities$confidence, as.vector(tapply(table$confidence, table$community, mean)))
  expect_equal(summarised$bridges$confidence, further$confidence[match(summarised$bridges$vertex, further$vertex)])
  exported <- igraph::vertex_attr(augment(fit))
  expect_equal(exported$confidence, table$confidence[!duplicated(table$vertex)])
  expect_equal(as.numeric(unlist(strsplit(exported$confidences, ";"))), table$confidence, tolerance = 1e-3)
  expect_output(print(fit), paste("confidence of 0.9 or more:", sum(further$confidence >= 0.9)))

  slices <- data.frame(vertex = 1, community = 1:2, fraction = c(0.75, 0.25), confidence = c(1, 0.3))
  area <- function(part) abs(sum(part$x * c(part$y[-1], part$y[1]) - part$y * c(part$x[-1], part$x[1])))
  for (square in c(FALSE, TRUE)) {
    outlines <- glyph_outlines(data.frame(community = 1, faint = FALSE, square = square), slices)
    areas <- vapply(split(outlines, outlines$community), area, numeric(1))
    expect_equal(areas[[2]] / areas[[1]], 0.1)
  }
})
