methods <- c("nmi_max", "nmi_lfk", "omega", "f1")
all_measures <- function(x, y) vapply(methods, compare_communities, 0, x = x, y = y, USE.NAMES = FALSE)

# The definitions, over all pairs of communities and of vertices.
reference_measures <- function(x, y) {
  h <- function(p) ifelse(p > 0, -p * log(p), 0)
  entropy <- function(a) h(mean(a)) + h(mean(!a))
  given <- function(a, b) {
    terms <- h(c(mean(a & b), mean(!a & !b), mean(a & !b), mean(!a & b)))
    if (sum(terms[1:2]) >= sum(terms[3:4])) sum(terms) - entropy(b) else entropy(a)
  }
  side <- function(x, y) {
    list(
      h = apply(x, 2, entropy), left = apply(x, 2, function(a) min(apply(y, 2, given, a = a))),
      f1 = mean(apply(2 * crossprod(x, y) / outer(colSums(x), colSums(y), "+"), 1, max))
    )
  }
  a <- side(x, y)
  b <- side(y, x)
  shared <- lapply(list(x, y), function(z) factor(tcrossprod(z)[upper.tri(diag(nrow(z)))], 0:20))
  chance <- sum(proportions(table(shared[[1]])) * proportions(table(shared[[2]])))
  c(
    sum(a$h - a$left, b$h - b$left) / 2 / max(sum(a$h), sum(b$h)),
    1 - (mean(a$left / a$h) + mean(b$left / b$h)) / 2,
    (mean(shared[[1]] == shared[[2]]) - chance) / (1 - chance), (a$f1 + b$f1) / 2
  )
}

test_that("the answers of McDaid's program are matched", {
  first <- all_measures(list(1:4, 4:7, 7:10), list(1:3, 4:6, 7:10))
  expect_equal(round(first[1:3], 6), c(0.715625, 0.735072, 0.705882))
  second <- all_measures(list(1:6, 5:12), list(1:4, 3:8, 8:12))
  expect_equal(round(second[1:3], 6), c(0.291074, 0.363715, 0.369244))
})

test_that("the sparse measures equal their definitions", {
  for (seed in 1:10) {
    x <- seeded(matrix(runif(240) < 0.07 * seed + 0.1, 60), seed)
    y <- seeded(cbind(xor(x[, 1:2], runif(120) < 0.1), 1:60 == which(!x[, 3])[1], runif(60) < 0.3), -seed)
    expect_equal(all_measures(x, y), reference_measures(x, y))
  }
})

test_that("every form of one cover agrees with itself", {
  fit <- seeded_fit(cliques_of(1:5, 6:9), 2)
  member <- membership_matrix(fit, "member")
  forms <- list(
    fit, disjoint_communities(fit), rep(c("a", "b"), 5:4), list(9:6, c(1:5, 5), NULL), member,
    Matrix::Matrix(member, sparse = TRUE)
  )
  for (form in forms) expect_equal(all_measures(form, fit), rep(1, 4))
  expect_equal(all_measures(rep(1, 5), list(1:5)), rep(1, 4))
})

test_that("vertices match by name, over the union", {
  expect_equal(compare_communities(c(a = 1, b = 1, c = 2), c(c = 5, a = 7, b = 7)), 1)
  x <- cbind(1:7 %in% 1:3, 1:7 %in% 4:5)
  y <- cbind(1:7 %in% 2:4, 1:7 %in% 5:7)
  expect_equal(
    all_measures(list(letters[1:3], letters[4:5]), list(letters[2:4], letters[5:7])),
    reference_measures(x, y)
  )
})

test_that("com-dblp's communities are compared with themselves and with two halves", {
  skip_on_cran()
  truth <- shared_truth("com-dblp")
  expect_equal(compare_communities(truth, rev(truth)), 1)
  expect_lt(abs(compare_communities(truth, rep(1:2, 158540), "omega")), 0.01)
})

test_that("what is not a cover is refused", {
  expect_refusal(compare_communities(list(), 1:3), "no community")
  expect_refusal(compare_communities(karate, 1:34), "no true communities")
  expect_refusal(compare_communities(matrix(0.5, 3, 2), 1:3), "logical matrix")
  expect_refusal(compare_communities(list(1:3), list(c("a", "b"))), "names and the other numbers")
  expect_refusal(compare_communities(data.frame(a = 1), 1), "split")
})
