test_that("the palette's colours stay apart for colour-blind readers", {
  for (view in colours_as_seen(default_palette(most_colours))) expect_gt(min(dist(view)), 8)
  # The measure does see red and green as alike without the cones to tell them by.
  alike <- vapply(colours_as_seen(c("#CC3333", "#6F8020")), dist, numeric(1))
  expect_gt(alike[["normal"]], 4 * alike[["deutan"]])
})

test_that("neighbouring communities get colours further apart than others", {
  ring <- do.call(cliques_of, lapply(0:17, function(step) (5 * step + 0:5) %% 90 + 1))
  fit <- seeded_fit(ring, 18, restarts = 10)
  fill <- community_colours(fit)$fill
  expect_setequal(fill, default_palette(18))
  touch <- crossprod(membership_matrix(fit, "member")) > 0 & !diag(18)
  for (view in colours_as_seen(fill)) {
    expect_gt(min(as.matrix(dist(view))[touch]), 20)
  }
})

test_that("past the palette close communities still differ in colour, and no legend repeats one", {
  fit <- seeded_fit(nested_graph(c(10, 3), c(0.002, 0.1, 0.9), 10), 30, restarts = 2)
  colours <- community_colours(fit)
  close <- utils::head(community_pairs(fit), 30)
  expect_false(any(colours$fill[close$community] == colours$fill[close$other]))
  expect_length(unique(colours$fill), most_colours)
  for (community in list(NULL, 1, 1:25)) {
    entries <- colour_entries(network_scene(fit, NULL, NULL, community, NULL)$colours)
    expect_false(anyDuplicated(entries$fill) > 0)
    expect_length(entries$title, length(entries$fill))
  }
  expect_equal(community_colours(fit, hcl.colors(30))$fill, hcl.colors(30))
})
