count_threads <- function(process) length(dir(file.path("/proc", process$get_pid(), "task")))

test_that("Ctrl-C ends every long call, joins its threads, and R carries on", {
  skip_unless_processes()
  skip_on_os(c("windows", "mac", "solaris"))
  session <- callr::r_session$new()
  withr::defer(session$close())
  session$run(function() {
    library(linkmix)
    set.seed(1)
    ends <- matrix(sample(1e5, 2e6, TRUE), ncol = 2)
    assign("noise", data.frame(from = ends[, 1], to = ends[, 2]), globalenv())
    assign("endless", link_control(tolerance = 0, max_iterations = 1e9), globalenv())
    assign("fit", link_communities(noise, 50, control = link_control(tolerance = 1)), globalenv())
    NULL
  })
  idle <- count_threads(session)
  calls <- expression(
    link_communities(noise, 20, control = endless), link_communities(noise, 2, restarts = 1e4),
    link_communities(noise, 9, method = "naive", control = endless),
    link_communities(noise, 9, method = "pruned", restarts = 100),
    link_communities(noise, 9, model = "robust", restarts = 1e4),
    link_communities(noise, 9, model = "block", control = endless), choose_k(noise),
    disjoint_communities(fit, refine = "paper"), community_stability(fit, 1000), missing_links(fit, 5e7),
    sample_lfr(3e6), goodness_of_fit(fit, 1000), track_communities(noise, rep_len(1:50, 1e6))
  )
  for (call in as.list(calls)) {
    session$call(function(call) {
      tryCatch(repeat eval(call, globalenv()), interrupt = function(condition) "interrupted")
    }, list(enquote(call)[[2]]))
    Sys.sleep(1)
    session$interrupt()
    # A guard against hanging; bench/ measures how soon the answer comes.
    expect_equal(session$poll_process(60000), "ready", label = deparse(call))
    expect_equal(session$read()$result, "interrupted", label = deparse(call))
    expect_equal(count_threads(session), idle)
  }
  expect_equal(session$run(function() link_communities(igraph::make_graph("Zachary"), 2)$k), 2)
})

test_that("running out of memory on a worker thread is an R error, and R carries on", {
  skip_unless_processes()
  skip_if(Sys.which("prlimit") == "", "prlimit sets the memory cap.")
  outcomes <- callr::r(function() {
    library(linkmix)
    ring <- data.frame(from = 1:2e5, to = c(2:2e5, 1))
    link_communities(ring[1:50, ], 2)
    used <- as.numeric(gsub("\\D", "", grep("VmSize", readLines("/proc/self/status"), value = TRUE)))
    system2("prlimit", c("--pid", Sys.getpid(), sprintf("--as=%.0f", used * 1024 + 3e8)))
    options(linkmix.memory_limit = 1e12)
    failures <- lapply(list(c("link", "naive"), c("link", "pruned"), c("block", "fast")), function(choice) {
      tryCatch(link_communities(ring, 500, model = choice[1], method = choice[2], restarts = 2), error = class)
    })
    list(failures, link_communities(igraph::make_graph("Zachary"), 2)$k)
  })
  for (classes in outcomes[[1]]) expect_true("linkmix_memory_error" %in% classes)
  expect_equal(outcomes[[2]], 2)
})

test_that("threads come from the argument, the option and the environment's limit", {
  withr::local_envvar(OMP_THREAD_LIMIT = NA)
  expect_equal(resolve_threads(), 2)
  withr::local_options(linkmix.threads = 6)
  expect_equal(c(resolve_threads(), resolve_threads(3)), c(6, 3))
  withr::local_envvar(OMP_THREAD_LIMIT = "4")
  expect_equal(resolve_threads(), 4)
})
