visits <- seeded(matrix(stats::rpois(12 * 8, 0.1 + 3 * diag(2) %x% matrix(1, 6, 4)), 12))
dimnames(visits) <- list(paste0("plant", 1:12), paste0("bee", 1:8))
cells <- which(visits > 0, arr.ind = TRUE, useNames = FALSE)
numbered <- data.frame(plant_id = cells[, 1], bee_id = cells[, 2], weight = visits[cells])
typed <- graph_of(cells[, 1], cells[, 2] + 12, weight = visits[cells])
igraph::V(typed)$type <- rep(c(FALSE, TRUE), c(12, 8))

fit_two <- function(graph, ...) seeded_fit(graph, 2, restarts = 4, ...)

test_that("every two-mode input gives the same fit", {
  fit <- expect_silent(fit_two(visits))
  expect_equal(fit$loglik, reference_sides(fit, typed)$loglik)
  expect_equal(rownames(membership_matrix(fit)), unlist(dimnames(visits)))
  expect_equal(vertex_communities(fit)$type, startsWith(vertex_communities(fit)$vertex, "bee"))
  worded <- igraph::set_vertex_attr(typed, "type", value = rep(c("flower", "insect"), c(12, 8)))
  for (input in list(typed, worded, unname(visits), Matrix::Matrix(visits, sparse = TRUE), as.table(visits))) {
    expect_same_fit(expect_silent(fit_two(input)), fit)
  }
  expect_output(print(fit_two(worded)), "12 (flower) and 8 (insect)", fixed = TRUE)
  expect_same_fit(expect_silent(fit_two(numbered, bipartite = TRUE)), fit)

  path <- withr::local_tempfile()
  utils::write.csv(visits, path)
  for (frame in list(utils::read.csv(path), utils::read.csv(path, row.names = 1), as.data.frame(unname(visits)))) {
    expect_message(read <- fit_two(frame, bipartite = TRUE), "12 x 8 matrix")
    expect_same_fit(read, fit)
  }
  skip_if_not_installed("network")
  statnet <- network::network(visits, bipartite = TRUE, directed = FALSE, ignore.eval = FALSE, names.eval = "weight")
  expect_same_fit(fit_two(statnet), fit)
  expect_equal(igraph::V(augment(fit_two(statnet)))$type, igraph::V(typed)$type)
})

test_that("a matrix in a data frame is not taken for edges because of one column", {
  frame <- data.frame(visits, plant = rownames(visits), row.names = NULL)
  expect_same_fit(suppressMessages(fit_two(frame, bipartite = TRUE)), fit_two(visits))
  expect_refusal(fit_two(data.frame(frame, site = "meadow"), bipartite = TRUE), "column \"site\"")
  frame$bee2[5] <- "n/a"
  expect_refusal(fit_two(frame, bipartite = TRUE), "row 5 of its column \"bee2\" is \"n/a\"")
})

test_that("`bipartite` settles a square or narrow matrix, and a table with more columns", {
  expect_equal(fit_two(visits[1:8, ], bipartite = TRUE)$network$n, 16)
  expect_equal(fit_two(visits[, 3:5], bipartite = TRUE)$network$n, 15)
  logged <- data.frame(numbered[1:2] - 1L, rating = numbered$weight, time = seq_len(nrow(numbered)))
  expect_equal(expect_silent(fit_two(logged, bipartite = TRUE, ends = 1:2))$network$n, 20)
  expect_equal(suppressMessages(fit_two(logged, bipartite = TRUE))$network$n, 20)
  from_zero <- data.frame(user = c(0, 0, 1, 2), film = c(0, 1, 0, 2))
  expect_equal(expect_silent(fit_two(from_zero, bipartite = TRUE))$degrees, c(2, 1, 1, 2, 1, 1))
  expect_refusal(fit_two(visits, bipartite = FALSE), "`bipartite = TRUE`")
})

test_that("kinds that are not stated, or not kept to, are named", {
  expect_refusal(fit_two(karate, bipartite = TRUE), "does not say which")
  spoilt <- igraph::add_edges(typed, 1:2, weight = 1)
  expect_refusal(fit_two(spoilt, bipartite = TRUE), paste("edge", igraph::ecount(spoilt), "joins 1 and 2"))
  expect_message(fit_two(spoilt), "read as one-mode")
  expect_null(expect_silent(fit_two(igraph::set_vertex_attr(karate, "type", value = 1:34 > 17)))$network$form)
  one_mode <- fit_two(typed, bipartite = FALSE)
  adjacency <- dense_adjacency(typed)
  expect_equal(one_mode$loglik, reference_loglik(adjacency, reference_rates(one_mode, adjacency)))
})

