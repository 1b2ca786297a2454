# Calls without a seed of their own then draw the same numbers in every run of R CMD check.
set.seed(1)
