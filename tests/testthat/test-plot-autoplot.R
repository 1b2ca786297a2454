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
  filled <- Find(function(layer) "red" %in% layer$fill && !"red" %in% layer$colour, ggplot2::ggplot_build(plot)$data)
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

test_that("one fill scale recolours the vertices, the edges and the tags", {
  fit <- name_communities(seeded_fit(karate, 2, labels = paste("Member", 1:34)), c("Officer", "Instructor"))
  plot <- suppressMessages(ggplot2::autoplot(fit, "network") + ggplot2::scale_fill_manual(values = c("red", "blue")))
  layers <- ggplot2::ggplot_build(plot)$data
  expect_setequal(layers[[1]]$colour, c("red", "blue"))
  expect_length(intersect(unlist(lapply(layers, `[`, TRUE, "fill")), okabe_ito), 0)
  withr::local_pdf(NULL)
  print(plot)
  grid::grid.force()
  borders <- function(grob) c(if (inherits(grob, "rect")) grob$gp$col, unlist(lapply(grob$children, borders)))
  expect_true(all(c("red", "blue") %in% borders(grid::grid.grab())))
})

test_that("facets part the communities, and each label stays with its vertex", {
  fit <- name_communities(seeded_fit(karate, 2, labels = paste("Member", 1:34)), c("Officer", "Instructor"))
  plot <- ggplot2::autoplot(fit, "network", labels = c(1, 34)) + ggplot2::facet_wrap(~community)
  expect_equal(ggplot2::ggplot_build(plot)$layout$layout$community, 1:2)
  expect_equal(sum(printed_text(plot) %in% c("Member 1", "Member 34")), 2)
})

test_that("labels follow a reversed axis", {
  fit <- seeded_fit(karate, 2, labels = paste("Member", 1:34))
  plot <- ggplot2::autoplot(fit, "network", layout = cbind(1:34, 1:34), labels = 34)
  place <- function(plot) {
    withr::local_pdf(NULL)
    print(plot)
    grid::grid.force()
    find <- function(grob) {
      c(if (identical(grob$label, "Member 34")) as.numeric(c(grob$x, grob$y)), unlist(lapply(grob$children, find)))
    }
    unname(find(grid::grid.grab()))
  }
  expect_equal(place(plot + ggplot2::scale_y_reverse()) < place(plot) / 2, c(FALSE, TRUE))
  expect_equal(place(plot + ggplot2::scale_x_reverse()) < place(plot) / 2, c(TRUE, FALSE))
})

test_that("pdf() gets advice on letters that it lacks", {
  withr::local_pdf(NULL)
  fit <- seeded_fit(karate, 2, labels = paste0("\u0141\u00f3d\u017a", 1:34))
  expect_message(suppressWarnings(plot(fit)), "cairo_pdf")
  expect_message(suppressWarnings(print(ggplot2::autoplot(fit, "network"))), "cairo_pdf")
  expect_silent(plot(seeded_fit(karate, 2, labels = paste0("Zo\u00eb", 1:34))))
})

test_that("levels, stability and goodness of fit are ggplots of their own figures", {
  withr::local_pdf(NULL)
  fit <- seeded_fit(nested_graph(c(3, 3), c(0.005, 0.12, 0.8), size = 15))
  levels <- community_levels(fit)
  expect_equal(as.vector(table(ggplot2::autoplot(levels)$data$k)), levels$levels$k)
  expect_true("Finest communities" %in% printed_text(ggplot2::autoplot(levels, "dendrogram")))
  stability <- seeded(community_stability(fit, 3))
  expect_equal(ggplot2::autoplot(stability)$data$stability, sort(stability$communities$stability, TRUE))
  goodness <- seeded(goodness_of_fit(fit, 3))
  expect_equal(class(tidy(goodness)), "data.frame")
  expect_true(all(c("Degree", "Distance", "transitivity") %in% printed_text(ggplot2::autoplot(goodness))))
  lone <- seeded(community_levels(igraph::make_full_graph(8)))
  for (result in list(levels, lone, stability, goodness)) expect_silent(print(ggplot2::autoplot(result)))
  expect_silent(print(ggplot2::autoplot(stability, "memberships")))
})

test_that("an enrichment has a dot for each significant value", {
  withr::local_pdf(NULL)
  fit <- seeded_fit(necklace(3, 10), 3)
  trees <- c("ash", "elm", "oak")[fit$membership]
  enrichment <- community_enrichment(fit, trees)
  dots <- ggplot2::autoplot(enrichment)$data
  expect_equal(paste(dots$community, dots$value, dots$members), paste(1:3, c("ash", "elm", "oak"), 10))
  for (result in list(enrichment, enrichment[1, ], community_enrichment(fit, 1:30 + 0.5))) {
    expect_silent(plot(result))
    expect_silent(print(ggplot2::autoplot(result)))
  }
  expect_refusal(plot(community_enrichment(fit, rep(c("a", "b"), 15))), "Raise `level`")
})

test_that("a single start is described, and not drawn as one dot", {
  expect_match(printed_text(ggplot2::autoplot(seeded_fit(karate), "convergence")), "one start", all = FALSE)
})

test_that("labels take their size, family and colour from the theme", {
  plot <- ggplot2::autoplot(seeded_fit(karate, 2, labels = paste("Member", 1:34)), "network", labels = 34)
  style <- function(plot) {
    withr::local_pdf(NULL)
    print(plot)
    grid::grid.force()
    find <- function(grob) {
      c(if (identical(grob$label, "Member 34")) list(grob$gp), unlist(lapply(grob$children, find), FALSE))
    }
    find(grid::grid.grab())[[1]]
  }
  themed <- style(plot + ggplot2::theme(text = ggplot2::element_text("serif", colour = "navy", size = 22)))
  expect_equal(c(themed$fontfamily, themed$col), c("serif", "navy"))
  expect_gt(themed$fontsize, 1.5 * style(plot)$fontsize)
})
