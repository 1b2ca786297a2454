skip_if_not_installed("ggplot2", "3.4.0")

# The text of a ggplot, with the labels that are placed only as it is drawn.
printed_text <- function(plot) {
  withr::local_pdf(NULL)
  print(plot)
  grid::grid.force()
  texts <- function(grob) c(if (inherits(grob, "text")) grob$label, unlist(lapply(grob$children, texts)))
  unname(texts(grid::grid.grab()))
}

test_that("the network is a ggplot with a row for each vertex, which takes more layers", {
  fit <- name_communities(seeded_fit(karate, 2, labels = paste("Member", 1:34)), c("Officer", "Instructor"))
  plot <- ggplot2::autoplot(fit, "network")
  expect_equal(plot$data$label, paste("Member", 1:34))
  expect_equal(plot$data$name, c("Officer", "Instructor")[fit$membership])
  expect_equal(plot$data$degree, igraph::degree(karate))
  added <- plot + ggplot2::geom_text(ggplot2::aes(label = paste0("degree ", degree))) + ggplot2::labs(title = "Club")
  expect_true(all(c("Member 1", "Member 34", "1 Officer", "degree 17", "Club") %in% printed_text(added)))
})

test_that("its pies have their communities' colours", {
  fit <- seeded_fit(cliques_of(1:6, 6:10), 2, restarts = 3)
  plot <- ggplot2::autoplot(fit, "network", palette = c("red", "blue"))
  filled <- Filter(function(layer) "red" %in% layer$fill, ggplot2::ggplot_build(plot)$data)[[1]]
  expect_equal(as.vector(table(filled$fill[!duplicated(filled$group)])[c("red", "blue")]), c(6, 5))
})

test_that("every kind of fit is drawn without a word", {
  fits <- list(
    seeded_fit(random_multigraph(1), 1, restarts = 1), seeded_fit(random_multigraph(2, weighted = TRUE), 3),
    seeded_fit(karate, 2, model = "robust", weights = c(0, rep(1, 77))), seeded_fit(graph_of(1, 1), 1),
    seeded_fit(igraph::make_ring(200), 30, restarts = 1), seeded_fit(as_two_mode(karate), 3, restarts = 2),
    seeded_fit(as_arcs(random_multigraph(1)), 2, directed = TRUE, restarts = 2)
  )
  withr::local_pdf(NULL)
  for (fit in fits) {
    for (type in c("network", "communities", "membership")) expect_silent(print(ggplot2::autoplot(fit, type)))
    expect_silent(print(ggplot2::autoplot(fit, community = 1)))
  }
})
