# Halves the sizes at which the core takes other branches, so that a small graph counts as a large one.
local_low_thresholds <- function(halvings = 8, frame = parent.frame()) {
  withr::local_options(linkmix.threshold_halvings = halvings, .local_envir = frame)
}
