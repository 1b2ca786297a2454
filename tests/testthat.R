library(testthat)
library(linkmix)

test_check("linkmix")
