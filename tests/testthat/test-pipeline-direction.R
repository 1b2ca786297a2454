groups_of_cycle <- rep(1:3, each = 40)

test_that("directed and two-mode fits are fixed points of their own equations", {
  graphs <- list(karate, random_multigraph(2, weighted = TRUE), nested_graph(10, c(0.01, 0.5), 12))
  for (graph in graphs) {
    for (model in c("link", "robust")) {
      k <- if (igraph::vcount(graph) > 100) 10 else 3
      for (case in sided_fits(graph, k, model = model, restarts = 4, control = link_control(tolerance = 1e-9))) {
        sides <- reference_sides(case$fit, case$graph)
        expect_equal(as.numeric(logLik(case$fit)), sides$loglik)
        ratios <- edge_ratios(sides$counts, sides$rates)
        from_step <- sweep(ratios %*% sides$to, 2, colSums(sides$to), "/")
        to_step <- sweep(crossprod(ratios, sides$from), 2, colSums(sides$from), "/")
        expect_equal(sides$from * from_step, sides$from, tolerance = 1e-6)
        expect_equal(sides$to * to_step, sides$to, tolerance = 1e-6)
        if (model == "link") {
          expect_lt(max(from_step, to_step), 1 + 1e-6)
        } else {
          strays <- case$fit$background * sum(ratios * sides$by_degree)
          expect_equal(case$fit$background, max(strays, 0.5) / sum(sides$counts), tolerance = 0.05)
        }
        expect_lte(max(fit_history(case$fit)$loglik[model == "link"], -Inf), case$fit$loglik + 1e-6)
      }
    }
  }
})

test_that("`mode` shows each side, and the sides add up", {
  case <- sided_fits(nested_graph(3, c(0.03, 0.4), 15), 3)[[1]]
  sides <- reference_sides(case$fit, case$graph)
  ratios <- edge_ratios(sides$counts, sides$rates)
  read <- function(type, mode) unname(membership_matrix(case$fit, type, mode = mode))
  expect_equal(read("degree", "out"), sides$from * ratios %*% sides$to)
  expect_equal(read("degree", "in"), sides$to * crossprod(ratios, sides$from))
  expect_equal(read("degree", "all"), read("degree", "out") + read("degree", "in"))
  expect_equal(rowSums(read("fraction", "out")), as.numeric(rowSums(sides$counts) > 0))
  expect_identical(read("member", "out") | read("member", "in"), read("member", "all"))
  table <- stats::na.omit(vertex_communities(case$fit, mode = "in"))
  expect_equal(table$fraction, read("fraction", "in")[cbind(table$vertex, table$community)])
  expect_identical(tidy(case$fit, mode = "in"), vertex_communities(case$fit, mode = "in"))

  ends <- igraph::as_edgelist(case$graph)
  expect_equal(unname(edge_matrix(case$fit)), sides$from[ends[, 1], ] * sides$to[ends[, 2], ] / sides$rates[ends])
  expect_refusal(membership_matrix(seeded_fit(karate, 2), mode = "out"), "no direction")
})

test_that("groups that differ only in direction are recovered, with or without k", {
  graph <- cyclic_graph()
  expect_equal(suppressMessages(seeded_fit(graph))$k, 1)
  for (model in c("link", "robust")) {
    for (k in list(3, NULL)) {
      fit <- seeded_fit(graph, k, directed = TRUE, model = model, restarts = if (!is.null(k)) 8)
      expect_equal(compare_communities(disjoint_communities(fit), groups_of_cycle), 1)
      expect_output(print(fit), "other communities than they receive from")
    }
  }
})

test_that("where one group feeds the next, each side has its own community", {
  graph <- cyclic_graph(within = 0)
  fit <- seeded_fit(graph, directed = TRUE, model = "robust")
  for (mode in c("out", "in")) {
    expect_equal(compare_communities(membership_matrix(fit, "member", mode = mode), groups_of_cycle), 1)
  }
  table <- summary(fit)$communities
  group_of <- function(leaders) {
    vapply(strsplit(leaders, ", "), function(ids) unique(groups_of_cycle[as.integer(ids)]), 1)
  }
  expect_equal(group_of(table$receivers), group_of(table$senders) %% 3 + 1)
  expect_output(print(summary(fit)), "Who sends and who receives")

  levels <- community_levels(fit)
  expect_equal(compare_communities(levels$membership[, "3"], groups_of_cycle), 1)
  withr::with_pdf(NULL, expect_silent(plot(levels)))
  expect_equal(cut(levels, 2)$out_degrees, igraph::degree(graph, mode = "out"))
  expect_gt(min(seeded(community_stability(fit, 3))$communities$stability), 0.9)
  for (criterion in c("mdl", "heldout")) {
    expect_equal(seeded(choose_k(graph, 1:4, directed = TRUE, criterion = criterion))$k, 3)
  }
  marked <- augment(fit)
  expect_true(igraph::is_directed(marked) && all(igraph::V(marked)$out_community != igraph::V(marked)$in_community))
})

