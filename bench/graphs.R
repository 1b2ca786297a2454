# Generated graphs that stand in for kinds of network that the public data lack.

# A graph with LiveJournal's mean degree, heavy-tailed degrees and ids in no order, as a table.
livejournal_like <- function(n) {
  graph <- sample_lfr(
    n, 0.2,
    mean_degree = 17.7, max_degree = 1000, max_size = 2000, degree_exponent = 2.5, overlapping = n %/% 10
  )
  ends <- igraph::as_edgelist(graph, names = FALSE)
  rows <- sample(nrow(ends))
  data.frame(from = as.integer(ends[rows, 1]), to = as.integer(ends[rows, 2]))
}
