# Three cliques in a chain that share a vertex, and two isolated vertices.
chain <- igraph::add_vertices(cliques_of(1:10, 10:19, 20:28), 2)
chain <- igraph::set_vertex_attr(chain, "name", value = paste0("v", 1:30))
colour <- c(rep(c("red", "blue", "green"), c(8, 12, 7)), NA, "red", "tan")
chain <- igraph::set_vertex_attr(chain, "colour", value = colour)
chain_fit <- seeded_fit(chain, 3)

# Fisher's test of each row, from whether each vertex `has(value)`.
expect_fisher <- function(table, fit, has, counted) {
  member <- membership_matrix(fit, "member")
  counted <- counted & rowSums(member) > 0
  reference <- mapply(function(community, value) {
    cells <- table(factor(member[counted, community], c(TRUE, FALSE)), factor(has(value)[counted], c(TRUE, FALSE)))
    p_value <- stats::fisher.test(cells, alternative = "greater", conf.int = FALSE)$p.value
    c(cells[1, 1], sum(cells[1, ]) * sum(cells[, 1]) / sum(cells), p_value)
  }, table$community, table$value)
  expect_equal(table$observed, reference[1, ])
  expect_equal(table$expected, reference[2, ])
  expect_equal(log(table$p_value), log(reference[3, ]))
  expect_equal(log(table$p_adjusted), log(stats::p.adjust(reference[3, ], "BH")))
}

test_that("categories get Fisher's test among the vertices with a community and a value", {
  table <- community_enrichment(chain_fit, "colour")
  expect_named(table, c("community", "value", "observed", "expected", "p_value", "p_adjusted"))
  expect_equal(table$community, rep(1:3, each = 3))
  expect_equal(order(table$community, table$p_value), 1:9)
  expect_fisher(table, chain_fit, function(value) colour == value, !is.na(colour))
  expect_equal(community_enrichment(chain_fit, replace(colour, 28, "")), table)
  expect_equal(community_enrichment(chain_fit, factor(colour, c("blue", "green", "red", "tan", "unused"))), table)
  flags <- community_enrichment(chain_fit, colour == "red")
  expect_fisher(flags, chain_fit, function(value) (colour == "red") == value, !is.na(colour))
  named <- name_communities(chain_fit, letters[1:3])
  expect_equal(community_enrichment(named, "colour")$name, rep(letters[1:3], each = 3))
})

test_that("a named vector is matched by name, and may cover other vertices", {
  named <- stats::setNames(colour, paste0("v", 1:30))
  table <- community_enrichment(chain_fit, "colour")
  expect_equal(community_enrichment(chain_fit, rev(named)[-(1:3)]), table)
  expect_message(more <- community_enrichment(chain_fit, c(named, w = "red")), "lacks 1 of the 31")
  expect_equal(more, table)
  from_table <- seeded_fit(igraph::as_data_frame(chain)[126:1, ], 3)
  expect_equal(sort(community_enrichment(from_table, named[1:28])$p_value), sort(table$p_value))
  expect_message(community_enrichment(from_table, colour[1:28]), "order of the fit's vertices")
  expect_refusal(community_enrichment(from_table, "colour"), "named by vertex")
})

test_that("sets may overlap, repeat a vertex and list ones that the graph lacks", {
  sets <- list(a = paste0("v", c(1:6, 6, 29)), b = c("v5", "v12", "v13", "w"), absent = "x", empty = character())
  expect_message(table <- community_enrichment(chain_fit, sets), "lacks 2 ")
  expect_setequal(table$value, c("a", "b"))
  expect_fisher(table, chain_fit, function(value) paste0("v", 1:30) %in% sets[[value]], TRUE)
  tags <- lapply(1:30, function(vertex) c("odd", "low")[c(vertex %% 2 == 1, vertex < 12)])
  fit <- seeded_fit(igraph::set_vertex_attr(chain, "tags", value = tags), 3)
  has_tag <- function(value) vapply(tags, is.element, TRUE, el = value)
  expect_fisher(community_enrichment(fit, "tags"), fit, has_tag, lengths(tags) > 0)
})

