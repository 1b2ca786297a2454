# Every combination of the features goes through the pipeline, and every verb reads the result.

thirds <- rep(1:3, each = 20)
ids <- paste0("v", seq_along(thirds))
ties <- seeded(in_layers(a = planted_edges(thirds, 12), b = planted_edges(thirds, 8)))
ties <- rbind(ties, stats::setNames(ties[c(2, 1, 3)], names(ties)))
ties <- transform(ties, from = ids[from], to = ids[to], calls = seq_along(from) %% 3 + 1)

fit_combination <- function(case) {
  is_two_mode <- case$form == "two-mode"
  edges <- if (is_two_mode) replace(ties, "to", toupper(ties$to)) else ties
  guided_fit(
    edges, if (case$k) 3,
    weights = if (case$weights) "calls" else NA, layers = if (case$layers) "layer",
    attributes = if (case$attributes) data.frame(name = ids, kind = letters[thirds]),
    known = if (case$known) c(v1 = "A", v21 = "B", v41 = "C"),
    directed = case$form == "directed", bipartite = is_two_mode
  )
}

verbs <- list(
  function(fit) utils::capture.output(print(fit), print(summary(fit))), vertex_communities, edge_communities,
  community_bridges, disjoint_communities, name_communities, tidy, glance, augment, update, plot,
  function(fit) cut(community_levels(fit), 3), function(fit) missing_links(fit, 3),
  function(fit) community_stability(fit, 1), function(fit) goodness_of_fit(fit, 2)
)

cases <- expand.grid(
  k = c(FALSE, TRUE), attributes = c(FALSE, TRUE), known = c(FALSE, TRUE), layers = c(FALSE, TRUE),
  weights = c(FALSE, TRUE), form = c("plain", "directed", "two-mode"), stringsAsFactors = FALSE
)
for (case in split(cases, seq_len(nrow(cases)))) {
  test_that(paste("these combine:", toString(c(case$form, names(case)[case == "TRUE"]))), {
    skip_on_cran()
    withr::local_pdf(NULL)
    fit <- fit_combination(case)
    expect_equal(adjusted_rand(fit$membership[match(ids, fit$names)], thirds), 1)
    expect_equal(!is.null(fit$homes), case$attributes || case$known)
    expect_equal(seeded(community_significance(fit, 3))$p_adjusted, rep(0.25, 3))
    for (verb in verbs) expect_no_error(suppressMessages(seeded(verb(fit))))
  })
}

test_that("what does not combine is refused", {
  known <- list(a = 1, b = 34)
  calls <- alist(
    link_communities(as_arcs(karate), directed = TRUE, model = "block"),
    link_communities(edge_table(karate), directed = TRUE, bipartite = TRUE),
    link_communities(karate, known = known, model = "robust"), choose_k(karate, 2:3, known = known),
    disjoint_communities(karate, known = known, refine = "paper"), community_levels(karate, model = "block"),
    track_communities(list(karate, karate), method = "naive"), choose_k(karate, 2:3, unobserved = c(12, 30)),
    link_communities(karate, 2, model = "block", unobserved = c(12, 30)),
    track_communities(list(karate, karate), unobserved = c(12, 30))
  )
  expect_length(calls, length(refusals))
  for (call in calls) expect_error(eval(call), "is not offered with", class = "linkmix_not_offered")
})
