club <- rep_len(c("red", "green", "blue"), 34)
fit <- seeded_fit(igraph::set_vertex_attr(karate, "club", value = club), 2)

attribute_scene <- function(attribute, palette = NULL, community = NULL) {
  network_scene(fit, NULL, palette, community, NULL, attribute = attribute)
}

test_that("each vertex has the colour that the legend gives its value", {
  for (community in list(NULL, 2)) {
    scene <- attribute_scene("club", community = community)
    entries <- colour_entries(scene$colours)
    full <- !scene$vertices$faint
    expect_equal(entries$title[match(vertex_fills(scene)[full], entries$fill)], club[scene$vertices$id[full]])
    expect_equal(entries$heading, "club")
  }
  expect_equal(vertex_fills(attribute_scene("club", c("blue", "green", "red"))), club)
  expect_error(attribute_scene("club", "red"), "each of the 3 values")
})

test_that("each community has a tag, and an outline around its vertices", {
  scene <- attribute_scene("club")
  expect_equal(stats::na.omit(scene$labels$community), 1:2, ignore_attr = TRUE)
  for (community in 1:2) {
    outline <- scene$outlines[scene$outlines$community == community, ]
    own <- scene$vertices[fit$membership == community, ]
    expect_lte(max(grDevices::chull(c(outline$x, own$x), c(outline$y, own$y))), nrow(outline))
  }
})

test_that("numbers are shown as ranges, several values as a pie, and no value as white", {
  scene <- attribute_scene(c(NA, 1:33 + 0.5))
  expect_equal(scene$colours$title, c("1.5 to 6.5", "7.5 to 13.5", "14.5 to 19.5", "20.5 to 26.5", "27.5 to 33.5"))
  expect_equal(vertex_fills(scene)[1], "white")
  expect_match(glyph_notes(scene), "White: no value")
  scene <- attribute_scene(list(a = 1:20, b = 20:34))
  expect_equal(scene$slices$vertex, c(20, 20))
  expect_equal(scene$slices$fraction, c(0.5, 0.5))
})

test_that("of many values the commonest have colours", {
  scene <- attribute_scene(c(rep("z", 5), paste0("a", 1:29)))
  expect_length(scene$colours$title, 10)
  expect_true("z" %in% scene$colours$title)
  expect_equal(sum(vertex_fills(scene) == background_colour), 20)
})

test_that("it is drawn in both systems, and refused where it cannot be", {
  withr::local_pdf(NULL)
  for (attribute in list("club", as.Date("2020-01-01") + 1:34, list(a = 1:20, b = 20:34))) {
    expect_silent(plot(fit, attribute = attribute))
  }
  expect_error(plot(fit, "membership", attribute = "club"), "`attribute` applies only")
  expect_error(plot(fit, attribute = "clob"), "clob")
  expect_error(plot(fit, attribute = rep(NA, 34)), "no value")
  skip_if_not_installed("ggplot2", "3.4.0")
  plot <- ggplot2::autoplot(fit, attribute = "club")
  expect_equal(plot$data$community, as.vector(fit$membership))
  scale <- ggplot2::ggplot_build(plot)$plot$scales$get_scales("fill")
  expect_equal(scale$get_breaks(), sort(unique(club)), ignore_attr = TRUE)
})
