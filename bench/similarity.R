# From measurements and correlations to communities.
source("bench/common.R")
source("bench/memory.R")

clusters <- function(n, k, columns, spread) {
  labels <- sample(k, n, TRUE)
  list(matrix(rnorm(k * columns, 0, spread), k)[labels, ] + rnorm(n * columns), labels)
}
factors <- rep(1:10, each = 20)
returns <- matrix(rnorm(2500), 250)[, factors] + rnorm(250) + 1.5 * rnorm(50000)
cases <- list(
  iris = list(iris[1:4], iris$Species),
  "faithful, short and long eruptions" = list(faithful, faithful$eruptions > 3),
  "correlations of ten sectors" = list(cor(returns), factors),
  "3 clusters in 2 columns" = clusters(300, 3, 2, 10), "16 clusters in 10 columns" = clusters(200, 16, 10, 4),
  "60 clusters in 20 columns" = clusters(3000, 60, 20, 2), "20 clusters in 50 columns" = clusters(1e5, 20, 50, 1)
)
publish("similarity", tabulate_cases(names(cases), function(name) {
  labels <- as.integer(factor(cases[[name]][[2]]))
  runs <- lapply(1:3, function(seed) {
    measured(cases[[name]][[1]], bquote({
      set.seed(.(seed))
      suppressMessages(link_communities(similarity_graph(input)))$membership
    }))
  })
  found <- lapply(runs, `[[`, "value")
  agreement <- sapply(found, igraph::compare, labels, "adjusted.rand")
  list(
    Data = name, Rows = decimals(length(labels), 0), Labels = max(labels),
    k = paste(unique(range(sapply(found, function(top) length(unique(top))))), collapse = " to "),
    Agreement = sprintf("%.2f (%.2f to %.2f)", mean(agreement), min(agreement), max(agreement)),
    "Seconds, at worst" = figure(max(sapply(runs, `[[`, "seconds")), 2),
    "Peak MiB" = decimals(max(sapply(runs, `[[`, "peak")) / 2^20, 0)
  )
}))
