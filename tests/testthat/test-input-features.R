planted <- attributed_graph()
fit_with <- function(attributes, graph = planted$graph) guided_fit(graph, 3, attributes = attributes)

test_that("counts give one fit in every form, order and orientation", {
  words <- planted$words
  fit <- fit_with(words)
  sparse <- Matrix::Matrix(words, sparse = TRUE)
  forms <- list(sparse, sparse[180:1, ], unname(words), t(words), as.table(words), replace(words, words == 0, NA) > -1)
  for (form in forms[-6]) expect_same_fit(fit_with(form), fit)
  expect_same_fit(fit_with(forms[[6]]), fit_with(words > 0))
})

test_that("a table gives one fit by row names, by a column of vertices, or as vertex attributes", {
  table <- planted$table
  fit <- fit_with(table)
  keyed <- data.frame(person = rownames(table), table, row.names = NULL)[180:1, ]
  expect_message(seeded_fit(planted$graph, 3, attributes = keyed), "by its column \"person\"")
  graph <- planted$graph
  igraph::vertex_attr(graph)[names(table)] <- table
  forms <- list(table[180:1, ], keyed, names(table), transform(table, office = factor(office), age = exp(age)))
  for (form in forms) expect_same_fit(fit_with(form, graph), fit)
})

test_that("missing values, dates, tags and numbers that arrive as text are read", {
  table <- planted$table
  table$office[1:40] <- NA
  table$born <- as.Date("2020-01-01") - round(365 * table$age)
  table$tags <- lapply(planted$group, function(group) c("all", letters[group]))
  table$age <- replace(format(table$age), 7, "n/a")
  expect_message(fit <- seeded_fit(planted$graph, 3, attributes = table), "missing where it has \"n/a\"")
  expect_true(all(used_columns(fit$network$features)))
  expect_match(fit$network$features$columns$born$labels, "^19[0-9-]+ to 19[0-9-]+$")
})

test_that("ids and constants are passed over, with a message", {
  extras <- list(ids = paste0("p", 1:180), ids = 1:180, constant = "same", `no values` = NA)
  for (at in seq_along(extras)) {
    table <- cbind(planted$table, extra = extras[[at]])
    expect_message(fit <- seeded_fit(planted$graph, 3, attributes = table), names(extras)[at])
    expect_same_fit(fit, fit_with(planted$table))
  }
  expect_refusal(fit_with(data.frame(same = rep(1, 180))), "nothing that some vertices share")
})

test_that("bad attributes are refused with their cause", {
  expect_refusal(fit_with("office"), "no such attribute")
  expect_refusal(fit_with(unname(planted$words)[-1, ]), "179 values")
  expect_refusal(fit_with(-Matrix::Matrix(planted$words, sparse = TRUE)), "not negative")
  expect_refusal(fit_with(transform(planted$table, age = replace(age, 9, Inf))), "infinite in row 9")
  expect_refusal(fit_with(sum), "must be the names")
  expect_refusal(fit_with(planted$table[0]), "no columns")
})
