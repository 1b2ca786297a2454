# Intervals, comparisons of layers, unobserved pairs and graphs of neighbours, against generated truths.
source("bench/common.R")
source("tests/testthat/helper-inference.R")

fit_quietly <- function(...) suppressMessages(link_communities(...))
trials <- function(count, run) {
  sapply(seq_len(count), function(seed) {
    set.seed(seed)
    run()
  })
}

# Groups, their size, their members' degree, and the planted vertices' degree.
designs <- list(c(2, 200, 15, 3), c(4, 100, 12, 6), c(4, 200, 15, 30), c(3, 500, 20, 300), c(20, 50, 10, 10))
publish("intervals", tabulate_cases(designs, function(case) {
  pure <- case[1] * case[2]
  covered <- trials(20, function() {
    fractions <- planted_fractions(case[1], case[2], 30)
    graph <- graph_of_fractions(fractions, rep(case[3:4], c(pure, 30)))
    mean(covers_truth(fit_quietly(graph, case[1], restarts = 4), fractions, pure + 1:30))
  })
  c(setNames(as.list(case), c("Groups", "Size", "Degree", "Planted degree")), list(Covered = spread(covered, 2)))
}))

publish("intervals-mixed", tabulate_cases(c(8, 30, 150), function(degree) {
  covered <- trials(10, function() {
    fractions <- prop.table(matrix(rgamma(1800, 0.3), 600), 1)
    mean(covers_truth(fit_quietly(graph_of_fractions(fractions, degree), 3, restarts = 4), fractions, 1:600))
  })
  list(Degree = degree, Covered = spread(covered, 2))
}))

# The size of four groups, the degree, and the share of stray edges.
publish("compare-layers", tabulate_cases(list(
  c(25, 8, 0), c(25, 8, 0.02), c(50, 12, 0.1), c(50, 24, 0.3)
), function(case) {
  findings <- function(movers) {
    fit <- fit_quietly(subject_networks(40, case[1], 4, case[2], movers, case[3]))
    result <- compare_layers(fit, rep(c("a", "b"), each = 20))
    result$vertex[which(result$p_adjusted <= 0.05)]
  }
  moved <- trials(10, function() tabulate(1 + (findings(10) > 10), 2))
  list(
    Vertices = 4 * case[1], Degree = case[2], Strays = case[3],
    `Any finding without a difference` = paste(sum(trials(100, function() length(findings(0)) > 0)), "of 100"),
    `Of ten movers, found` = spread(moved[1, ], 1), `Others found` = spread(moved[2, ], 1)
  )
}))

surveys <- list(
  `4 groups of 100, degree 10` = function() graph_of_fractions(planted_fractions(4, 100, 40), 10),
  `30 groups of 20, degree 6` = function() graph_of_fractions(planted_fractions(30, 20, 40), 6),
  `LFR, 1,000 vertices` = function() sample_lfr(1000),
  football_evans = function() shared_graph("football_evans"), eurosis = function() shared_graph("eurosis"),
  caltech = function() shared_graph("caltech")
)
publish("unobserved", tabulate_cases(names(surveys), function(name) {
  ratios <- trials(10, function() {
    graph <- surveys[[name]]()
    silent <- sample.int(igraph::vcount(graph), igraph::vcount(graph) / 3)
    survey <- surveyed(graph, silent)
    expected <- function(...) sum(predict(fit_quietly(survey$graph, ...), t(combn(silent, 2)))) / survey$hidden
    c(expected(), expected(unobserved = silent), expected(unobserved = silent, model = "robust"))
  })
  c(list(Graph = name), setNames(as.list(apply(ratios, 1, spread, 2)), c("Taken for absent", "Unobserved", "Robust")))
}))

publish("clouds", tabulate_cases(list(c(300, 2), c(300, 10)), function(case) {
  significant <- function(points, k) {
    fit <- fit_quietly(similarity_graph(points, type = "data"), k)
    sum(community_significance(fit, 39)$p_adjusted <= 0.05)
  }
  list(
    Rows = case[1], Columns = case[2],
    `One cloud: any significant` = paste(
      sum(trials(20, function() significant(gaussian_clouds(case[1], case[2]), NULL)) > 0), "of 20"
    ),
    `Three clouds: all significant` = paste(
      sum(trials(10, function() significant(gaussian_clouds(case[1] / 3, case[2], 3), 3)) == 3), "of 10"
    )
  )
}))

dblp <- shared_graph("com-dblp")
set.seed(1)
brains <- subject_networks(100, 57, 7, 40, 10, 0.3)
over_fit <- function(input, ...) {
  readers <- list(...)
  ratios <- trials(5, function() {
    fit <- timed(fit_quietly(input))
    vapply(readers, function(read) timed(read(fit$value))$seconds / fit$seconds, numeric(1))
  })
  data.frame(Call = names(readers), "Over the fit's time" = apply(rbind(ratios), 1, spread, 2), check.names = FALSE)
}
publish("reading-time", rbind(
  over_fit(
    dblp,
    "`vertex_roles()` on com-dblp" = vertex_roles, "`community_pairs()` on com-dblp" = community_pairs,
    "`confint()` on com-dblp" = confint
  ),
  over_fit(brains, "`compare_layers()` on 100 layers of 399 vertices" = function(fit) compare_layers(fit, rep(1:2, 50)))
))
