skip_unless_browser()
tab <- local_tab(environment())

# Two cliques that share a vertex, a third apart from them, and a vertex without edges.
people <- c("Ann", "Bob", "Cy", "Di", "Ed", "Zo\u00eb", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lone")
cliques <- igraph::add_edges(igraph::add_vertices(cliques_of(1:6, 6:9, 10:12), 1), c(9, 10))
igraph::vertex_attr(cliques) <- list(name = people, town = rep(c("Bath", "York"), c(6, 7)))
small_fit <- name_communities(seeded_fit(cliques, 3), c("Six", "Four", "Three"))

expect_trail <- function(...) {
  expect_equal(texts_of(tab, ".lmx-step, .lmx-here"), c(...))
  expect_equal(tab$errors, character())
}

test_that("it opens on the communities, offline, and a click opens one", {
  show_explorer(tab, explore_communities(small_fit, palette = c("red", "blue", "green")))
  expect_match(tab$requests, "^(file|data):")
  expect_setequal(drawn_nodes(tab), c("1", "2", "3"))
  expect_equal(colour_at(tab, node_point(tab, 2) + c(25, 0)), "#0000FF")
  hover(tab, node_point(tab, 2))
  expect_match(texts_of(tab, ".lmx-tooltip"), "2 Four4 members . 6 edges")
  click_node(tab, 2)
  expect_trail("All communities", "2 Four")
  expect_setequal(drawn_nodes(tab), people[6:9])
  expect_match(texts_of(tab, ".lmx-caption"), "^4 members, and 6 edges within. In the ring: 6 ")
  click_on(tab, ".lmx-two-lines")
  expect_trail("All communities", "1 Six")
  click_on(tab, ".lmx-step")
  expect_trail("All communities")
})

test_that("hovering shows a vertex's shares, and a click keeps them", {
  show_explorer(tab, explore_communities(small_fit, community = "Six", palette = c("red", "blue", "green")))
  point <- node_point(tab, people[6])
  expect_equal(c(colour_at(tab, point + c(5, -3)), colour_at(tab, point + c(-5, -3))), c("#FF0000", "#0000FF"))
  hover(tab, point)
  expect_equal(texts_of(tab, ".lmx-tooltip .lmx-name"), c("1 Six", "2 Four"))
  values <- texts_of(tab, ".lmx-tooltip .lmx-value")
  percents <- as.numeric(sub("%.*", "", values))
  members <- vertex_communities(small_fit)
  expect_equal(sub(".*confidence ", "", values), sprintf("%.2f", members$confidence[members$vertex == people[6]]))
  expect_lte(max(abs(percents - 100 * membership_matrix(small_fit)[6, 1:2])), 0.55)
  click_node(tab, people[6])
  hover(tab, c(2, 2))
  expect_length(texts_of(tab, ".lmx-tooltip"), 0)
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), people[6])
  expect_equal(texts_of(tab, ".lmx-attribute"), "townBath")
  press(tab, "Escape")
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), "1 Six")
  press(tab, "Escape")
  expect_trail("All communities")
})

test_that("the search finds vertices and communities, by keys or by mouse", {
  show_explorer(tab, explore_communities(small_fit))
  search_for(tab, "ZOE")
  press(tab, "Enter")
  expect_trail("All communities", "1 Six")
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), people[6])
  search_for(tab, "f")
  expect_equal(texts_of(tab, ".lmx-results .lmx-name"), c("2 Four", "Flo"))
  press(tab, "ArrowDown")
  press(tab, "Enter")
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), "Flo")
  search_for(tab, "lone")
  click_on(tab, ".lmx-results .lmx-row")
  expect_trail("All communities", "Lone")
  expect_match(texts_of(tab, ".lmx-panel"), "Lone0 edgesIn no community")
  search_for(tab, "nobody")
  press(tab, "Enter")
  expect_equal(texts_of(tab, ".lmx-results"), "Nothing matches.")
})

test_that("a vertex can be dragged, and the picture moved, zoomed and resized", {
  show_explorer(tab, explore_communities(small_fit, community = 1))
  ann <- node_point(tab, "Ann")
  bob <- node_point(tab, "Bob")
  drag(tab, lapply(seq(0, 100, 20), function(step) ann + c(step, 0)))
  expect_gt(node_point(tab, "Ann")[1] - ann[1], 50)
  expect_equal(node_point(tab, "Bob"), bob)
  drag(tab, lapply(seq(0, 100, 20), function(step) c(30, 80 + step)))
  expect_gt(node_point(tab, "Bob")[2] - bob[2], 50)
  gap <- function() sqrt(sum((node_point(tab, "Bob") - node_point(tab, "Cy"))^2))
  before <- gap()
  turn_wheel(tab, bob, -100)
  expect_true(poll(function() gap() > 1.05 * before, 10))
  click_on(tab, "[title='Fit to the window']")
  resize_window(tab, 420, 500)
  click_node(tab, "Cy")
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), "Cy")
  expect_equal(run_script(tab, "document.documentElement.scrollWidth"), 420)
})

