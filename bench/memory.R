# Evaluates `call`, which may use `input`, in a fresh R process on Linux. Returns its value, its
# seconds, the peak resident bytes, and how many of those came on top of R and the input.
measured <- function(input, call) {
  path <- tempfile()
  on.exit(unlink(path))
  saveRDS(input, path, compress = FALSE)
  callr::r(function(path, call) {
    library(linkmix)
    bytes <- function(field) {
      1024 * as.numeric(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE)))
    }
    input <- readRDS(path)
    gc()
    before <- bytes("VmRSS")
    set.seed(1)
    seconds <- system.time(value <- eval(call[[1]], list(input = input)))[["elapsed"]]
    list(value = value, seconds = seconds, peak = bytes("VmHWM"), added = bytes("VmHWM") - before)
  }, list(path, list(call)))
}
