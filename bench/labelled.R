# Scoring repeated runs on the networks whose communities are known.

league <- c(
  "karate", "football_evans", "polblogs_lcc", "lastfm-asia", "cora", "wiki", "olympics", "olympics-mentions",
  "congress-retweets", "openflights", "news-3cl1", "yeast-collins", "yeast-krogan-core", "classic3", "cora-full",
  "fb_348", "fb_414", "fb_686", "fb_698", "fb_1684", "fb_1912", "citeseer", "pubmed", "eurosis", "email-Eu-core-dir",
  "yeast-gavin", "facebook-pages", "tw_16809036", "ecoli-metabolic", "london-tube", "youtube-100", "caltech",
  "politics-uk", "workplace", "java-classes", "usps-knn", "as-countries", "dblp-4areas"
)

# These have attributes, layers or times, which are ignored here.
beyond_league <- c(
  "dblp-attr", "blogcatalog-attr", "coauthor-cs-attr", "webkb-wisconsin-attr", "lazega-attr", "fb100-reed-attr",
  "aucs-layers", "olympics-layers", "congress-layers", "workplace2015-time", "highschool2012-time", "senate-time",
  "dblp-time"
)

# Mutual information adjusted by five shuffles. NA where the truth overlaps.
adjusted_information <- function(labels, truth) {
  if (anyDuplicated(unlist(truth))) {
    return(NA)
  }
  known <- rep(seq_along(truth), lengths(truth))
  labels <- as.integer(factor(labels[unlist(truth)]))
  by_chance <- mean(replicate(5, igraph::compare(sample(labels), known, "nmi")))
  (igraph::compare(labels, known, "nmi") - by_chance) / (1 - by_chance)
}

level_scores <- function(fit, truth) {
  levels <- community_levels(fit)
  sapply(setNames(nm = levels$levels$k), function(k) weighted_f1(groups(suppressMessages(cut(levels, k))), truth))
}

# Calls `find` with each seed, on the vertices in another order. Returns the `scores`, a column for each run, and the
# `agreement` of each pair of runs. With `levels`, the best of the suggested levels is scored too.
score_runs <- function(find, graph, truth, seeds = 1:3, levels = FALSE) {
  runs <- lapply(seeds, function(seed) {
    set.seed(seed)
    places <- sample(igraph::vcount(graph))
    shuffled <- igraph::permute(graph, places)
    known <- lapply(truth, function(set) places[set])
    found <- suppressMessages(find(shuffled))
    is_fit <- inherits(found, "linkmix")
    top <- if (is_fit) top_community(found) else found$membership
    top <- match(top, unique(top))
    sets <- if (is_fit) groups(found) else split(seq_along(top), top)
    list(top = top[places], scores = c(
      k = length(sets), f1 = weighted_f1(sets, known), ami = adjusted_information(top, known),
      best = if (levels) max(level_scores(found, known)) else NA
    ))
  })
  agreement <- if (length(seeds) > 1) {
    combn(runs, 2, function(pair) {
      if (identical(pair[[1]]$top, pair[[2]]$top)) 1 else igraph::compare(pair[[1]]$top, pair[[2]]$top, "adjusted.rand")
    })
  }
  list(scores = sapply(runs, `[[`, "scores"), agreement = replace(agreement, is.nan(agreement), 1))
}

# One row for the results of score_runs() on many networks. Each mean is over the networks, and beside it is its range
# over the seeds, or the pairs of them.
summarise_runs <- function(results, measures = c(F1 = "f1", AMI = "ami")) {
  spread <- function(values) {
    means <- rowMeans(do.call(cbind, values), na.rm = TRUE)
    if (anyNA(means) || length(means) == 0) {
      return("")
    }
    paste0(decimals(mean(means)), if (length(means) > 1) sprintf(" (%.3f to %.3f)", min(means), max(means)))
  }
  agreement <- lapply(results, `[[`, "agreement")
  ratios <- sapply(results, function(each) max(each$scores["k", ]) / min(each$scores["k", ]))
  repeated <- length(agreement[[1]]) > 0
  c(
    list(Agreement = if (repeated) spread(agreement) else ""),
    lapply(measures, function(measure) spread(lapply(results, function(each) each$scores[measure, ]))),
    list(
      "Least agreement" = if (repeated) decimals(min(sapply(agreement, mean)), 2) else "",
      "k varies over 1.5 times; at worst" = if (repeated) sprintf("%d; %.1f", sum(ratios > 1.5), max(ratios)) else ""
    )
  )
}
