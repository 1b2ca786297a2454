# Generated graphs whose communities are known. The benchmarks use them too.

# Equal groups without overlap. A vertex expects `inside` edges in its group, and `outside` elsewhere.
planted_groups <- function(n, count, inside, outside) {
  size <- n / count
  rates <- matrix(outside / (n - size), count, count)
  diag(rates) <- inside / size
  igraph::sample_sbm(n, rates, rep(size, count))
}

# A vertex is in `each` of k groups on average, with about `ends` edges in every one. A tenth of the edges are noise.
overlapping_groups <- function(n, k, each, ends) {
  joined <- lapply(pmin(1 + stats::rpois(n, each - 1), k), sample.int, n = k)
  sets <- unname(split(rep(seq_len(n), lengths(joined)), unlist(joined)))
  activity <- stats::rlnorm(n, 0, 0.5)
  draw <- function(set, edges) set[sample.int(length(set), 2 * round(edges), TRUE, activity[set])]
  inside <- unlist(lapply(sets, function(set) draw(set, ends * length(set) / 2)))
  graph <- igraph::make_graph(c(inside, draw(seq_len(n), length(inside) / 18)), n = n, directed = FALSE)
  igraph::set_graph_attr(igraph::simplify(graph), "communities", sets)
}

count_bridges <- function(fit) sum(Matrix::rowSums(membership_matrix(fit, "member", sparse = TRUE)) > 1)
