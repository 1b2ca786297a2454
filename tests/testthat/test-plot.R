fit <- seeded_fit(cliques_of(1:7, 7:12, c(12:15, 1)), 3, restarts = 8)

# A picture depends on the version of the package that draws it, so each is kept for one version.
expect_picture <- function(title, picture, package, version) {
  announce_snapshot_file(name = paste0(title, ".svg"))
  if (startsWith(format(utils::packageVersion(package)), version)) {
    vdiffr::expect_doppelganger(title, picture)
  }
}

test_that("the pictures are as they were", {
  skip_if_not_installed("vdiffr")
  skip_if_not_installed("ggplot2")
  skip_if_not(startsWith(format(getRversion()), "4.2"), "The pictures were drawn by R 4.2.")
  # A saved fit, so that the pictures do not change with the optimiser.
  fit <- readRDS(test_path("fixtures", "format-1.rds"))[[1]]
  choice <- fit$choice
  expect_picture("network", function() plot(fit, layout = igraph::layout_in_circle), "igraph", "1.3")
  expect_picture("communities", function() plot(fit, "communities"), "igraph", "1.3")
  expect_picture("membership", function() plot(fit, "membership"), "graphics", "4.2")
  expect_picture("convergence", function() plot(fit, "convergence"), "graphics", "4.2")
  expect_picture("scores", function() plot(choice), "graphics", "4.2")
  expect_picture("gg-membership", ggplot2::autoplot(fit), "ggplot2", "3.4")
  expect_picture("gg-convergence", ggplot2::autoplot(fit, "convergence"), "ggplot2", "3.4")
  expect_picture("gg-scores", ggplot2::autoplot(choice), "ggplot2", "3.4")
})

test_that("every picture copes with loops, isolates, one community and thirty", {
  withr::local_pdf(NULL)
  margins <- graphics::par("mar")
  fits <- list(
    seeded_fit(random_multigraph(1), 1, restarts = 1), seeded_fit(random_multigraph(1), 2, model = "block"),
    seeded_fit(karate, 2, model = "robust", weights = c(0, rep(1, 77))),
    seeded_fit(igraph::make_ring(200), 30, restarts = 1), seeded_fit(as_two_mode(karate), 3, restarts = 2),
    seeded_fit(as_arcs(random_multigraph(1)), 2, directed = TRUE, restarts = 2)
  )
  for (each in fits) {
    for (type in c("network", "communities", "membership", "convergence")) {
      expect_silent(plot(each, type, main = "A title"))
    }
  }
  expect_silent(plot(fit, layout = data.frame(x = 1:15, y = sin(1:15)), vertex.size = 3, mark.groups = groups(fit)))
  expect_equal(graphics::par("mar"), margins)
})

test_that("overlaps are larger pies of their fractions", {
  style <- vertex_style(fit, top_communities(fit), default_palette(3))
  expect_equal(which(style$vertex.shape == "pie"), c(1, 7, 12))
  expect_gt(style$vertex.size[7], style$vertex.size[2])
  expect_equal(style$vertex.pie[[7]], c(6, 5) / 11, tolerance = 1e-4)
})

test_that("thirty colours stay apart for colour-blind readers", {
  for (view in colours_as_seen(default_palette(30))) expect_gt(min(dist(view)), 10)
})

test_that("a large graph is drawn as its communities, and bad arguments are named", {
  withr::local_pdf(NULL)
  large <- seeded_fit(seeded(sample_lfr(4000)), 4, restarts = 1, control = link_control(tolerance = 0.01))
  expect_message(plot(large), "graph of its communities")
  expect_refusal(plot(fit, layout = matrix(0, 3, 2)), "15 rows")
  expect_refusal(plot(fit, palette = "red"), "each of the 3")
  expect_refusal(plot(fit, "pie"), "`type`")
})

test_that("arcs have arrows, and each kind of vertex its shape", {
  drawn <- function(fit, primitive) {
    withr::local_pdf(NULL)
    grDevices::dev.control("enable")
    plot(fit, legend = FALSE, layout = igraph::layout_in_circle)
    sum(vapply(grDevices::recordPlot()[[1]], function(call) identical(call[[2]][[1]]$name, primitive), logical(1)))
  }
  arcs <- as_arcs(cliques_of(1:4))
  undirected <- suppressMessages(seeded_fit(arcs, 1))
  expect_gt(drawn(seeded_fit(arcs, 1, directed = TRUE), "C_polygon"), drawn(undirected, "C_polygon"))

  # The last column's vertex is in both communities, and so has two stripes.
  two_mode <- seeded_fit(cbind(diag(2) %x% matrix(1, 5, 3), 1), 2)
  expect_equal(drawn(two_mode, "C_rect"), 1)
  shapes <- vertex_style(two_mode, top_communities(two_mode), c("red", "blue"))$vertex.shape
  expect_equal(shapes, rep(c("circle", "square", "linkmix_stripes"), c(10, 6, 1)))
})

test_that("the input's columns and names are data, not drawing options", {
  withr::local_pdf(NULL)
  table <- data.frame(edge_table(karate), curved = "yes", arrow.size = "big", loop.angle = "wide")
  table$nested <- data.frame(a = 1:78, b = 78:1)
  table$grid <- matrix(1:156, 78)
  nameless <- igraph::set_vertex_attr(karate, "name", value = c(NA, 2:34))
  for (graph in list(table, nameless, edge_table(karate)[rep(1:78, 400), ])) {
    fit <- seeded_fit(graph, 2, restarts = 2)
    for (type in list(NULL, "membership")) expect_silent(plot(fit, type))
    expect_equal(igraph::ecount(augment(fit)), nobs(fit))
  }
  expect_silent(plot(fit, edge.width = rep(1:2, length.out = nobs(fit))))
})
