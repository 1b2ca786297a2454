# The threads, seed and progress bar that R hands to the core.

resolve_threads <- function(threads = NULL) {
  threads <- if (is.null(threads)) {
    check_count(getOption("linkmix.threads", 2L), "linkmix.threads")
  } else {
    check_count(threads, "threads")
  }
  limit <- suppressWarnings(as.integer(Sys.getenv("OMP_THREAD_LIMIT")))
  # Each thread has scratch space, so an absurd request must not be taken at its word.
  min(threads, if (isTRUE(limit >= 1)) limit, 256L)
}

# 52 bits from R's generator, so that set.seed() fixes all that the core draws.
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}

# Calls `work(report)`, where `report` is NULL or a function of the share done that draws a bar.
with_progress <- function(progress, work) {
  if (!(if (is.null(progress)) interactive() else check_flag(progress, "progress"))) {
    return(work(NULL))
  }
  quiet_seconds <- if (is.null(progress)) 2 else 0
  started <- proc.time()[["elapsed"]]
  shown <- FALSE
  report <- function(done) {
    elapsed <- proc.time()[["elapsed"]] - started
    if (elapsed >= quiet_seconds) {
      shown <<- TRUE
      cat("\r", progress_line(done, elapsed), sep = "", file = stderr())
    }
  }
  on.exit(if (shown) cat("\n", file = stderr()))
  result <- work(report)
  report(1)
  result
}

progress_line <- function(done, elapsed) {
  done <- min(done, 1)
  filled <- floor(30 * done)
  left <- if (done > 0) sprintf("%.0f s left", elapsed * (1 - done) / done) else "starting"
  sprintf(
    "[%s%s] %3.0f%%  %-16s", strrep("=", filled), strrep(" ", 30 - filled), floor(100 * done), left
  )
}

# Evaluates `expr` with random numbers that depend on `seed` alone, on any worker, and leaves R's as they were.
with_fixed_seed <- function(seed, expr) {
  state <- get0(".Random.seed", globalenv())
  on.exit(if (is.null(state)) {
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", state, globalenv()) # nolint: object_name_linter.
  })
  set.seed(seed %% .Machine$integer.max, "Mersenne-Twister", "Inversion", "Rejection")
  expr
}
