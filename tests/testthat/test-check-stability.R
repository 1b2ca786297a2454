test_that("planted communities hold and those of a random graph do not", {
  firm <- seeded(community_stability(link_communities(cliques_of(1:12, 13:24), 2), 5))
  expect_equal(firm$communities$stability, c(1, 1))
  expect_equal(firm$memberships$stability, rep(1, 24))
  loose <- seeded(community_stability(link_communities(igraph::sample_gnm(100, 600), 4), 5))
  expect_lt(max(loose$communities$stability), 0.5)
  expect_gt(min(loose$communities$dissolved), 0.5)
  expect_lt(mean(loose$memberships$stability), 0.1)
  expect_true(all(loose$memberships$stability + loose$memberships$dissolved <= 1))
})

test_that("a community that resamples split is stable, and those that they merge are less so", {
  # Which of two like components is split, to make a third community, is a matter of chance.
  twins <- igraph::disjoint_union(rep(list(igraph::add_edges(cliques_of(1:10, 11:20), rbind(1:10, 11:20))), 2))
  fit <- seeded_fit(twins, init = rep(1:3, c(20, 10, 10)))
  stability <- seeded(community_stability(fit, 12))
  pair <- stability$communities[which.max(stability$communities$size), ]
  expect_gt(pair$split, 0.2)
  expect_gt(pair$stability, 0.95)
  expect_gt(min(stability$communities$merged[-pair$community]), 0.2)
  members <- stability$memberships[stability$memberships$community == pair$community, ]
  expect_gt(min(members$stability), 0.9)
  expect_gt(mean(members$split), 0.1)
  expect_true(all(names(fate_symbols) %in% drawn_text(plot(stability))))
  expect_named(tidy(stability), c("community", "size", "stability", "verdict", "split", "merged", "dissolved"))
})

test_that("a resample whose tree is too coarse divides it, and print() says so", {
  network <- seeded_fit(necklace(2, 12), 2)$network
  settings <- seeded(fit_settings())
  reference <- list(k = 5L, from_tree = TRUE)
  again <- with_problem(network, settings, function(problem) refit_resample(problem, reference))
  expect_equal(again[c("chosen", "divided")], list(chosen = 2, divided = TRUE))
  # A cold fit would have had many starts.
  expect_equal(nrow(fit_history(again$fit)), 1)
  expect_gt(again$fit$k, 2)

  fit <- seeded_fit(karate)
  stability <- seeded(community_stability(fit, 10))
  expect_gt(sum(stability$divided), 0)
  expect_true(all(stability$choice$resampled[stability$divided] < fit$k))
  expect_lt(max(stability$communities$merged), mean(stability$divided))
  expect_output(print(stability), paste("In", sum(stability$divided), "resamples the search found fewer"))
})

test_that("the result says how often a resample chooses another k", {
  firm <- seeded(community_stability(link_communities(necklace(4, 15)), 4))
  expect_equal(firm$choice, list(k = 4, resampled = rep(4, 4)))
  expect_output(print(firm), "0 of 4 resamples would choose another k than 4\n\n")
  firm$choice$resampled <- c(4, 2, 7, NA)
  expect_output(print(firm), "2 of 3 resamples would choose another k than 4, from 2 to 7")
  nested <- nested_graph(c(2, 3), c(0.002, 0.3, 0.95))
  for (criterion in c("auto", "mdl")) {
    fit <- seeded(link_communities(nested, choose_k(nested, criterion = criterion)))
    expect_equal(seeded(community_stability(fit, 2))$choice$resampled, rep(fit$k, 2))
  }
  given <- seeded(community_stability(link_communities(karate, 2), 2))
  expect_null(given$choice)
  expect_no_match(capture_output(print(given)), "another k")
})

test_that("more resamples than could be run or kept are refused at once", {
  fit <- seeded_fit(karate, 2)
  expect_refusal(community_stability(fit, 2e7), "`resamples` must be a whole number from 1 to 100,000")
  withr::local_options(linkmix.memory_limit = 1e6)
  expect_refusal(community_stability(fit, 1e4), "Lower `resamples`")
})

test_that("the vertex between karate's factions is among the least firm", {
  stability <- seeded(community_stability(link_communities(karate, 2), 40))
  members <- stability$memberships
  expect_lt(min(members$stability[members$vertex == 3]), min(members$stability[members$vertex %in% c(1, 34)]))
  expect_output(print(stability), "40 resamples")
})

test_that("a contact log can be resampled by its rows", {
  # Many contacts settle each pair's weight, though the pairs are few.
  log <- edge_table(karate)[rep(1:78, 200), ]
  for (power in c(1, 0.5)) {
    fit <- seeded_fit(log, 2, weight_power = power)
    by_rows <- seeded(community_stability(fit, 10, by = "rows"))
    by_pairs <- seeded(community_stability(fit, 10))
    expect_gt(min(by_rows$communities$stability), max(by_pairs$communities$stability))
  }
  expect_output(print(by_rows), "of the input's rows")
  expect_output(print(by_pairs), "of the joined pairs")
  expect_refusal(community_stability(fit, by = "days"), "`by`")
})

test_that("names and labels reach every table, print and picture", {
  fit <- seeded_fit(cliques_of(1:12, 13:24), 2, labels = paste0("person", 1:24))
  fit <- name_communities(fit, by = rep(c("North", "South"), each = 12))
  stability <- seeded(community_stability(fit, 3))
  expect_equal(rowMeans(stability$jaccard), stability$communities$stability)
  expect_equal(tidy(stability)$name, fit$community_names)
  members <- tidy(stability, "memberships")
  expect_equal(members$label, paste0("person", members$vertex))
  expect_equal(members$name, ifelse(members$vertex <= 12, "North", "South"))
  expect_output(print(stability), "2 stable .0.75 or more.*South.*person1 +[12] +North")
  expect_true(all(paste(1:2, fit$community_names) %in% drawn_text(plot(stability))))
  expect_match(drawn_text(plot(stability, "memberships", main = "A title")), "person13 in [12] South", all = FALSE)
  expect_refusal(tidy(stability, "vertices"), "`what`")
})

test_that("a result of an earlier version gets its verdicts and its picture, however many communities it has", {
  values <- c(0, 0.49, 0.5, 0.74, 0.75, 1, NA)
  saved <- structure(list(
    communities = data.frame(community = 1:140, size = 1L, stability = values),
    memberships = data.frame(vertex = 1:7, community = 1:7, fraction = 1, stability = values), resamples = 20L
  ), class = "linkmix_stability")
  expect_equal(as.character(tidy(saved)$verdict[1:7]), c(rep(c("unstable", "doubtful", "stable"), each = 2), NA))
  expect_output(print(saved), "40 stable.*40 doubtful, 40 unstable")
  expect_true("140 communities" %in% drawn_text(plot(saved)))
  expect_true("vertex 2 in 2" %in% drawn_text(plot(saved, "memberships")))
  # Version 0.5 added these.
  saved[c("by", "jaccard")] <- list("pairs", matrix(values, 140, 20))
  expect_output(print(saved), "rule of thumb\n\nCommunities .mean Jaccard index.:")
  expect_named(tidy(saved), c("community", "size", "stability", "verdict"))
  expect_false("split" %in% drawn_text(plot(saved)))
  saved$communities <- NULL
  expect_refusal(plot(saved), "damaged")
})
