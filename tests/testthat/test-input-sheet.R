# Tables that are not what their first two columns suggest.

bow <- data.frame(gene1 = c("a", "a", "b", "c", "c", "d"), gene2 = c("b", "c", "c", "d", "e", "e"))
club <- stats::setNames(edge_table(karate), c("u1", "u2"))

readers <- c(list(utils::read.csv), if (requireNamespace("data.table", quietly = TRUE)) list(data.table::fread))
written <- function(x, read) {
  path <- withr::local_tempfile()
  utils::write.csv(x, path)
  read(path)
}

fit_of <- function(graph, ...) seeded_fit(graph, 2, restarts = 2, ...)
ends_of <- function(graph, ...) unname(as.matrix(edge_communities(fit_of(graph, ...))[1:2]))
as_text <- function(table) unname(sapply(table, as.character))

test_that("row numbers are never an end", {
  for (table in list(bow, club, bow[-2, ])) {
    for (read in readers) {
      expect_message(ends <- ends_of(written(table, read)), paste0("columns \"", names(table)[1]))
      expect_equal(ends, as_text(table))
    }
  }
  for (table in list(data.frame(id = 0:5, bow), data.frame(X = 1:6, X.1 = 1:6, bow))) {
    expect_equal(suppressMessages(ends_of(table)), as_text(bow))
  }
})

test_that("first ends that happen to count up are kept", {
  ring <- data.frame(child = 1:9, parent = c(2:9, 1))
  expect_equal(expect_silent(ends_of(ring)), as_text(ring))
  for (third in list(seq(0.1, 0.9, 0.1), c(3, 1, 4, 1, 5, 9, 2, 6, 5), letters[1:9])) {
    expect_equal(suppressMessages(ends_of(data.frame(ring, third))), as_text(ring))
  }
})

test_that("a constant column, or one of measurements, is refused with the `ends` that work", {
  tables <- list(
    data.frame(bow[1], how = "pp", bow[2]), data.frame(score = 1:6 / 7, bow),
    data.frame(day = as.Date("2020-01-01") + 1:6, bow), data.frame(bow[1], kept = c(TRUE, FALSE), bow[2])
  )
  for (table in tables) {
    refusal <- expect_refusal(fit_of(table), "would be an end")
    ends <- eval(str2lang(sub(".*`ends = (.*)`.*", "\\1", conditionMessage(refusal))))
    expect_equal(ends_of(table, ends = ends, weights = NA), as_text(bow))
  }
})

test_that("the ends are the columns that share their ids", {
  tables <- list(
    data.frame(time = 1e9 + 20 * (1:78), club), data.frame(edge = paste0("e", 1:78), club),
    data.frame(club[1], how = c("pp", "pd"), club[2])
  )
  for (table in tables) {
    expect_message(ends <- ends_of(table), "columns \"u1\", \"u2\"")
    expect_equal(ends, as_text(club))
  }
  rated <- data.frame(user = letters[club$u1 %% 26 + 1], film = club$u2, stars = rep_len(1:5, 78))
  expect_equal(suppressMessages(ends_of(rated)), as_text(rated[1:2]))
  expect_message(fit_of(seeded(data.frame(x = runif(9), y = runif(9)))), "holds measurements")
})

test_that("a layer is no end, and neither is a column that has both ends", {
  layered <- list(
    data.frame(layerID = 1:3, nodeID1 = club$u1, nodeID2 = club$u2, weight = 1), data.frame(kind = 1:3, club),
    data.frame(node1 = club$u1, layer1 = 1:2, node2 = club$u2, layer2 = 1:2)
  )
  for (table in layered) expect_equal(quietly(ends_of(table)), as_text(club))
  scored <- data.frame(a = club$u1, b = club$u2, score1 = 1:6, score2 = 6:1, combined_score = 1:78)
  expect_message(expect_equal(ends_of(scored), as_text(club)), "`weights = \"combined_score\"`")
  for (name in list(paste(bow$gene1, "(pp)", bow$gene2), paste(bow$gene1, "->", bow$gene2))) {
    for (graph in list(data.frame(name), data.frame(SUID = 101:106, interaction = "pp", name))) {
      refusal <- conditionMessage(expect_refusal(fit_of(graph), "both ends"))
      expect_equal(ends_of(eval(str2lang(sub(".* with (utils.*); or.*", "\\1", refusal)))), as_text(bow))
    }
    expect_equal(quietly(ends_of(data.frame(bow, name))), as_text(bow))
  }
})

