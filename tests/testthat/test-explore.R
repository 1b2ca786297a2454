test_that("without the packages that it needs, it names one to install", {
  skip_if(requireNamespace("visNetwork", quietly = TRUE), "This is for the check without suggested packages")
  expect_refusal(explore_communities(seeded_fit(karate, 2)), "Run install.packages")
})

skip_if_not_installed("htmlwidgets")
skip_if_not_installed("visNetwork")

page_of <- function(...) explore_communities(...)$x

finest_of <- function(page) page$levels[[length(page$levels)]]

many_groups <- nested_graph(c(3, 8), c(0.001, 0.02, 0.8), size = 10)
many_fit <- seeded_fit(many_groups, 24)

test_that("the page holds the fit's members, shares and edges", {
  fit <- seeded_fit(karate, 2)
  widget <- explore_communities(fit)
  expect_s3_class(widget, "htmlwidget")
  page <- widget$x
  members <- page$members[order(page$members$vertex, -page$members$share), ]
  expected <- vertex_communities(fit)
  expect_equal(members$vertex + 1, expected$vertex)
  expect_equal(members$community + 1, expected$community)
  expect_equal(members$share, round(expected$fraction, 3))
  expect_setequal(paste(page$edges$from + 1, page$edges$to + 1), do.call(paste, edge_table(karate)))
  expect_equal(page$vertices$edges, igraph::degree(karate), ignore_attr = TRUE)
  expect_equal(finest_of(page)$groups$size, lengths(groups(fit)), ignore_attr = TRUE)
  inner <- vapply(groups(fit), function(own) igraph::ecount(igraph::induced_subgraph(karate, own)), numeric(1))
  expect_equal(page$innerEdges, inner, ignore_attr = TRUE)
})

test_that("the page depends on the fit alone, and leaves the random numbers be", {
  withr::local_seed(1)
  before <- .Random.seed
  page <- page_of(many_fit)
  expect_identical(.Random.seed, before)
  expect_identical(seeded(page_of(many_fit), 2), page)
})

test_that("repeats are one edge with their total weight, and arcs keep their direction", {
  arcs <- data.frame(from = c("a", "b", "a", "b", "c"), to = c("b", "a", "b", "c", "c"), weight = c(1, 2, 4, 8, 16))
  edges_of <- function(directed) {
    page <- page_of(seeded_fit(arcs, 1, directed = directed))
    paste0(page$vertices$label[page$edges$from + 1], page$vertices$label[page$edges$to + 1], page$edges$weight)
  }
  expect_setequal(edges_of(FALSE), c("ab7", "bc8", "cc16"))
  expect_setequal(edges_of(TRUE), c("ab5", "ba2", "bc8", "cc16"))
})

test_that("levels are nested, count each member once, and keep their discs apart", {
  page <- page_of(many_fit)
  expect_equal(vapply(page$levels, function(level) nrow(level$groups), integer(1)), c(3, 10, 24))
  group <- page$levels[[2]]$groups$parent[page$levels[[3]]$groups$parent + 1] + 1
  expect_equal(group, community_groups(many_fit, 3))
  members <- lapply(split(groups(many_fit), group), function(sets) unique(unlist(sets)))
  expect_equal(page$levels[[1]]$groups$size, unname(lengths(members)))
  for (level in page$levels) {
    discs <- level$groups
    expect_true(all(stats::dist(discs[c("x", "y")]) > stats::as.dist(outer(discs$radius, discs$radius, "+"))))
  }
})

test_that("the result of community_levels() gives its own levels, and opens on the chosen one", {
  levels <- seeded(community_levels(nested_graph(c(3, 3), c(0.005, 0.12, 0.8), size = 20)))
  page <- seeded(page_of(levels))
  expect_gt(nrow(levels$levels), 1)
  expect_equal(vapply(page$levels, function(level) nrow(level$groups), integer(1)), levels$levels$k)
  expect_equal(page$opening$level + 1, which(levels$levels$chosen))
  group <- page$vertices$home
  for (depth in rev(seq_along(page$levels)[-1])) {
    group <- page$levels[[depth]]$groups$parent[group + 1]
    expect_equal(group + 1, levels$membership[, depth - 1], ignore_attr = TRUE)
  }
})

test_that("levels of one community, of halves and of many pieces can be shown", {
  inputs <- list(list(cliques_of(1:6)), list(cyclic_graph(), directed = TRUE), list(graph_of(2 * 1:30, 2 * 1:30 - 1)))
  for (input in inputs) {
    page <- seeded(page_of(do.call(community_levels, input)))
    expect_lt(page$opening$level, length(page$levels))
    expect_false(anyNA(unlist(lapply(page$levels, `[[`, "groups"))))
  }
})

