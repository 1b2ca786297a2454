# Enrichment and goodness of fit at scale, and how often each raises a false alarm.
source("bench/common.R")
source("bench/memory.R")

cost_of <- function(case, run) {
  list(Case = case, Rows = figure(run$value, 7), Seconds = figure(run$seconds), "Added MB" = figure(run$added / 2^20))
}

# Groups of 20 that follow each other, in which a tenth of the vertices have a second group.
groups <- 5000
n <- 20 * groups
extra <- sample(n, n / 10)
theta <- Matrix::sparseMatrix(c(seq_len(n), extra), c(rep(seq_len(groups), each = 20), sample(groups, n / 10, TRUE)))
fit <- timed_fit(sample_link_model(0.7 * theta), init = 0.7 * theta)$value
sizes <- round(exp(runif(10000, log(10), log(500))))
sets <- stats::setNames(lapply(sizes, sample.int, n = n, useHash = TRUE), paste0("set", seq_along(sizes)))
attributes <- list("10,000 sets of 10 to 500" = sets, "26 categories" = sample(letters, n, TRUE), "a number" = rnorm(n))
enrichment <- tabulate_cases(names(attributes), function(name) {
  run <- measured(list(fit, attributes[[name]]), quote(nrow(community_enrichment(input[[1]], input[[2]]))))
  cost_of(paste("Enrichment:", figure(fit$k, 4), "communities,", name), run)
})
goodness <- tabulate_cases(c("polblogs_lcc", "as-22july06"), function(name) {
  fit <- timed_fit(shared_graph(name))$value
  run <- measured(fit, quote(nrow(goodness_of_fit(input))))
  cost_of(paste0("Goodness of fit: ", name, ", ", figure(nobs(fit), 7), " edges"), run)
})
report("explain", rbind(enrichment, goodness))

percent <- function(alarms) sprintf("%.1f%% of %s", 100 * mean(alarms), figure(length(alarms), 7))

fit <- timed_fit(shared_graph("lastfm-asia"))$value
truth <- shared_table("lastfm-asia", "truth")
country <- factor(truth$community[order(truth$vertex)])
shuffled <- list(
  Case = "Shuffles of lastfm-asia's countries with any adjusted p-value under 0.05",
  Alarms = percent(replicate(200, any(community_enrichment(fit, sample(country))$p_adjusted < 0.05)))
)

# Three communities in a ring, each of which shares some vertices with the next.
theta <- (diag(3) %x% rep(1, 70) + diag(3)[c(2, 3, 1), ] %x% rep(1:0, c(7, 63))) * c(0.25, 0.5)
draws <- list(
  link = function() timed_fit(sample_link_model(theta), 3, restarts = 4),
  robust = function() timed_fit(sample_link_model(cbind(theta, 0.1)), 3, model = "robust", restarts = 4),
  block = function() timed_fit(sample_link_model(theta, 0.55 - diag(3) / 2), 3, model = "block", restarts = 4),
  directed = function() timed_fit(sample_link_model(theta, directed = TRUE), 3, directed = TRUE, restarts = 4),
  "two-mode" = function() timed_fit(sample_link_model(list(theta, theta)), 3, restarts = 4)
)
covered <- tabulate_cases(names(draws), function(model) {
  rows <- do.call(rbind, replicate(8, as.data.frame(goodness_of_fit(draws[[model]]()$value, 40)), simplify = FALSE))
  list(
    Case = paste("Rows outside their 95% range, on graphs from the", model, "model"),
    Alarms = percent(rows$observed < rows$lower | rows$observed > rows$upper)
  )
})
publish("false-alarms", rbind(as.data.frame(shuffled), covered))
