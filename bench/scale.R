# Growth with the edges and with k, hubs, and a generated graph of LiveJournal's size.
source("bench/common.R")
source("bench/memory.R")

one_start <- function(input, k, label, method = "fast", ...) {
  call <- bquote({
    control <- .(link_control(...))
    fit <- suppressWarnings(link_communities(input, .(k), method = .(method), restarts = 1, control = control))
    c(fit[c("converged", "loglik")], edges = length(fit$network$from), tolerance = fit$control$tolerance)
  })
  run <- measured(input, call)
  c(run, label = label, k = k)
}

describe_runs <- function(runs) {
  tabulate_cases(runs, function(run) {
    list(
      Graph = run$label, Edges = decimals(run$value$edges, 0), k = run$k,
      Tolerance = format(run$value$tolerance, digits = 2, scientific = TRUE), Seconds = figure(run$seconds),
      "Microseconds per edge" = figure(1e6 * run$seconds / run$value$edges),
      "MiB above the input" = decimals(run$added / 2^20, 0), Converged = if (run$value$converged) "yes" else "no"
    )
  })
}

dblp <- shared_graph("com-dblp")
small <- livejournal_like(113000)
large <- livejournal_like(1130000)
publish("growth", describe_runs(list(
  one_start(small, 2, "generated"), one_start(large, 2, "generated"),
  one_start(small, 2, "generated", tolerance = 0.01), one_start(large, 2, "generated", tolerance = 0.01),
  one_start(dblp, 100, "com-dblp"), one_start(dblp, 1000, "com-dblp"),
  one_start(shared_graph("as-22july06"), 1000, "as-22july06"),
  one_start(shared_graph("as-22july06"), 1000, "as-22july06", tolerance = 0.01),
  one_start(igraph::make_star(1e6 + 1, "undirected"), 1000, "star")
)))

huge <- livejournal_like(4847571)
runs <- list(
  one_start(huge, 2, "fast"), one_start(huge, 2, "naive, 25 iterations", "naive", tolerance = 0, max_iterations = 25),
  one_start(huge, 1000, "fast")
)
table <- describe_runs(runs)
names(table)[1] <- "Method"
table$"Log-likelihood" <- decimals(sapply(runs, function(run) run$value$loglik), 0)
publish("livejournal", table[names(table) != "Microseconds per edge"])
