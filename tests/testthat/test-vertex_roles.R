test_that("the roles follow from the membership matrix", {
  for (seed in 1:4) {
    graph <- random_multigraph(seed, weighted = seed > 2)
    fit <- seeded_fit(graph, 4)
    roles <- vertex_roles(fit)
    expect_named(roles, c("vertex", "community", "degree", "communities", "outside", "participation", "within_z"))
    expect_false(is.unsorted(-roles$degree * roles$participation))
    roles <- roles[order(roles$vertex), ]
    shares <- as.matrix(membership_matrix(fit))
    degree <- unname(igraph::strength(graph))
    tied <- degree > 0
    expect_equal(roles$degree, degree)
    expect_equal(roles$participation[tied], unname(1 - rowSums(shares^2))[tied], tolerance = 1e-6)
    expect_equal(roles$outside, unname(degree * (1 - apply(shares, 1, max))), tolerance = 1e-6)
    members <- stats::na.omit(vertex_communities(fit))
    expect_equal(roles$communities, tabulate(members$vertex, nrow(roles)))
    for (community in unique(roles$community[tied])) {
      own <- members$vertex[members$community == community]
      scores <- scale((degree * shares[, community])[own])[, 1]
      is_top <- roles$community[own] == community
      expect_equal(roles$within_z[own][is_top], unname(scores[is_top]), tolerance = 1e-5)
    }
  }
})

test_that("a hub of three cliques comes first, and print() and summary() name it", {
  graph <- igraph::add_vertices(cliques_of(1:6, c(1, 7:11), c(1, 12:16), 16:21), 1)
  igraph::V(graph)$name <- c("Hub", letters[2:22])
  fit <- seeded_fit(graph, 4)
  roles <- vertex_roles(fit)
  expect_equal(roles$vertex[1:2], c("Hub", "p"))
  expect_equal(roles$outside[1:3], c(10, 5, 0), tolerance = 1e-3)
  expect_equal(roles$participation[1:2], c(2 / 3, 1 / 2), tolerance = 1e-3)
  expect_equal(unlist(roles[22, c("communities", "within_z")]), c(communities = 0, within_z = NA))
  expect_output(print(fit), "Greatest connectors: Hub, p;")
  expect_equal(summary(fit)$connectors$vertex, c("Hub", "p"))
})

test_that("the airports' hubs and Valjean connect most", {
  skip_if_not_installed("igraphdata")
  utils::data("USairports", package = "igraphdata", envir = environment())
  airports <- igraph::upgrade_graph(USairports)
  hubs <- names(sort(igraph::degree(airports), TRUE))[1:25]
  for (seed in 1:2) {
    first <- vertex_roles(seeded(suppressMessages(link_communities(airports)), seed))$vertex[1:5]
    expect_true(all(first %in% hubs))
  }
  for (seed in 1:4) {
    novel <- shared_graph("lesmis", weighted = seed > 2)
    first <- vertex_roles(seeded(link_communities(novel), seed))$vertex[1]
    expect_equal(unname(igraph::degree(novel, first)), 36)
  }
})

test_that("the pairs of communities agree with dense matrices, in every form of graph", {
  graph <- random_multigraph(2, weighted = TRUE)
  for (fit in c(list(seeded_fit(graph, 4)), lapply(sided_fits(graph, 4), `[[`, "fit"))) {
    network <- fit$network
    pairs <- community_pairs(fit)
    n <- network$n
    arcs <- as.matrix(Matrix::sparseMatrix(network$from, network$to, x = edge_weights(network), dims = c(n, n)))
    if (is_two_mode(network)) arcs <- (arcs + t(arcs)) * outer(!network$type, network$type)
    if (!is_two_mode(network) && !is_directed(network)) arcs <- (arcs + t(arcs)) / 2
    top <- outer(top_communities(fit), seq_len(fit$k), "==")
    top[is.na(top)] <- FALSE
    between <- function(weights) crossprod(top, (weights + t(weights)) %*% top)
    members <- member_table(fit)
    shared <- crossprod(table(members$vertex, factor(members$community, seq_len(fit$k))))
    at <- cbind(pairs$community, pairs$other)
    expect_equal(nrow(pairs), sum((between(arcs) + shared > 0)[upper.tri(shared)]))
    expect_equal(pairs$weight, between(arcs)[at])
    expect_equal(pairs$shared, shared[at])
    expect_equal(pairs$expected, between(outer(rowSums(arcs), colSums(arcs)) / sum(arcs))[at])
  }
})

test_that("communities that do not touch have no row, and names are kept", {
  expect_equal(dim(community_pairs(seeded_fit(cliques_of(1:5, 6:10), 2))), c(0, 5))
  pairs <- community_pairs(name_communities(seeded_fit(cliques_of(1:6, 6:10), 2), c("Six", "Five")))
  expect_equal(as.list(pairs[c("shared", "name", "other_name")]), list(shared = 1, name = "Six", other_name = "Five"))
  expect_refusal(community_pairs(karate), "link_communities")
  expect_refusal(vertex_roles(seeded_fit(karate, 2), "all"), "`rule`")
})
