# Invariants on seeded awkward graphs, for every model and method.

awkward_graph <- function(seed) {
  withr::local_seed(seed)
  n <- sample(5:40, 1)
  ends <- switch(seed %% 6 + 1,
    matrix(sample(n, 6 * n, TRUE), 2),
    matrix(sample(n, 2 * (n %/% 3), TRUE), 2),
    rbind(1, 2:n),
    utils::combn(min(n, 12), 2),
    rbind(1:n, 1:n)[, sample(n, n, TRUE)],
    cbind(rbind(2:n - 1, 2:n), rbind(1, sample(n, n, TRUE)))
  )
  m <- ncol(ends)
  weight <- switch(seed %/% 6 %% 4 + 1,
    NULL,
    10^stats::runif(m, -9, 9),
    sample(c(1e-9, 1e9), m, TRUE),
    c(1, stats::rpois(m - 1, 2))
  )
  graph_of(ends[1, ], ends[2, ], n + seed %% 3, weight)
}

test_that("fits of awkward graphs keep their invariants", {
  on_cran <- !identical(Sys.getenv("NOT_CRAN"), "true")
  for (seed in seq_len(if (on_cran) 12 else 144)) {
    graph <- awkward_graph(seed)
    adjacency <- dense_adjacency(graph)
    k <- seeded(sample(min(igraph::vcount(graph), 14), 1), seed)
    for (choice in every_fit) {
      fit_with <- function(threads) {
        suppressMessages(suppressWarnings(classes = "linkmix_not_converged", seeded_fit(
          graph, k,
          model = choice[1], method = choice[2], restarts = 4, threads = threads, seed = seed,
          control = link_control(max_iterations = 400)
        )))
      }
      fit <- fit_with(1)
      joined <- rowSums(adjacency) > 0
      degrees <- rowSums(membership_matrix(fit, "degree", background = TRUE))
      probabilities <- rowSums(edge_matrix(fit, background = TRUE))
      holds <- c(
        finite = all(is.finite(fit_history(fit)$loglik)),
        loglik = isTRUE(all.equal(fit$loglik, reference_loglik(adjacency, reference_rates(fit, adjacency)), 1e-6)),
        degrees = all(abs(degrees - rowSums(adjacency)) <= 1e-9 * rowSums(adjacency)),
        probabilities = all(abs(probabilities[is_edge(fit$network)] - 1) < 1e-9),
        members = identical(rowSums(membership_matrix(fit, "member")) > 0, joined),
        converged = all(fit_history(fit)$converged) || choice[1] == "block" || choice[2] != "fast",
        threads = identical(fit_with(2), fit)
      )
      expect_true(all(holds), label = paste(seed, choice[1], choice[2], toString(names(holds)[!holds])))
    }
  }
})

test_that("directed and two-mode fits of them keep theirs", {
  on_cran <- !identical(Sys.getenv("NOT_CRAN"), "true")
  for (seed in seq_len(if (on_cran) 6 else 72)) {
    graph <- awkward_graph(seed)
    k <- if (seed %% 5 > 1) seeded(sample(min(igraph::vcount(graph), 14), 1), seed)
    for (model in c("link", "robust")) {
      cases <- lapply(1:2, function(threads) sided_fits(graph, k, model = model, restarts = 4, threads = threads))
      for (case in cases[[1]]) {
        fit <- case$fit
        strengths <- igraph::strength(case$graph)
        degrees <- rowSums(membership_matrix(fit, "degree", background = TRUE))
        probabilities <- rowSums(edge_matrix(fit, background = TRUE))
        links <- missing_links(fit, 5, smoothing = 1)
        holds <- c(
          finite = all(is.finite(fit_history(fit)$loglik)),
          loglik = isTRUE(all.equal(fit$loglik, reference_sides(fit, case$graph)$loglik, 1e-6)),
          degrees = all(abs(degrees - strengths) <= 1e-9 * strengths),
          probabilities = all(abs(probabilities[is_edge(fit$network)] - 1) < 1e-9),
          members = identical(rowSums(membership_matrix(fit, "member")) > 0, strengths > 0),
          links = all(is.finite(links$expected) & links$from != links$to),
          refined = is.finite(disjoint_communities(fit, refine = c("auto", "paper")[seed %% 2 + 1])$modularity)
        )
        expect_true(all(holds), label = paste(seed, model, fit$network$form, toString(names(holds)[!holds])))
      }
      expect_identical(lapply(cases[[1]], `[[`, "fit"), lapply(cases[[2]], `[[`, "fit"))
    }
  }
})

