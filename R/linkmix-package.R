#' @keywords internal
#' @section Options:
#' * `linkmix.threads`: the threads of a call whose `threads` is `NULL`. The default is 2.
#' * `linkmix.memory_limit`: the largest dense fit or result, in bytes, that linkmix will try to
#'   allocate. The default is 8 GiB.
#' @references Ball, B., Karrer, B. and Newman, M. E. J. (2011). Efficient and principled method
#'   for detecting communities in networks. *Physical Review E* 84, 036103.
#'   \doi{10.1103/PhysRevE.84.036103}
#' @useDynLib linkmix, .registration = TRUE
#' @importFrom Rcpp sourceCpp
"_PACKAGE"
