skip_unless_browser()
tab <- local_tab(environment())

# Six groups, with hubs that belong to three each, and a vertex with one edge to each of five other groups.
hub_graph <- local({
  graph <- nested_graph(c(2, 3), c(0.004, 0.01, 0.7), size = 20)
  ties <- function(vertex, groups, each) c(rbind(vertex, c(outer(seq_len(each), 20 * (groups - 1), "+"))))
  graph <- igraph::add_edges(igraph::add_vertices(graph, 3), c(ties(121, 1:3, 14), ties(122, 4:6, 9), ties(123, 1, 6)))
  graph <- igraph::add_edges(graph, ties(123, 2:6, 1))
  igraph::vertex_attr(graph) <- list(
    name = c(paste0("t", 1:120), "Hub", "Lesser", "Rover"), Class = rep_len(c("T", "TT"), 123)
  )
  igraph::set_graph_attr(graph, "name", "Hubs")
})
hub_fit <- seeded_fit(hub_graph, 6)

panel_title <- function() texts_of(tab, ".lmx-panel .lmx-heading")

open_vertex <- function(name) {
  search_for(tab, name)
  press(tab, "Enter")
  await_picture(tab)
}

test_that("every view draws edges and vertices in the fit's colours", {
  show_explorer(tab, explore_communities(hub_fit))
  steps <- list(
    function() click_on(tab, "[title='The whole network']"), function() click_on(tab, ".lmx-section .lmx-row"),
    function() click_on(tab, ".lmx-shares .lmx-row")
  )
  for (step in steps) {
    step()
    expect_edge_colours(tab, hub_fit)
    expect_vertex_colours(tab, hub_fit)
  }
  expect_equal(tab$errors, character())
})

test_that("the colours hold in a large network, above 20 communities, and by the paper's rule", {
  show_explorer(tab, suppressMessages(explore_communities(hub_fit, max_edges = 150, max_vertices = 100)))
  expect_false(ask_explorer(tab, "explorer.model.whole"))
  click_on(tab, ".lmx-section .lmx-row")
  expect_equal(panel_title(), "Hub")
  expect_edge_colours(tab, hub_fit)
  expect_vertex_colours(tab, hub_fit)
  many <- seeded_fit(nested_graph(c(3, 8), c(0.001, 0.02, 0.8), size = 14), 24)
  show_explorer(tab, explore_communities(many))
  expect_match(texts_of(tab, ".lmx-caption"), "Colours repeat")
  click_node(tab, 24)
  expect_edge_colours(tab, many)
  expect_gt(nrow(vertex_communities(hub_fit, "paper")), nrow(vertex_communities(hub_fit)))
  show_explorer(tab, explore_communities(hub_fit, community = 1, rule = "paper"))
  expect_vertex_colours(tab, hub_fit, "paper")
})

test_that("the connectors are those of vertex_roles(), and each leads to all its edges", {
  show_explorer(tab, explore_communities(hub_fit))
  listed <- sub(" .*", "", texts_of(tab, ".lmx-section:nth-last-child(2) .lmx-name"))
  expect_equal(listed, vertex_roles(hub_fit)$vertex[seq_along(listed)])
  click_on(tab, ".lmx-section .lmx-row")
  expect_setequal(drawn_nodes(tab), c("Hub", names(igraph::neighbors(hub_graph, "Hub"))))
  expect_equal(nrow(drawn_edges(tab)), 42)
})

test_that("a vertex's panel says what the picture and its shares leave out", {
  show_explorer(tab, explore_communities(hub_fit))
  open_vertex("Hub")
  edges <- drawn_edges(tab)
  expect_equal(
    texts_of(tab, ".lmx-note"), sprintf("The picture joins it to %d of 42 neighbours.", sum(edges[1:2] == 121))
  )
  click_on(tab, ".lmx-panel > .lmx-action")
  expect_length(drawn_nodes(tab), 43)
  expect_length(texts_of(tab, ".lmx-note"), 0)
  open_vertex("Rover")
  expect_match(texts_of(tab, ".lmx-shares .lmx-more"), "% of its edges lie in other communities, with too few")
})

