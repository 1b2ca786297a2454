# Whether the default call's bridges are real, and whether its confidence can be believed.
source("bench/common.R")
source("bench/labelled.R")
options(linkmix.threads = 1)
seeds <- 1:3

# The memberships of labelled vertices. One is `right` if the vertex has the label that its community matches best.
judged_members <- function(fit, truth) {
  members <- vertex_communities(fit)
  members$further <- duplicated(members$vertex)
  members <- members[members$vertex %in% unlist(truth) & !is.na(members$community), ]
  incidence <- function(vertex, set) Matrix::sparseMatrix(vertex, set, x = 1, dims = c(max(unlist(truth)), max(set)))
  found <- incidence(members$vertex, members$community)
  known <- incidence(unlist(truth), rep(seq_along(truth), lengths(truth)))
  f1 <- as.matrix(Matrix::crossprod(found, known)) / outer(Matrix::colSums(found), lengths(truth), `+`)
  members$right <- known[cbind(members$vertex, max.col(f1, "first")[members$community])] > 0
  members[c("fraction", "confidence", "further", "right")]
}

judge_runs <- function(graph, truth) {
  lapply(seeds, function(seed) {
    set.seed(seed)
    fit <- timed_fit(graph)$value
    members <- judged_members(fit, truth)
    top <- top_community(fit)
    list(members = members, scores = c(
      bridges = glance(fit)$overlapping / igraph::vcount(graph),
      gain = weighted_f1(groups(fit), truth) - weighted_f1(split(seq_along(top), top), truth),
      by_confidence = auc(members$confidence, members$right), by_fraction = auc(members$fraction, members$right)
    ))
  })
}

# A mean over networks, with its range over the seeds.
spread <- function(results, score, format, over = mean) {
  values <- sapply(seeds, \(seed) over(sapply(results, \(runs) runs[[seed]]$scores[[score]]), na.rm = TRUE))
  if (grepl("%%", format)) values <- 100 * values
  sprintf(paste0(format, " (", format, " to ", format, ")"), mean(values), min(values), max(values))
}

members_of <- function(runs) do.call(rbind, lapply(runs, `[[`, "members"))
percent <- function(share) sprintf("%.0f%%", 100 * share)

real <- parallel::mclapply(setNames(nm = c(league, beyond_league)), function(name) {
  judge_runs(shared_graph(name, weighted = TRUE), shared_truth(name))
}, mc.preschedule = FALSE)
has_one_label <- sapply(names(real), function(name) !anyDuplicated(unlist(shared_truth(name))))
sets <- list(
  "League, one label each" = league[has_one_label[league]], "League, several labels" = league[!has_one_label[league]],
  "Whole league" = league, "The 13 others" = beyond_league
)
report("bridges", tabulate_cases(names(sets), function(set) {
  results <- real[sets[[set]]]
  list(
    Networks = set, Number = length(results), Bridges = spread(results, "bridges", "%.1f%%"),
    "At worst" = spread(results, "bridges", "%.0f%%", max),
    "F1 of the cover less that of the top communities" = spread(results, "gain", "%.4f"),
    "AUC of confidence" = spread(results, "by_confidence", "%.3f"),
    "AUC of fraction" = spread(results, "by_fraction", "%.3f")
  )
}))

# Each network counts alike, if its three fits have ten memberships of the kind among them.
kinds <- list(
  "Top, sure" = c(FALSE, TRUE), "Top, doubtful" = c(FALSE, FALSE), "Further, sure" = c(TRUE, TRUE),
  "Further, doubtful" = c(TRUE, FALSE)
)
publish("borne-out", tabulate_cases(names(kinds), function(kind) {
  borne_out <- function(results) {
    shares <- stats::na.omit(sapply(lapply(results, members_of), function(members) {
      right <- members$right[members$further == kinds[[kind]][1] & (members$confidence >= 0.9) == kinds[[kind]][2]]
      if (length(right) >= 10) mean(right) else NA
    }))
    sprintf("%s (%s to %s, on %d)", percent(mean(shares)), percent(min(shares)), percent(max(shares)), length(shares))
  }
  list(
    Membership = kind, "One label each" = borne_out(real[has_one_label]),
    "Several labels" = borne_out(real[!has_one_label])
  )
}))

# The mean distance from confidence to the share that are right, over the tenths that hold 30 memberships or more.
calibration_gap <- function(members, value, weighted) {
  bins <- Filter(function(bin) nrow(bin) >= 30, split(members, pmin(floor(10 * members[[value]]), 9)))
  gaps <- sapply(bins, function(bin) abs(mean(bin[[value]]) - mean(bin$right)))
  stats::weighted.mean(gaps, if (weighted) sapply(bins, nrow) else rep(1, length(bins)))
}

hard <- list(
  "Mixing 0.6" = shared_names("^lfr.*mu0.6"), "Mixing 0.7" = shared_names("^lfr.*mu0.7"),
  "Overlapping, mixing 0.3" = shared_names("^olfr.*mu0.3")
)
hard <- lapply(hard, function(names) lapply(names, function(name) list(shared_graph(name), shared_truth(name))))
drawn <- function(..., n = 2000) lapply(1:4, function(number) sample_lfr(n, ...))
hard <- c(hard, lapply(list(
  "Degree 8, mixing 0.45" = drawn(0.45, 8, 30),
  "Overlapping, degree 10, mixing 0.3" = drawn(0.3, 10, 30, overlapping = 600),
  "Overlapping, mixing 0.5" = drawn(0.5, overlapping = 600),
  "500 vertices, overlapping, degree 10, mixing 0.4" = drawn(0.4, 10, 30, overlapping = 100, n = 500),
  "1,000 vertices, degree 12, mixing 0.55" = drawn(0.55, 12, 30, n = 1000)
), lapply, function(graph) list(graph, graph$communities)))
hard <- lapply(hard, parallel::mclapply, function(case) judge_runs(case[[1]], case[[2]]))
hard$All <- unlist(hard, recursive = FALSE)
publish("calibration", tabulate_cases(names(hard), function(kind) {
  by_seed <- lapply(seeds, function(seed) members_of(lapply(hard[[kind]], `[[`, seed)))
  gap <- function(value, weighted = FALSE) {
    gaps <- sapply(by_seed, calibration_gap, value, weighted)
    sprintf("%.3f (%.3f to %.3f)", mean(gaps), min(gaps), max(gaps))
  }
  members <- do.call(rbind, by_seed)
  list(
    "LFR graphs" = kind, Number = length(hard[[kind]]), Right = percent(mean(members$right)),
    "Mean confidence" = decimals(mean(members$confidence), 2), Gap = gap("confidence"),
    "Weighted by the bins' sizes" = gap("confidence", TRUE), "Gap of the fraction" = gap("fraction")
  )
}))
