# What each model offers and needs. The rest of the R code asks this table, never a model's name.
#   methods      the algorithms that fit it
#   background   whether it has a colour for stray edges
#   omega        whether the ends of an edge can differ in colour. Then its communities need not be
#                assortative, and it holds n x k numbers whatever the method.
#   has_sides    whether it has a directed and a two-mode form
#   smoothing    the default of that argument in predictions; NA if it cannot be smoothed
#   scored_by    the model whose fits choose its k
#   fewest_restarts  the block model needs an assortative and a disassortative start
#   restart_cost     what a restart counts for, per edge. With many colours each start of the link
#                    model gets others right, and the swaps that follow do more than further starts.
models <- list(
  link = list(
    methods = c("fast", "pruned", "naive"), background = FALSE, omega = FALSE, smoothing = 0,
    has_sides = TRUE, scored_by = "robust", fewest_restarts = 1,
    restart_cost = function(k, method) if (method == "fast") max(k / 20, 1)^2 else 1
  ),
  robust = list(
    methods = "fast", background = TRUE, omega = FALSE, smoothing = 1,
    has_sides = TRUE, scored_by = "robust", fewest_restarts = 1, restart_cost = function(k, method) 1
  ),
  block = list(
    methods = c("fast", "naive"), background = FALSE, omega = TRUE, smoothing = NA,
    has_sides = FALSE, scored_by = "block", fewest_restarts = 2, restart_cost = function(k, method) 5 * k
  )
)

# The description of the model of a fit, or of settings.
model_of <- function(x) {
  models[[x$model]]
}

check_method <- function(method, model) {
  method <- check_choice(method, "method", models$link$methods)
  if (!method %in% models[[model]]$methods) {
    offers <- vapply(models, function(each) quoted_list(each$methods), character(1))
    abort(
      "The ", model, " model has no method \"", method, "\". The combinations offered are: ",
      paste0("model \"", names(offers), "\" with ", offers, collapse = "; "), "."
    )
  }
  method
}
