test_that("edges are Poisson with mean theta omega theta'", {
  theta <- 30 * cbind(c(1, 2, 0, 0.5), c(0, 1, 3, 0.2))
  for (omega in list(NULL, matrix(c(0.2, 1, 1, 0), 2))) {
    expected <- theta %*% (if (is.null(omega)) diag(2) else omega) %*% t(theta)
    drawn <- dense_adjacency(seeded(sample_link_model(theta, omega)))
    expect_true(all(abs(drawn - expected) <= 4 * sqrt(expected * (1 + diag(4)))))
  }
})

test_that("graphs carry their truth, and follow the seed alone", {
  theta <- matrix(c(2, 2, 2, 0, 0, 0, 2, 2), 4, dimnames = list(letters[1:4], NULL))
  graph <- seeded(sample_link_model(theta))
  expect_equal(graph$communities, list(1:3, 3:4))
  expect_equal(igraph::V(graph)$name, letters[1:4])
  expect_true(all(theta[cbind(edge_table(graph)$from, igraph::E(graph)$community)] > 0))
  withr::local_options(linkmix.threads = 1)
  expect_equal(edge_table(seeded(sample_link_model(Matrix::Matrix(theta)))), edge_table(graph))
})

test_that("the paper's two-community test is solved at degree 15", {
  graph <- seeded(sample_two_overlapping(k = 15))
  expect_equal(mean(igraph::degree(graph)[9501:10000]), 15, tolerance = 0.05)
  found <- which(rowSums(membership_matrix(seeded_fit(graph, 2, restarts = 2), "member")) == 2)
  expect_gte(length(intersect(found, 9501:10000)) / length(union(found, 9501:10000)), 0.95)
})

test_that("simulate() keeps the expected degrees in every model, and the generator's state", {
  withr::local_seed(3)
  for (model in c("link", "robust", "block")) {
    fit <- seeded_fit(karate, 2, model = model)
    before <- .Random.seed
    graphs <- simulate(fit, 200, seed = 1)
    expect_identical(.Random.seed, before)
    expected <- rowSums(reference_rates(fit, dense_adjacency(karate)))
    expect_equal(rowMeans(sapply(graphs, igraph::degree)), expected, tolerance = 0.06)
  }
})

test_that("impossible settings are refused", {
  expect_refusal(sample_link_model(matrix(-1)), "not negative")
  expect_refusal(sample_link_model(diag(2), matrix(1:4, 2)), "symmetric")
  expect_refusal(sample_link_model(matrix(1e9)), "above the limit")
  expect_refusal(sample_two_overlapping(0, 5, 0), "needs a vertex")
})

test_that("directed and two-mode samples have the expected edges, and no others", {
  theta <- seeded(list(matrix(rexp(8), 4), matrix(rexp(8), 4)))
  omega <- matrix(c(300, 0, 100, 200), 2)
  means <- theta[[1]] %*% omega %*% t(theta[[2]])
  counts <- function(graph) as.matrix(igraph::as_adjacency_matrix(graph))
  arcs <- seeded(sample_link_model(theta, omega, directed = TRUE))
  expect_lt(max(abs(counts(arcs) - means) / sqrt(means)), 4)
  crossing <- seeded(sample_link_model(theta, omega))
  expect_equal(igraph::V(crossing)$type, rep(c(FALSE, TRUE), each = 4))
  expect_lt(max(abs(counts(crossing)[1:4, 5:8] - means) / sqrt(means)), 4)
  expect_equal(sum(counts(crossing)[1:4, 5:8]), igraph::ecount(crossing))
  expect_true(igraph::is_directed(sample_link_model(theta[[1]], directed = TRUE)))
  expect_refusal(sample_link_model(list(theta[[1]], diag(3))), "same number of columns")
})

test_that("simulations of directed and two-mode fits follow their rates", {
  for (case in sided_fits(random_multigraph(3, 10, 60), 2, model = "robust", restarts = 4)) {
    sides <- reference_sides(case$fit, case$graph)
    draws <- simulate(case$fit, 200, seed = 1)
    total <- Reduce(`+`, lapply(draws, function(graph) reference_sides(case$fit, graph)$counts))
    expect_equal(sum(total), sum(vapply(draws, igraph::ecount, numeric(1))))
    expect_lt(max(abs(total - 200 * sides$rates) / sqrt(200 * sides$rates + 1)), 4.5)
    expect_equal(igraph::is_directed(draws[[1]]), igraph::is_directed(case$graph))
  }
})
