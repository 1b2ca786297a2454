#' Compare two sets of communities
#'
#' Measures how well two sets of communities agree. The communities may overlap, and there may be thousands of them.
#'
#' Vertices are matched by name. If `x` and `y` cover different vertices, the comparison is over all the vertices of
#' either. If one of them has no names, it is matched by position, provided that both have the same number of vertices.
#'
#' @param x,y Each a fit, an igraph `communities` object, a vector with a label for each vertex (`NA`
#'   for none), a list of vertex sets, a logical matrix with a row for each vertex, or a graph from
#'   one of the [generators][sample_lfr], which stands for its true communities.
#' @param method A string. `"nmi_max"` is the overlapping normalised mutual information of McDaid,
#'   Greene and Hurley (2011), and `"nmi_lfk"` that of Lancichinetti, Fortunato and Kertesz (2009).
#'   `"omega"` is the index of Collins and Dent (1988), which is the adjusted Rand index for disjoint
#'   communities. `"f1"` is the F1 score of each community with its best match, averaged within each
#'   side and then over the two.
#' @return A number that is 1 for identical covers and near 0 for unrelated ones (`"f1"` stays
#'   higher).
#' @examples
#' compare_communities(list(1:4, 4:7, 7:10), list(1:3, 4:6, 7:10))
#'
#' set.seed(1)
#' graph <- sample_lfr(500, overlapping = 50)
#' fit <- link_communities(graph, k = length(graph$communities), restarts = 4)
#' compare_communities(fit, graph, "omega")
#' @export
compare_communities <- function(x, y, method = c("nmi_max", "nmi_lfk", "omega", "f1")) {
  method <- check_choice(method, "method", c("nmi_max", "nmi_lfk", "omega", "f1"))
  covers <- unite_covers(as_cover(x, "x"), as_cover(y, "y"))
  threads <- resolve_threads()
  if (method == "omega") {
    return(call_core(core_omega_index(covers$x, covers$y, covers$n, threads)))
  }
  x <- call_core(core_match_communities(covers$x, covers$y, covers$n, threads))
  y <- call_core(core_match_communities(covers$y, covers$x, covers$n, threads))
  switch(method,
    f1 = (mean(x$f1) + mean(y$f1)) / 2,
    nmi_lfk = (mean(explained_shares(x)) + mean(explained_shares(y))) / 2,
    nmi_max = {
      most <- max(sum(x$entropy), sum(y$entropy))
      if (most == 0) 1 else (sum(x$entropy - x$left) + sum(y$entropy - y$left)) / (2 * most)
    }
  )
}

# A community of all vertices has no entropy to explain; it counts if the other side has it too.
explained_shares <- function(matches) {
  ifelse(matches$entropy > 0, 1 - matches$left / matches$entropy, matches$f1 == 1)
}
