# Overlapping communities against known ones.
source("bench/common.R")

nmi_by_method <- function(graph, truth) {
  fit <- function(model) timed_fit(graph, length(truth), model = model)$value
  link <- fit("link")
  found <- list(
    "link, paper's rule" = membership_matrix(link, "member", "paper"), link = link, robust = fit("robust")
  )
  sapply(found, compare_communities, truth)
}

# The Facebook networks are small, and their scores vary with the seed.
seeds <- c(olfr = 1, fb = 5)
for (family in names(seeds)) {
  scores <- t(sapply(shared_names(paste0("^", family)), function(name) {
    rowMeans(replicate(seeds[[family]], nmi_by_method(shared_graph(name), shared_truth(name))))
  }))
  publish(family, with_mean(scores))
}
