community_layout <- function(fit) {
  arrange_vertices(top_communities(fit), member_table(fit), joined_pairs(fit$network))
}

test_that("communities stay together, and vertices apart", {
  for (seed in 1:3) {
    fit <- seeded_fit(seeded(sample_lfr(400, 0.3, max_size = 70), seed))
    distances <- as.matrix(dist(community_layout(fit))) + diag(Inf, 400)
    expect_gt(min(distances), 0.9)
    expect_gt(mean(fit$membership[max.col(-distances, "first")] == fit$membership), 0.95)
  }
})

test_that("a bridge lies between its communities, and a chain of them stays in order", {
  fit <- seeded_fit(do.call(cliques_of, lapply(0:4, function(step) 7 * step + 1:8)), 5, restarts = 10)
  points <- as_points(community_layout(fit))
  centres <- vapply(0:4, function(step) mean(points[7 * step + 2:7]), complex(1))
  for (step in 1:4) {
    away <- Mod(centres - points[7 * step + 1])
    expect_setequal(order(away)[1:2], step + 0:1)
    expect_lt(sum(away[step + 0:1]), 1.2 * Mod(diff(centres))[step])
  }
})

test_that("isolated vertices take only a margin, however many", {
  for (count in c(1, 30, 2000)) {
    heights <- community_layout(seeded_fit(igraph::add_vertices(karate, count), 2))[, 2]
    expect_lt(max(heights[-(1:34)]), min(heights[1:34]))
    expect_lt(diff(range(heights)), 1.5 * diff(range(heights[1:34])))
  }
})

test_that("related communities lie together", {
  fit <- seeded_fit(nested_graph(c(10, 3), c(0.002, 0.1, 0.9), 10), 30, restarts = 2)
  scene <- network_scene(fit, NULL, NULL, NULL, NULL)
  parent <- rep(1:10, each = 30)
  distances <- as.matrix(dist(scene$vertices[c("x", "y")]))
  alike <- outer(parent, parent, `==`)
  expect_lt(mean(distances[alike]), 0.4 * mean(distances[!alike]))
})

test_that("a layout neither depends on the random seed nor moves it", {
  fit <- seeded_fit(karate, 3)
  expect_identical(seeded(community_layout(fit), 1), seeded(community_layout(fit), 2))
  expect_identical(seeded(c(community_layout(fit)[0], stats::runif(2))), seeded(stats::runif(2)))
})

test_that("discs that start on one spot end apart", {
  radius <- rep(c(0.5, 2), 20)
  centres <- settle_discs(complex(40), 0i, radius, c(0.1, 0.1))
  expect_gt(min(dist(as_coordinates(centres)) / as.dist(outer(radius, radius, `+`))), 0.97)
  expect_refusal(settle_discs(c(0i, NA), 0i, 1, c(0.1, 0.1)), "not finite")
})
