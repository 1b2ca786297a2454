# Directed and two-mode fits: their accuracy, and their cost beside a one-mode fit of the same edges.
source("bench/common.R")
source("bench/memory.R")

report("directed", with_mean(t(sapply(directed_networks, function(name) {
  graph <- shared_graph(name, weighted = TRUE, directed = TRUE)
  truth <- shared_truth(name)
  cases <- expand.grid(directed = c(FALSE, TRUE), model = c("link", "robust"), stringsAsFactors = FALSE)
  f1 <- mapply(directed = cases$directed, model = cases$model, function(directed, model) {
    mean(sapply(1:3, function(seed) {
      set.seed(seed)
      weighted_f1(groups(timed_fit(graph, length(truth), model = model, directed = directed)$value), truth)
    }))
  })
  setNames(f1, paste0(cases$model, ifelse(cases$directed, ", directed", "")))
}))))

words <- shared_table("classic3", "edges")
documents <- Matrix::sparseMatrix(words$from, words$to - max(words$from), x = words$weight)
collections <- shared_table("classic3", "truth")
report("classic3", tabulate_cases(c("link", "robust"), function(model) {
  runs <- replicate(10, {
    run <- timed_fit(documents, model = model)
    found <- top_community(run$value)[collections$vertex]
    c(run$value$k, igraph::compare(found, as.integer(factor(collections$community)), "nmi"), run$seconds)
  })
  list(
    Model = model, "Chosen k" = toString(sort(unique(runs[1, ]))), "Mean NMI" = decimals(mean(runs[2, ])),
    Worst = decimals(min(runs[2, ])), Seconds = figure(median(runs[3, ]))
  )
}))

dblp <- shared_table("com-dblp", "edges")
inputs <- list(
  "cora-full, directed" = shared_table("cora-full", "edges"), "com-dblp, directed" = dblp,
  "classic3, two-mode" = words, "com-dblp, two-mode" = data.frame(from = dblp$from, to = dblp$to + max(dblp))
)
cases <- expand.grid(k = c(NA, 2, 100), name = names(inputs), stringsAsFactors = FALSE)
report("sides-cost", tabulate_cases(split(cases, seq_len(nrow(cases))), function(case) {
  directed <- grepl("directed", case$name)
  runs <- sapply(rep(c(FALSE, TRUE), 3), function(sided) {
    call <- bquote(suppressMessages(link_communities(
      input, .(if (!is.na(case$k)) case$k),
      directed = .(sided && directed), bipartite = .(sided && !directed)
    ))$k)
    unlist(measured(inputs[[case$name]], call)[c("seconds", "added")])
  })
  plain <- apply(runs[, c(1, 3, 5)], 1, median)
  ratio <- apply(runs[, c(2, 4, 6)], 1, median) / plain
  list(
    Network = case$name, k = if (is.na(case$k)) "left out" else case$k, "One-mode, s" = figure(plain[1]),
    "Times that" = decimals(ratio[1], 2), "One-mode, MiB" = decimals(plain[2] / 2^20, 0),
    "Times that " = decimals(ratio[2], 2)
  )
}))
