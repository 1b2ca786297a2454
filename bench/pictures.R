# Draws every kind of picture of ten real networks, at two sizes, to be looked at.
#   Rscript bench/pictures.R FOLDER [NETWORK...]
source("bench/common.R")

from_igraphdata <- function(name) {
  found <- new.env()
  utils::data(list = name, package = "igraphdata", envir = found)
  igraph::upgrade_graph(found[[name]])
}

fits <- list(
  karate = function() link_communities(named_graph("karate")),
  lesmis = function() link_communities(named_graph("lesmis")),
  football = function() link_communities(named_graph("football_evans")),
  rfid = function() name_communities(link_communities(from_igraphdata("rfid")), by = "Status"),
  USairports = function() {
    link_communities(from_igraphdata("USairports"), weights = "Passengers", weight_power = "auto", labels = "City")
  },
  polblogs = function() link_communities(named_graph("polblogs_16778")),
  yeast = function() link_communities(named_graph("yeast"), k = 297),
  eurosis = function() name_communities(link_communities(named_graph("eurosis"))),
  gavin = function() link_communities(named_graph("yeast-gavin")),
  classic3 = function() {
    words <- shared_table("classic3", "edges")
    link_communities(setNames(words, c("document", "word", "weight")), bipartite = TRUE)
  }
)

named_graph <- function(name) {
  graph <- shared_graph(name, weighted = TRUE)
  igraph::V(graph)$name <- shared_table(name, "vertices")$name
  if (file.exists(shared_file(name, "truth"))) {
    truth <- shared_table(name, "truth")
    igraph::V(graph)$truth <- paste("label", truth$community)[match(seq_len(igraph::vcount(graph)), truth$vertex)]
  }
  graph
}

# The first published label, or else the degree.
known_attribute <- function(fit) {
  stored <- intersect(c("truth", "Status"), names(fit$network$attributes$vertex))
  if (length(stored) > 0) stored[1] else fit$degrees
}

pictures <- list(
  network = function(fit) plot(fit),
  one = function(fit) plot(fit, community = 2),
  attribute = function(fit) plot(fit, attribute = known_attribute(fit)),
  communities = function(fit) plot(fit, "communities"),
  membership = function(fit) plot(fit, "membership"),
  scores = function(fit) plot(choose_k(fit$network, criterion = "mdl")),
  levels = function(fit) plot(community_levels(fit)),
  gg_network = function(fit) print(ggplot2::autoplot(fit, "network")),
  gg_attribute = function(fit) print(ggplot2::autoplot(fit, attribute = known_attribute(fit))),
  gg_communities = function(fit) print(ggplot2::autoplot(fit, "communities")),
  gg_membership = function(fit) print(ggplot2::autoplot(fit, "membership"))
)

arguments <- commandArgs(TRUE)
if (length(arguments) == 0) stop("Name a folder for the pictures.")
dir.create(arguments[1], showWarnings = FALSE, recursive = TRUE)
for (name in if (length(arguments) > 1) arguments[-1] else names(fits)) {
  set.seed(1)
  fit <- suppressMessages(fits[[name]]())
  for (kind in names(pictures)) {
    for (inches in c(7.5, 3.5)) {
      file <- file.path(arguments[1], paste0(name, "-", kind, "-", inches, ".png"))
      grDevices::png(file, inches, 0.75 * inches, "in", res = 975 / inches)
      suppressMessages(pictures[[kind]](fit))
      grDevices::dev.off()
    }
  }
}
