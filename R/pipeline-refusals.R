# The one list of what does not combine. ?link_communities repeats it.

feature_titles <- c(
  directed = "`directed = TRUE`", two_mode = "a two-mode graph", robust = "the robust model", block = "the block model",
  pruned = "the pruned method", naive = "the naive method", guide = "`attributes` or `known`",
  levels = "community_levels()", tracks = "track_communities()", refine = "`refine = \"paper\"`",
  unobserved = "`unobserved`",
  criterion = "a choice among given values of `k`, or by another `criterion`,"
)

refusals <- list(
  list(
    "directed", "two_mode", "arcs between two kinds are a two-mode graph already",
    "Leave `directed` out, or read the graph as one-mode with `bipartite = FALSE`"
  ),
  list(
    "directed", c("block", "pruned", "naive"), "only the fast link and robust models have a directed form",
    "Leave out `directed`, or `model` and `method`"
  ),
  list(
    c("robust", "block", "pruned", "naive"), "guide", "only the fast link model can be guided",
    "Leave `model` and `method` out"
  ),
  list("criterion", "guide", "those criteria score the edges alone", "Leave both out"),
  list(
    "unobserved", "block", "only the link and robust models leave pairs out of their likelihood", "Leave `model` out"
  ),
  list("criterion", "unobserved", "those criteria score every pair", "Leave both out"),
  list("tracks", "unobserved", "who was observed differs between periods", "Fit each period with its own `unobserved`"),
  list("refine", "guide", "it heeds the edges alone", "Leave `refine` out"),
  list(
    "levels", "block", "that model has no levels, as its communities need not hold together",
    "Use the link or the robust model, or compare values of k with choose_k()"
  ),
  list(
    "tracks", c("block", "pruned", "naive"), "each period starts from the last one's partition",
    "Leave `model` and `method` out"
  )
)

# `asked` has a `model` and a `method`, and `...` names further features.
check_combination <- function(asked, ...) {
  features <- c(asked$model, asked$method, if (isTRUE(asked[["directed"]])) "directed", ...)
  for (refusal in refusals) {
    titles <- vapply(refusal[1:2], function(some) feature_titles[intersect(some, features)[1]], character(1))
    if (!anyNA(titles)) {
      abort(
        sub("^([a-z])(?=[a-z]* )", "\\U\\1", titles[1], perl = TRUE),
        " is not offered with ", titles[2], ": ", refusal[[3]], ". ", refusal[[4]], ".",
        class = "linkmix_not_offered"
      )
    }
  }
  asked
}