# The explorer inside an element with this style, on a page of its own.
show_within <- function(style, ..., filler = NULL) {
  file <- file.path(withr::local_tempdir(), "page.html")
  htmltools::save_html(htmltools::div(id = "host", style = style, explore_communities(small_fit, ...), filler), file)
  show_saved_explorer(tab, file)
}

test_that("on a scaled slide, clicks hit their vertex and drags follow the pointer", {
  for (scale in c(0.6, 1.3)) {
    style <- paste0("width: 700px; transform-origin: 0 0; transform: scale(", scale, ")")
    show_within(style, community = 1, height = 450)
    for (name in people[1:6]) {
      click_node(tab, name)
      expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), name)
    }
    bob <- node_point(tab, "Bob")
    drag(tab, lapply(seq(0, 60, 6), function(step) bob + c(step, 0)))
    expect_lt(abs(node_point(tab, "Bob")[1] - bob[1] - 55), 10)
  }
})

test_that("the wheel scrolls a pane that holds it", {
  show_within("height: 500px; overflow: auto", height = 400, filler = htmltools::div(style = "height: 900px"))
  turn_wheel(tab, node_point(tab, 1), 60)
  expect_true(poll(function() run_script(tab, "document.getElementById('host').scrollTop") > 0, 10))
})

test_that("a height of 100% fills a parent that has one, and does not collapse in one that has none", {
  for (case in list(list("height: 420px", 420), list("", 600))) {
    show_within(case[[1]], height = "100%")
    expect_equal(ask_explorer(tab, "explorer.frame.root.offsetHeight"), case[[2]])
  }
})

test_that("the search finds the values of attributes", {
  show_explorer(tab, explore_communities(small_fit))
  search_for(tab, "bat")
  expect_setequal(texts_of(tab, ".lmx-results .lmx-name"), paste(people[1:6], "town: Bath"))
})

test_that("a vertex's shares add up to 100%", {
  thirds <- igraph::set_vertex_attr(cliques_of(1:5, c(1, 6:9), c(1, 10:13)), "name", value = people)
  show_explorer(tab, explore_communities(seeded_fit(thirds, 3), community = 1))
  hover(tab, node_point(tab, "Ann"))
  expect_equal(sort(as.numeric(sub("%.*", "", texts_of(tab, ".lmx-tooltip .lmx-value")))), c(33, 33, 34))
})

test_that("no name lies on the selected vertex", {
  crowd <- igraph::set_vertex_attr(igraph::make_full_graph(40), "name", value = paste("A rather long name", 1:40))
  show_explorer(tab, explore_communities(seeded_fit(crowd, 1), community = 1))
  resize_window(tab, 660, 400)
  await_picture(tab)
  covering <- ask_explorer(tab, "explorer.view.nodes.map(node => {
    const {stage} = explorer;
    const context = document.createElement('canvas').getContext('2d');
    const spot = stage.camera.spotOf(node);
    let hits = 0;
    context.fillText = (text, x, y) =>
      hits += Math.abs(x - spot.x) < context.measureText(text).width / 2 && Math.abs(y - spot.y) < 6;
    linkmix.paintLabels(context, explorer.view.nodes, stage.camera, node);
    return hits;
  })")
  expect_equal(covering, rep(0, 40))
})

test_that("the view can be saved as a picture, with a title and a key", {
  folder <- withr::local_tempdir()
  show_explorer(tab, explore_communities(small_fit))
  command(tab, "Page.setDownloadBehavior", behavior = "allow", downloadPath = folder)
  click_on(tab, "[title='Save as a picture']")
  file <- file.path(folder, "communities.png")
  await(function() file.exists(file), "the download")
  header <- readBin(file, "integer", 6, endian = "big")
  expect_gt(header[5], ask_explorer(tab, "explorer.frame.canvas.clientWidth"))
  show_explorer(tab, explore_communities(small_fit, community = 2, title = "Club"))
  expect_true(all(c("Club: 2 Four", "1 Six", "2 Four", texts_of(tab, ".lmx-caption")) %in% saved_words(tab)))
})

