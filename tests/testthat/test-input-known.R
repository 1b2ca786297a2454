planted <- attributed_graph(within = 0.15)
told <- stats::setNames(LETTERS[planted$group], rownames(planted$words))[1:15]

test_that("known members stay, name their communities, and give k", {
  for (attributes in list(NULL, planted$words)) {
    fit <- guided_fit(planted$graph, known = told, attributes = attributes)
    found <- fit$community_names[fit$membership]
    expect_equal(found[1:15], unname(told))
    expect_gt(mean(found == LETTERS[planted$group]), 0.9)
    table <- vertex_communities(fit)
    expect_equal(table$confidence[!duplicated(table$vertex)][1:15], rep(1, 15))
    expect_equal(name_communities(fit)$community_names, fit$community_names)
  }
})

test_that("every form of `known` gives one fit", {
  fit <- guided_fit(planted$graph, known = told)
  graph <- igraph::set_vertex_attr(planted$graph, "label_known", value = unname(told[1:180]))
  for (form in list("label_known", unname(told[1:180]), rev(told), split(names(told), told))) {
    expect_same_fit(guided_fit(graph, known = form), fit)
  }
  expect_same_fit(seeded(update(fit)), fit)
})

test_that("a larger k finds further communities, and a smaller one is refused", {
  fit <- guided_fit(planted$graph, 3, known = told[told != "C"])
  further <- setdiff(1:3, match(c("A", "B"), fit$community_names))
  expect_gt(mean((fit$membership == further) == (planted$group == 3), na.rm = TRUE), 0.9)
  expect_refusal(link_communities(planted$graph, 2, known = told), "names 3 communities")
  expect_refusal(link_communities(karate, known = rep(NA, 34)), "no vertex a community")
  expect_refusal(link_communities(karate, known = list(a = 1, b = 1)), "cannot be told apart")
})

test_that("a wrong label is kept, and summary() lists it", {
  fit <- guided_fit(karate, known = list(Hi = c(1, 2, 30), John = c(33, 34)))
  expect_equal(fit$community_names[fit$membership[30]], "Hi")
  disagreeing <- summary(fit)$disagreeing
  expect_equal(disagreeing[1:3], data.frame(vertex = 30L, known = "Hi", edges_favour = "John"))
  expect_equal(disagreeing$share_favoured, mean(fit$membership[igraph::neighbors(karate, 30)] == fit$membership[34]))
  expect_output(print(summary(fit)), "edges disagree")
})

test_that("a vertex that is known in two communities is a member of both", {
  members <- groups(guided_fit(karate, known = list(Hi = c(1, 17), John = c(17, 34))))
  expect_true(17 %in% members$Hi && 17 %in% members$John)
})

test_that("known labels that are no communities of the graph are spread, and not overruled", {
  # Narrow stripes across a ring of near neighbours, whose own communities are wide arcs.
  ring <- igraph::connect(igraph::make_ring(600), 3)
  graph <- igraph::add_edges(ring, t(seeded(planted_edges(rep(1:2, each = 300), 6, 0))))
  label <- rep_len(rep(c("A", "B"), each = 20), 600)
  fit <- guided_fit(graph, known = replace(label, seeded(sample(600, 400)), NA))
  expect_gt(mean(fit$community_names[fit$membership] == label), 0.82)
})
