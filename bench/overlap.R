# The default call where communities overlap, beside the recorded results of other tools.
source("bench/common.R")
source("tests/testthat/helper-planted.R")
options(linkmix.threads = 1)
seeds <- 1:3

# Over the labelled vertices. `bridge_r` is the correlation between being in several communities and in several sets.
score_cover <- function(found, truth) {
  labelled <- unique(unlist(truth))
  found <- Filter(length, lapply(found, intersect, labelled))
  is_bridge <- sapply(list(found, truth), function(sets) tabulate(match(unlist(sets), labelled), length(labelled)) > 1)
  numbered <- function(sets) lapply(unname(sets), match, labelled)
  c(
    f1 = weighted_f1(found, truth), nmi = compare_communities(numbered(found), numbered(truth)),
    bridge_r = if (all(apply(is_bridge, 2, stats::sd) > 0)) stats::cor(is_bridge)[1, 2] else 0
  )
}

score_seeds <- function(name) {
  graph <- igraph::simplify(shared_graph(name))
  sapply(seeds, function(seed) {
    set.seed(seed)
    places <- sample(igraph::vcount(graph))
    truth <- lapply(shared_truth(name), function(set) places[set])
    score_cover(groups(timed_fit(igraph::permute(graph, places))$value), truth)
  })
}

peers <- utils::read.delim(file.path(Sys.getenv("LINKMIX_DATA"), "overlap-peers.tsv"))
titles <- c(
  "bigclam-k" = "BigCLAM, given k", oslom = "OSLOM", "ego-split" = "Ego-splitting", slpa = "SLPA",
  "leiden-25" = "Leiden with a quarter rule"
)
measures <- c(F1 = "f1", NMI = "nmi", "Bridge correlation" = "bridge_r")
publish("overlap-peers", do.call(rbind, lapply(c("labelled edges", "labelled vertices"), function(set) {
  networks <- unique(peers$network[peers$set == set])
  ours <- simplify2array(parallel::mclapply(networks, score_seeds))
  rows <- list(linkmix = lapply(measures, function(measure) spread(rowMeans(ours[measure, , ]))))
  rows[["linkmix, worst network"]] <- lapply(measures, function(measure) decimals(min(colMeans(ours[measure, , ]))))
  counts <- rep(length(networks), 2)
  for (method in names(titles)) {
    theirs <- peers[peers$set == set & peers$method == method, ]
    rows[[titles[[method]]]] <- lapply(measures, function(measure) decimals(mean(theirs[[measure]])))
    counts <- c(counts, nrow(theirs))
  }
  cbind(Labels = sub("labelled", "on", set), Tool = names(rows), Networks = counts, tabulate_cases(rows, identity))
})))

over_seeds <- function(measure, count = 5) {
  simplify2array(parallel::mclapply(seq_len(count), function(seed) {
    set.seed(seed)
    measure()
  }))
}

cases <- list(
  c(2000, 40, 1.3, 10), c(2000, 40, 2, 10), c(2000, 40, 3, 10), c(2000, 200, 2, 6), c(2000, 10, 2, 15),
  c(600, 4, 2, 30), c(6000, 25, 2, 20)
)
publish("overlap-planted", tabulate_cases(cases, function(case) {
  runs <- over_seeds(function() {
    graph <- do.call(overlapping_groups, as.list(case))
    fits <- list(timed_fit(graph), timed_fit(graph, case[2]))
    c(fits[[1]]$value$k, fits[[1]]$seconds, sapply(fits, \(fit) compare_communities(fit$value, graph$communities)))
  })
  list(
    Vertices = decimals(case[1], 0), Groups = case[2], "For each vertex" = case[3], "Edges in each" = case[4],
    k = paste(unique(range(runs[1, ])), collapse = " to "), NMI = spread(runs[3, ], 2),
    "At the true k" = spread(runs[4, ], 2), Seconds = figure(stats::median(runs[2, ]), 2)
  )
}))

with_weights <- function(graph) igraph::set_edge_attr(graph, "weight", value = stats::rlnorm(igraph::ecount(graph)))
paired <- 0.004 + 0.056 * diag(4) %x% matrix(1, 2, 2) + 0.24 * diag(8)
disjoint <- list(
  "LFR, mixing 0.2" = \() sample_lfr(1000, 0.2), "LFR, mixing 0.4" = \() sample_lfr(1000, 0.4),
  "LFR, mixing 0.3, degree 8" = \() sample_lfr(1000, 0.3, 8, 30),
  "LFR, mixing 0.3, log-normal weights" = \() with_weights(sample_lfr(1000, 0.3)),
  "Two groups of 120, 5 edges in 6 inside" = \() planted_groups(240, 2, 10, 2),
  "Two groups of 120, 3 edges in 4 inside" = \() planted_groups(240, 2, 9, 3),
  "Two groups of 10,000, 5 edges in 6 inside" = \() planted_groups(20000, 2, 10, 2),
  "Two dense groups of 100" = \() planted_groups(200, 2, 70, 40),
  "Eight groups of 50, in related pairs" = \() igraph::sample_sbm(400, paired, rep(50, 8))
)
publish("false-bridges", tabulate_cases(names(disjoint), function(kind) {
  shares <- over_seeds(count = 10, function() {
    graph <- disjoint[[kind]]()
    100 * count_bridges(timed_fit(graph)$value) / igraph::vcount(graph)
  })
  list(Graphs = kind, "Bridges, % of vertices" = spread(shares, 1))
}))
