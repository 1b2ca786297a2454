planted <- attributed_graph()

homes_of_groups <- function(fit) {
  vapply(1:3, function(group) which.max(tabulate(fit$membership[planted$group == group])), 0L)
}

test_that("a home's probability follows the equations", {
  network <- guided_fit(planted$graph, 3, attributes = planted$words)$network
  settings <- fit_settings()
  trust <- c(0.7, 0.2)
  for (vertex in c(1, 20, 77, 150)) {
    guide <- core_guide(network, replace(planted$group, vertex, NA), 3L)
    found <- with_problem(network, settings, function(problem) core_place_homes(as_posed(problem, guide), trust))
    rows <- found$vertex == vertex
    expected <- reference_belief(dense_adjacency(planted$graph), planted$words, planted$group, vertex, trust)
    expect_lt(max(abs(replace(numeric(3), found$community[rows], found$probability[rows]) - expected)), 1e-3)
  }
})

test_that("the fit is a fixed point of the paper's update with the lent ends added", {
  graph <- attributed_graph(alone = 0, within = 0.2)$graph
  adjacency <- dense_adjacency(graph)
  fit <- guided_fit(graph, 3, attributes = planted$words, control = link_control(tolerance = 1e-9))
  ends <- unname(membership_matrix(fit, "degree"))
  lent <- unname(membership_matrix(fit)) * fit$degrees - ends
  expect_true(all(rowSums(lent > 1e-9) == 1))
  degrees <- rowSums(adjacency)
  expect_equal(rowSums(lent), pmin(mean(degrees) * fit$homes$share / (1 - fit$homes$share), degrees + 1))
  theta <- sweep(ends + lent, 2, sqrt(colSums(ends + 2 * lent)), `/`)
  expect_equal(theta * (edge_ratios(adjacency, tcrossprod(theta)) %*% theta), ends, tolerance = 1e-6)
  rates <- reference_rates(fit, adjacency)
  expect_equal(sum(rates), sum(adjacency))
  expect_equal(fit$loglik, reference_loglik(adjacency, rates))
})

test_that("attributes of each kind find what the edges alone miss, and the number of communities", {
  alone <- agreement_with(guided_fit(planted$graph, 3), planted$group)
  for (attributes in list(planted$words, planted$table, list(words = planted$words, planted = planted$table))) {
    fit <- guided_fit(planted$graph, attributes = attributes)
    expect_equal(fit$k, 3)
    expect_gt(agreement_with(fit, planted$group), max(alone + 0.2, 0.8))
  }
})

test_that("so they do where a vertex tries only its neighbours' homes, and samples stand in", {
  local_low_thresholds(5)
  many <- attributed_graph(k = 20, size = 30, within = 0.2, between = 0.004)
  expect_gt(agreement_with(guided_fit(many$graph, 20, attributes = many$words), many$group), 0.9)
})

test_that("unrelated attributes leave the fit of the edges, and one useful column is found among them", {
  shuffled <- unname(planted$words[seeded(sample(180)), ])
  for (k in list(3, NULL)) {
    fit <- guided_fit(planted$graph, k, attributes = shuffled)
    expect_same_fit(fit, guided_fit(planted$graph, k))
  }
  expect_output(print(fit), "none counted. Unrelated to the edges: 24 columns")
  noise <- seeded(data.frame(matrix(sample(letters[1:4], 180 * 15, TRUE), 180), z = rnorm(180)))
  fit <- guided_fit(planted$graph, 3, attributes = cbind(noise, office = planted$table$office))
  expect_equal(names(which(used_columns(fit$network$features))), "office")
  expect_output(print(fit), "office gave [0-9]+% of the evidence")
})

test_that("a given weight is kept, and 0 is the fit of the edges", {
  fit_at <- function(weight) guided_fit(planted$graph, 3, attributes = planted$words, attribute_weight = weight)
  expect_same_fit(fit_at(0), guided_fit(planted$graph, 3))
  expect_lt(fit_at(0.1)$homes$share, fit_at(3)$homes$share)
  expect_output(print(update(fit_at(3))), "weight 3\\s+\\(given")
  for (bad in list(-1, NA, "high", 1:2)) expect_refusal(fit_at(bad), "`attribute_weight` must")
  expect_refusal(link_communities(karate, attribute_weight = 1), "`attributes` is not")
})

test_that("a vertex without edges is placed, and its links are predicted there", {
  fit <- guided_fit(planted$graph, 3, attributes = planted$words)
  fellows <- homes_of_groups(fit)
  expect_equal(fit$membership[1:3], fellows)
  expect_equal(unname(rowSums(membership_matrix(fit))), rep(1, 180))
  expect_equal(unname(rowSums(membership_matrix(fit, "degree"))), unname(igraph::degree(planted$graph)))
  expect_equal(sum(summary(fit)$communities$edges), igraph::ecount(planted$graph))
  expect_equal(length(disjoint_communities(fit)), 3)
  links <- missing_links(fit, 5, from = "v2")
  expect_equal(fit$membership[match(links$to, rownames(planted$words))], rep(fellows[2], 5))
  expect_equal(predict(fit, links[1:2]), links$expected)
  expect_equal(predict(fit, links[1:2], smoothing = 0), numeric(5))
})

