planted <- attributed_graph()

test_that("shares and lifts are those of the members, the most telling first", {
  table <- planted$table
  table$office[1:20] <- NA
  fit <- guided_fit(planted$graph, 3, attributes = list(words = planted$words, people = table))
  found <- community_attributes(fit)
  members <- membership_matrix(fit, "member")[, 2]
  row <- function(value) unlist(found[found$community == 2 & found$value == value, c("share", "lift")])
  of <- function(holds) c(share = 1, lift = 1 / mean(holds, na.rm = TRUE)) * mean(holds[members], na.rm = TRUE)
  expect_equal(row("b3"), of(ifelse(rowSums(planted$words) > 0, planted$words[, "b3"] > 0, NA)))
  commonest <- names(which.max(table(table$office[members])))
  expect_equal(row(commonest), of(table$office == commonest))
  expect_true(all(community_attributes(fit, 3)$lift > 1.5))
  expect_equal(nrow(community_attributes(fit, 3)), 9)
  expect_refusal(community_attributes(seeded_fit(karate, 2)), "without `attributes`")
})

test_that("telling values name the communities", {
  fit <- guided_fit(planted$graph, 3, attributes = planted$words)
  names <- name_communities(fit)$community_names[fit$membership[1:3]]
  for (group in 1:3) expect_match(names[group], sprintf("^(%s[1-8](, |$)){3}", letters[group]))
  expect_match(name_communities(fit, by = community_attributes(fit, 1))$community_names, "^[abc][1-8]$")
  expect_refusal(name_communities(fit, by = planted$table), "not one from community_attributes")
})

test_that("testing a fitted attribute warns, however it is given", {
  fit <- guided_fit(planted$graph, 3, attributes = list(words = planted$words, people = planted$table))
  for (attribute in list("office", tolower(planted$table$office), planted$table$age, planted$words[, "a1"] + 0.0)) {
    expect_warning(suppressMessages(community_enrichment(fit, attribute, as = "auto")), "used in the fit")
  }
  for (attribute in seeded(list(sample(planted$table$office), rnorm(180)))) {
    expect_warning(community_enrichment(fit, attribute), NA)
  }
})
