test_that("the paper's two algorithms follow its equations iteration by iteration", {
  for (seed in 1:4) {
    graph <- random_multigraph(seed, weighted = seed > 2)
    adjacency <- dense_adjacency(graph)
    start <- theta <- seeded(matrix(runif(24 * (2 * seed)), 24), seed)
    loglik <- numeric()
    for (iteration in 1:40) {
      theta <- reference_step(adjacency, theta)
      for (method in c("naive", "pruned")) {
        fit <- fit_for(iteration, graph, init = start, method = method)
        expect_lt(max(abs(largest_first(membership_matrix(fit, "theta")) - largest_first(theta))), 1e-9)
        loglik <- c(loglik, fit$loglik)
      }
    }
    expect_gt(min(diff(loglik)), -1e-9)
  }
})

test_that("pruning goes on matching after edges have been removed", {
  theta <- start <- seeded(matrix(runif(68), 34))
  for (iteration in 1:1500) theta <- reference_step(dense_adjacency(karate), theta)
  fit <- fit_for(1500, karate, init = start, method = "pruned")
  expect_lt(nrow(fit$memberships), 50)
  expect_lt(max(abs(largest_first(membership_matrix(fit, "theta")) - largest_first(theta))), 1e-9)
})

test_that("no delta leaves an edge without a colour", {
  for (k in c(2, 12)) {
    graph <- random_multigraph(k, weighted = TRUE)
    fit <- suppressMessages(fit_for(100, graph, k, method = "pruned", delta = 50, restarts = 3))
    expect_equal(rowSums(edge_matrix(fit)), rep(1, 80))
  }
})

test_that("a converged fast fit is a fixed point that no absent colour could improve", {
  for (k in c(2, 3, 7, 12)) {
    graph <- random_multigraph(k, 80, 300, weighted = k %% 2 == 1)
    adjacency <- dense_adjacency(graph)
    theta <- unname(membership_matrix(seeded_fit(graph, k, restarts = 4), "theta"))
    expect_lt(max(abs(reference_step(adjacency, theta) - theta)), 1e-5)
    gradient <- edge_ratios(adjacency, tcrossprod(theta)) %*% theta
    expect_lt(max(sweep(gradient, 2, colSums(theta), "/")), 1.01)
  }
})

test_that("karate splits into its factions", {
  fit <- seeded_fit(karate, 2)
  expect_equal(round(as.numeric(logLik(fit)), 1), -157.1)
  first_faction <- c(1:8, 11:14, 17, 18, 20, 22)
  expect_equal(which(max.col(membership_matrix(fit)) == 2), first_faction)
})

test_that("default fits beat the paper's likelihoods", {
  skip_on_cran()
  cases <- list(
    list("netscience", 3, -3504), list("netscience", 10, -2503), list("netscience", 20, -1976),
    list("polblogs_16778", 2, -48762), list("cond-mat-2005", 2, -1.363e6), list("lesmis", 6, -403.1)
  )
  for (case in cases) {
    expect_gte(seeded_fit(shared_graph(case[[1]]), case[[2]])$loglik, case[[3]])
  }
})

test_that("the paper's algorithms land within 1% of its table", {
  skip_on_cran()
  rows <- list(
    list("netscience", 3, -3564.74, -3577.85), list("netscience", 10, -2602.15, -2611.96),
    list("netscience", 20, -2046.95, -2094.85), list("polblogs_16778", 2, -48761.1, -48765.6)
  )
  for (row in rows) {
    graph <- shared_graph(row[[1]])
    loglik <- function(method) seeded_fit(graph, row[[2]], method = method, restarts = 100)$loglik
    expect_equal(loglik("naive"), row[[3]], tolerance = 0.01)
    expect_equal(loglik("pruned"), row[[4]], tolerance = 0.01)
  }
})

test_that("threads do not change one large run", {
  skip_on_cran()
  local_low_thresholds(6)
  graph <- seeded(sample_lfr(4500, 0.2, min_size = 15, max_size = 60, overlapping = 300))
  control <- link_control(tolerance = 0.02)
  for (case in list(list(2, "link"), list(150, "link"), list(150, "robust"), list(3, "block"))) {
    fits <- lapply(1:3, function(threads) {
      suppressMessages(
        seeded_fit(graph, case[[1]], model = case[[2]], restarts = 1, threads = threads, control = control)
      )
    })
    expect_identical(fits[[2]], fits[[1]])
    expect_identical(fits[[3]], fits[[1]])
  }
})

test_that("a run that is cut into blocks takes another path to a fixed point", {
  graph <- seeded(sample_lfr(300, 0.2, overlapping = 20, max_size = 70))
  start <- seeded(matrix(runif(900), 300))
  control <- link_control(tolerance = 1e-6)
  theta_of <- function() unname(membership_matrix(seeded_fit(graph, init = start, control = control), "theta"))
  whole <- theta_of()
  local_low_thresholds()
  theta <- theta_of()
  expect_false(identical(theta, whole))
  expect_lt(max(abs(reference_step(dense_adjacency(graph), theta) - theta)), 1e-5)
})

test_that("the paper's algorithms and the likelihood are the same on a graph that counts as large", {
  for (k in c(3, 12)) {
    start <- seeded(matrix(runif(34 * k), 34))
    fits <- function() lapply(c("naive", "pruned"), function(method) fit_for(10, karate, init = start, method = method))
    expect_equal(local({
      local_low_thresholds(20)
      fits()
    }), fits())
  }
})

