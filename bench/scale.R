# Growth with the edges and with k, hubs, and a generated graph of LiveJournal's size.
source("bench/common.R")
source("bench/memory.R")

# The run of median time. A k of NULL is left out.
one_start <- function(input, k, label, times = 3) {
  call <- bquote({
    fit <- suppressWarnings(link_communities(input, .(k), restarts = 1))
    list(k = fit$k, edges = length(fit$network$from))
  })
  runs <- replicate(times, measured(input, call), simplify = FALSE)
  run <- runs[[order(sapply(runs, `[[`, "seconds"))[(times + 1) / 2]]]
  c(run, label = label, k = if (is.null(k)) paste("left out:", decimals(run$value$k, 0)) else decimals(k, 0))
}

describe_runs <- function(runs) {
  tabulate_cases(runs, function(run) {
    list(
      Graph = run$label, Edges = decimals(run$value$edges, 0), k = run$k, Seconds = figure(run$seconds),
      "Microseconds per edge" = figure(1e6 * run$seconds / run$value$edges),
      "MiB above the input" = decimals(run$added / 2^20, 0), "Peak MiB" = decimals(run$peak / 2^20, 0)
    )
  })
}

small <- livejournal_like(113000)
large <- livejournal_like(1130000)
star <- igraph::make_star(1e6 + 1, "undirected")
pairs <- data.frame(from = 2L * 1:1e6, to = 2L * 1:1e6 - 1L)
corners <- rep(3L * seq_len(333333), each = 3)
triangles <- data.frame(from = corners + c(0L, 0L, 1L), to = corners + c(1L, 2L, 2L))
publish("growth", describe_runs(list(
  one_start(small, 2, "generated"), one_start(large, 2, "generated"),
  one_start(small, NULL, "generated"), one_start(large, NULL, "generated"),
  one_start(shared_graph("as-22july06"), 1000, "as-22july06"),
  one_start(star, 1000, "star"), one_start(star, NULL, "star"), one_start(pairs, NULL, "separate pairs"),
  one_start(triangles, NULL, "separate triangles")
)))

huge <- livejournal_like(4847571)
repeats <- sample(nrow(huge), nrow(huge) / 200)
loops <- sample(huge$from, nrow(huge) / 500)
untidy <- data.frame(from = c(huge$from, huge$from[repeats], loops), to = c(huge$to, huge$to[repeats], loops))
publish("livejournal", describe_runs(list(
  one_start(huge, NULL, "generated", times = 1), one_start(huge, 2, "generated", times = 1),
  one_start(untidy, 2, "with repeats", times = 1)
)))
