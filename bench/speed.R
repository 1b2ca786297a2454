# The fast method against the pruned one, its kernels, its threads, and its answer to Ctrl-C.
source("bench/common.R")

graphs <- sapply(c("cond-mat-2005", "com-dblp"), shared_graph, simplify = FALSE)

cases <- list(
  list("cond-mat-2005", 2, 1e-6, 10), list("cond-mat-2005", 20, 1e-6, 4), list("com-dblp", 2, 3e-5, 3),
  list("cond-mat-2005", 2, 1e-4, 5), list("cond-mat-2005", 20, 1e-4, 3)
)
publish("fast-pruned", tabulate_cases(cases, function(case) {
  one_start <- function(method) {
    control <- link_control(tolerance = case[[3]])
    run <- timed_fit(graphs[[case[[1]]]], case[[2]], method = method, restarts = 1, threads = 1, control = control)
    c(run$seconds, run$value$loglik)
  }
  means <- rowMeans(replicate(case[[4]], c(one_start("pruned"), one_start("fast"))))
  list(
    Network = case[[1]], k = case[[2]], Tolerance = format(case[[3]], scientific = TRUE),
    "pruned, s" = figure(means[1]), "fast, s" = figure(means[3]), Ratio = decimals(means[1] / means[3], 1),
    "pruned log-lik." = decimals(means[2], 0), "fast log-lik." = decimals(means[4], 0)
  )
}))

# The same seed each time, so that the settings compared do the same work.
least_seconds <- function(settings, times = 3) {
  seconds <- replicate(times, sapply(settings, function(arguments) {
    set.seed(1)
    do.call(timed_fit, c(arguments, restarts = 1))$seconds
  }))
  apply(seconds, 1, min)
}

mixed <- shared_graph("lfr_n5000_B_mu0.5_s1")
publish("kernels", tabulate_cases(c(4, 8), function(k) {
  seconds <- least_seconds(lapply(c(FALSE, TRUE), function(vectorise) {
    list(mixed, k, threads = 1, control = link_control(tolerance = 1e-6, vectorise = vectorise))
  }), 5)
  list(
    k = k, "Portable, s" = figure(seconds[1]), "AVX2, s" = figure(seconds[2]),
    Gain = decimals(seconds[1] / seconds[2], 2)
  )
}))

seconds <- least_seconds(lapply(1:2, function(threads) list(graphs[["com-dblp"]], 1000, threads = threads)), 7)
publish("threads", data.frame(
  "One thread, s" = figure(seconds[1]), "Two, s" = figure(seconds[2]), Gain = decimals(seconds[1] / seconds[2], 2),
  check.names = FALSE
))

# No call of the package is one sweep and nothing else, so this one calls into its library.
library_file <- getLoadedDLLs()[["linkmix"]][["path"]]
Sys.setenv(PKG_CPPFLAGS = paste0("-I", normalizePath("src")), PKG_LIBS = library_file)
Rcpp::sourceCpp("bench/sweep.cpp")
cases <- list(list("cond-mat-2005", 2), list("cond-mat-2005", 20), list("com-dblp", 1000))
publish("sweep", tabulate_cases(cases, function(case) {
  fit <- link_communities(graphs[[case[[1]]]], case[[2]], restarts = 1)
  per_edge <- sweep_seconds(unclass(fit)) * 1e9 / length(fit$network$from)
  list(
    Network = case[[1]], k = case[[2]], "Sweep, ns per edge" = figure(per_edge[1]),
    "Bare gather" = figure(per_edge[2]), Ratio = decimals(per_edge[1] / per_edge[2], 0)
  )
}))

session <- callr::r_session$new()
# The package is loaded beforehand, or the first interrupt could fall while it loads.
invisible(session$run(function(edges) {
  library(linkmix)
  assign("edges", edges, globalenv())
}, list(livejournal_like(485000))))
calls <- c(
  "link_communities(edges)", "link_communities(edges, 2)", "link_communities(edges, 1000, restarts = 2)",
  "link_communities(edges, 8, method = 'pruned')", "link_communities(edges, 8, model = 'block')",
  "choose_k(edges, criterion = 'mdl')", "sample_lfr(2e6)"
)
publish("interrupt", tabulate_cases(calls, function(call) {
  delays <- sapply(c(0.3, 1, 2, 4, 8), function(wait) {
    session$call(function(call) {
      tryCatch(repeat eval(str2lang(call), globalenv()), interrupt = function(condition) Sys.time())
    }, list(call))
    Sys.sleep(wait)
    sent <- Sys.time()
    session$interrupt()
    session$poll_process(-1)
    as.numeric(session$read()$result - sent, units = "secs")
  })
  list(Call = paste0("`", call, "`"), "Longest of five waits, s" = decimals(max(delays), 2))
}))
session$close()
