# The user's checked options, with the seed that all random choices derive from. They keep these
# fields wherever they travel; what belongs to one job goes beside them as an argument. A caller of many fits may add
# `is_light` (R/pipeline-budget.R), a `least_tolerance`, `only_partitions`, to search without free fits, and
# `only_tops`, if it reads no members.
fit_settings <- function(model = "link", method = "fast", restarts = NULL, threads = NULL,
                         progress = NULL, control = link_control(), weight_power = 1, directed = FALSE,
                         bipartite = NULL, ends = NULL, labels = NULL) {
  model <- check_choice(model, "model", names(models))
  check_combination(list(
    model = model, method = check_method(method, model),
    restarts = if (!is.null(restarts)) check_count(restarts, "restarts", max = 1e6),
    threads = resolve_threads(threads),
    progress = if (!is.null(progress)) check_flag(progress, "progress"),
    control = check_control(control), weight_power = check_weight_power(weight_power), seed = draw_seed(),
    directed = check_flag(directed, "directed"), ends = check_ends(ends), labels = labels,
    bipartite = if (!is.null(bipartite)) check_flag(bipartite, "bipartite")
  ))
}

# The same from the `...` of a function that passes them on to its fits.
passed_settings <- function(..., weights = NULL, model = "link", method = "fast", restarts = NULL,
                            threads = NULL, progress = NULL, control = link_control(), weight_power = 1,
                            directed = FALSE, bipartite = NULL, ends = NULL, labels = NULL, attributes = NULL,
                            attribute_weight = "auto", known = NULL, layers = NULL, unobserved = NULL) {
  check_dots_empty(...)
  settings <- fit_settings(
    model, method, restarts, threads, progress, control, weight_power, directed, bipartite, ends, labels
  )
  guide <- guide_request(attributes, attribute_weight, known)
  list(weights = weights, settings = settings, guide = guide, layers = layers, unobserved = unobserved)
}

# Calls `work` on the problem that a graph and those settings pose.
with_passed_problem <- function(graph, passed, work) {
  problem <- read_problem(graph, passed)
  on.exit(core_release(problem$graphs))
  work(problem)
}
