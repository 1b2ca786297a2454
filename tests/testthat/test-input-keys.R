thirds <- rep(1:3, each = 8)
ties <- igraph::as_data_frame(necklace(3, 8))
points <- seeded(data.frame(x = c(0, 9, 0)[thirds] + stats::rnorm(24), y = c(0, 0, 9)[thirds] + stats::rnorm(24)))
graph_quietly <- function(...) suppressMessages(similarity_graph(...))
edges_of <- function(graph) list(igraph::as_edgelist(graph, FALSE), igraph::E(graph)$weight)

test_that("a column of ids is the key of attributes and of measurements, whatever it is called", {
  shuffled <- seeded(sample(24))
  for (title in c("student_id", "CustomerID", "userId", "ID", "Case no.")) {
    pupils <- stats::setNames(data.frame(letters[thirds[shuffled]], shuffled), c("class", title))
    expect_message(fit <- seeded_fit(ties, 3, attributes = pupils), "are matched to the vertices by")
    expect_true(all(community_attributes(fit, 1)$share > 0.85))
    table <- stats::setNames(cbind(points, 1000 * shuffled), c("x", "y", title))
    expect_message(graph <- similarity_graph(table, type = "data"), "are named by")
    expect_equal(edges_of(graph), edges_of(graph_quietly(points)))
  }
  unmatched <- data.frame(id = 101:124, class = letters[thirds])
  expect_match(capture_messages(seeded_fit(ties, 3, attributes = unmatched)), "in the vertices' order", all = FALSE)
})

test_that("attributes in a file's spelling are read, or their spelling is blamed", {
  pay <- thirds * 50 + seq(0.01, 0.24, 0.01)
  table <- data.frame(
    pay = chartr(".", ",", sprintf("%.2f", pay)), born = format(as.Date("2000-01-01") + 3 * 1:24),
    cost = paste0("$1,", 101:124)
  )
  expect_message(fit <- seeded_fit(necklace(3, 8), 3, attributes = table), "\"cost\", passed over for holding numbers")
  expect_true(all(lengths(lapply(fit$network$features$columns[c("pay", "born")], `[[`, "breaks")) > 0))
})

test_that("totals are no row of measurements, and a long table is its matrix", {
  sites <- data.frame(site = c(paste0("s", 1:24), "Total"), rbind(abs(points), colSums(abs(points))))
  expect_equal(edges_of(graph_quietly(sites)), edges_of(graph_quietly(abs(points))))
  likeness <- stats::cor(datasets::mtcars)
  long <- as.data.frame(as.table(likeness))
  for (rows in list(TRUE, lower.tri(likeness, TRUE))) {
    expect_equal(edges_of(graph_quietly(long[c(rows), ])), edges_of(graph_quietly(likeness)))
  }
  expect_refusal(graph_quietly(stats::cor(replace(as.matrix(datasets::mtcars), cbind(1:11, 1:11), NA))), "pairwise")
})

test_that("other packages' marks for no neighbour are understood", {
  listed <- rbind(c(1, 2, 3), c(2, 1, 3), c(3, 1, 2), c(4, 5, 6), c(5, 4, 6), c(6, 4, 5), c(7, 0, 0))
  forms <- list(
    list(nn.idx = listed), list(indices = listed - 1),
    structure(list(id = lapply(1:7, function(row) setdiff(listed[row, ], c(0, row)))), class = "frNN")
  )
  for (form in forms) expect_equal(igraph::components(graph_quietly(form))$csize, c(3, 3, 1))
  distances <- as.matrix(stats::dist(points))
  nearest <- distances * t(apply(distances, 1, rank) <= 4)
  for (form in list(nearest, Matrix::Matrix(nearest, sparse = TRUE))) {
    expect_refusal(similarity_graph(form), "distances or similarities")
    expect_true(all((nearest + t(nearest))[edges_of(graph_quietly(form, type = "distance"))[[1]]] > 0))
  }
})

test_that("the index keeps tight clusters whole, and finds the exact neighbours' weights", {
  skip_if_not_installed("RcppHNSW")
  cluster <- rep(1:20, each = 220)
  tight <- seeded(matrix(stats::rnorm(200), 20)[cluster, ] + stats::rnorm(44000) * 0.02)
  found <- graph_quietly(tight)
  ends <- igraph::as_edgelist(found)
  expect_equal(cluster[ends[, 1]], cluster[ends[, 2]])
  exact <- withr::with_options(list(linkmix.exact_neighbours = 5000), graph_quietly(tight))
  expect_equal(igraph::strength(found), igraph::strength(exact), tolerance = 0.01)
})

