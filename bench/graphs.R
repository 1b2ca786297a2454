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

pareto <- function(n, least, exponent, most) {
  pmin(floor(least * runif(n)^(-1 / exponent)), most)
}

shuffled_simple_graph <- function(from, to) {
  ids <- sample(max(from, to))
  igraph::simplify(igraph::make_graph(as.vector(rbind(ids[from], ids[to])), directed = FALSE))
}

# Sites of heavy-tailed sizes. Pages link to most of their site's menu, to pages near them, and now
# and then to a popular page elsewhere.
web_like <- function(pages) {
  sizes <- pareto(pages, 10, 0.9, pages / 15)
  sizes <- sizes[cumsum(sizes) <= pages]
  site <- rep(seq_along(sizes), sizes)
  before <- (cumsum(sizes) - sizes)[site]
  page <- seq_along(site)
  menu <- pmin(sizes %/% 4, pareto(length(sizes), 3, 1.3, 40))[site]
  to_menu <- cbind(rep(page, menu), rep(before, menu) + sequence(menu))
  near <- rep(page, rpois(length(page), 3))
  to_near <- cbind(near, pmax(near - 1 - rgeom(length(near), 0.1), before[near] + 1))
  away <- rep(page, rpois(length(page), 0.7))
  to_popular <- cbind(away, sample(page, length(away), TRUE, pareto(length(page), 1, 0.9, 2e5)))
  ends <- rbind(to_menu[runif(nrow(to_menu)) < 0.8, ], to_near, to_popular)
  shuffled_simple_graph(ends[, 1], ends[, 2])
}

# Each paper is a clique of authors from near one place on a ring. A few have hundreds.
coauthorship_like <- function(authors) {
  sizes <- c(pareto(0.7 * authors, 2, 2.2, 30), pareto(authors / 1200, 50, 1.5, 240))
  activity <- pareto(authors, 1, 1.5, 50)
  ends <- do.call(cbind, lapply(sizes, function(size) {
    reach <- if (size > 30) size else 40
    centre <- sample(if (size > 30) authors / 10 else authors, 1)
    pool <- c((centre + seq(-reach, reach)) %% authors + 1, sample(authors, 5))
    combn(sample(pool, size, prob = activity[pool]), 2)
  }))
  shuffled_simple_graph(ends[1, ], ends[2, ])
}
