# Edge lists as people save them, through the readers that people use.

pairs <- c("10 20", "20 30", "10 30", "30 40", "40 50", "30 50")
named_pairs <- c("Jos\u00e9 Ana", "Ana Li", "Li Jos\u00e9")

saved <- function(lines, sep = " ", encoding = "UTF-8", envir = parent.frame()) {
  path <- withr::local_tempfile(.local_envir = envir)
  lines <- ifelse(grepl("^[#%]", lines), lines, gsub(" ", sep, lines))
  writeBin(iconv(paste0(lines, "\r\n", collapse = ""), "UTF-8", encoding, toRaw = TRUE)[[1]], path)
  path
}

read_back <- function(table) {
  edges <- edge_communities(link_communities(table, 1, restarts = 1))
  paste(edges$from, edges$to)
}

test_that("SNAP and KONECT comments are skipped or named", {
  snap <- saved(c("# Undirected graph", "# FromNodeId\tToNodeId", pairs), "\t")
  expect_equal(expect_silent(read_back(read.table(snap))), pairs)
  expect_refusal(read_back(read.csv(snap)), "read as one")
  konect <- saved(c("% sym unweighted", "% 6 5 5", pairs))
  expect_equal(read_back(read.table(konect, comment.char = "%")), pairs)
  expect_refusal(read_back(read.table(konect, header = FALSE, fill = TRUE)), "comment.char = \"%\"")
})

test_that("a header read as an edge is named", {
  for (header in c("from to", "Source Target", "u v")) {
    expect_refusal(read_back(read.table(saved(c(header, pairs)))), "header was read as an edge")
  }
  for (header in c("source target", "node1 node2")) {
    expect_refusal(read_back(read.table(saved(c(header, "a b", "b c")))), "header = TRUE")
  }
})

test_that("an edge read as a header is named", {
  expect_message(read_back(read.csv(saved(pairs, ","))), "first edge is lost")
  expect_message(read_back(read.csv(saved(c("ann bo", "bo cy", "cy ann"), ","))), "first edge is lost")
})

test_that("a word among numeric ids is pointed out", {
  expect_message(read_back(read.csv(saved(c("from to", pairs, "n/a 10"), ","))), "row 7 .*\"n/a\"")
})

test_that("other separators, padding and byte-order marks do no harm", {
  expect_refusal(read_back(read.csv(saved(c("from to", pairs), ";"))), "\"10;20\".*`sep`")
  expect_equal(read_back(read.csv(saved(c("from to", "a b", "b c"), ", "))), c("a b", "b c"))
  marked <- saved(c("\ufefffrom kind to", sub(" ", " x ", pairs)), ",")
  expect_equal(read_back(read.csv(marked, encoding = "UTF-8")), pairs)
  expect_equal(read_back(data.frame(from = c("#a", "#b"), to = c("#b", "#c"))), c("#a #b", "#b #c"))
})

test_that("another encoding is read if declared, and named if not", {
  skip_if_not(l10n_info()[["UTF-8"]])
  latin <- saved(c("from to", named_pairs), ",", "latin1")
  expect_equal(read_back(read.csv(latin, fileEncoding = "latin1")), named_pairs)
  expect_refusal(read_back(read.csv(latin, colClasses = "character")), "Row 1 .*fileEncoding")
})

test_that("UTF-8 names survive the C locale", {
  path <- saved(c("from to", named_pairs), ",")
  withr::local_locale(c(LC_CTYPE = "C"))
  expect_equal(read_back(read.csv(path)), named_pairs)
})

test_that("fread() reads Gephi exports, comments and separators", {
  skip_if_not_installed("data.table")
  gephi <- saved(c("Source Target Type Id Label Weight", paste(pairs, "Undirected", 1:6, "", 2)), ",")
  for (table in list(data.table::fread(gephi), read.csv(gephi))) {
    expect_equal(read_back(table), pairs)
    expect_equal(edge_communities(link_communities(table, 1))$weight, rep(2, 6))
  }
  expect_equal(read_back(data.table::fread(saved(c("# A graph", "# From\tTo", pairs), "\t"))), pairs)
  expect_equal(read_back(data.table::fread(saved(pairs, ";"))), pairs)
})

test_that("layers whose names differ by a slip of typing draw a message", {
  edges <- igraph::as_data_frame(igraph::make_graph("Zachary"))
  for (slip in c("Work", "work.")) {
    edges$kind <- replace(rep(c("work", "lunch"), 39), 1, slip)
    messages <- capture_messages(link_communities(edges, 2, layers = "kind"))
    expect_match(messages, "spell them alike", all = FALSE)
  }
})

test_that("vertices whose names differ by a slip of typing draw a message", {
  edges <- data.frame(from = c("Ann", "Bob", "Cy", "Di"), to = c("Bob", "Cy", "Ann", "Cy"))
  expect_silent(link_communities(edges, 1))
  edges$from[4] <- intToUtf8(c(68, 0xffff, 0x1f600))
  expect_silent(link_communities(edges, 1))
  for (slip in c("ann", "Ann.")) {
    edges$to[4] <- slip
    expect_match(capture_messages(link_communities(edges, 1)), "spell them alike", all = FALSE)
  }
})

test_that("a layer's name is the same in either Unicode form", {
  skip_if_not_installed("utf8")
  edges <- igraph::as_data_frame(igraph::make_graph("Zachary"))
  kinds <- rep(c("caf\u00e9", "cafe\u0301", "work"), 26)
  for (layers in list(kinds, factor(kinds))) {
    fit <- suppressMessages(link_communities(edges, 2, layers = layers))
    expect_equal(levels(fit$network$layers$values), c("caf\u00e9", "work"))
  }
  expect_equal(match_layers(kinds[1:3], factor(kinds[2:3])), c(1, 1, 2))
})

test_that("a measurement on a few vertices is no set of categories", {
  graph <- igraph::make_full_graph(5) + igraph::make_full_graph(5) + igraph::edge(1, 6)
  score <- c(1:5, 101:105) + 0.5
  for (values in list(score, as.Date("2020-01-01") + round(score))) {
    fit <- suppressMessages(link_communities(graph, 2, attributes = data.frame(values), attribute_weight = 1))
    expect_gt(nrow(community_attributes(fit)), 0)
  }
})