test_that("ordinary communities are kept, however the arcs point", {
  graph <- nested_graph(4, c(0.02, 0.3))
  truth <- rep(1:4, each = 25)
  # Without flips every arc points to the higher number, as citations point back in time.
  for (arcs in list(as_arcs(graph), as_arcs(graph, c(TRUE, FALSE)))) {
    fit <- seeded_fit(arcs, directed = TRUE)
    expect_gt(compare_communities(fit, truth), 0.9)
    expect_equal(summary(fit)$communities$pieces, rep(1, 4))
    for (refine in c("auto", "paper")) {
      found <- disjoint_communities(fit, refine = refine)
      expect_gt(compare_communities(found, truth), 0.9)
      expect_equal(found$modularity, igraph::modularity(arcs, found$membership))
    }
  }
})

test_that("no single move gains after the directed blockmodel's refinement", {
  graph <- as_arcs(random_multigraph(5, weighted = TRUE))
  fit <- seeded_fit(graph, 3, directed = TRUE, restarts = 4)
  arcs <- reference_sides(fit, graph)$counts
  labels <- disjoint_communities(fit, refine = "paper")$membership
  loglik <- function(labels) {
    counts <- rowsum(t(rowsum(arcs, labels)), labels)
    sum(counts * log(counts / outer(rowSums(counts), colSums(counts))), na.rm = TRUE)
  }
  moved <- outer(1:22, 1:3, Vectorize(function(vertex, group) loglik(replace(labels, vertex, group))))
  expect_equal(max(moved), loglik(labels))
})

test_that("every directed input gives the same fit", {
  graph <- as_arcs(random_multigraph(4, weighted = TRUE))
  graph <- igraph::delete_vertices(graph, which(igraph::degree(graph) == 0))
  fit_of <- function(input) expect_silent(seeded_fit(input, 3, directed = TRUE, restarts = 4))
  fit <- fit_of(graph)
  arcs <- reference_sides(fit, graph)$counts
  table <- data.frame(edge_table(graph), weight = igraph::E(graph)$weight)
  for (input in list(table, arcs, Matrix::Matrix(arcs, sparse = TRUE))) expect_same_fit(fit_of(input), fit)
  expect_true(igraph::is_directed(augment(fit_of(table))))
  skip_if_not_installed("network")
  statnet <- network::network(arcs, loops = TRUE, ignore.eval = FALSE, names.eval = "weight")
  expect_same_fit(fit_of(statnet), fit)
})

test_that("a power tempers each direction of a pair by itself", {
  arcs <- data.frame(from = c(1, 1, 2, 2), to = c(2, 2, 1, 3), weight = c(1, 3, 9, 16))
  expect_equal(link_communities(arcs, 1, directed = TRUE, weight_power = 0.5)$out_degrees, c(2, 7, 0))
})

test_that("what is not offered is refused", {
  arcs <- as_arcs(karate)
  expect_message(seeded_fit(arcs, 2), "`directed = TRUE`")
  for (call in list(list(model = "block"), list(method = "naive"), list(method = "pruned"))) {
    expect_refusal(do.call(link_communities, c(list(arcs, 2, directed = TRUE), call)), "is not offered with")
  }
  expect_refusal(choose_k(edge_table(karate), directed = TRUE, bipartite = TRUE), "is not offered with")
  expect_refusal(link_communities(karate, 2, directed = TRUE), "`graph` is undirected")
  expect_refusal(link_communities(arcs, 2, directed = NA), "`directed` must")
})

test_that("direction costs real networks no accuracy", {
  skip_on_cran()
  for (name in c("cora", "olympics-mentions", "congress-retweets")) {
    edges <- shared_table(name, "edges")
    truth <- shared_truth(name)
    f1 <- vapply(c(FALSE, TRUE), function(directed) {
      fit <- suppressMessages(seeded_fit(edges, length(truth), directed = directed, bipartite = FALSE))
      compare_communities(fit, truth, "f1")
    }, numeric(1))
    expect_gt(f1[2], f1[1] - 0.02)
  }
})
