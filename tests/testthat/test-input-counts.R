size_of <- function(graph, ...) seeded_fit(graph, 2, restarts = 2, ...)$network$n
counts <- count_web(3, 4, 3)

test_that("tables and other packages' matrices are counts, however small", {
  votes <- data.frame(voter = rep(letters[1:10], each = 2), party = rep(c("left", "right"), c(9, 11)))
  tables <- list(table(votes), stats::xtabs(~ voter + party, votes), stats::ftable(votes), unclass(table(votes)))
  for (table in c(tables, list(as.data.frame.matrix(table(votes))))) expect_equal(quietly(size_of(table)), 12)
  expect_equal(size_of(table(c("a", "a", "b"), c("x", "y", "y"))), 4)
  expect_equal(size_of(table(c("a", "b"), c("b", "a")), directed = TRUE), 2)
  expect_refusal(size_of(Titanic), "table of 4 variables.*marginSums")
  expect_refusal(size_of(table(1:3)), "table\\(from, to\\)")
  expect_refusal(size_of(table(votes), ends = 1:2), "Leave `ends` out")

  loadNamespace("Matrix")
  parent <- methods::className("dgCMatrix", "Matrix")
  subclass <- methods::setClass("documents", contains = parent, where = environment())
  expect_same_fit(seeded_fit(subclass(Matrix::Matrix(counts, sparse = TRUE)), 3), seeded_fit(counts, 3))
  skip_if_not_installed("slam")
  expect_same_fit(seeded_fit(slam::as.simple_triplet_matrix(counts), 3), seeded_fit(counts, 3))
})

test_that("columns of counts may be called as those of edges are", {
  dense <- counts + 1
  for (x in list(counts, dense)) {
    for (words in list(c("from", "to"), c("Source", "Target"), c("weight", "height"))) {
      colnames(x)[c(1, 8)] <- words
      for (form in list(x, as.data.frame(x), data.frame(doc = rownames(x), x, row.names = NULL))) {
        expect_equal(quietly(size_of(form)), 21)
      }
    }
  }
})

test_that("edges with named rows stay edges, and doubt is stated", {
  edges <- data.frame(edge_table(karate), weight = 1:78, year = 2000 + 1:78 %% 5, row.names = paste0("e", 1:78))
  for (form in list(edges, as.matrix(edges), edges[1:2], as.matrix(edges[1:2]))) {
    expect_equal(expect_silent(size_of(form)), 34)
  }
  expect_message(expect_equal(size_of(stats::setNames(edges[1:2], c("payer", "payee"))), 34), "`bipartite = TRUE`")
  sightings <- cbind(owl = 1:6, hawk = 12:7)
  rownames(sightings) <- letters[1:6]
  expect_message(expect_equal(size_of(sightings), 8), "give `ends`")
})

test_that("totals and empty columns are passed over, and said to be", {
  square <- dense_adjacency(karate)
  dimnames(square) <- rep(list(paste0("v", 1:34)), 2)
  for (x in list(counts, square)) {
    totalled <- list(
      stats::addmargins(x), rbind(x, Total = colSums(x)), cbind("Grand total" = rowSums(x), x),
      cbind(x, Summe = rowSums(x)), Matrix::Matrix(stats::addmargins(x))
    )
    for (form in totalled) expect_message(expect_same_fit(seeded_fit(form, 2), seeded_fit(x, 2)), "totals")
    for (form in list(through_csv(stats::addmargins(x)), cbind(through_csv(x), X.1 = NA), cbind(x, NA))) {
      expect_match(paste(capture_messages(fit <- seeded_fit(form, 2)), collapse = ""), "Passed over")
      expect_same_fit(fit, seeded_fit(x, 2))
    }
  }
  expect_message(expect_equal(size_of(cbind(counts, total = 1)), 22), "not the sum of the others")
  expect_equal(expect_silent(size_of(cbind(total = 1, counts))), 22)
  expect_refusal(size_of(utils::read.csv(text = "plant,a,b,c,d")), "no rows")
})

test_that("distances, neighbours and measurements point to similarity_graph()", {
  points <- seeded(matrix(stats::rnorm(200), 40) + rep(c(0, 4), each = 20))
  distances <- as.matrix(stats::dist(points))
  nearest <- unname(t(apply(distances, 1, order))[, 2:6])
  mistaken <- list(
    distances, distances^2, distances * lower.tri(distances), 1 - stats::cor(t(points - colMeans(points))), nearest,
    nearest - 1, as.data.frame(nearest), abs(points)
  )
  for (x in mistaken) expect_match(capture_messages(size_of(x)), "similarity_graph", all = FALSE)
  for (x in list(stats::dist(points), stats::cor(t(points)), list(nn.index = nearest), iris[1:4])) {
    expect_refusal(size_of(x), "similarity_graph")
  }
  expect_message(size_of(data.frame(edge_table(karate), distance = 1:78), weights = "distance"), "strengths")
  for (x in list(exp(-distances) - diag(40), (max(distances) * 2 - distances) * (1 - diag(40)))) {
    expect_silent(size_of(x, weight_power = 1))
  }
})

test_that("a size that only an object's header states is refused at once", {
  huge <- Matrix::sparseMatrix(1:3, 2:4, x = 1, dims = c(3, 5))
  huge@Dim <- c(2000000000L, 5L)
  triplets <- as_triplets(unname(counts))
  triplets$ncol <- 2000000000L
  fit <- seeded_fit(counts, 3)
  calls <- alist(
    link_communities(huge), link_communities(triplets), predict(fit, huge), similarity_graph(huge),
    compare_communities(fit, huge), sample_link_model(huge), simulate(fit, 2e9), sample_lfr(2e9),
    sample_two_overlapping(2e9), choose_k(counts, 1:2e9), community_stability(fit, 2e7),
    community_significance(fit, 2e7), goodness_of_fit(fit, 2e7), link_communities(counts, 2e9),
    link_communities(counts, 2, restarts = 2e9), similarity_graph(1:1e5, Inf, type = "data")
  )
  for (call in calls) expect_refusal(eval(call), "above the limit|must be a whole number")
})