test_that("a matrix survives empty rows and as.matrix(), and one that is not square by accident says so", {
  x <- dense_adjacency(karate)
  dimnames(x) <- rep(list(paste0("v", 1:34)), 2)
  frame <- written(x, utils::read.csv)
  numbered <- written(unname(x), utils::read.csv)
  for (form in list(frame[c(1:10, NA, NA, 11:34), ], as.matrix(frame), as.matrix(numbered))) {
    expect_equal(suppressMessages(fit_of(form))$degrees, igraph::degree(karate))
  }
  for (form in list(table(club), x[-1, ])) expect_message(fit_of(form), "share names such as")
})

test_that("`ends` settles the columns in any table, and is checked", {
  table <- data.frame(from = "x", to = "y", bow)
  for (form in list(table, as.matrix(table))) expect_equal(expect_silent(ends_of(form, ends = 3:4)), as_text(bow))
  expect_equal(seeded(choose_k(table, 1, ends = c("gene1", "gene2")))$k, 1)
  expect_refusal(fit_of(table, ends = c("gene1", "gene3")), "\"gene3\", but .* It has \"from\"")
  expect_refusal(fit_of(table, ends = c(1, 9)), "no such column")
  for (bad in list(1, c(2, 2), c(1, NA), TRUE)) expect_refusal(fit_of(table, ends = bad), "`ends` must")
  expect_refusal(fit_of(karate, ends = 1:2), "Leave `ends` out")
})

test_that("a data frame that holds a square matrix is read as that matrix", {
  named <- function(names) matrix(dense_adjacency(karate), 34, dimnames = list(names, names))
  matrices <- list(
    dense_adjacency(karate), named(paste("member", 1:34)), named(101:134), named(c("from", "to", "weight", 4:34)),
    abs(cor(mtcars)), abs(cor(mtcars[1:3]))
  )
  for (x in matrices) {
    for (frame in c(list(as.data.frame(x)), lapply(readers, written, x = x))) {
      expect_message(fit <- fit_of(frame), "adjacency matrix")
      expect_equal(fit$degrees, unname(rowSums(x)))
      if (!is.null(rownames(x))) expect_equal(rownames(membership_matrix(fit)), rownames(x))
    }
    expect_equal(expect_silent(fit_of(x))$degrees, unname(rowSums(x)))
  }
})

test_that("one that holds a two-mode matrix is too, but edges with many attributes are not", {
  counts <- matrix(diag(2) %x% matrix(1:12, 4), 8, dimnames = list(letters[1:8], LETTERS[1:6]))
  for (frame in c(list(as.data.frame(counts)), lapply(readers, written, x = counts))) {
    expect_message(fit <- fit_of(frame), "8 x 6 matrix of two kinds")
    expect_same_fit(fit, fit_of(counts))
  }
  flags <- seeded(as.data.frame(matrix(stats::rbinom(78 * 20, 1, 0.3), 78)))
  square <- data.frame(club[15:18, ], p = 1:4, q = 4:1)
  for (table in list(data.frame(bow, flags[1:6, ]), data.frame(club, flags), square)) {
    expect_equal(suppressMessages(ends_of(table)), as_text(table[1:2]))
  }
  expect_equal(suppressMessages(ends_of(written(data.frame(club, p = 0.5, q = 1:78), utils::read.csv))), as_text(club))
  payments <- data.frame(payer = club$u1, payee = club$u2, amount = 1:78 / 4, year = 2000 + 1:78 %% 3)
  expect_equal(suppressMessages(ends_of(written(payments, utils::read.csv))), as_text(club))
})

test_that("a title above a header is named, and data.frame()'s own names are no alarm", {
  for (text in c("Genes,,\ng1,g2,weight\na,b,5\nb,c,1\na,c,1", "Genes,\nfirst,second\na,b\nb,c\na,c")) {
    expect_refusal(fit_of(utils::read.csv(text = text)), "header was read as an edge")
  }
  expect_silent(link_communities(data.frame(t(utils::combn(5, 2))), 1))
  expect_silent(link_communities(data.frame(cbind(c(4, 2, 3, 1), c(1, 3, 4, 3))), 1))
  expect_message(fit_of(utils::read.csv(text = "1,2\n1,3\n2,3\n3,4")), "first edge is lost")
})

test_that("print() says what was read", {
  table <- data.frame(from = c(1, 2, 3, 3, 5), to = c(2, 1, 3, 4, 6), weight = 1:5)
  expect_output(print(fit_of(table)), "Read: 6 vertices, 5 edges, weights, 1 repeat, 1 loop, 3 components")
  expect_output(print(fit_of(table[1:2], directed = TRUE)), "no weights, 0 repeats, 1 loop, 3 components")
})
