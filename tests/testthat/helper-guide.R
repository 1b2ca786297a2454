# Groups with sparse edges, and attributes that tell part of the rest. The first `alone` vertices have no edge.
attributed_graph <- function(seed = 1, k = 3, size = 60, alone = 3, within = 0.06, between = 0.012) {
  withr::local_seed(seed)
  n <- k * size
  group <- rep(seq_len(k), size)
  pairs <- utils::combn(seq(alone + 1, n), 2)
  pairs <- pairs[, stats::runif(ncol(pairs)) < ifelse(group[pairs[1, ]] == group[pairs[2, ]], within, between)]
  graph <- igraph::set_vertex_attr(graph_of(pairs[1, ], pairs[2, ], n), "name", value = paste0("v", seq_len(n)))
  words <- matrix(stats::rpois(n * 8 * k, ifelse(outer(group, rep(seq_len(k), each = 8), `==`), 0.8, 0.15)), n)
  dimnames(words) <- list(igraph::V(graph)$name, paste0(rep(letters[seq_len(k)], each = 8), 1:8))
  table <- data.frame(
    office = LETTERS[ifelse(stats::runif(n) < 0.85, group, sample(k, n, TRUE))],
    age = 20 + 10 * group + stats::rnorm(n, 0, 4), row.names = rownames(words)
  )
  list(graph = graph, group = group, words = words, table = table)
}

guided_fit <- function(...) suppressMessages(seeded_fit(...))

agreement_with <- function(fit, group) {
  igraph::compare(replace(fit$membership, is.na(fit$membership), 0L), group, "adjusted.rand")
}

# The log-likelihood of one vertex's counts in each community, whose profile is made of its other residents.
reference_attribute_scores <- function(counts, homes, vertex) {
  counts <- log2(1 + counts[, colSums(counts > 0) > 1])
  shares <- colSums(counts) / sum(counts)
  profiles <- rowsum(counts, homes)
  lengths <- rowSums(profiles)
  expected <- outer(lengths, shares)
  freedom <- ncol(counts) - 1
  excess <- sum((profiles - expected)^2 / expected) - freedom * nrow(profiles)
  prior <- min(max(freedom * sum(lengths - 1) / excess - 1, ncol(counts)), 100 * ncol(counts))
  others <- sweep(rowsum(counts[-vertex, ], homes[-vertex]), 2, prior * shares, `+`)
  as.vector(log(sweep(others / rowSums(others), 2, shares, `/`)) %*% counts[vertex, ])
}

# The probabilities of one vertex's homes while all others are held, by the equations of the models vignette.
reference_belief <- function(adjacency, counts, homes, vertex, trust) {
  beliefs <- outer(homes, seq_len(max(homes)), `==`) * 1
  degrees <- rowSums(adjacency)
  for (step in 1:20) {
    links <- adjacency %*% beliefs
    inside <- colSums(beliefs * links)
    expected <- colSums(beliefs * degrees)^2 / sum(degrees)
    background <- (sum(degrees) - sum(inside) + 1) / (sum(degrees) - sum(expected) + 1)
    rates <- pmax((inside + 1) / (expected + 1), background)
    others <- colSums((beliefs * degrees)[-vertex, ]) / sum(degrees)
    by_edges <- links[vertex, ] * log(rates / background) - degrees[vertex] * (rates - background) * others
    odds <- colSums(beliefs) * exp(trust[1] * by_edges + trust[2] * reference_attribute_scores(counts, homes, vertex))
    beliefs[vertex, ] <- odds / sum(odds)
    homes[vertex] <- which.max(odds)
  }
  beliefs[vertex, ]
}