test_that("in a static part of a Shiny page, it waits until Shiny can take inputs", {
  show_explorer(tab, explore_communities(small_fit, community = 2))
  told <- run_script(tab, "{
    const [waiting, told] = [[], {}];
    Object.assign(window, {Shiny: {}, jQuery: () => ({one: (event, then) => waiting.push(then)})});
    HTMLWidgets.shinyMode = true;
    HTMLWidgets.find('.linkmix_explorer').explorer.reportState(null);
    Shiny.setInputValue = (name, value) => told[name.replace(/.*?_/, '')] = value;
    for (const then of waiting) then();
    told;
  }")
  expect_equal(told$community, 2)
})

many_fit <- seeded_fit(nested_graph(c(3, 8), c(0.001, 0.02, 0.8), size = 14), 24)

test_that("one can move between levels, and down through a group", {
  show_explorer(tab, explore_communities(many_fit))
  expect_equal(texts_of(tab, ".lmx-levels button"), c("3", "10", "24", "Vertices"))
  expect_length(drawn_nodes(tab), 24)
  click_on(tab, "[title='10 groups']")
  expect_length(drawn_nodes(tab), 10)
  click_node(tab, 1)
  inside <- which(community_groups(many_fit, 10) == 1)
  expect_setequal(drawn_nodes(tab), as.character(inside))
  click_node(tab, inside[1])
  expect_trail("All groups", "Group 1 of 10", paste("Community", inside[1]))
  press(tab, "Escape")
  expect_trail("All groups", "Group 1 of 10")
})

test_that("a view that is painted off screen is right after a zoom, and answers the mouse", {
  show_explorer(tab, explore_communities(many_fit, palette = rep("red", 24)))
  click_on(tab, "[title='The whole network']")
  expect_false(ask_explorer(tab, "explorer.stage.isLive"))
  for (step in 1:2) click_on(tab, "[title='Zoom in']")
  vertex <- ask_explorer(tab, "explorer.view.nodes.findLast(node => {
    const spot = explorer.stage.camera.spotOf(node);
    return !node.slices && explorer.stage.camera.sees(spot, spot, -60);
  }).label")
  expect_equal(colour_at(tab, node_point(tab, vertex)), "#FF0000")
  click_node(tab, vertex)
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), vertex)
})

test_that("a large network is drawn a community at a time, and says what is left out", {
  show_explorer(tab, suppressMessages(explore_communities(many_fit, max_edges = 25, max_vertices = 240)))
  expect_equal(texts_of(tab, ".lmx-levels button"), c("3", "10", "24"))
  expect_match(texts_of(tab, ".lmx-caption"), "too large to draw whole")
  click_node(tab, which(lengths(groups(many_fit)) == 14)[1])
  expect_match(texts_of(tab, ".lmx-caption"), "^5 of 14 members, and [0-9]+ of [0-9]+ edges within")
  expect_lte(ask_explorer(tab, "explorer.view.edges.length"), 25)
  expect_match(texts_of(tab, ".lmx-note"), "holds [0-9]+ of 14 members")
  click_on(tab, ".lmx-section:last-child .lmx-row:nth-last-child(2)")
  expect_match(texts_of(tab, ".lmx-caption"), "^[0-9]+ of [0-9]+ edges to ")
  search_for(tab, "1")
  expect_match(texts_of(tab, ".lmx-results .lmx-more"), "holds 240 of 336 vertices")
  expect_equal(tab$errors, character())
})

markup <- function(word) paste0("<!--<script></script><b class=markup>", word, "</b>&amp;")

test_that("every name is shown as text", {
  edges <- stats::setNames(data.frame(markup(c("a", "a", "b")), markup(c("x", "y", "y")), 1:3), markup(1:3))
  fit <- suppressMessages(seeded_fit(
    edges, 1,
    weights = markup(3), bipartite = TRUE, labels = stats::setNames(markup("label"), markup("a"))
  ))
  fit$network$attributes$vertex <- stats::setNames(list(markup(1:4)), markup("attribute"))
  show_explorer(tab, explore_communities(name_communities(fit, markup("community"))))
  hover(tab, node_point(tab, 1))
  expect_equal(texts_of(tab, ".lmx-tooltip .lmx-heading"), paste(1, markup("community")))
  click_node(tab, 1)
  click_node(tab, markup("label"))
  expect_trail("All communities", paste(1, markup("community")))
  expect_equal(texts_of(tab, ".lmx-heading"), rep(markup("label"), 2))
  expect_match(texts_of(tab, ".lmx-panel .lmx-facts"), markup("a"), fixed = TRUE)
  expect_equal(texts_of(tab, ".lmx-attribute span"), markup(c("attribute", 1)))
  expect_equal(texts_of(tab, ".lmx-key-item"), markup(1:3))
  search_for(tab, ">x<")
  expect_match(texts_of(tab, ".lmx-results .lmx-name"), markup("x"), fixed = TRUE)
  expect_equal(run_script(tab, "document.querySelectorAll('.markup').length"), 0)
})

