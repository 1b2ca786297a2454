ring <- necklace(3, 6)
ids <- paste0("gene_", letters[1:18])
shuffled <- seeded(sample(18))
planted <- rep(c("A", "B", "C"), each = 6)
fits <- list(
  names = seeded_fit(igraph::set_vertex_attr(ring, "name", value = ids), 3),
  labels = seeded_fit(igraph::set_vertex_attr(ring, "label", value = ids), 3),
  both = seeded_fit(igraph::set_vertex_attr(ring, "name", value = toupper(ids)), 3, labels = ids)
)

test_that("everything named by vertex follows names or labels, in any order and with any padding", {
  coordinates <- cbind(1:18, (1:18)^2)
  for (fit in fits) {
    for (spelt in list(ids, paste0(" ", ids, "\u00a0"))) {
      named <- stats::setNames(planted, spelt)[shuffled]
      sets <- split(names(named), named)
      for (attribute in list(named, sets)) {
        expect_equal(community_enrichment(fit, attribute)$observed, rep(c(6, 0, 0), 3))
        expect_equal(compare_communities(fit, attribute), 1)
      }
      rows <- `rownames<-`(diag(3) %x% rep(1, 6), spelt)[shuffled, ]
      for (init in list(named, rows)) expect_equal(compare_communities(update(fit, init = init), planted), 1)
      expect_equal(vertex_communities(update(fit, labels = named))$label, planted)
      layout <- `rownames<-`(coordinates, spelt)[shuffled, ]
      for (form in list(layout, as.data.frame(layout), data.frame(id = rownames(layout), unname(layout)))) {
        expect_equal(layout_of(form, fit$network, 1:18), coordinates)
      }
      expect_equal(predict(fit, cbind(spelt[1], spelt[2])), predict(fit)[1])
      expect_equal(missing_links(fit, from = spelt[6]), missing_links(fit, from = 1:18 == 6))
    }
  }
})

test_that("a fit of labelled vertices is matched to another by those", {
  moved <- igraph::permute(igraph::set_vertex_attr(ring, "label", value = ids), shuffled)
  for (fit in fits) {
    resumed <- fit_for(1, moved, init = fit)
    expect_equal(compare_communities(resumed, planted[order(shuffled)]), 1)
    expect_equal(compare_communities(resumed, fit), 1)
  }
})

test_that("names that match nothing are never taken by position in silence", {
  plain <- seeded_fit(ring, 3)
  for (names in list(ids, 0:17)) {
    named <- stats::setNames(planted, names)
    expect_message(expect_equal(max(community_enrichment(plain, named)$observed), 6), "in their order")
    expect_message(update(plain, init = named), "in their order")
  }
  expect_message(layout_of(`rownames<-`(cbind(1:18, 0), 101:118), fits$names$network, 1:18), "in their order")
  sorted <- data.frame(x = 1:18, y = 0)[18:1, ]
  expect_equal(expect_silent(layout_of(sorted, plain$network, 1:18))[, 1], 18:1)
  expect_refusal(quietly(update(fits$names, init = stats::setNames(planted, c("x", ids[-1])))), "no value for .*gene_a")
})

test_that("numeric ids are found however a file spelt them", {
  fit <- seeded_fit(edge_table(ring), 3)
  expect_equal(max(community_enrichment(fit, list(set = c("001", "2.0", " 3", "4")))$observed), 4)
})

test_that("numbers that arrived as text are not silently categories", {
  fit <- fits$names
  measured <- c(NA, 2:18 + 0.5)
  starting <- function(word) replace(measured, 1, word)
  expected <- community_enrichment(fit, measured)
  for (text in list(starting("n/a"), factor(starting("?")), paste0(" ", starting("")))) {
    expect_message(expect_equal(community_enrichment(fit, text), expected), "read as numbers")
  }
  expect_message(community_enrichment(fit, replace(measured, 1, "n/a")), "missing where it has \"n/a\"")
  codes <- as.character(rep(c(10, 20, 30), each = 6))
  expect_message(expect_setequal(community_enrichment(fit, codes)$value, codes), "read as categories")
  as_measured <- function(values) community_enrichment(fit, values, as = "numbers")
  expect_equal(as_measured(codes), as_measured(as.numeric(codes)))
  for (text in list(paste0(1:18, ",5"), paste0(1:18, "%"), paste0("$", 1:18))) {
    expect_message(community_enrichment(fit, text), "convert it")
    expect_refusal(community_enrichment(fit, text, as = "numbers"), "convert it")
  }
  expect_silent(community_enrichment(fit, factor(codes)))
})

test_that("categories are cleaned as ids are, and a faulty set is named", {
  fit <- fits$names
  expect_equal(community_enrichment(fit, paste0(planted, c("", " "))), community_enrichment(fit, planted))
  expect_message(community_enrichment(fit, rep(c("wet", "Wet", "dry"), 6)), "\"wet\", \"Wet\"")
  untidy <- split(c(ids, " "), c(paste0(planted, c("", " ")), ""))
  expect_equal(community_enrichment(fit, untidy), community_enrichment(fit, split(ids, planted)))
  expect_refusal(community_enrichment(fit, list(a = ids[1], b = ids[2], a = ids[3])), "two are called \"a\"")
  expect_refusal(community_enrichment(fit, list(a = ids[1], ids[2])), "set 2 has none")
})
