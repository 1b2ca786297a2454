fit <- seeded_fit(cliques_of(1:7, 7:12, c(12:15, 1)), 3, restarts = 8)

# A picture depends on the version of the package that draws it, so each is kept for one version.
test_picture <- function(title, draw, package, version) {
  test_that(paste("the picture", title, "is as it was"), {
    announce_snapshot_file(name = paste0(title, ".svg"))
    skip_if_not_installed("vdiffr")
    skip_if_not_installed(package)
    drawn_by <- startsWith(c(format(getRversion()), format(utils::packageVersion(package))), c("4.2", version))
    skip_if_not(all(drawn_by), paste("The picture was drawn by R 4.2 with", package, version))
    # A saved fit, so that the pictures do not change with the optimiser.
    fit <- readRDS(test_path("fixtures", "format-1.rds"))[[1]]
    vdiffr::expect_doppelganger(title, if (package == "ggplot2") draw(fit) else function() draw(fit))
  })
}

circle <- igraph::layout_in_circle
test_picture("network", \(fit) plot(fit, layout = circle), "igraph", "1.3")
test_picture("communities", \(fit) plot(fit, "communities", layout = circle), "igraph", "1.3")
test_picture("membership", \(fit) plot(fit, "membership"), "graphics", "4.2")
test_picture("convergence", \(fit) plot(fit, "convergence"), "graphics", "4.2")
test_picture("scores", \(fit) plot(fit$choice), "graphics", "4.2")
test_picture("gg-network", \(fit) ggplot2::autoplot(fit, "network", layout = circle), "ggplot2", "3.4")
test_picture("gg-membership", \(fit) ggplot2::autoplot(fit), "ggplot2", "3.4")
test_picture("gg-convergence", \(fit) ggplot2::autoplot(fit, "convergence"), "ggplot2", "3.4")
test_picture("gg-scores", \(fit) ggplot2::autoplot(fit$choice), "ggplot2", "3.4")

test_that("every picture copes with loops, isolates, one community and thirty", {
  withr::local_pdf(NULL)
  margins <- graphics::par("mar")
  fits <- list(
    seeded_fit(random_multigraph(1), 1, restarts = 1), seeded_fit(random_multigraph(1), 2, model = "block"),
    seeded_fit(karate, 2, model = "robust", weights = c(0, rep(1, 77))),
    seeded_fit(igraph::make_ring(200), 30, restarts = 1), seeded_fit(as_two_mode(karate), 3, restarts = 2),
    seeded_fit(as_arcs(random_multigraph(1)), 2, directed = TRUE, restarts = 2)
  )
  for (each in fits) {
    for (type in c("network", "communities", "membership", "convergence")) {
      expect_silent(plot(each, type, main = "A title"))
    }
    expect_silent(plot(name_communities(each), community = 1, labels = TRUE))
  }
  expect_silent(plot(fit, layout = data.frame(x = 1:15, y = sin(1:15)), vertex.size = 3, mark.groups = groups(fit)))
  expect_equal(graphics::par("mar"), margins)
})

test_that("a large graph is drawn as its communities, and bad arguments are named", {
  withr::local_pdf(NULL)
  large <- seeded_fit(seeded(sample_lfr(4000)), 4, restarts = 1, control = link_control(tolerance = 0.01))
  expect_message(plot(large), "graph of its communities")
  expect_refusal(plot(fit, layout = matrix(0, 3, 2)), "no finite coordinates for the vertex \"4\" and 11 more")
  expect_refusal(plot(fit, palette = "red"), "each of the 3")
  expect_refusal(plot(fit, "pie"), "`type`")
  expect_refusal(plot(fit, community = 4), "from 1 to 3")
  expect_refusal(plot(fit, "membership", community = 1), "only to `type = \"network\"`")
  expect_refusal(plot(fit, labels = "nobody"), "`labels`")
  expect_refusal(plot(fit, "communities", labels = 1:2), "`labels`")
  expect_silent(plot(large, community = 1))
})

