# The explorer in a browser; see helper-browser.R.

the_explorer <- "HTMLWidgets.find('.linkmix_explorer')?.explorer"

# The value of some JavaScript in which `explorer` is the page's first.
ask_explorer <- function(tab, script, ...) {
  run_script(tab, paste0("(explorer => ", script, ")(", the_explorer, ")"), ...)
}

await_picture <- function(tab) {
  next_frames(tab)
  is_drawn <- "Boolean(explorer?.stage.camera) && explorer.stage.picture?.isSharp !== false"
  await(function() ask_explorer(tab, is_drawn), "the picture")
  next_frames(tab)
}

# The file lasts as long as `frame`.
save_explorer <- function(widget, frame = parent.frame()) {
  file <- file.path(withr::local_tempdir(.local_envir = frame), "explorer.html")
  htmlwidgets::saveWidget(widget, file, selfcontained = FALSE)
  file
}

show_saved_explorer <- function(tab, file) {
  visit(tab, file_address(file))
  await_picture(tab)
}

show_explorer <- function(tab, widget) {
  file <- save_explorer(widget)
  show_saved_explorer(tab, file)
}

# Where the window shows the vertex with this label, or the group or community with this number.
node_point <- function(tab, name) {
  await_picture(tab)
  ask_explorer(tab, "{
    const node = explorer.view.nodes.find(node => (node.numeral ?? node.label) === %s);
    const [spot, box] = [explorer.stage.camera.spotOf(node), explorer.frame.canvas.getBoundingClientRect()];
    const scale = box.width / explorer.frame.canvas.offsetWidth;
    return [box.x + scale * spot.x, box.y + scale * spot.y];
  }", as.character(name))
}

click_node <- function(tab, name) {
  click(tab, node_point(tab, name))
  await_picture(tab)
}

click_on <- function(tab, selector) {
  click(tab, centre_of(tab, selector))
  await_picture(tab)
}

search_for <- function(tab, text) {
  click(tab, centre_of(tab, ".lmx-query"))
  type_text(tab, text)
}

# The labels of the vertices, or the numbers of the groups, that are drawn in full.
drawn_nodes <- function(tab) {
  ask_explorer(tab, "explorer.view.nodes.filter(node => !node.faint).map(node => node.numeral ?? node.label)")
}

# The colour of the canvas at a point of the window.
colour_at <- function(tab, point) {
  channels <- ask_explorer(tab, "{
    const canvas = explorer.frame.canvas.querySelector('canvas');
    const box = canvas.getBoundingClientRect();
    return [...canvas.getContext('2d').getImageData(%s - box.x, %s - box.y, 1, 1).data];
  }", point[[1]], point[[2]])
  grDevices::rgb(channels[1], channels[2], channels[3], maxColorValue = 255)
}

# The edges that the view draws: the numbers of their ends, and their ink.
drawn_edges <- function(tab) {
  ask_explorer(tab, "explorer.view.edges.map(({from, to, colour}) => (
    {from: from.subject.number, to: to.subject.number, colour}
  ))")
}

# Each drawn edge has the hue of its community in edge_communities(), however pale or dark its ink.
expect_edge_colours <- function(tab, fit) {
  drawn <- drawn_edges(tab)
  pair <- function(ends) paste(pmin(ends$from, ends$to), pmax(ends$from, ends$to))
  community <- edge_communities(fit)$community[match(pair(drawn), pair(fit$network))]
  inks <- sapply(regmatches(drawn$colour, gregexpr("[0-9]+", drawn$colour)), as.numeric)
  fills <- grDevices::col2rgb(community_colours(fit)$fill[community])
  expect_gt(length(unique(community)), 1)
  turn <- grDevices::rgb2hsv(inks)["h", ] - grDevices::rgb2hsv(fills)["h", ]
  expect_lt(max(abs(turn - round(turn))), 0.01)
}

# Each drawn vertex has the colours and shares of its rows in vertex_communities().
expect_vertex_colours <- function(tab, fit, rule = "auto") {
  drawn <- ask_explorer(tab, "explorer.view.nodes.flatMap(({subject, fill, slices}) =>
    (slices ?? [{fill, share: null}]).map(({fill, share}) => ({vertex: subject.number, fill, share})))")
  members <- member_table(fit, rule)
  members <- members[members$vertex %in% drawn$vertex, ]
  expect_equal(nrow(members), sum(vertex_communities(fit, rule)$vertex %in% vertex_ids(fit$network, drawn$vertex)))
  fills <- grDevices::rgb(t(grDevices::col2rgb(community_colours(fit)$fill)), maxColorValue = 255)
  rows <- match(paste(drawn$vertex, drawn$fill), paste(members$vertex, fills[members$community]))
  expect_setequal(rows, seq_len(nrow(members)))
  expect_lt(max(abs(as.numeric(drawn$share) - members$fraction[rows]), 0, na.rm = TRUE), 1e-3)
}

# The lines that the picture would write if it were saved now.
saved_words <- function(tab) {
  ask_explorer(tab, "{
    const [words, {fillText}, {click}] = [[], CanvasRenderingContext2D.prototype, HTMLElement.prototype];
    CanvasRenderingContext2D.prototype.fillText = text => words.push(text);
    HTMLAnchorElement.prototype.click = () => {};
    document.querySelector('[title=\"Save as a picture\"]').click();
    CanvasRenderingContext2D.prototype.fillText = fillText;
    HTMLAnchorElement.prototype.click = click;
    return words;
  }")
}
