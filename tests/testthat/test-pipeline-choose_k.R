test_that("every criterion finds the planted k", {
  graph <- seeded(sample_lfr(500, 0.2, overlapping = 30))
  k <- length(graph$communities)
  expect_equal(seeded(choose_k(graph))$k, k)
  expect_equal(seeded(choose_k(graph, k + -2:2))$k, k)
  expect_equal(seeded(choose_k(graph, criterion = "mdl"))$k, k)
  expect_equal(seeded(choose_k(graph, k + -2:2, criterion = "mdl"))$k, k)
  expect_equal(seeded(choose_k(graph, criterion = "heldout", restarts = 2))$k, k)
  expect_length(seeded(disjoint_communities(graph, restarts = 2)), k)
})

test_that("graphs without structure get one community", {
  graphs <- seeded(list(
    igraph::sample_gnm(500, 2500), igraph::sample_gnm(60, 900), igraph::sample_fitness_pl(500, 2000, 2.2),
    igraph::make_full_graph(20), igraph::make_star(50, "undirected"), graph_of(1, 2),
    igraph::add_edges(igraph::sample_gnm(100, 250), rep(1:100, each = 2))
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
  expect_output(print(choice), "k = 3, chosen by prominence")
  expect_message(choice <- seeded(choose_k(graph, 1:3, criterion = "mdl")), "edge of the range.*larger")
  expect_output(print(choice), "k = 3, chosen by description length")
  expect_message(seeded(choose_k(graph, 6:8)), "edge of the range.*smaller")
  expect_silent(seeded(choose_k(karate, 1:4)))
  expect_equal(choose_k(karate, criterion = c("mdl", "heldout"))$criterion, "mdl")
})

test_that("bad arguments are named", {
  expect_refusal(choose_k(karate, c(1, 2.5)), "`k` must be")
  expect_refusal(choose_k(karate, criterion = "aic"), "`criterion`")
  expect_refusal(choose_k(karate, modle = "block"), "no argument `modle`")
  expect_refusal(choose_k(graph_of(1, 2), criterion = "heldout"), "too few edges")
})

test_that("auto takes the level that stands out, and mdl the finest", {
  graph <- nested_graph(c(3, 3), c(0.002, 0.15, 0.9))
  for (k in list(NULL, c(1, 3, 9, 12))) {
    choices <- lapply(c("auto", "mdl"), function(criterion) seeded(choose_k(graph, k, criterion = criterion)))
    expect_equal(c(choices[[1]]$k, choices[[2]]$k), c(3, 9))
    for (choice in choices) expect_equal(choice$scores$k[choice$scores$score <= 0], choice$k)
  }
})

test_that("sister communities with many edges between them are still told apart", {
  for (chances in list(c(0.002, 0.2, 0.7), c(0.002, 0.07, 0.4))) {
    for (k in list(NULL, c(4, 16), c(1, 4, 16, 20))) {
      expect_equal(suppressMessages(seeded(choose_k(nested_graph(c(4, 4), chances), k, criterion = "mdl")))$k, 16)
    }
  }
})

test_that("a level's measures follow the vignette's equations", {
  graph <- seeded(sample_lfr(300, 0.3))
  labels <- igraph::V(graph)$community
  shares <- unname(rowsum(t(rowsum(dense_adjacency(graph), labels)), labels)) / (2 * igraph::ecount(graph))
  volume <- rowSums(shares)
  inside <- diag(shares)
  outside <- 1 - sum(inside)
  level <- core_measure_levels(as_network(graph), list(as.integer(labels)), 1L)
  expect_equal(level$gain, sum(inside * log(inside / volume^2)) + outside * log(outside / (1 - sum(volume^2))))
  expect_equal(level$entropy, -sum(volume * log(volume)))
  expect_equal(level$modularity, igraph::modularity(graph, labels))
  sizes <- tabulate(labels)
  k <- length(sizes)
  m <- igraph::ecount(graph)
  cost <- lfactorial(300) - sum(lfactorial(sizes)) + lchoose(299, k - 1) - lfactorial(k) +
    sum(1 + log1p(m * volume) / 2) - (1 + log1p(m) / 2)
  degrees <- igraph::degree(graph)
  any_over_one <- function(rate) log(expm1(rate) / rate)
  simple <- function(ends, size, volume, squares) ends / volume^2 * squares / 2 + ends / 2 * any_over_one(ends / size^2)
  sharper <- sum(simple(2 * m * inside, sizes, 2 * m * volume, rowsum(degrees^2, labels))) +
    m * outside * any_over_one(outside / (1 - sum(volume^2)) * 2 * m / 300^2) -
    simple(2 * m, 300, 2 * m, sum(degrees^2))
  expect_equal(level$saving, level$gain + (sharper - cost) / m)
  expect_equal(level$prominence, level$modularity * level$saving / (3 + level$entropy))
})

test_that("a choice is a k, for its own graph or another", {
  graph <- nested_graph(c(3, 3), c(0.002, 0.2, 0.7))
  choice <- seeded(choose_k(graph))
  expect_same_fit(link_communities(graph, choice), seeded_fit(graph))
  expect_equal(link_communities(graph, seeded(choose_k(graph, criterion = "mdl")))$k, 9)
  shuffled <- igraph::permute(graph, seeded(sample(igraph::vcount(graph))))
  elsewhere <- seeded_fit(shuffled, choice, restarts = 2)
  expect_null(seeded_fit(graph, choice, model = "block", restarts = 1)$choice$tree)
  expect_null(elsewhere$choice$tree)
  expect_equal(elsewhere$loglik, seeded_fit(graph)$loglik, tolerance = 1e-4)
  expect_refusal(link_communities(graph, structure(list(k = 2), class = "linkmix_k")), "damaged")
})


test_that("a tree serves only the graph that it was found in, at any scale or power of the weights", {
  similar <- function(group) `diag<-`(0.1 + 0.8 * outer(group, group, "=="), 0)
  mine <- rep(1:3, 12)
  choice <- seeded(choose_k(similar(sort(mine))))
  expect_null(seeded_fit(similar(mine), choice)$choice$tree)
  expect_identical(seeded_fit(1e6 * similar(sort(mine)), choice, weight_power = 0.5)$choice$tree, choice$tree)
  # Other pairs, with the same sums of their ends.
  ends <- list(c(1, 1, 2, 4, 4, 5), c(2, 3, 3, 5, 6, 6))
  first <- as_network(data.frame(from = ends[[1]], to = ends[[2]]))
  second <- as_network(data.frame(from = ends[[1]], to = rev(ends[[2]])))
  expect_equal(graph_signature(first)[1:4], graph_signature(second)[1:4])
  expect_false(is_tree_of(seeded(choose_k(first))$tree, second))
})

test_that("faint groups in a dense graph are found though its fine pieces are noise", {
  rates <- 0.03 + 0.12 * diag(3) + 0.24 * diag(3)[c(2, 3, 1), ]
  for (seed in 1:4) {
    graph <- seeded(igraph::sample_sbm(180, rates, rep(60, 3), directed = TRUE), seed)
    expect_equal(seeded(choose_k(as_two_mode(graph), criterion = "mdl"))$k, 3)
  }
})