test_that("new vertices are placed by their attributes, with or without edges", {
  fit <- guided_fit(planted$graph, 3, attributes = planted$words)
  new <- rbind(x = rep(c(2, 0, 0), each = 8), y = rep(c(0, 0, 2), each = 8), z = 0)
  colnames(new) <- colnames(planted$words)
  place <- function(...) suppressMessages(predict(fit, type = "membership", ...))
  placed <- place(attributes = new)
  expect_equal(max.col(placed[1:2, ]), fit$membership[c(1, 3)])
  expect_equal(rowSums(placed), c(x = 1, y = 1, z = 0))
  expect_equal(place(attributes = cbind(new[, 24:1], unseen = 1)), placed)
  fellows <- rownames(planted$words)[fit$membership == fit$membership[2]][5:9]
  tied <- place(newdata = data.frame(from = "z", to = fellows), attributes = new)
  expect_equal(unname(which.max(tied["z", ])), fit$membership[2])
  expect_refusal(place(attributes = unname(new[, 1:5])), "cannot be matched")
  expect_refusal(predict(seeded_fit(karate, 2), type = "membership", attributes = new), "no `attributes`")

  fit <- guided_fit(planted$graph, 3, attributes = planted$table)
  placed <- place(attributes = data.frame(name = c("p", "q"), office = c("A", "unseen"), age = c(NA, 90)))
  expect_equal(max.col(placed), homes_of_groups(fit)[c(1, 3)])
})

test_that("confidence is about as high as the homes are right", {
  rows <- do.call(rbind, lapply(1:4, function(seed) {
    case <- attributed_graph(seed)
    fit <- guided_fit(case$graph, 3, attributes = case$words[, c(1:3, 9:11, 17:19)], attribute_weight = 1)
    table <- vertex_communities(fit)
    table <- table[!duplicated(table$vertex), ]
    table$right <- apply(table(table$community, case$group), 1, which.max)[table$community] == case$group
    table
  }))
  rows <- rows[!is.na(rows$community), ]
  expect_lt(abs(mean(rows$confidence) - mean(rows$right)), 0.08)
  expect_lt(mean(rows$right[rows$confidence < 0.9]), mean(rows$right[rows$confidence >= 0.9]) - 0.1)
})

test_that("levels, stability, pictures and updates keep the attributes", {
  fit <- guided_fit(planted$graph, attributes = planted$words)
  levels <- community_levels(fit)
  expect_false(anyNA(levels$membership))
  expect_gt(agreement_with(seeded(cut(levels)), planted$group), 0.8)
  expect_gt(min(seeded(community_stability(fit, 3))$communities$stability), 0.75)
  expect_true(any(grepl("v[0-9]", drawn_text(plot(fit)))))
  expect_same_fit(seeded(update(fit)), fit)
  reversed <- igraph::permute(planted$graph, 180:1)
  expect_gt(agreement_with(seeded(update(fit, graph = reversed)), rev(planted$group)), 0.8)
  expect_same_fit(seeded(update(fit, attributes = NULL)), seeded_fit(planted$graph))
})

test_that("direction and two modes take attributes, also of one kind alone", {
  arcs <- guided_fit(as_arcs(planted$graph), 3, attributes = unname(planted$words), directed = TRUE)
  expect_gt(agreement_with(arcs, planted$group), 0.8)
  expect_equal(arcs$loglik, reference_sides(arcs, as_arcs(planted$graph))$loglik)
  crossing <- as_two_mode(attributed_graph(within = 0.2, between = 0.02)$graph)
  fit <- guided_fit(crossing, 3, attributes = rbind(unname(planted$words), matrix(0, 180, 24)))
  expect_gt(igraph::compare(fit$membership[1:180], planted$group, "adjusted.rand"), 0.8)
  expect_equal(fit$loglik, reference_sides(fit, crossing)$loglik)
})

test_that("words count where pages link to other kinds than their own", {
  group <- planted$group
  edges <- seeded(data.frame(from = sample(which(group == 1), 300, TRUE), to = sample(which(group > 1), 300, TRUE)))
  graph <- graph_of(edges$from, edges$to, length(group))
  expect_gt(agreement_with(guided_fit(graph, 3, attributes = unname(planted$words)), group), 0.8)
})

test_that("attributes find how many distinct groups there are, where the edges hardly show them", {
  skip_on_cran()
  for (k in c(5, 12, 20, 30)) {
    many <- attributed_graph(k = k, size = 40, within = 0.05, between = 0.05 / k)
    found <- sapply(1:3, function(seed) guided_fit(many$graph, attributes = many$words, seed = seed)$k)
    expect_equal(found, rep(k, 3), tolerance = 0.12)
  }
})

test_that("words raise the accuracy on citation networks", {
  for (name in c("cora-attr", "dblp-attr")) {
    truth <- shared_table(name, "truth")
    fit <- guided_fit(shared_graph(name), max(truth$community), attributes = shared_attributes(name))
    found <- replace(fit$membership, is.na(fit$membership), 0L)
    expect_gt(igraph::compare(found[truth$vertex], truth$community, "nmi"), 0.48)
  }
})