test_that("a search for a value lists all who have it, and names the field", {
  show_explorer(tab, explore_communities(hub_fit))
  for (query in c("T", "class: t")) {
    search_for(tab, query)
    expect_equal(texts_of(tab, ".lmx-results .lmx-row")[1], "Class: T62 matches")
    press(tab, "Enter")
    expect_setequal(texts_of(tab, ".lmx-panel .lmx-name"), paste(igraph::V(hub_graph)$name[seq(1, 123, 2)], "Class: T"))
  }
  search_for(tab, "t")
  click_on(tab, ".lmx-results .lmx-row:last-child")
  expect_length(texts_of(tab, ".lmx-panel .lmx-row"), 100)
  click_on(tab, ".lmx-panel .lmx-action")
  expect_length(texts_of(tab, ".lmx-panel .lmx-row"), 123)
})

test_that("all members of a large community can be listed", {
  show_explorer(tab, explore_communities(seeded_fit(igraph::make_ring(130), 1), community = 1))
  click_on(tab, ".lmx-panel .lmx-action")
  expect_setequal(texts_of(tab, ".lmx-panel .lmx-name"), as.character(1:130))
})

test_that("the closest communities count joined pairs, and repeats apart", {
  graph <- igraph::add_edges(cliques_of(1:8, 9:16), c(1, 9, 1, 9, 2, 10))
  show_explorer(tab, explore_communities(seeded_fit(graph, 2), community = 1))
  expect_equal(texts_of(tab, ".lmx-two-lines .lmx-value"), "2 edges (3 with repeats)")
})

test_that("a slice of no confidence is still seen", {
  widget <- explore_communities(hub_fit, community = 1)
  widget$x$members$confidence <- 0
  show_explorer(tab, widget)
  name <- ask_explorer(tab, "explorer.view.nodes.find(node => node.slices).label")
  expect_gt(grDevices::rgb2hsv(grDevices::col2rgb(colour_at(tab, node_point(tab, name) + c(4, -3))))["s", ], 0.1)
})

test_that("a click or a double click opens its community, in full colour", {
  for (number in 1:6) {
    show_explorer(tab, explore_communities(hub_fit))
    point <- node_point(tab, number)
    double_click(tab, point)
    hover(tab, point + 2)
    expect_equal(panel_title(), paste("Community", number))
    expect_false(ask_explorer(tab, "Boolean(explorer.stage.hovered || explorer.stage.spotlit)"))
  }
  show_explorer(tab, explore_communities(hub_fit))
  double_click(tab, centre_of(tab, ".lmx-section:last-child .lmx-row"))
  expect_equal(panel_title(), "Community 1")
})

test_that("Back, Forward and a reload return to the same view", {
  file <- save_explorer(explore_communities(hub_fit))
  show_saved_explorer(tab, file)
  click_node(tab, 2)
  edges <- drawn_edges(tab)
  click_on(tab, ".lmx-two-lines")
  other <- panel_title()
  step_history(tab, -1)
  expect_equal(drawn_edges(tab), edges)
  reload(tab)
  await_picture(tab)
  expect_equal(drawn_edges(tab), edges)
  step_history(tab, 1)
  expect_equal(panel_title(), other)
  step_history(tab, -2)
  expect_equal(panel_title(), "6 communities")
  expect_equal(tab$errors, character())
})

test_that("the page has the network's name, fits a phone, and shows the focus", {
  show_explorer(tab, explore_communities(hub_fit))
  expect_equal(run_script(tab, "document.title"), "Hubs")
  command(tab, "Emulation.setDeviceMetricsOverride", width = 340, height = 640, deviceScaleFactor = 2, mobile = TRUE)
  await_picture(tab)
  expect_equal(run_script(tab, "innerWidth"), 340)
  rights <- run_script(tab, "[...document.querySelectorAll('button, input')]
    .map(one => one.getBoundingClientRect().right)")
  expect_lte(max(rights), 340)
  outlines <- replicate(12, {
    press(tab, "Tab")
    run_script(tab, "getComputedStyle(document.activeElement).outlineStyle")
  })
  expect_equal(unique(outlines), "solid")
})