test_that("arcs have arrows", {
  drawn <- function(fit, primitive) {
    withr::local_pdf(NULL)
    grDevices::dev.control("enable")
    plot(fit, legend = FALSE, layout = igraph::layout_in_circle)
    sum(vapply(grDevices::recordPlot()[[1]], function(call) identical(call[[2]][[1]]$name, primitive), logical(1)))
  }
  arcs <- as_arcs(cliques_of(1:4))
  undirected <- suppressMessages(seeded_fit(arcs, 1))
  expect_gt(drawn(seeded_fit(arcs, 1, directed = TRUE), "C_polygon"), drawn(undirected, "C_polygon"))
})

test_that("the input's columns and names are data, not drawing options", {
  withr::local_pdf(NULL)
  table <- data.frame(edge_table(karate), curved = "yes", arrow.size = "big", loop.angle = "wide")
  table$nested <- data.frame(a = 1:78, b = 78:1)
  table$grid <- matrix(1:156, 78)
  nameless <- igraph::set_vertex_attr(karate, "name", value = c(NA, 2:34))
  for (graph in list(table, nameless, edge_table(karate)[rep(1:78, 400), ])) {
    fit <- seeded_fit(graph, 2, restarts = 2)
    for (type in list(NULL, "membership")) expect_silent(plot(fit, type))
    expect_equal(igraph::ecount(augment(fit)), nobs(fit))
  }
  expect_silent(plot(fit, edge.width = rep(1:2, length.out = nobs(fit))))
})

test_that("names and labels are written as they are, in every picture", {
  people <- paste0("<i>", letters[1:15], " & %s")
  named <- name_communities(seeded(update(fit, labels = people)), c("x^2", "a \"b\"", "<b>c</b>"))
  titles <- paste(1:3, named$community_names)
  expect_true(all(c(people, titles) %in% drawn_text(plot(named))))
  expect_true(all(c(people, titles) %in% drawn_text(plot(named, "membership"))))
  expect_true(all(named$community_names %in% drawn_text(plot(named, "communities"))))
  expect_equal(intersect(drawn_text(plot(named, labels = c(3, 9))), people), people[c(3, 9)])
  expect_length(intersect(drawn_text(plot(named, labels = FALSE)), people), 0)
  own <- drawn_text(plot(named, vertex.label = LETTERS[1:15]))
  expect_equal(intersect(own, c(people, LETTERS)), LETTERS[1:15])
})

test_that("the membership plot names vertices as far as the page has room", {
  named <- seeded_fit(seeded(sample_lfr(300, max_size = 70)), 4, restarts = 1, labels = paste0("v", 1:300))
  colours <- titled_colours(community_colours(named), named)
  bars <- membership_bars(named)
  expect_setequal(membership_axis(named, bars, colours$title, 300)$labels, paste0("v", 1:300))
  expect_equal(membership_axis(named, bars, colours$title, 100)$labels, c("1", "2", "3", "4"))
})

test_that("far worse scores do not flatten those around the choice", {
  choice <- seeded(choose_k(nested_graph(c(3, 3), c(0.005, 0.02, 0.7)), k = 1:12, criterion = "mdl"))
  view <- score_view(choice)
  expect_lt(diff(view$limits), 0.5 * diff(range(choice$scores$score)))
  expect_equal(view$scores$beyond[view$scores$k == choice$k], 0)

  choice[c("k", "scores")] <- list(2, data.frame(k = 1:4, score = c(8000, 0, 50, 100)))
  expect_equal(score_view(choice)$limits, c(0, 100))
  expect_equal(score_view(choice)$scores$beyond, c(1, 0, 0, 0))
})

test_that("an axis title shrinks to fit a small page", {
  withr::local_pdf(NULL, width = 3, height = 2.5)
  title <- "Description length above the shortest (nats)"
  expect_lte(graphics::strwidth(title, "inches", fitting_cex(title, 2)), 2.2)
  expect_equal(fitting_cex("k", 2), 1)
})
