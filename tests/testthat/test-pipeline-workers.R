parallel_work <- function() {
  fit <- seeded_fit(karate, restarts = 9)
  planted <- attributed_graph()
  guided <- seeded_fit(planted$graph, 4, attributes = planted$words, known = list(a = "v1"), restarts = 4)
  list(
    fit, seeded_fit(random_multigraph(1, 150, 400), 25, restarts = 9),
    seeded_fit(karate, 3, model = "block", restarts = 5), seeded(choose_k(karate, 1:4)),
    seeded(community_levels(karate, weights = 1:78)),
    seeded(choose_k(karate, 1:3, criterion = "heldout")), seeded(community_stability(fit, 4)),
    seeded(goodness_of_fit(fit, 4)), seeded(community_stability(guided, 4))
  )
}

local_plan <- function(..., envir = parent.frame()) {
  skip_unless_processes()
  testthat::skip_if_not_installed("future")
  future::plan(...)
  withr::defer(future::plan("sequential"), envir)
}

test_that("worker processes give the result of one process", {
  alone <- suppressMessages(parallel_work())
  local_plan("multisession", workers = 2)
  expect_identical(suppressMessages(parallel_work()), alone)
})

test_that("a batch scheduler gives it too", {
  skip_if_not_installed("future.batchtools")
  alone <- seeded_fit(karate, 3, restarts = 4)
  withr::local_dir(withr::local_tempdir())
  local_plan(future.batchtools::batchtools_local)
  expect_identical(seeded_fit(karate, 3, restarts = 4), alone)
})

test_that("each worker gets the graph once, and its share of the machine's cores", {
  local_plan("multisession", workers = 2)
  report <- function(jobs, network, settings) c(process = Sys.getpid(), threads = settings$threads)
  environment(report) <- baseenv()
  calls <- do.call(rbind, share_out(1:10, report, as_network(karate), fit_settings(threads = 8)))
  expect_equal(nrow(calls), 2)
  expect_false(Sys.getpid() %in% calls[, "process"])
  expect_equal(calls[, "threads"], rep(min(max(future::availableCores() %/% 2, 1), resolve_threads(8)), 2))
})

test_that("a worker with a machine to itself uses the threads asked for, whatever its mc.cores", {
  skip_unless_processes()
  skip_if_not_installed("future")
  skip_if(min(future::availableCores(), resolve_threads(2)) < 2, "Only one core is available.")
  cluster <- parallel::makeCluster(1)
  withr::defer(parallel::stopCluster(cluster))
  parallel::clusterEvalQ(cluster, options(mc.cores = 1))
  local_plan("cluster", workers = cluster)
  report <- function(jobs, network, settings) settings$threads
  environment(report) <- baseenv()
  expect_equal(share_out(1:2, report, as_network(karate), fit_settings(threads = 2)), list(2))
})

test_that("a dead worker gives a clear error", {
  local_plan("multisession", workers = 2)
  die <- function(...) tools::pskill(Sys.getpid(), tools::SIGKILL)
  environment(die) <- baseenv()
  expect_refusal(share_out(1:2, die, as_network(karate), fit_settings()), "worker of the future plan failed")
})

test_that("threads work after a fork", {
  skip_on_cran()
  skip_on_os("windows")
  fit <- seeded_fit(karate, 3, threads = 2)
  forked <- parallel::mclapply(1:2, function(child) seeded_fit(karate, 3, threads = 2), mc.cores = 2)
  expect_identical(forked, list(fit, fit))
})

test_that("directed and two-mode fits on workers are those of one process", {
  fits <- function() {
    ordinary <- lapply(sided_fits(karate, 3, restarts = 6), `[[`, "fit")
    cyclic <- seeded_fit(cyclic_graph(15, 0), directed = TRUE, restarts = 2)
    list(ordinary, cyclic, seeded(community_stability(cyclic, 2)))
  }
  alone <- fits()
  local_plan("multisession", workers = 2)
  expect_identical(fits(), alone)
})

test_that("options reach the workers", {
  local_plan("multisession", workers = 2)
  withr::local_options(linkmix.memory_limit = 1000)
  expect_error(choose_k(karate, 2:3, model = "block"), class = "linkmix_memory_error")
})

test_that("workers are stopped when the call is left", {
  skip_if_not_installed("future", "1.49.0")
  local_plan("multisession", workers = 2)
  stall_or_fail <- function(job, ...) if (job == 1) stop("failed") else Sys.sleep(3600)
  environment(stall_or_fail) <- baseenv()
  expect_error(share_out(1:2, stall_or_fail, as_network(karate), fit_settings()), "failed")
  expect_equal(future::nbrOfFreeWorkers(), 2)
})
