# What attributes and known members add to the edges, and what they cost.
source("bench/common.R")
source("bench/labelled.R")
source("bench/memory.R")

seeds <- 1:3

attributed <- paste0(
  c("cora", "citeseer", "dblp", "blogcatalog", "coauthor-cs", "webkb-wisconsin", "lazega", "fb100-reed"), "-attr"
)
accuracy <- lapply(setNames(nm = attributed), function(name) {
  graph <- shared_graph(name)
  truth <- shared_truth(name)
  attributes <- shared_attributes(name)
  runs <- function(k, given) {
    fits <- lapply(seeds, function(seed) {
      set.seed(seed)
      timed_fit(graph, k, attributes = given())$value
    })
    labels <- lapply(fits, top_labels)
    list(
      ami = vapply(labels, adjusted_information, 0, truth), k = vapply(fits, `[[`, 0, "k"),
      agreement = mean(combn(labels, 2, function(two) igraph::compare(two[[1]], two[[2]], "adjusted.rand"))),
      share = mean(vapply(fits, function(fit) c(fit$homes$share, 0)[1], 0))
    )
  }
  shuffled <- function() `rownames<-`(attributes[sample(nrow(attributes)), ], NULL)
  k <- length(truth)
  list(
    k = k, edges = runs(k, function() NULL), both = runs(k, function() attributes), shuffled = runs(k, shuffled),
    free_edges = runs(NULL, function() NULL), free_both = runs(NULL, function() attributes)
  )
})
publish("attributes-given-k", tabulate_cases(attributed, function(name) {
  one <- accuracy[[name]]
  list(
    Network = name, k = one$k, `Edges only` = spread(one$edges$ami), `With attributes` = spread(one$both$ami),
    Shuffled = spread(one$shuffled$ami), `Share of evidence` = decimals(one$both$share, 2),
    Agreement = decimals(one$both$agreement, 2)
  )
}))
over_networks <- function(part) rowMeans(vapply(accuracy, function(one) one[[part]]$ami, numeric(length(seeds))))
mean_agreement <- function(part) decimals(mean(vapply(accuracy, function(one) one[[part]]$agreement, 0)), 2)
publish("attributes-default", rbind(
  tabulate_cases(attributed, function(name) {
    one <- accuracy[[name]]
    list(
      Network = name, `Edges only` = spread(one$free_edges$ami), `With attributes` = spread(one$free_both$ami),
      k = paste(unique(range(one$free_both$k)), collapse = " to "),
      `Agreement, edges` = decimals(one$free_edges$agreement, 2),
      `Agreement, attributes` = decimals(one$free_both$agreement, 2)
    )
  }),
  list(
    "mean", spread(over_networks("free_edges")), spread(over_networks("free_both")), "",
    mean_agreement("free_edges"), mean_agreement("free_both")
  )
))

# Zhou et al. (2004), for 30 steps.
spread_labels <- function(adjacency, known, alpha) {
  scale <- Matrix::Diagonal(x = 1 / sqrt(pmax(Matrix::rowSums(adjacency), 1)))
  step <- scale %*% adjacency %*% scale
  given <- matrix(0, length(known), max(known, na.rm = TRUE))
  given[cbind(which(!is.na(known)), known[!is.na(known)])] <- 1
  scores <- given
  for (iteration in 1:30) scores <- alpha * as.matrix(step %*% scores) + (1 - alpha) * given
  max.col(scores, "first")
}

# igraph 1.3 crashes on components that no label reaches, so it gets only the others.
propagate_labels <- function(graph, known) {
  component <- igraph::components(graph)$membership
  reached <- which(component %in% component[!is.na(known)])
  start <- known[reached]
  found <- igraph::cluster_label_prop(
    igraph::induced_subgraph(graph, reached),
    initial = replace(start - 1, is.na(start), -1), fixed = !is.na(start)
  )$membership
  commonest <- which.max(tabulate(known))
  replace(rep(commonest, length(known)), reached, start[!is.na(start)][match(found, found[!is.na(start)])])
}

