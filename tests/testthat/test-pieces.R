# With k left out, no community joins strangers.

pieces_of <- function(graph, sets) {
  vapply(sets, function(set) igraph::count_components(igraph::induced_subgraph(graph, set)), 1, USE.NAMES = FALSE)
}

expect_no_patchwork <- function(fit, graph) {
  component <- igraph::components(graph)$membership
  spanned <- vapply(groups(fit), function(set) length(unique(component[set])), 1, USE.NAMES = FALSE)
  testthat::expect_equal(pieces_of(graph, groups(fit)), spanned)
  testthat::expect_equal(fit$components, spanned)
}

test_that("communities of sparse graphs with hubs and crumbs are connected", {
  for (seed in 1:10) {
    graph <- seeded(seed = seed, igraph::disjoint_union(
      igraph::sample_grg(300, 0.07), igraph::sample_pa(200, directed = FALSE), igraph::sample_gnm(150, 160)
    ))
    weights <- if (seed %% 2 == 0) seeded(stats::rlnorm(igraph::ecount(graph), 0, 1.5), seed)
    for (model in c("link", "robust")) {
      fit <- suppressMessages(seeded_fit(graph, model = model, weights = weights, seed = seed))
      expect_no_patchwork(fit, graph)
      expect_true(all(pieces_of(graph, igraph::groups(disjoint_communities(fit))) == 1))
    }
  }
})

test_that("so are those of real networks, at every level", {
  for (name in c("lesmis", "netscience", "cora")) {
    graph <- shared_graph(name)
    levels <- seeded(community_levels(graph))
    for (k in levels$levels$k) expect_no_patchwork(cut(levels, k), graph)
  }
})

test_that("strangers that start in one colour are parted, at an optimum", {
  chain <- igraph::add_edges(cliques_of(1:6, 7:16, 17:21), c(6, 7, 16, 17))
  cut <- new_cut(rep(c(1L, 2L, 1L), c(6, 10, 5)))
  for (model in c("link", "robust")) {
    fit_with <- function(...) fit_problem(pose_problem(as_network(chain), fit_settings(model)), 2L, cut, ...)
    expect_equal(sort(summary(fit_with())$communities$pieces), 1:2)
    fit <- fit_with(connected = TRUE)
    expect_no_patchwork(fit, chain)
    expect_equal(link_communities(chain, init = fit, model = model)$loglik, fit$loglik, tolerance = 1e-5)
  }
})

test_that("small components may share a community, and print() says so", {
  crumbs <- igraph::disjoint_union(c(list(karate), rep(list(igraph::make_full_graph(2)), 30)))
  fit <- seeded_fit(crumbs)
  expect_output(print(fit), "30\\s+components\\s+in\\s+community\\s+3")
  expect_equal(summary(fit)$communities$pieces, pieces_of(crumbs, groups(fit)))
  expect_length(disjoint_communities(fit), 32)
  expect_length(seeded(disjoint_communities(crumbs, 3)), 3)
})