test_that("what only one kind of vertex has is tested among that kind", {
  fit <- seeded_fit(as_two_mode(karate), 2)
  sets <- list(low = 1:8, high = 25:33)
  expect_fisher(community_enrichment(fit, sets), fit, function(value) 1:68 %in% sets[[value]], 1:68 <= 34)
  # Both kinds are numbered from 1.
  visits <- data.frame(user = c(rep(1:4, 2), rep(5:8, 3)), shop = rep(1:5, each = 4))
  fit <- seeded_fit(visits, 2, bipartite = TRUE)
  town <- rep(c("north", "south"), each = 4)
  table <- community_enrichment(fit, town)
  expect_fisher(table, fit, function(value) c(town, rep(NA, 5)) == value, 1:13 <= 8)
  expect_message(expect_equal(community_enrichment(fit, stats::setNames(rev(town), 8:1)), table), "taken as user")
  expect_refusal(community_enrichment(fit, list(a = 1:2)), "ambiguous")
})

test_that("a large problem leaves out rows but corrects for them", {
  fit <- seeded_fit(seeded(sample_lfr(300, overlapping = 60)), 12, restarts = 1)
  sets <- seeded(lapply(stats::setNames(nm = paste0("s", 1:60)), function(set) sample(300, sample(3:40, 1))))
  sets$planted <- groups(fit)[[3]]
  full <- community_enrichment(fit, sets)
  expect_equal(log(full$p_adjusted), log(stats::p.adjust(full$p_value, "BH")))
  trait <- as_trait(sets, fit$network, "sets", "auto")
  expect_message(some <- enriched_values(member_table(fit), 12, trait, most_rows = 100), "Of 732 tests")
  blocks <- test_overlaps(as_overlaps(member_table(fit), 12, trait), function(pairs) pairs$log_p <= log(0.05), 50)
  expect_equal(blocks, some)
  both <- merge(full[full$p_value <= 0.05, ], some, by = c("community", "value"), all = TRUE)
  expect_equal(log(both$p_adjusted.y), log(both$p_adjusted.x))
  expect_false(anyNA(both))
})

test_that("a universe restricts both the members and the rest", {
  inside <- 1:30 %in% c(2:14, 22:29)
  names <- paste0("v", which(inside))
  table <- community_enrichment(chain_fit, "colour", universe = names)
  expect_fisher(table, chain_fit, function(value) colour == value, !is.na(colour) & inside)
  flags <- stats::setNames(inside, paste0("v", 1:30))
  for (universe in list(inside, rev(flags), factor(rep(names, 2)), igraph::V(chain)[inside])) {
    expect_equal(community_enrichment(chain_fit, "colour", universe = universe), table)
  }
  expect_message(more <- community_enrichment(chain_fit, "colour", universe = c(names, "w")), "1 of .*`universe`")
  expect_equal(more, table)
  sets <- list(a = paste0("v", 1:6), b = paste0("v", 11:25), outside = "v1")
  by_sets <- community_enrichment(chain_fit, sets, universe = names)
  expect_setequal(by_sets$value, c("a", "b"))
  expect_fisher(by_sets, chain_fit, function(value) paste0("v", 1:30) %in% sets[[value]], inside)
  expect_equal(
    community_enrichment(chain_fit, sqrt(1:30), universe = names),
    community_enrichment(chain_fit, replace(sqrt(1:30), !inside, NA))
  )
  refuse <- function(universe, pattern) {
    expect_refusal(community_enrichment(chain_fit, "colour", universe = universe), pattern)
  }
  refuse(1:5, "`universe` names no vertex")
  refuse(c("v28", "v30"), "No vertex of `universe`")
  refuse(sets, "unlist")
  refuse(inside[-1], "29 values")
  refuse(replace(inside, 4, NA), "NA at position 4")
})

test_that("numbers get Wilcoxon's test each way", {
  ages <- replace(seeded(stats::rexp(30) * 5 + (1:30 > 19) * 9), 3, NA)
  table <- community_enrichment(chain_fit, ages)
  member <- membership_matrix(chain_fit, "member")[1:28, ]
  expect_equal(nrow(table), 6)
  for (row in split(table, 1:6)) {
    inside <- member[, row$community]
    side <- c(high = "greater", low = "less")[[row$value]]
    expect_equal(row$p_value, stats::wilcox.test(ages[1:28][inside], ages[1:28][!inside], side, exact = TRUE)$p.value)
    mean_rank <- mean(rank(ages[1:28], na.last = "keep")[inside], na.rm = TRUE)
    expect_equal(row$observed, stats::quantile(ages[1:28], (mean_rank - 1) / 26, na.rm = TRUE, names = FALSE))
    expect_equal(row$expected, stats::median(ages[1:28], na.rm = TRUE))
  }
  dates <- community_enrichment(chain_fit, as.Date("2020-01-01") + ages)
  expect_equal(dates$p_adjusted, table$p_adjusted)
  expect_equal(dates$observed, as.Date("2020-01-01") + table$observed)
  rare <- community_enrichment(chain_fit, replace(numeric(30), 21:24, 2.5))
  expect_equal(rare$p_value[rare$observed > 0 & rare$value == "high"], choose(9, 4) / choose(28, 4))
  expect_equal(c(max(rare$observed), rare$expected[1]), 2.5 * c(4 / 9, 4 / 28))
  expect_equal(community_enrichment(chain_fit, rep(0.5, 30))[3:5], list2DF(list(
    observed = rep(0.5, 6), expected = rep(0.5, 6), p_value = rep(1, 6)
  )), ignore_attr = TRUE)
})

