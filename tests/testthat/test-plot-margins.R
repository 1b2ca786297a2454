# Whether anything is drawn in the outermost pixels of a figure one column wide, as a clipped title is.
touches_edge <- function(draw) {
  file <- withr::local_tempfile(fileext = ".bmp")
  withr::with_bmp(file, suppressMessages(draw()), width = 700, height = 528, res = 200, type = "cairo")
  bytes <- as.integer(readBin(file, "raw", file.size(file)))
  start <- sum(bytes[11:14] * 256^(0:3))
  # With few colours a pixel is one byte, which points into a table of them.
  depth <- bytes[29] / 8
  values <- bytes[start + seq_len(700 * 528 * depth)]
  pixels <- array(if (depth == 1) bytes[55 + 4 * values] else values, c(depth, 700, 528))
  min(pixels[, c(1, 700), ], pixels[, , c(1, 528)]) < 200
}

test_that("nothing is clipped in a figure 3.5 inches wide", {
  # The widths of text depend on the fonts that are installed.
  skip_on_cran()
  skip_if_not(capabilities("cairo"))
  skip_if_not_installed("ggplot2", "3.4.0")
  expect_true(touches_edge(function() plot(1, xlab = strrep("A long title ", 6))))
  graph <- nested_graph(c(4, 3), c(0.005, 0.1, 0.8), size = 12)
  fit <- name_communities(seeded_fit(graph, 12, restarts = 2), paste("The national academy of", month.name))
  group <- rep(month.name, each = 12)
  half <- rep(c("morning", "evening"), length.out = igraph::ecount(graph))
  levels <- seeded(community_levels(graph))
  stability <- seeded(community_stability(fit, 2))
  pictures <- list(
    list(fit, "network"), list(fit, "communities"), list(fit, "membership"), list(fit, "convergence"),
    list(fit, community = 1), list(fit, attribute = group), list(levels), list(levels, "dendrogram"),
    list(seeded(choose_k(graph, criterion = "mdl"))), list(stability), list(stability, "memberships"),
    list(community_enrichment(fit, group)), list(community_activity(seeded_fit(graph, 4, layers = half)))
  )
  for (at in seq_along(pictures)) {
    expect_false(touches_edge(function() do.call(plot, pictures[[at]])), label = paste("plot()", at))
    expect_false(
      touches_edge(function() print(do.call(ggplot2::autoplot, pictures[[at]]))),
      label = paste("autoplot()", at)
    )
  }
})
