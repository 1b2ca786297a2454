graph <- nested_graph(c(3, 3), c(0.002, 0.2, 0.7))
levels <- seeded(community_levels(graph))

test_that("planted levels are suggested, and cuts recover them", {
  expect_equal(levels$levels$k[levels$levels$chosen], 3)
  expect_equal(max(levels$levels$k), 9)
  for (k in c(3, 9)) {
    planted <- rep(seq_len(k), each = 225 / k)
    expect_equal(compare_communities(levels$membership[, as.character(k)], planted), 1)
    expect_equal(compare_communities(disjoint_communities(cut(levels, k), refine = "none"), planted), 1)
  }
  deep <- seeded(community_levels(nested_graph(c(3, 2, 3), c(0.001, 0.02, 0.12, 0.8))))$levels
  expect_true(all(c(3, 6, 18) %in% deep$k))
  expect_lte(nrow(deep), 5)
  expect_false(is.unsorted(deep$k, strictly = TRUE))
})

test_that("a cut is an ordinary fit at any k, and the chosen one is the default call's", {
  expect_equal(vapply(1:9, function(k) cut(levels, k)$k, 1L), 1:9)
  fit <- seeded_fit(graph)
  expect_identical(cut(levels), fit)
  expect_identical(community_levels(fit)$levels, levels$levels)
  expect_output(print(fit), "Other levels: k = .*9.*cut\\(community_levels\\(fit\\), 9\\)")
  adjacency <- dense_adjacency(graph)
  expect_equal(cut(levels, 5)$loglik, reference_loglik(adjacency, reference_rates(cut(levels, 5), adjacency)))
  robust <- seeded(community_levels(link_communities(graph, 2, model = "robust", restarts = 1)))
  expect_equal(glance(cut(robust, 9))[c("k", "model")], data.frame(k = 9L, model = "robust"))
})

test_that("the table, the matrix and the dendrogram are one nested tree", {
  lonely <- igraph::add_vertices(igraph::disjoint_union(graph, cliques_of(1:12, 13:24)), 2)
  for (each in list(levels, seeded(community_levels(lonely)))) {
    table <- tidy(each)
    membership <- stats::na.omit(each$membership)
    expect_equal(nrow(membership), sum(tabulate(unlist(each$network[c("from", "to")])) > 0))
    expect_equal(table$k, rep(each$levels$k, each$levels$k))
    tree <- as.hclust(each)
    expect_equal(stats::order.dendrogram(as.dendrogram(each)), tree$order)
    expect_false(is.unsorted(tree$height))
    for (level in seq_len(ncol(membership))) {
      rows <- table[table$k == each$levels$k[level], ]
      expect_equal(rows$size, tabulate(membership[, level]))
      if (level > 1) expect_equal(rows$parent[membership[, level]], membership[, level - 1])
      by_tree <- unname(stats::cutree(tree, nrow(rows)))[membership[, ncol(membership)]]
      expect_equal(compare_communities(by_tree, membership[, level]), 1)
    }
  }
})

test_that("levels are saved whole, printed and drawn, even with one community", {
  withr::local_pdf(NULL)
  expect_identical(cut(unserialize(serialize(levels, NULL)), 4), cut(levels, 4))
  expect_output(print(levels), "tree of 9 communities in 225 vertices")
  margins <- graphics::par("mar")
  for (type in c("levels", "dendrogram")) expect_silent(plot(levels, type, main = "A title"))
  expect_equal(graphics::par("mar"), margins)
  flat <- seeded(community_levels(igraph::make_full_graph(10)))
  expect_equal(tidy(flat), data.frame(k = 1L, community = 1L, size = 10L, parent = NA_integer_))
  expect_output(print(cut(flat)), "none were found")
  expect_silent(plot(flat))
  expect_refusal(as.hclust(flat), "only one community")
})

test_that("bad arguments are named", {
  expect_refusal(cut(levels, 10), "from 1 to 9")
  expect_refusal(cut(levels, 2.5), "whole number")
  expect_refusal(community_levels(graph, model = "block"), "has no levels")
  expect_refusal(community_levels(cut(levels), weights = NA), "already a fit")
  expect_refusal(plot(levels, "pie"), "`type`")
  damaged <- levels
  damaged$tree$merge[1] <- 99L
  expect_refusal(cut(damaged, 2), "damaged")
})

test_that("labels are carried to every cut, from a graph or from a fit", {
  graph <- igraph::set_vertex_attr(cliques_of(1:8, 9:16, 17:24), "town", value = LETTERS[1:24])
  fit <- seeded_fit(graph, 2, labels = "town")
  for (levels in seeded(list(community_levels(graph, labels = "town"), community_levels(fit)))) {
    members <- vertex_communities(seeded(cut(levels, 2)))
    expect_equal(members$label, LETTERS[members$vertex])
  }
  expect_equal(seeded(choose_k(graph, labels = "town"))$k, 3)
  expect_refusal(choose_k(graph, labels = "city"), "`labels`")
})

expect_levels_like_fit <- function(levels, fit) {
  expect_gt(mean(levels$membership[, as.character(fit$k)] == fit$membership), 0.9)
  boxes <- division_shapes(levels)$boxes
  boxes <- boxes[boxes$k == fit$k, ]
  expect_equal(boxes$fill, community_colours(fit)$fill[boxes$community])
}

test_that("a fit's levels have its numbers and colours", {
  for (seed in 1:3) {
    fit <- seeded_fit(seeded(sample_lfr(400, 0.2, 10, 25, 30, 45), seed), seed = seed)
    expect_levels_like_fit(community_levels(fit), fit)
  }
})

test_that("the levels of a graph have the numbers and colours of the fit that cut() returns", {
  for (seed in 1:3) {
    levels <- seeded(community_levels(sample_lfr(400, 0.2, 10, 25, 30, 45)), seed)
    expect_levels_like_fit(levels, cut(levels))
  }
})

test_that("cut() at a fit's own level gives that fit back, also from saved levels", {
  fit <- name_communities(seeded_fit(nested_graph(c(3, 3), c(0.005, 0.12, 0.8), size = 15)))
  expect_identical(cut(unserialize(serialize(community_levels(fit), NULL))), fit)
})

test_that("a fit with a given k lends its numbers to the suggested level of that k", {
  fit <- seeded_fit(nested_graph(c(3, 3), c(0.005, 0.12, 0.8), size = 15), 3)
  expect_equal(unname(seeded(community_levels(fit))$membership[, "3"]), unname(as.vector(fit$membership)))
})

test_that("the explorer has the levels that print() suggests, with their numbers", {
  levels <- seeded(community_levels(nested_graph(c(3, 3), c(0.005, 0.12, 0.8), size = 15)))
  for (x in list(levels, cut(levels, 9))) {
    hierarchy <- as_hierarchy(x)
    expect_equal(vapply(hierarchy$groups, max, integer(1)), levels$levels$k)
    suggested <- if (inherits(x, "linkmix")) community_levels(x) else x
    expect_equal(hierarchy$groups[[1]][hierarchy$fit$membership], unname(suggested$membership[, "3"]))
  }
  # Without the tree, 6 communities would be shown in 2 groups.
  expect_equal(vapply(as_hierarchy(cut(levels, 6))$groups, max, integer(1)), c(3, 6))
})
