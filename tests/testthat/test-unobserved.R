silent <- seq(1, 150, 3)
survey <- seeded(surveyed(igraph::simplify(graph_of_fractions(planted_fractions(3, 45, 15), 12)), silent))
among_silent <- t(utils::combn(silent, 2))
fit <- seeded_fit(survey$graph, 3, unobserved = silent, restarts = 4)

test_that("the fit maximises the likelihood of the observed pairs, in every form", {
  graph <- random_multigraph(3, weighted = TRUE)
  for (sided in c(list(list(fit = seeded_fit(graph, 3))), sided_fits(graph, 3))) {
    network <- sided$fit$network
    n <- network$n
    counts <- as.matrix(Matrix::sparseMatrix(network$from, network$to, x = edge_weights(network), dims = c(n, n)))
    if (!is_directed(network)) counts <- counts + t(counts)
    is_open <- if (is_two_mode(network)) outer(network$type, network$type, "!=") else counts >= 0
    hidden <- which(counts == 0 & is_open & seeded(stats::runif(n^2)) < 0.3, arr.ind = TRUE)
    is_open[rbind(hidden, if (!is_directed(network)) hidden[, 2:1])] <- FALSE
    ids <- list2DF(list(from = vertex_ids(network)[hidden[, 1]], to = vertex_ids(network)[hidden[, 2]]))
    refit <- seeded(update(sided$fit, unobserved = ids, control = link_control(tolerance = 1e-6, max_iterations = 1e5)))
    theta <- lapply(if (is_directed(network)) c("out", "in") else c("all", "all"), function(mode) {
      membership_matrix(refit, "theta", mode = mode)
    })
    rates <- tcrossprod(theta[[1]], theta[[2]])
    expect_equal(rowSums(rates * is_open), rowSums(counts), tolerance = 1e-4, ignore_attr = TRUE)
    slopes <- (ifelse(counts > 0, counts / rates, 0) - is_open) %*% theta[[2]]
    expect_lt(max(abs(slopes * theta[[1]]) / pmax(rowSums(counts), 1)), 1e-4)
    expect_equal(predict(refit, ids), rates[hidden] / ifelse(hidden[, 1] == hidden[, 2] & !is_directed(network), 2, 1))
  }
})

test_that("the log-likelihood leaves the pairs out, and a set of vertices is its pairs", {
  counts <- dense_adjacency(survey$graph)
  rates <- tcrossprod(membership_matrix(fit, "theta"))
  rates[silent, silent] <- 0
  expect_equal(fit$loglik, sum(log(rates[counts > 0])) / 2 - sum(rates) / 2, tolerance = 1e-6)
  listed <- seeded_fit(survey$graph, 3, unobserved = rbind(among_silent, cbind(silent, silent)), restarts = 4)
  expect_equal(listed$loglik, fit$loglik)
  counts[silent, ] <- NA
  from_matrix <- seeded_fit(counts, 3, unobserved = TRUE, restarts = 4)
  expect_equal(from_matrix$loglik, fit$loglik)
  expect_equal(seeded_fit(Matrix::Matrix(counts, sparse = TRUE), 3, unobserved = TRUE, restarts = 4)$loglik, fit$loglik)
  expect_refusal(link_communities(counts), "unobserved = TRUE")
})

test_that("the ties that were not seen are predicted in about their number", {
  share <- function(fit, ...) sum(predict(fit, among_silent, ...)) / survey$hidden
  expect_lt(share(seeded_fit(survey$graph, 3, restarts = 4)), 0.6)
  groups <- data.frame(group = letters[pmin((0:149) %/% 45 + 1, 4)])
  others <- list(list(k = NULL), list(model = "robust"), list(attributes = groups))
  for (changes in others) {
    changed <- seeded(suppressMessages(do.call(update, c(list(fit), changes))))
    expect_equal(share(changed), 1, tolerance = 0.25)
  }
  layered <- seeded_fit(list(survey$graph, survey$graph), 3, unobserved = silent, restarts = 4)
  expect_equal(share(layered, layer = 2), 1, tolerance = 0.25)
  links <- missing_links(fit, 200)
  expect_equal(links$observed, !(links$from %in% silent & links$to %in% silent))
  expect_gt(sum(!links$observed), 0)
  expect_output(print(fit), "Unobserved: the pairs among 50 vertices")
})

test_that("no drawn graph has an edge in an unobserved pair, and the degrees stay", {
  withr::local_seed(1)
  for (one in list(fit, update(fit, unobserved = among_silent, restarts = 2))) {
    ends <- igraph::as_edgelist(igraph::simplify(simulate(one)[[1]]))
    ties <- rewired(as_ties(one$network))
    pairs <- coloured_pairs(one)
    drawn <- draw_shuffled(pairs, length(pairs$from))
    for (edges in list(list(from = ends[, 1], to = ends[, 2]), ties, drawn)) {
      expect_false(any(edges$from %in% silent & edges$to %in% silent & edges$from != edges$to))
    }
    expect_equal(tabulate(c(drawn$from, drawn$to), 150), igraph::degree(survey$graph))
    expect_equal(mean(sapply(simulate(one, 50), igraph::ecount)), igraph::ecount(survey$graph), tolerance = 0.02)
  }
  expect_s3_class(goodness_of_fit(fit, 5), "linkmix_goodness")
  expect_true(all(community_significance(fit, 19)$p_adjusted <= 0.05))
  expect_gt(min(community_stability(fit, 3)$communities$stability), 0.6)
  expect_equal(cut(community_levels(fit), 2)$network$unobserved, fit$network$unobserved)
})

test_that("pairs that cannot have been unobserved are refused", {
  expect_refusal(link_communities(karate, unobserved = cbind(2, 1)), "row 1 of the graph is an edge")
  expect_refusal(link_communities(karate, unobserved = c(1, 2, 30)), "is an edge between them")
  expect_refusal(link_communities(karate, unobserved = TRUE), "NA entries of a matrix")
  expect_refusal(link_communities(karate, unobserved = c("Ann", "Bo")), "vertex_communities")
  expect_message(link_communities(karate, unobserved = c(12, 30, 99)), "Passed over 1 vertex")
  expect_equal(seeded_fit(karate, 2, unobserved = integer())$loglik, seeded_fit(karate, 2)$loglik)
})
