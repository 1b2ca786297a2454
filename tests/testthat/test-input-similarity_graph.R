points <- seeded(matrix(stats::rnorm(360), 90, dimnames = list(paste0("p", 1:90), NULL)))
planted <- rep(1:3, each = 30)
points[, 1:3] <- points[, 1:3] + 7 * diag(3)[planted, ]
distances <- as.matrix(stats::dist(points))

weights_of <- function(...) dense_adjacency(quietly(similarity_graph(...)))
is_neighbour <- function(distances, count) t(apply(distances + diag(Inf, nrow(distances)), 1, rank)) <= count

test_that("measurements and their distances, in any form, give the documented weights", {
  near <- is_neighbour(distances, 6)
  reach <- apply(distances, 1, sort)[3, ]
  expected <- unname(pmax(exp(-distances^2 / outer(reach, reach)), 0.01) * (near + t(near)) / 2)
  forms <- list(
    points, as.data.frame(points), through_csv(points), Matrix::Matrix(points, sparse = TRUE), points * 1e200,
    points + 1e6, stats::dist(points), distances, as.data.frame(distances), through_csv(distances),
    distances * lower.tri(distances), replace(distances, lower.tri(distances), NA)
  )
  expect_equal(weights_of(Matrix::Matrix(distances * (near | t(near)), sparse = TRUE), 6, type = "distance"), expected)
  for (x in forms) {
    graph <- quietly(similarity_graph(x, 6))
    expect_equal(dense_adjacency(graph), expected, tolerance = 1e-6)
    expect_equal(igraph::V(graph)$name, rownames(points))
  }
})

test_that("correlations keep their size, and negative ones are dropped or counted", {
  items <- seeded(matrix(stats::rnorm(600), 200)[, rep(1:3, each = 6)] + stats::rnorm(3600))
  correlations <- stats::cor(sweep(items, 2, c(1, 1, -1), `*`))
  expect_equal(weights_of(correlations, Inf), pmax(correlations, 0) - diag(18))
  expect_equal(weights_of(correlations, Inf, negative = "absolute"), abs(correlations) - diag(18))
  expect_message(similarity_graph(correlations, type = "similarity"), "negative = \"absolute\"")
  for (x in list(correlations, abs(correlations) - diag(18))) {
    expect_equal(compare_communities(seeded_fit(weights_of(x, negative = "absolute")), rep(1:3, each = 6)), 1)
  }
  correlations[1, 2] <- correlations[2, 1] <- NA
  expect_match(capture_messages(graph <- similarity_graph(correlations, Inf)), "missing entries", all = FALSE)
  expect_equal(dense_adjacency(graph)[1, 2], 0)
})

test_that("neighbours' numbers are read from 0 or 1, with or without the row itself", {
  index <- unname(t(apply(distances, 1, order)))
  near <- unname(is_neighbour(distances, 5))
  for (x in list(index[, 2:6], index[, 1:6], index[, 2:6] - 1L, list(nn.idx = index[, 1:6], nn.dists = 0))) {
    expect_equal(weights_of(x), (near + t(near)) / 2)
  }
  expect_equal(weights_of(index[, 1:20], 5), (near + t(near)) / 2)
  expect_refusal(similarity_graph(replace(index, 93, 91), type = "neighbours"), "row 3 has 91")
})

test_that("a message says what was guessed, and `type` silences it", {
  cases <- list(
    data = list(points, "measurements"), distance = list(distances, "distances"),
    similarity = list(exp(-distances), "similarities"),
    neighbours = list(t(apply(distances, 1, order))[, 2:6], "neighbours")
  )
  for (type in names(cases)) {
    expect_message(similarity_graph(cases[[type]][[1]]), cases[[type]][[2]])
    expect_silent(similarity_graph(cases[[type]][[1]], type = type))
  }
})

test_that("the default finds plain clusters, and a table's other columns come along", {
  table <- data.frame(id = 101:190, points, kind = factor(letters[planted]), row.names = NULL)
  graph <- quietly(similarity_graph(table))
  expect_equal(igraph::V(graph)$name, as.character(101:190))
  expect_equal(igraph::V(graph)$kind, letters[planted])
  expect_equal(compare_communities(seeded_fit(graph), planted), 1)
})

test_that("constant columns, units, missing values and copies are handled and named", {
  told <- function(x, pattern, ...) {
    expect_message(graph <- similarity_graph(x, type = "data", ...), pattern)
    dense_adjacency(graph)
  }
  expect_equal(told(cbind(points, 0.1), "1 constant column"), weights_of(points))
  expect_equal(told(sweep(points, 2, 100^(1:4), `*`), "standardised"), weights_of(points, scale = TRUE))
  holed <- replace(points, cbind(c(2, 5, 5, 5, 5), c(4, 1:4)), NA)
  expect_equal(which(rowSums(told(holed, "5 missing values.*1 row without")) == 0), 5)
  copies <- unname(points[c(1:90, rep(1, 40), 31, 31), ])
  joined <- told(copies, "42 rows of `x` repeat", neighbours = 6)
  expect_equal(joined, weights_of(stats::dist(copies), 6), tolerance = 1e-6)
  expect_equal(length(unique(seeded_fit(joined)$membership[c(1, 91:130)])), 1)
})

test_that("approximate neighbours are nearly the exact ones, whatever the threads", {
  skip_if_not_installed("RcppHNSW")
  x <- seeded(matrix(stats::rnorm(6000), 600))
  exact <- weights_of(x, 10)
  withr::local_options(linkmix.exact_neighbours = 100)
  approximate <- weights_of(x, 10)
  expect_gt(mean(approximate[exact > 0] > 0), 0.98)
  expect_identical(withr::with_options(list(linkmix.threads = 1), weights_of(x, 10)), approximate)
})

test_that("bad input is named", {
  refused <- function(pattern, ...) expect_refusal(quietly(similarity_graph(...)), pattern)
  refused("must be a data frame", "points.csv")
  refused("needs two", points[1, , drop = FALSE])
  refused("no column of numbers", data.frame(a = c("x", "x", "y")))
  refused("\"n/a\" in row 2", data.frame(a = 1:9, b = c("1.5", "n/a", 3:9)))
  refused("Row 3, column 1 .* infinite", replace(points, 3, Inf))
  refused("constant", matrix(1, 5, 2))
  refused("square", points, type = "distance")
  refused("negative", -distances, type = "distance")
  refused("No two rows", 2 * diag(4) - 1)
  refused("`neighbours`", points, 0)
  refused("`scale`", points, scale = "yes")
  refused("no argument `k`", points, k = 3)
})