test_that("directed, two-mode, tiny and old fits can be walked through", {
  fits <- c(
    lapply(sided_fits(random_multigraph(1, weighted = TRUE), 4), `[[`, "fit"),
    list(seeded_fit(graph_of(1, 1), 1), readRDS(test_path("fixtures", "format-1.rds"))[[1]])
  )
  drawn <- lapply(fits, function(fit) {
    show_explorer(tab, explore_communities(fit))
    click_node(tab, 1)
    click_on(tab, ".lmx-section:last-child .lmx-row")
    expect_match(texts_of(tab, ".lmx-panel .lmx-shares"), "Community 1.*%")
    click_on(tab, "[title='The whole network']")
    expect_trail("All communities", "Whole network")
    expect_length(drawn_nodes(tab), fit$network$n)
    ask_explorer(tab, "[explorer.view.edges.some(edge => edge.arrow), explorer.view.nodes.some(node => node.square)]")
  })
  expect_equal(drawn[1:3], list(c(TRUE, FALSE), c(FALSE, TRUE), c(FALSE, FALSE)))
})

test_that("it works in a self-contained R Markdown document, from a tab that starts hidden", {
  source <- file.path(withr::local_tempdir(), "report.Rmd")
  chunk <- function(community) c("```{r}", sprintf("explore_communities(small_fit, community = %d)", community), "```")
  writeLines(c(
    "---", "title: Report", "output: {html_document: {mathjax: null}}", "---",
    "## Tabs {.tabset}", "### Words", "Some words.", "", "### Explorers", chunk(2), chunk(3)
  ), source)
  visit(tab, file_address(rmarkdown::render(source, quiet = TRUE)))
  click_on(tab, "a[href='#explorers']")
  expect_length(grep("^data:", tab$requests, invert = TRUE), 1)
  expect_trail("All communities", "2 Four", "All communities", "3 Three")
  scale <- ask_explorer(tab, "explorer.stage.camera.scale")
  turn_wheel(tab, node_point(tab, "Gus"), 40)
  expect_true(poll(function() run_script(tab, "window.scrollY") >= 39, 10))
  expect_equal(ask_explorer(tab, "explorer.stage.camera.scale"), scale)
  expect_edge_colours(tab, small_fit)
  expect_vertex_colours(tab, small_fit)
  click_node(tab, "Gus")
  expect_equal(texts_of(tab, ".lmx-panel .lmx-heading"), c("Gus", "3 Three"))
  expect_equal(run_script(tab, "document.title"), "Report")
})

test_that("Shiny learns the open community and the selected vertex, and can draw again", {
  address <- withr::local_tempfile()
  app <- callr::r_bg(function(fit, address) {
    page <- shiny::fluidPage(
      shiny::actionButton("again", "Again"), shiny::textOutput("state"), linkmix::explorer_output("map")
    )
    server <- function(input, output) {
      output$map <- linkmix::render_explorer(linkmix::explore_communities(fit, community = if (input$again) 3))
      output$state <- shiny::renderText(
        paste(c(input$map_level, input$map_community, input$map_vertex, input$map_vertex_number), collapse = "/")
      )
    }
    shiny::runApp(shiny::shinyApp(page, server), launch.browser = function(url) writeLines(url, address))
  }, list(small_fit, address))
  withr::defer(app$kill())
  visit(tab, await(function() if (isTRUE(file.size(address) > 0)) readLines(address), "Shiny to start"))
  expect_state <- function(state) {
    poll(function() identical(texts_of(tab, "#state"), state), 30)
    expect_equal(texts_of(tab, "#state"), state)
  }
  expect_state("3")
  click_node(tab, 2)
  expect_state("3/2")
  expect_edge_colours(tab, small_fit)
  expect_vertex_colours(tab, small_fit)
  click_node(tab, "Gus")
  expect_state("3/2/Gus/8")
  click_on(tab, ".lmx-step")
  expect_state("3")
  step_history(tab, -1)
  expect_state("3/2/Gus/8")
  click_on(tab, "#again")
  expect_state("3/3")
  expect_trail("All communities", "3 Three")
})