test_that("a table that looks two-mode but shares ids draws a message, and others do not", {
  expect_message(fit_two(numbered), "`bipartite = TRUE`")
  expect_message(fit_two(stats::setNames(numbered, c("from", "to", "weight"))), "`bipartite = TRUE`")
  expect_message(fit_two(data.frame(userId = c(1, 1, 4, 7), movieId = c(1, 50, 50, 4))), "`bipartite = TRUE`")
  expect_silent(fit_two(numbered, bipartite = FALSE))
  loops <- edge_table(random_multigraph(1))
  for (names in list(c("sender_id", "receiver_id"), c("id1", "id2"), c("gene_a_id", "gene_b_id"), c("from", "to"))) {
    expect_silent(fit_two(stats::setNames(loops, names)))
  }
})

test_that("ids that both kinds have stay apart", {
  fit <- fit_two(numbered, bipartite = TRUE, model = "robust")
  rates <- reference_sides(fit, typed)$rates
  expect_equal(predict(fit, cbind(2, 7), smoothing = 0), rates[2, 7])
  expect_equal(predict(fit, data.frame(bee_id = 2, plant_id = 7), smoothing = 0), rates[7, 2])
  expect_refusal(predict(fit, cbind(1, 12)), "among its bee_id")
  expect_equal(predict(fit, missing_links(fit)), missing_links(fit)$expected)
  expect_output(print(fit), "plant_id [0-9]")
  expect_setequal(names(groups(fit)[[1]]), c("plant_id", "bee_id"))

  truth <- rep(c(1, 2, 1, 2), c(6, 6, 4, 4))
  for (other in list(truth, disjoint_communities(fit), simulate(fit)[[1]])) {
    expect_equal(compare_communities(fit, other), 1)
  }
  expect_refusal(compare_communities(fit, groups(fit)), "ambiguous")
  fewer <- numbered[numbered$plant_id != 3, ]
  expect_equal(compare_communities(link_communities(fewer, init = fit, bipartite = TRUE), truth[-3]), 1)
})

test_that("the block model goes on finding the two kinds, and the paper's methods fit two modes", {
  dense <- 1 + visits %% 2
  for (input in list(dense, igraph::make_full_bipartite_graph(12, 8))) {
    found <- disjoint_communities(fit_two(input, model = "block"))
    expect_equal(compare_communities(unname(found$membership), rep(1:2, c(12, 8))), 1)
  }
  for (method in c("naive", "pruned")) {
    fit <- fit_two(typed, method = method)
    expect_equal(fit$loglik, reference_sides(fit, typed)$loglik)
  }
})

test_that("only crossing pairs count in the choice of k", {
  flat <- seeded(list(
    matrix(1, 20, 30), matrix(stats::rbinom(200 * 60, 1, 0.1), 200), matrix(stats::rexp(40 * 25), 40)
  ))
  for (graph in flat) expect_equal(seeded(choose_k(graph))$k, 1)
  blocks <- diag(4) %x% matrix(1, 30, 10)
  planted <- seeded(list(matrix(stats::rbinom(4800, 1, 0.03 + 0.4 * blocks), 120), 0.4 + 0.4 * blocks))
  truth <- c(rep(1:4, each = 30), rep(1:4, each = 10))
  for (graph in planted) {
    fit <- seeded_fit(graph)
    expect_equal(fit$k, 4)
    for (refine in c("auto", "paper")) {
      expect_gt(compare_communities(disjoint_communities(fit, refine = refine), truth), 0.9)
    }
  }
  expect_equal(seeded(choose_k(planted[[1]], 1:6, criterion = "heldout"))$k, 4)
  expect_equal(cut(seeded(community_levels(planted[[1]])), 2)$network$form, "two-mode")
})

test_that("a summary counts each kind, and the pairs between them", {
  table <- summary(fit_two(diag(2) %x% matrix(1, 5, 3)))$communities
  expected <- data.frame(first_size = c(5, 5), second_size = 3, density = 1)
  expect_equal(table[names(expected)], expected)
})

test_that("documents are grouped by their words", {
  skip_on_cran()
  edges <- shared_table("classic3", "edges")
  fit <- seeded_fit(Matrix::sparseMatrix(edges$from, edges$to - 3891, x = edges$weight))
  truth <- shared_table("classic3", "truth")
  expect_gt(igraph::compare(top_communities(fit)[truth$vertex], as.integer(factor(truth$community)), "nmi"), 0.93)
})
