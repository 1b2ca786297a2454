#' Sample an LFR benchmark graph
#'
#' Draws the benchmark of Lancichinetti and Fortunato (2009): a simple graph whose degrees and
#' community sizes follow power laws, in which each vertex has a fixed share of its edges outside its
#' communities. It takes time linear in the edges. The defaults are the "big communities" of Ball,
#' Karrer and Newman (2011).
#'
#' An edge that cannot be placed without repeating another is left out. The function stops with an error if that happens
#' to more than one edge in twenty, or if the settings cannot be met at all.
#'
#' @param n A whole number of vertices.
#' @param mixing A number from 0 to 1: the share of a vertex's edges that leave its communities.
#' @param mean_degree,max_degree A number and a whole number: the mean degree and the largest degree.
#' @param min_size,max_size Whole numbers: the range of the communities' sizes.
#' @param degree_exponent,size_exponent Numbers from 0 to 20. With an exponent of 2, the probability of a degree or size
#'   \eqn{x} is proportional to \eqn{x^{-2}}.
#' @param overlapping A whole number of vertices that belong to several communities.
#' @param memberships A whole number: how many communities each of those belongs to.
#' @return An undirected igraph that carries its truth, which [compare_communities()] reads. The
#'   graph attribute `communities` lists each community's vertices. If none overlap, the vertex
#'   attribute `community` gives them too.
#' @references Lancichinetti, A. and Fortunato, S. (2009). Benchmarks for testing community detection
#'   algorithms on directed and weighted graphs with overlapping communities. *Physical Review E* 80,
#'   016118.
#' @seealso [sample_link_model()]
#' @examples
#' set.seed(1)
#' graph <- sample_lfr(1000, mixing = 0.3)
#' lengths(graph$communities)
#' @export
sample_lfr <- function(n, mixing = 0.1, mean_degree = 20, max_degree = 50, min_size = 20,
                       max_size = 100, degree_exponent = 2, size_exponent = 1, overlapping = 0,
                       memberships = 2) {
  n <- check_count(n, "n", 2)
  settings <- list(
    n = n, mixing = check_number(mixing, "mixing", max = 1),
    max_degree = check_count(max_degree, "max_degree", max = n - 1),
    mean_degree = check_number(mean_degree, "mean_degree", 1, max_degree),
    max_size = check_count(max_size, "max_size", max = n),
    min_size = check_count(min_size, "min_size", max = max_size),
    degree_exponent = check_number(degree_exponent, "degree_exponent", max = 20),
    size_exponent = check_number(size_exponent, "size_exponent", max = 20),
    overlapping = check_count(overlapping, "overlapping", 0, n),
    memberships = check_count(memberships, "memberships", max = 1000)
  )
  check_graph_size(n * mean_degree / 2 + as.double(overlapping) * memberships, "Lower `n` or `mean_degree`")
  drawn <- call_core(core_sample_lfr(settings, draw_seed()))
  with_truth(igraph::make_graph(drawn$ends, n = n, directed = FALSE), drawn, max(drawn$community))
}
