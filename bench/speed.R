# What the vector kernels gain, and how soon Ctrl-C is answered.
source("bench/common.R")

# The same seed each time, so that the settings compared do the same work.
least_seconds <- function(settings) {
  seconds <- replicate(5, sapply(settings, function(arguments) {
    set.seed(1)
    do.call(timed_fit, c(arguments, restarts = 1))$seconds
  }))
  apply(seconds, 1, min)
}

mixed <- shared_graph("lfr_n5000_B_mu0.5_s1")
report("kernels", tabulate_cases(c(4, 8), function(k) {
  seconds <- least_seconds(lapply(c(FALSE, TRUE), function(vectorise) {
    list(mixed, k, threads = 1, control = link_control(tolerance = 1e-6, vectorise = vectorise))
  }))
  list(
    k = k, "Portable, s" = figure(seconds[1]), "AVX2, s" = figure(seconds[2]),
    Gain = decimals(seconds[1] / seconds[2], 2)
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
report("interrupt", tabulate_cases(calls, function(call) {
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
