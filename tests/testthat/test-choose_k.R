test_that("both criteria find the planted k", {
  graph <- seeded(sample_lfr(500, 0.2, overlapping = 30))
  k <- length(graph$communities)
  expect_equal(seeded(choose_k(graph))$k, k)
  expect_equal(seeded(choose_k(graph, k + -2:2))$k, k)
  expect_equal(seeded(choose_k(graph, criterion = "heldout", restarts = 2))$k, k)
  expect_length(seeded(disjoint_communities(graph, restarts = 2)), k)
})

test_that("graphs without structure get one community", {
  graphs <- seeded(list(
    igraph::sample_gnm(500, 2500), igraph::sample_gnm(60, 900), igraph::sample_fitness_pl(500, 2000, 2.2),
    igraph::make_full_graph(20), igraph::make_star(50, "undirected"), graph_of(1, 2)
  ))
  for (graph in graphs) expect_equal(seeded(choose_k(graph))$k, 1)
  expect_equal(seeded(choose_k(graphs[[1]], 1:5, criterion = "heldout", restarts = 2))$k, 1)
})

test_that("real networks get the k that is known of them", {
  expect_equal(seeded(choose_k(karate))$k, 2)
  expect_true(seeded(choose_k(shared_graph("football_evans")))$k %in% 10:12)
  expect_equal(seeded_fit(shared_graph("southern_women"), model = "block")$k, 2)
})

test_that("the block model's search climbs past its first candidates", {
  pairs <- diag(3) %x% (1 - diag(2))
  graph <- seeded(sample_link_model(diag(6) %x% rep(0.8, 12), pairs))
  expect_equal(seeded(choose_k(graph, model = "block"))$k, 6)
})

test_that("a best k at the edge of the range is pointed out", {
  graph <- cliques_of(1:8, 9:16, 17:24, 25:32)
  expect_message(choice <- seeded(choose_k(graph, 1:3)), "edge of the range.*larger")
  expect_equal(choice$scores$k, 1:3)
  expect_output(print(choice), "k = 3, chosen by description length")
  expect_silent(seeded(choose_k(karate, 1:4)))
})

test_that("bad arguments are named", {
  expect_refusal(choose_k(karate, c(1, 2.5)), "`k` must be")
  expect_refusal(choose_k(karate, criterion = "aic"), "`criterion`")
  expect_refusal(choose_k(karate, modle = "block"), "no argument `modle`")
  expect_refusal(choose_k(graph_of(1, 2), criterion = "heldout"), "too few edges")
})
