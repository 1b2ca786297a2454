joined <- igraph::add_edges(cliques_of(1:8, c(1, 9:15), c(1, 16:22), 23:30), c(2, 9, 3, 10, 23, 4, 23, 11))
igraph::V(joined)$name <- paste0("v", 1:30)
fit <- seeded_fit(joined, 4)

scene_with <- function(fit, community = NULL, ...) network_scene(fit, NULL, NULL, community, NULL, ...)

expect_own_colours <- function(scene, fit) {
  expect_equal(scene$edges$community, edge_communities(fit)$community[scene$edges$row])
}

test_that("a vertex is drawn with all its edges, each in its own colour", {
  scene <- scene_with(fit, vertex = "v1")
  expect_setequal(scene$vertices$id, 1:22)
  expect_setequal(scene$edges$row, as.integer(igraph::incident(joined, "v1")))
  expect_own_colours(scene, fit)
  expect_length(unique(scene$inks$fill[scene$edges$community]), 3)
  expect_true("v1" %in% drawn_text(plot(fit, vertex = "v1")))
  expect_refusal(plot(fit, vertex = "nobody"), "nobody")
  expect_refusal(plot(fit, vertex = c("v1", "v2")), "one vertex")
  expect_refusal(plot(fit, vertex = "v1", community = 1), "Leave one of them out")
})

test_that("two communities are drawn with their shared members, the edges between and a common neighbour", {
  two <- fit$membership[c(5, 12)]
  scene <- scene_with(fit, two)
  expect_setequal(scene$vertices$id[!scene$vertices$faint], 1:15)
  expect_equal(scene$vertices$id[scene$vertices$faint & scene$vertices$id > 22], 23)
  expect_true(all(as.integer(igraph::E(joined, P = c(2, 9, 3, 10))) %in% scene$edges$row))
  expect_match(scene$caption, "15 members \\(1 shared\\)")
  expect_own_colours(scene, fit)
})

test_that("parts of a fit that is too large to draw whole can be drawn", {
  withr::local_pdf(NULL)
  large <- seeded(link_communities(sample_lfr(6000)))
  pair <- unlist(community_pairs(large)[1, 1:2])
  expect_silent(plot(large, community = pair))
  expect_silent(plot(large, vertex = vertex_roles(large)$vertex[1]))
  scene <- scene_with(large, pair)
  expect_lt(nrow(scene$vertices), 400)
  expect_false(scene$colours$fill[pair[1]] == scene$colours$fill[pair[2]])
})

test_that("the rule decides the pies", {
  club <- seeded_fit(karate, 3)
  for (rule in c("auto", "paper")) {
    counts <- rowSums(membership_matrix(club, "member", rule))
    expect_setequal(scene_with(club, rule = rule)$slices$vertex, which(counts > 1))
  }
  expect_false(identical(drawn_text(plot(club)), drawn_text(plot(club, rule = "paper"))))
})

test_that("of very many bridges only the greatest are pies, and the picture says so", {
  crowd <- seeded_fit(seeded(sample_two_overlapping(300, 300, 300, 30)), 2, restarts = 1)
  scene <- scene_with(crowd)
  expect_length(unique(scene$slices$vertex), most_pies)
  expect_match(glyph_notes(scene), "greatest are pies", all = FALSE)
})

test_that("an argument that no picture reads is an error, and a layout names the vertex that it lacks", {
  withr::local_pdf(NULL)
  for (type in c("network", "communities", "membership", "convergence")) {
    expect_refusal(plot(fit, type, colour = "red"), "`colour`")
  }
  expect_silent(plot(fit, vertex.size = 4, main = "Title"))
  layout <- matrix(seq_len(60), 30, dimnames = list(igraph::V(joined)$name))
  expect_refusal(plot(fit, layout = layout[-7, ]), "v7")
})
