fit <- seeded_fit(cliques_of(1:7, 7:12, c(12:15, 1)), 3, restarts = 8)

scene_of <- function(fit, community = NULL, labels = NULL) network_scene(fit, NULL, NULL, community, labels)

# By the shoelace formula.
polygon_areas <- function(outlines) {
  vapply(split(outlines, outlines$part), function(corners) {
    following <- c(seq_len(nrow(corners))[-1], 1)
    abs(sum(corners$x * corners$y[following] - corners$x[following] * corners$y)) / 2
  }, numeric(1), USE.NAMES = FALSE)
}

test_that("overlaps are larger pies of their fractions, round and on top", {
  scene <- scene_of(fit)
  expect_gt(scene$vertices$radius[7], scene$vertices$radius[2])
  parts <- scene_glyphs(scene)$parts
  expect_equal(utils::tail(unique(parts$vertex), 3), c(1, 7, 12))
  pie <- parts[parts$vertex == 7, ]
  expect_equal(polygon_areas(pie) / (pi * scene$vertices$radius[7]^2), c(6, 5) / 11, tolerance = 0.01)
  stretched <- scene_glyphs(scene, 3)$parts[parts$vertex == 7, ]
  expect_equal(diff(range(stretched$y)) / diff(range(stretched$x)), 3, tolerance = 0.01)
})

test_that("the second kind of vertex is square, and striped where it overlaps", {
  scene <- scene_of(seeded_fit(cbind(diag(2) %x% matrix(1, 5, 3), 1), 2))
  parts <- scene_glyphs(scene)$parts
  corners <- tabulate(parts$vertex)
  expect_equal(corners[11:17], c(rep(4, 6), 8))
  expect_true(all(corners[1:10] > 16))
  expect_equal(proportions(polygon_areas(parts[parts$vertex == 17, ])), c(0.5, 0.5), tolerance = 1e-3)
})

test_that("a pair is drawn once, the wider the more weight or repeats it has", {
  pairs <- edge_table(karate)
  times <- rep_len(c(1, 3, 20), 78)
  for (input in list(pairs[rep(1:78, times), ], cbind(pairs, weight = times))) {
    edges <- scene_of(seeded_fit(input, 2, restarts = 2))$edges
    expect_equal(sort(edges$weight), sort(times))
    expect_equal(rank(edges$width), rank(edges$weight))
  }
})

test_that("a few repeats do not thicken every edge", {
  plain <- scene_of(seeded_fit(karate, 2))$edges
  repeated <- scene_of(seeded_fit(igraph::add_edges(karate, c(1, 2)), 2))$edges
  expect_lt(stats::median(repeated$width), 1.5 * plain$width[1])
})

test_that("one community is drawn with its members and their neighbours", {
  fit <- name_communities(seeded_fit(karate, 3), c("a", "b", "c"))
  members <- which(membership_matrix(fit, "member")[, 2])
  around <- setdiff(unlist(igraph::ego(karate, 1, members)), members)
  vertices <- scene_of(fit, "b")$vertices
  expect_setequal(vertices$id[!vertices$faint], members)
  expect_setequal(vertices$id[vertices$faint], around)
  expect_identical(scene_of(fit, "b"), scene_of(fit, 2))
})

test_that("the graph of communities has the weight between them and the members they share", {
  for (seed in 1:3) {
    graph <- random_multigraph(seed, 40, 120, weighted = TRUE)
    fit <- seeded_fit(graph, 4, restarts = 2)
    top <- outer(fit$membership, seq_len(fit$k), `==`) %in% TRUE
    dim(top) <- c(fit$network$n, fit$k)
    between <- t(top) %*% dense_adjacency(graph) %*% top
    shared <- crossprod(membership_matrix(fit, "member"))
    edges <- communities_scene(fit, NULL, NULL, NULL)$edges
    for (dashed in c(FALSE, TRUE)) {
      expected <- unname(if (dashed) shared else between) * upper.tri(shared)
      drawn <- edges[edges$dashed == dashed, ]
      expect_equal(replace(0 * expected, cbind(drawn$from, drawn$to), drawn$weight), expected)
    }
  }
})

test_that("labels name the leaders and the first bridges, and meet neither each other nor their vertices", {
  graph <- seeded(sample_lfr(300, 0.2, overlapping = 20, max_size = 70))
  fit <- seeded_fit(graph, labels = paste("Vertex", 1:300))
  scene <- scene_of(fit)
  leaders <- apply(membership_matrix(fit, "degree"), 2, which.max)
  expect_true(all(c(leaders, summary(fit)$bridges$vertex[1:5]) %in% scene$labels$vertex))
  for (inches in c(3, 7)) {
    for (labels in list(NULL, TRUE)) {
      scene <- scene_of(fit, labels = labels)
      page <- list(
        points = function(table) inches / 2.2 * complex(real = table$x, imaginary = table$y), scale = inches / 2.2,
        corners = c(-1, 1) * inches * (0.5 + 0.5i), widths = function(text, font) 0.06 * nchar(text), height = 0.08
      )
      boxes <- label_boxes(scene, page)
      expect_gte(nrow(boxes), if (inches == 7 && is.null(labels)) nrow(scene$labels) else 5)
      gaps <- function(part) as.matrix(dist(part(boxes$centre))) - outer(part(boxes$half), part(boxes$half), `+`)
      expect_true(all(pmax(gaps(Re), gaps(Im))[upper.tri(gaps(Re))] >= 0))
      offsets <- outer(boxes$centre, boxes$point[!is.na(boxes$vertex)], `-`)
      expect_true(all(abs(Re(offsets)) > Re(boxes$half) | abs(Im(offsets)) > Im(boxes$half)))
      expect_lte(max(abs(Re(boxes$centre)) + Re(boxes$half), abs(Im(boxes$centre)) + Im(boxes$half)), inches / 2 + 1e-6)
    }
  }
})