singly_labelled <- Filter(function(name) !anyDuplicated(unlist(shared_truth(name))), league)
right <- vapply(singly_labelled, function(name) {
  graph <- shared_graph(name)
  truth <- shared_truth(name)
  labels <- replace(rep(NA, igraph::vcount(graph)), unlist(truth), rep(seq_along(truth), lengths(truth)))
  adjacency <- igraph::as_adjacency_matrix(graph)
  component <- igraph::components(graph)$membership
  vapply(seeds, function(seed) {
    set.seed(seed)
    told <- sample(unlist(truth), ceiling(length(unlist(truth)) / 20))
    classes <- unique(labels[told])
    known <- replace(rep(NA_integer_, length(labels)), told, match(labels[told], classes))
    fit <- timed_fit(graph, known = known)$value
    found <- list(
      as.integer(fit$community_names)[fit$membership], spread_labels(adjacency, known, 0.5),
      spread_labels(adjacency, known, 0.9), propagate_labels(graph, known)
    )
    # No method can tell the label of a vertex that no known member reaches.
    rest <- setdiff(intersect(unlist(truth), which(component %in% component[told])), told)
    vapply(found, function(guess) mean((classes[guess[rest]] == labels[rest]) %in% TRUE), 0)
  }, numeric(4))
}, matrix(0, 4, length(seeds)))
by_network <- apply(right, c(1, 3), mean)
methods <- c("linkmix", "label spreading, α = 0.5", "label spreading, α = 0.9", "`cluster_label_prop()`")
publish("known", tabulate_cases(seq_along(methods), function(at) {
  ahead <- by_network[at, ] - by_network[1, ]
  list(
    Method = methods[at], Networks = length(singly_labelled), `Mean accuracy` = spread(rowMeans(right[at, , ])),
    `Worst network` = decimals(min(by_network[at, ])),
    `Furthest ahead of linkmix` = if (at == 1) "" else paste0(decimals(max(ahead)), ", ", names(which.max(ahead)))
  )
}))

# Ten million entries: each vertex has 105 words, of which 15% come from 200 that its community favours.
set.seed(1)
large <- sample_lfr(1e5, 0.3, mean_degree = 20, max_degree = 200, min_size = 100, max_size = 2000)
home <- link_communities(large)$membership
favoured <- matrix(sample(1e4, 200 * max(home), TRUE), max(home))
owner <- rep(seq_along(home), each = 105)
word <- ifelse(
  runif(length(owner)) < 0.15, favoured[cbind(home[owner], sample(200, length(owner), TRUE))],
  sample(1e4, length(owner), TRUE, 1 / (20 + 1:1e4))
)
input <- list(graph = large, words = Matrix::sparseMatrix(owner, word, x = 1), k = max(home))
cora <- list(graph = shared_graph("cora-attr"), words = shared_attributes("cora-attr"))
cond_mat <- shared_graph("cond-mat-2005")
cost <- function(title, with, without, peak = "") {
  seconds <- replicate(3, c(with()$seconds, without()$seconds))
  data.frame(
    Fit = title, Seconds = figure(mean(seconds[1, ]), 2),
    `Time over the baseline's` = spread(seconds[1, ] / seconds[2, ], 1), `Peak GiB` = peak, check.names = FALSE
  )
}
large_cost <- function(title, k) {
  peak <- measured(input, bquote(link_communities(input$graph, .(k), attributes = input$words)$k))$peak
  cost(
    title, function() timed_fit(large, k, attributes = input$words), function() timed_fit(large, k),
    decimals(peak / 2^30, 2)
  )
}
report("attributes-cost", rbind(
  cost(
    "cora-attr, k left out", function() timed_fit(cora$graph, attributes = cora$words), function() timed_fit(cond_mat)
  ),
  large_cost("generated, k left out", NULL), large_cost("generated, k given", input$k)
))
