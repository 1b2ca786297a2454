# How sure each membership is. A fit does not store this, so fits of any format have it.

# Below this confidence a membership is called doubtful.
least_sure <- 0.9

# The fit, with the column `confidence` in its memberships, which member_table() passes on.
with_confidence <- function(fit) {
  table <- fit$memberships
  has_edges <- table$degree > 0
  fit$memberships$confidence <- replace(numeric(nrow(table)), has_edges, call_core(core_confidence(
    fit$network, if (all(has_edges)) table else table[has_edges, ], fit$k, model_of(fit)$omega, resolve_threads()
  )))
  fit
}