test_that("a finding of low or high values stands beside numbers that agree with it", {
  for (size in c(12, 60)) {
    fit <- seeded_fit(necklace(5, size), init = rep(1:5, each = size))
    rest <- seq_len(4 * size) + 0.5
    misleading <- list(
      outlier = c(-seq_len(size - 1), 1e9, rest),
      both_tails = c(rep(c(-1.5, 1e3), size * c(3, 1) / 4), numeric(4 * size)),
      tied_median = c(rep(c(0, -1.5), size * c(7, 5) / 12), rep(c(0, 0, 1), length.out = 4 * size))
    )
    for (values in c(misleading, lapply(misleading, `-`))) {
      found <- community_enrichment(fit, values)
      found <- found[found$p_value < 0.05, ]
      expect_gt(nrow(found), 0)
      expect_equal(found$value == "high", found$observed > found$expected)
    }
  }
})

test_that("a small community with the most extreme values is found among many", {
  fit <- seeded_fit(do.call(cliques_of, split(1:300, rep(1:100, each = 3))), init = rep(1:100, each = 3))
  for (rest in list(1:297, 1:297 %/% 4, pmax(1:297, 170))) {
    for (sign in c(1, -1)) {
      expect_equal(min(community_enrichment(fit, sign * c(1001:1003, rest) + 0.5)$p_value) * choose(300, 3), 1)
    }
  }
})

test_that("whole numbers are read as codes only when they look it, and a message says so", {
  codes <- match(colour, c("blue", "green", "red", "tan"))
  expect_message(table <- community_enrichment(chain_fit, codes), "read as categories")
  expect_equal(table$p_value, community_enrichment(chain_fit, "colour")$p_value)
  expect_message(table <- community_enrichment(chain_fit, 100 * codes), "read as numbers")
  expect_equal(expect_silent(community_enrichment(chain_fit, codes, as = "numbers"))$p_value, table$p_value)
  expect_setequal(community_enrichment(chain_fit, 1e5 * codes, as = "categories")$value, paste0(1:3, "00000"))
  expect_setequal(expect_silent(community_enrichment(chain_fit, 1:30))$value, c("high", "low"))
})

test_that("shuffled attributes give no findings, even skewed ones in small communities", {
  fit <- seeded_fit(do.call(cliques_of, split(1:240, rep(1:60, 4))), 60, restarts = 1)
  attributes <- seeded(list(
    sample(letters[1:5], 240, TRUE, 5:1), stats::rlnorm(240, 0, 3), stats::rlnorm(240) * (stats::runif(240) < 0.05),
    stats::rlnorm(240) * (1:240 > 118)
  ))
  for (values in attributes) {
    found <- seeded(replicate(40, any(community_enrichment(fit, sample(values))$p_adjusted < 0.05)))
    expect_lte(sum(found), 4)
  }
})

test_that("one community is enriched for nothing", {
  fit <- seeded_fit(chain, 1)
  expect_equal(community_enrichment(fit, "colour")$p_value, rep(1, 3))
  expect_equal(community_enrichment(fit, sqrt(1:30))$p_value, c(1, 1))
})

test_that("attributes that cannot be read are refused", {
  refuse <- function(attribute, pattern, ...) expect_refusal(community_enrichment(chain_fit, attribute, ...), pattern)
  refuse("color", "They have \"name\", \"colour\"")
  refuse(colour[-1], "29 values")
  refuse(c(x = 1, y = 2), "names no vertex")
  refuse(c(v1 = "a", v1 = "b"), "twice")
  refuse(list("v1", "v2"), "name of its own")
  refuse(list(a = 1:3), "names no vertex")
  refuse(list(a = character()), "empty")
  refuse(list(a = "v30"), "no value")
  refuse(data.frame(colour), "setNames")
  refuse(rep(NA, 30), "no value")
  refuse(log(0:29), "infinite for the vertex \"v1\"")
  refuse("colour", "does not hold numbers", as = "numbers")
  expect_refusal(community_enrichment(chain_fit), "missing")
})