test_that("a large network keeps each community's core, and says what is left out", {
  expect_message(
    page <- page_of(many_fit, max_edges = 20, max_vertices = 96),
    "96 of the 240 vertices and [0-9]+ of the [0-9,]+ edges",
    class = "linkmix_message"
  )
  expect_false(page$whole)
  expect_lte(nrow(page$edges), 200)
  expect_equal(tabulate(page$members$community[!is.na(page$members$x)] + 1), rep(4, 24))
  table <- member_table(many_fit)
  leaders <- vapply(split(table, table$community), function(own) own$vertex[which.max(own$degree)], integer(1))
  expect_true(all(leaders %in% page$vertices$number))
  expect_equal(finest_of(page)$groups$size, tabulate(table$community))
  ends <- rbind(page$vertices$number[page$edges$from + 1], page$vertices$number[page$edges$to + 1])
  expect_true(all(igraph::as_adjacency_matrix(many_groups)[t(ends)] == 1))
})

test_that("every vertex keeps an edge before any has a second, and a named community comes first", {
  page <- suppressMessages(page_of(many_fit, max_edges = 24))
  expect_equal(nrow(page$edges), 240)
  expect_setequal(unlist(page$edges[c("from", "to")]), 0:239)
  page <- suppressMessages(page_of(many_fit, community = 24, max_edges = 100, max_vertices = 30))
  expect_true(all(groups(many_fit)[[24]] %in% page$vertices$number))
  expect_equal(page$opening$community, 23)
})

test_that("every model, form and saved format has a place for each member", {
  graph <- random_multigraph(1, weighted = TRUE)
  fits <- suppressMessages(c(
    lapply(c("link", "robust", "block"), function(model) seeded_fit(graph, 4, model = model)),
    lapply(sided_fits(graph, 4), `[[`, "fit"),
    list(seeded_fit(graph, 1), seeded_fit(graph_of(1, 2), 1), seeded_fit(graph_of(1, 1), 1)),
    list(seeded_fit(cyclic_graph(), 3, directed = TRUE), seeded_fit(graph_of(2 * 1:30, 2 * 1:30 - 1), 30)),
    lapply(list.files(test_path("fixtures"), "^format", full.names = TRUE), function(file) readRDS(file)[[1]])
  ))
  for (fit in fits) {
    page <- page_of(fit)
    expect_equal(nrow(page$members), sum(!is.na(vertex_communities(fit)$community)))
    places <- c(list(page$members, page$vertices), lapply(page$levels, `[[`, "groups"))
    expect_true(all(is.finite(unlist(lapply(places, `[`, c("x", "y"))))))
  }
})

test_that("attributes and colours can be chosen", {
  graph <- karate
  igraph::vertex_attr(graph) <- list(
    name = paste0("v", 1:34), title = paste("Person", 1:34), age = c(NA, rep(1e5, 33)), club = rep(c("x", "y"), 17)
  )
  fit <- seeded_fit(graph, 2, labels = "title")
  shown <- function(...) vapply(page_of(fit, ...)$attributes, `[[`, "", "name")
  expect_equal(shown(), c("age", "club"))
  expect_equal(shown(attributes = "club"), "club")
  expect_length(shown(attributes = character()), 0)
  age <- page_of(fit)$attributes[[1]]
  expect_equal(unclass(age$values)[age$codes[1:2] + 1], c(NA, "100000"))
  expect_equal(finest_of(page_of(fit, palette = c("grey40", "red")))$groups$fill, c("#666666", "#FF0000"))
})

test_that("no name can end the page's script, and broken text is still JSON", {
  names <- c("</script>", "<!--<script>", "caf\xe9")
  fit <- seeded_fit(graph_of(1:2, 2:3), 1, labels = names)
  json <- page_as_json(page_of(fit))
  expect_false(grepl("<", json, fixed = TRUE))
  expect_equal(jsonlite::fromJSON(json)$vertices$label[1:2], names[1:2])
})

test_that("bad arguments are refused with a remedy", {
  fit <- seeded_fit(karate, 2)
  expect_refusal(explore_communities(karate), "must come from link_communities\\(\\) or community_levels")
  expect_refusal(explore_communities(fit, community = 3), "from 1 to 2")
  expect_refusal(explore_communities(fit, community = 1:2), "one community")
  expect_refusal(explore_communities(fit, attributes = "age"), "\"age\". There are none")
  expect_refusal(explore_communities(fit, palette = "red"), "`palette`")
  expect_refusal(explore_communities(fit, max_edges = 0), "`max_edges`")
  expect_refusal(explore_communities(fit, max_vertices = NA), "`max_vertices`")
  expect_refusal(explore_communities(fit, height = "tall"), "`height` must be a number of pixels")
  expect_refusal(explore_communities(fit, title = 1), "`title` must be one string")
  expect_refusal(explore_communities(fit, rule = "all"), "`rule`")
  expect_refusal(explore_communities(fit, heigth = 300), "no argument `heigth`")
  expect_refusal(explorer_output(1), "`outputId`")
  expect_refusal(explorer_output("map", width = -1), "`width`")
  skip_if_not_installed("shiny")
  expect_refusal(render_explorer(NULL, quoted = "yes"), "`quoted`")
  expect_refusal(render_explorer(NULL, env = 1), "`env`")
})