test_that("vertices that share a label are told apart by their names", {
  labels <- scene_of(seeded_fit(karate, 2, labels = c("Twin", paste("Member", 2:33), "Twin")))$labels
  expect_equal(labels$text[match(c(1, 2, 34), labels$vertex)], c("Twin (1)", "Member 2", "Twin (34)"))
})

test_that("a community without members is refused, not drawn empty", {
  fit$memberships$member[fit$memberships$community == 3] <- FALSE
  expect_refusal(plot(fit, community = 3), "no members")
})

test_that("a long name is shown once, whole, in the legend", {
  names <- paste("The National Academy of Sciences of Province", 1:60)
  fit <- name_communities(seeded_fit(necklace(3, 20), 3, labels = names))
  scene <- network_scene(fit, NULL, NULL, NULL, NULL)
  expect_equal(scene$labels$text[is.na(scene$labels$vertex)], c("1", "2", "3"))
  expect_length(intersect(names[scene$labels$vertex], fit$community_names), 0)
  legend <- colour_legend(scene$colours, FALSE)$legend
  expect_equal(paste(legend, collapse = " "), paste(community_titles(fit), collapse = " "))
})

test_that("a tag stands amid its own community, also where colours repeat", {
  scene <- network_scene(seeded_fit(necklace(40, 5), 40, restarts = 1), NULL, NULL, NULL, NULL)
  tags <- scene$labels[is.na(scene$labels$vertex), ]
  middles <- tapply(scene$vertices$x, scene$vertices$community, stats::median)
  expect_equal(tags$x, as.vector(middles[tags$text]))
})

test_that("a directed fit's communities are joined by arrows, with the weight of each direction", {
  arcs <- igraph::add_edges(as_arcs(cliques_of(1:6, 7:12)), c(1, 7, 2, 8, 3, 9, 10, 4))
  fit <- seeded_fit(arcs, 2, directed = TRUE)
  scene <- communities_scene(fit, NULL, NULL, NULL)
  arrows <- scene$edges[!scene$edges$dashed, ]
  expect_true(scene$directed)
  expect_equal(arrows$weight[match(fit$membership[c(1, 12)], arrows$from)], c(3, 1))
})

test_that("a bridge between two communities of one colour has a dark slice", {
  fit <- seeded_fit(do.call(cliques_of, lapply(0:23, function(clique) 5 * clique + 1:6)), 24, restarts = 4)
  scene <- network_scene(fit, NULL, rep(okabe_ito[1:2], each = 12), NULL, NULL)
  fills <- split(scene$colours$fill[scene$slices$community], scene$slices$vertex)
  alike <- as.integer(names(Filter(anyDuplicated, fills)))
  expect_true(length(alike) %in% seq_len(length(fills) - 1))
  expect_setequal(scene_glyphs(scene)$shade$vertex, alike)
  expect_match(glyph_notes(scene), "dark slice", all = FALSE)
})

test_that("a vertex is picked by its name or by any label that a picture shows", {
  towns <- c("Paris", "Paris", "Rome", strrep("A very long name ", 5), paste("Town", 5:34))
  fit <- seeded_fit(igraph::set_vertex_attr(karate, "name", value = paste0("v", 1:34)), 2, labels = towns)
  picked <- function(labels) stats::na.omit(scene_of(fit, labels = labels)$labels$vertex)
  shown <- scene_of(fit, labels = paste0("v", 1:4))$labels$text
  expect_equal(shown[1:3], c("Paris (v1)", "Paris (v2)", "Rome"))
  for (vertex in 1:4) expect_equal(picked(shown[vertex]), vertex, ignore_attr = TRUE)
  expect_equal(picked(c("v9", "Paris", sub("\n", " ", shown[4]), "Rome")), c(9, 1, 2, 4, 3), ignore_attr = TRUE)
  expect_error(picked(c("Rome", "Oslo")), "Oslo")
})

test_that("many edges are paler than the vertices, however they pile up", {
  scene <- scene_of(seeded_fit(cliques_of(1:40, 40:80), 2))
  lightness <- function(colours) colours_as_seen(substr(colours, 1, 7))$normal[, 1]
  expect_true(all(lightness(edge_inks(scene)) > lightness(scene$colours$fill[scene$edges$community]) + 10))
})
