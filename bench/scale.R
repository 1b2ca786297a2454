# Growth with the edges and with k, hubs, and a generated graph of LiveJournal's size.
source("bench/common.R")
source("bench/memory.R")

# The run of median time. A k of NULL is left out.
one_start <- function(input, k, label, method = "fast", times = 3, ...) {
  call <- bquote({
    control <- .(link_control(...))
    fit <- suppressWarnings(link_communities(input, .(k), method = .(method), restarts = 1, control = control))
    c(fit[c("k", "loglik")], edges = length(fit$network$from))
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

dblp <- shared_graph("com-dblp")
small <- livejournal_like(113000)
large <- livejournal_like(1130000)
publish("growth", describe_runs(list(
  one_start(small, 2, "generated"), one_start(large, 2, "generated"),
  one_start(small, NULL, "generated"), one_start(large, NULL, "generated"),
  one_start(dblp, 100, "com-dblp"), one_start(dblp, 1000, "com-dblp"),
  one_start(shared_graph("as-22july06"), 1000, "as-22july06"),
  one_start(igraph::make_star(1e6 + 1, "undirected"), 1000, "star")
)))

huge <- livejournal_like(4847571)
runs <- list(
  one_start(huge, NULL, "fast", times = 1), one_start(huge, 2, "fast", times = 1),
  one_start(huge, 2, "naive, 25 iterations", "naive", times = 1, tolerance = 0, max_iterations = 25)
)
table <- describe_runs(runs)
names(table)[1] <- "Method"
table$"Log-likelihood" <- decimals(sapply(runs, function(run) run$value$loglik), 0)
publish("livejournal", table[names(table) != "Microseconds per edge"])