test_that("so do their fits with attributes and known members", {
  on_cran <- !identical(Sys.getenv("NOT_CRAN"), "true")
  for (seed in seq_len(if (on_cran) 6 else 72)) {
    graph <- awkward_graph(seed)
    graph <- list(identity, as_arcs, as_two_mode)[[seed %/% 2 %% 3 + 1]](graph)
    n <- igraph::vcount(graph)
    attributes <- if (seed %% 4 > 0) seeded(data.frame(a = c(1:2, sample(c(1:3, NA), n - 2, TRUE)), b = rnorm(n)), seed)
    known <- if (seed %% 4 < 2) list(x = 1, y = n)
    fits <- lapply(1:2, function(threads) {
      guided_fit(
        graph, if (seed %% 5 > 1) min(n, 2 + seed %% 9),
        attributes = attributes, attribute_weight = if (is.null(attributes)) "auto" else 1, known = known,
        directed = igraph::is_directed(graph), threads = threads, seed = seed
      )
    })
    fit <- fits[[1]]
    strengths <- igraph::strength(graph)
    confidence <- stats::na.omit(vertex_communities(fit)$confidence)
    holds <- c(
      finite = is.finite(fit$loglik), threads = identical(fits[[2]], fit),
      degrees = all(abs(rowSums(membership_matrix(fit, "degree")) - strengths) <= 1e-9 * fit$degrees),
      fractions = all(abs(rowSums(membership_matrix(fit)) - (fit$degrees > 0)) < 1e-9),
      members = all(rowSums(membership_matrix(fit, "member"))[strengths > 0] > 0),
      known = is.null(known) || identical(fit$community_names[fit$membership[c(1, n)]], c("x", "y")),
      confidence = all(confidence >= 0 & confidence <= 1), links = all(is.finite(missing_links(fit, 5)$expected))
    )
    expect_true(all(holds), label = paste(seed, toString(names(holds)[!holds])))
  }
})

test_that("k can be chosen and a partition refined on any of them", {
  for (seed in 1:48) {
    graph <- awkward_graph(seed)
    fit <- suppressMessages(seeded_fit(graph, restarts = 2, model = if (seed %% 5 == 0) "robust" else "link"))
    for (refine in c("auto", "paper")) {
      found <- disjoint_communities(fit, refine = refine)
      expect_true(is.finite(blockmodel_loglik(graph, found)) && is.finite(found$modularity))
    }
  }
})

test_that("the scale of the weights changes nothing but the likelihood", {
  graph <- seeded(sample_lfr(200, 0.2, 10, 20, 20, 50, overlapping = 20))
  m <- igraph::ecount(graph)
  for (weights in list(rep(1, m), seeded(sample(4, m, TRUE)), seeded(rexp(m) + 0.5))) {
    # Rounding can tip a cold start into another optimum, though seldom.
    for (options in list(list(), list(restarts = 6), list(model = "robust"), list(model = "robust", restarts = 6))) {
      fits <- lapply(c(1, 1e-6, 1e6), function(scale) {
        suppressMessages(do.call(seeded_fit, c(list(graph, weights = weights * scale, seed = 2), options)))
      })
      for (scaled in fits[-1]) {
        expect_equal(membership_matrix(scaled), membership_matrix(fits[[1]]), tolerance = 1e-4)
        expect_identical(groups(scaled), groups(fits[[1]]))
      }
    }
  }
})
