# Sharing independent jobs among the workers of a future::plan(), if the user has set one.

count_workers <- function() {
  if (!isNamespaceLoaded("future") || inherits(future::plan(), "sequential")) {
    return(0)
  }
  future::nbrOfWorkers()
}

# Calls `run(some_jobs, network, settings, ...)` once per worker, on consecutive jobs, and returns the
# list of results. The network therefore travels to each worker once. Jobs carry their own seeds.
share_out <- function(jobs, run, network, settings, ...) {
  workers <- min(count_workers(), length(jobs))
  if (workers == 0 || length(jobs) == 1) {
    return(list(run(jobs, network, settings, ...)))
  }
  network$attributes <- list()
  settings$progress <- FALSE
  if (is.null(getOption("future.globals.maxSize"))) {
    # The graph is the point of the exercise, however large.
    previous <- options(future.globals.maxSize = Inf)
    on.exit(options(previous))
  }
  job_data <- list(...)
  shares <- unname(split(jobs, ceiling(seq_along(jobs) * workers / length(jobs))))
  chosen <- options()[startsWith(names(options()), "linkmix.")]
  # A scheduler grants each job its own cores, even on this machine.
  settings$host <- if (!inherits(future::plan(), "batchtools")) list(name = Sys.info()[["nodename"]], workers = workers)
  futures <- list()
  on.exit(cancel_futures(futures), add = TRUE)
  tryCatch(
    {
      for (share in shares) {
        futures[[length(futures) + 1]] <- future::future(
          quote(work(run, share, network, settings, job_data, chosen)),
          substitute = FALSE, envir = baseenv(), packages = "linkmix",
          globals = list(
            work = run_on_worker, run = run, share = share, network = network, settings = settings,
            job_data = job_data, chosen = chosen
          )
        )
      }
      results <- future::value(futures)
      futures <- list()
      results
    },
    FutureError = function(error) {
      abort(
        "A worker of the future plan failed, perhaps by running out of memory. Check that linkmix ",
        "is installed on the workers, and set the plan again or use future::plan(\"sequential\"). ",
        "The plan reported: ", conditionMessage(error),
        class = "linkmix_worker_error"
      )
    }
  )
}

# After Ctrl-C or an error the workers would go on, and hold up the next call. future can stop them
# from version 1.49, and those of a cluster only if its plan has `interrupts = TRUE`.
cancel_futures <- function(futures) {
  if (length(futures) > 0 && "cancel" %in% getNamespaceExports("future")) {
    try(getExportedValue("future", "cancel")(futures), silent = TRUE)
  }
}

# `chosen` has the user's options for linkmix.
run_on_worker <- function(run, share, network, settings, job_data, chosen) {
  previous <- options(chosen)
  on.exit(options(previous))
  settings$threads <- min(resolve_threads(settings$threads), worker_cores(settings$host))
  do.call(function(...) run(share, network, settings, ...), job_data)
}

# The cores of a worker's machine, or those that a scheduler granted it. Workers on the caller's `host` share them.
worker_cores <- function(host) {
  # future sets this to 1 on every worker, to keep it from starting processes of its own.
  previous <- options(mc.cores = NULL)
  on.exit(options(previous))
  sharers <- if (identical(host$name, Sys.info()[["nodename"]])) host$workers else 1L
  max(unname(future::availableCores()) %/% sharers, 1L)
}

# Calls `run(job, network, settings, ...)` for each job, and returns the list of results.
map_jobs <- function(jobs, run, network, settings, ...) {
  do.call(c, share_out(jobs, run_each_job, network, settings, run, ...))
}

run_each_job <- function(jobs, network, settings, run, ...) {
  with_progress(settings$progress, function(report) {
    settings$progress <- FALSE
    lapply(seq_along(jobs), function(index) {
      if (!is.null(report)) report((index - 1) / length(jobs))
      run(jobs[[index]], network, settings, ...)
    })
  })
}