test_that("the vector and the portable kernels agree", {
  skip_if_not(core_has_vector_kernels(), "This CPU has only the portable kernels.")
  for (k in 2:8) {
    graph <- random_multigraph(k, 200, 900, weighted = k > 5)
    portable <- seeded_fit(graph, k, restarts = 2, control = link_control(vectorise = FALSE))
    expect_same_fit(seeded_fit(graph, k, restarts = 2), portable)
  }
})

test_that("hubs with hundreds of colours converge", {
  skip_on_cran()
  leaves <- 1:1200
  graph <- graph_of(c(leaves, leaves, leaves), c(rep(1201:1202, each = 1200), leaves + (-1)^(leaves + 1)))
  fit <- seeded_fit(graph, 200, restarts = 1)
  theta <- unname(membership_matrix(fit, "theta"))
  expect_gt(sum(theta[1201, ] > 0), 100)
  expect_lt(max(abs(reference_step(dense_adjacency(graph), theta) - theta)), 1e-3)
})

test_that("a robust fit keeps the communities that are there, and drops a surplus", {
  graph <- seeded(sample_lfr(500, 0.2, overlapping = 30))
  k <- length(graph$communities)
  expect_silent(fit <- seeded_fit(graph, k, model = "robust", restarts = 20))
  expect_gt(compare_communities(fit, graph), 0.97)
  expect_message(fit <- seeded_fit(graph, 2 * k, model = "robust", restarts = 20), paste("supports", k))
  expect_gt(compare_communities(fit, graph), 0.97)
})

test_that("a robust restart does not win by losing communities that were asked for", {
  skip_on_cran()
  lost <- vapply(1:10, function(seed) {
    graph <- seeded(
      sample_lfr(400, 0.3, mean_degree = 14, max_degree = 35, min_size = 10, max_size = 60, overlapping = 200), seed
    )
    k <- length(graph$communities)
    k - suppressMessages(seeded_fit(graph, k, model = "robust", restarts = 40))$k
  }, numeric(1))
  expect_lte(sum(lost), 2)
})

test_that("a robust fit ends where the background explains everything", {
  star <- igraph::make_star(30, "undirected")
  expect_message(fit <- seeded_fit(star, 8, model = "robust", restarts = 2), "supports 1 of the 8")
  expect_lt(max(fit_history(fit)$iterations), 500)
})

test_that("a fit is silent unless asked, and warns if it did not converge", {
  expect_silent(link_communities(karate, 2))
  bar <- capture.output(fit <- link_communities(karate, 2, progress = TRUE), type = "message")
  expect_match(bar, "100%", all = FALSE)
  expect_match(progress_line(0.25, 10), "25%.*30 s left")
  expect_warning(
    fit <- link_communities(karate, 2, method = "naive", control = link_control(max_iterations = 2)),
    "did not converge in 2 iterations"
  )
  expect_false(any(fit_history(fit)$converged))
})

test_that("empty and duplicate communities are dropped", {
  for (method in c("fast", "naive")) {
    expect_message(fit <- seeded_fit(cliques_of(1:6, 7:12), 4, method = method), "supports 2 of the 4")
    expect_setequal(unname(groups(fit)), list(1:6, 7:12))
  }
})

test_that("more components than k leaves no vertex out", {
  graph <- cliques_of(1:3, 4:6, 7:9, 10:12, 13:14)
  for (choice in every_fit) {
    fit <- seeded_fit(graph, 2, model = choice[1], method = choice[2], restarts = 4)
    expect_false(anyNA(vertex_communities(fit)$community))
  }
})

test_that("bad arguments are named", {
  for (k in list(0, 2.5, NA, 35, "2", 2:3)) expect_refusal(link_communities(karate, k), "`k` must be")
  expect_refusal(link_communities(karate, 2, restart = 3), "no argument `restart`")
  expect_refusal(link_communities(karate, 2, "robust"), "by name")
  expect_refusal(link_communities(karate, 2, model = "robust", method = "naive"), "offered are")
  expect_refusal(link_communities(karate, 2, method = "slow"), "one of")
  expect_refusal(link_communities(karate, 2, threads = 0), "`threads`")
  expect_refusal(link_communities(karate, 2, progress = "yes"), "`progress`")
  expect_refusal(link_communities(karate, 2, control = list(delta = 1)), "link_control")
  expect_refusal(link_control(tolerance = -1), "`tolerance`")
  expect_refusal(link_communities(igraph::make_ring(1e5), 1e5, method = "naive"), "GiB.*\"fast\"")
})

test_that("with k left out a large fit stops near its optimum and says so, unless a tolerance is given", {
  skip_on_cran()
  graph <- shared_graph("cond-mat-2005")
  choice <- seeded(choose_k(graph))
  quick <- link_communities(graph, choice)
  exact <- link_communities(graph, choice, control = link_control(tolerance = 1e-5))
  expect_output(print(quick), "stopped when gains were small")
  expect_false(exact$stopped_by_gain || seeded_fit(karate)$stopped_by_gain)
  expect_equal(quick$loglik, exact$loglik, tolerance = 0.01)
  expect_gt(compare_communities(quick, exact, "f1"), 0.97)
  expect_identical(link_communities(graph, choice, threads = 1), quick)
})
