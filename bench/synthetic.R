# The paper's three tests on two overlapping communities of 10,000 vertices in all.
source("bench/common.R")

# The share of vertices with both memberships right, and the Jaccard index of the overlap.
recovery <- function(fit, truth, rule) {
  found <- membership_matrix(fit, "member", rule)[, c(1, fit$k)]
  right <- max(mean(rowSums(found == truth) == 2), mean(rowSums(found[, 2:1] == truth) == 2))
  both <- cbind(rowSums(found) == 2, rowSums(truth) == 2)
  c(right, sum(both[, 1] & both[, 2]) / sum(both[, 1] | both[, 2]))
}

cases <- c(
  lapply(c(2, 5, 10, 15, 20), function(k) c(x = 4750, y = 4750, z = 500, k = k)),
  lapply(c(6500, 8000, 9000), function(x) c(x = x, y = 9500 - x, z = 500, k = 10)),
  lapply(c(2000, 5000, 8000), function(z) c(x = 5000 - z / 2, y = 5000 - z / 2, z = z, k = 10))
)
publish("synthetic", tabulate_cases(cases, function(case) {
  truth <- cbind(rep(c(TRUE, FALSE, TRUE), case[1:3]), rep(c(FALSE, TRUE, TRUE), case[1:3]))
  scores <- rowMeans(replicate(3, {
    fit <- link_communities(do.call(sample_two_overlapping, as.list(case)), 2)
    c(recovery(fit, truth, "paper"), recovery(fit, truth, "auto"))
  }))
  names(scores) <- c("Right, paper's rule", "Jaccard, paper's rule", "Right, auto", "Jaccard, auto")
  c(as.list(case[1:3]), Degree = case[["k"]], as.list(decimals(scores)))
}))