test_that("covers that match badly are not scored in silence", {
  fit <- seeded_fit(necklace(3, 8), 3)
  expect_message(compare_communities(fit, list(0:7, 8:15, 16:23)), "numbered from 0")
  expect_message(compare_communities(fit, c("1 2 3", "9 10 11")), "strsplit")
  expect_match(capture_messages(match_communities(list(1:3), list(7:9))), "lacks 3 of the 3")
  named <- seeded_fit(igraph::set_vertex_attr(necklace(3, 8), "name", value = letters[1:24]), 3)
  expect_message(compare_communities(named, as.list(stats::setNames(LETTERS[thirds], letters[1:24]))), "turn it round")
  expect_silent(compare_communities(fit, list(1:8, 9:16)))
})

test_that("marks for no label are no community, and guesses are not sure", {
  for (mark in list(-1, "unknown", "N/A")) {
    expect_message(fit <- seeded_fit(necklace(3, 8), known = replace(rep(mark, 24), c(2, 10, 18), 0:2)), "taken for NA")
    expect_equal(fit$k, 3)
  }
  expect_equal(seeded_fit(necklace(2, 8), known = c(`2` = -1, `10` = 1))$k, 2)
  expect_message(fit <- seeded_fit(cliques_of(1:6, 7:12, 13:24), known = list(A = 1, B = 7)), "12 vertices")
  expect_lte(max(subset(vertex_communities(fit), vertex > 12)$confidence), 0.5)
  kinds <- data.frame(kind = rep(c("A", "B", "C", "D"), c(9, 8, 8, 200))[c(2:225, 1)])
  fit <- seeded_fit(igraph::add_vertices(necklace(3, 8), 201), 3, attributes = kinds)
  top <- top_communities(fit)
  expect_false(any(top[25:224] %in% top[1:24]))
  expect_equal(top[225], top[1])
})

test_that("every kind of space within a name is one, and many unrelated layers stay apart", {
  for (space in c("\u00a0", "\u2009", " \u200b")) {
    edges <- data.frame(from = c("Ann Lee", paste0("Ann", space, "Lee")), to = c("Bo", "Cy"))
    expect_equal(suppressMessages(seeded_fit(edges, 1))$network$n, 3)
  }
  layers <- seeded(replicate(10, igraph::permute(necklace(10, 10), sample(100)), FALSE))
  expect_equal(seeded(link_communities(layers))$k, 100)
})

test_that("a key of any name is found by its values, or the rows are said to go by order", {
  shuffled <- seeded(sample(24))
  pupils <- data.frame(class = letters[thirds[shuffled]], pupil = 100 + shuffled)
  expect_message(fit <- seeded_fit(ties + 100, 3, attributes = pupils), "matched to the vertices by its column \"pupil")
  expect_true(all(community_attributes(fit, 1)$share > 0.85))
  for (unsure in list(shuffled, shuffled - 1, paste0("P", shuffled))) {
    said <- capture_messages(seeded_fit(ties, 3, attributes = data.frame(pupil = unsure, class = pupils$class)))
    expect_match(said, "\"pupil\".*in the vertices' order", all = FALSE)
  }
})

test_that("a measured column that could be ids is named", {
  for (ids in list(1:24, 1001:1024, seeded(sample(1e5, 24)))) {
    expect_match(capture_messages(similarity_graph(cbind(points, patient = ids))), "\"patient\".*ids", all = FALSE)
  }
  expect_no_match(capture_messages(similarity_graph(as.data.frame(lapply(points, rank)))), "ids")
})

test_that("a label that may stand for no community draws a message", {
  for (mark in c(0, 999)) {
    said <- capture_messages(seeded_fit(necklace(3, 8), known = replace(rep(mark, 24), c(2, 10, 18), 1:3)))
    expect_match(said, paste0("21 of the 24 in \"", mark, "\".*NA"), all = FALSE)
  }
  for (mark in c("-1", "unknown", "?")) {
    expect_message(compare_communities(thirds, replace(thirds, 1:4, mark)), paste0("label \"", mark), fixed = TRUE)
  }
  expect_silent(compare_communities(thirds, 2 * (thirds > 1) - 1))
})

test_that("a label that lists several communities draws a message, whose advice works", {
  vertices <- 1:24
  for (mark in c(";", ", ", "|")) {
    labels <- replace(letters[thirds], 8, paste0("a", mark, "b"))
    advice <- capture_messages(compare_communities(labels, thirds))
    expect_match(advice, "If it lists several")
    code <- sub("(?s).*with (.*), they are (.*)[.]\\s*$", "\\1; \\2", advice, perl = TRUE)
    expect_equal(eval(str2expression(code)), list(a = 1:8, b = 8:16, c = 17:24))
    said <- capture_messages(seeded_fit(necklace(3, 8), known = replace(labels, c(1:3, 10:12, 20), NA)))
    expect_match(said, "`known`.*lists several", all = FALSE)
  }
  expect_silent(compare_communities(c("Paris", "Paris, Texas", "a;")[thirds], thirds))
})
