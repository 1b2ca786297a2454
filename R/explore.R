#' Explore the communities interactively
#'
#' Shows a fit in RStudio's viewer, a browser, an R Markdown document or a Shiny app. The page needs no
#' internet connection, and [htmlwidgets::saveWidget()] saves it. It needs the packages htmlwidgets and
#' visNetwork.
#'
#' @section Finding your way:
#' The page opens on the communities. A disc's area shows its members, a solid line the edges between two communities in
#' their commonest colour, and a dashed line the members that they share. A community has the same colour in every view
#' and in `plot()`, and an edge has the colour of its community in [edge_communities()]. Above 20 communities, colours
#' repeat.
#'
#' * **Click a community** to see its members, with their closest neighbours in a ring around them. A vertex in several
#'   communities is a pie, whose slices are paler where their [confidence][vertex_communities] is low. The second kind
#'   in a two-mode network is square.
#' * **Hover over a vertex** for its shares and their confidence. Click it to keep them in the panel, with its
#'   attributes and neighbours, and a link that draws all its edges.
#' * **Click a connector** in the panel's list, which is that of [vertex_roles()], to see the vertex amid its
#'   neighbours.
#' * **Choose a level** to see the communities joined into fewer groups, and click a group to see what it holds.
#'   "Vertices" draws the whole network, unless it is large. If `k` was chosen, the levels are the coarser ones that
#'   `print()` of the fit suggests. For the finer levels too, explore `community_levels(fit)`.
#' * **Search** for a vertex by its name, its label or the value of an attribute, or for a community by its name or
#'   number. `Class: T` lists the vertices whose attribute `Class` is `T`.
#' * **Save the view** as a PNG file, with a title and a key, by the arrow below the zoom buttons.
#' * Drag to move, and scroll to zoom; more names appear as you do. Within a page or pane that scrolls, click the
#'   picture before scrolling. Escape goes up a step, and the browser's Back returns to the last view.
#'
#' @section Large networks:
#' A network with more than `max_edges` edges or `max_vertices` vertices is drawn one community at a time. Each picture
#' then has at most `max_edges` edges and a fifth as many members. The page as a whole holds at most `max_vertices`
#' vertices, starting with the greatest connectors and each community's leading members. It holds at most ten times
#' `max_edges` edges, starting with each vertex's strongest. A message, and the line under each picture, say what is
#' left out. The sizes of communities and the shares of vertices always come from the whole network.
#'
#' Repeated edges are drawn, and counted, as one edge with their total weight.
#'
#' @param fit A fit from [link_communities()], or the result of [community_levels()]. For levels, the finest is fitted
#'   as by `cut()`, and the coarser ones are groups of its communities. The page then opens on the chosen level.
#' @param ... Not used.
#' @param community The number or name of one community to open on, or `NULL`. In a large network its
#'   members get their places in the page first.
#' @param attributes A character vector of the vertex attributes to show. `NULL` takes the first six, and
#'   `character()` none. Whoever gets the page can read them.
#' @param palette A character vector with a colour for each community, or `NULL` for those of `plot()`.
#' @param max_edges A whole number: the most edges to draw at once.
#' @param max_vertices A whole number: the most vertices to put in the page.
#' @param width,height A number of pixels, a CSS length such as `"100%"`, or `NULL` to suit the place. Where a
#'   percentage has no height to refer to, the height is 600 pixels.
#' @param rule A string that says which vertices count as members, as in [membership_matrix()].
#' @param title A string for the browser's tab and for saved pictures. `NULL` takes the graph's attribute `name`, if it
#'   has one.
#' @return An htmlwidget, which is shown when printed.
#' @seealso [explorer_output()] for Shiny, and [plot.linkmix()] for figures.
#' @examplesIf requireNamespace("htmlwidgets", quietly = TRUE) && requireNamespace("visNetwork", quietly = TRUE)
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' explorer <- explore_communities(name_communities(fit, c("East", "West")))
#' if (interactive()) explorer
#' @export
explore_communities <- function(fit, ..., community = NULL, attributes = NULL, palette = NULL, max_edges = 20000,
                                max_vertices = 50000, width = NULL, height = NULL, rule = c("auto", "paper"),
                                title = NULL) {
  check_dots_empty(...)
  check_explorer_installed("explore_communities()")
  limits <- list(edges = check_count(max_edges, "max_edges"), vertices = check_count(max_vertices, "max_vertices"))
  width <- check_css_length(width, "width")
  height <- check_css_length(height, "height")
  rule <- check_choice(rule, "rule", c("auto", "paper"))
  hierarchy <- as_hierarchy(fit)
  # The colours are those of plot(), whatever the rule.
  hierarchy$fit$fills <- community_colours(hierarchy$fit, palette)$fill
  hierarchy$fit$memberships$member <- is_member(hierarchy$fit, rule)
  page <- explorer_page(hierarchy, community, attributes, limits, title)
  htmlwidgets::createWidget(
    "linkmix_explorer", structure(page, TOJSON_FUNC = page_as_json),
    width = width, height = height, package = "linkmix", dependencies = vis_dependency(),
    sizingPolicy = htmlwidgets::sizingPolicy(
      defaultWidth = "100%", defaultHeight = 600, padding = 0, browser.fill = TRUE, knitr.figure = FALSE
    )
  )
}

check_explorer_installed <- function(purpose) {
  for (package in c("htmlwidgets", "jsonlite", "visNetwork")) {
    check_installed(package, purpose)
  }
}

check_css_length <- function(value, name) {
  is_length <- is.character(value) && length(value) == 1 &&
    grepl("^(auto|calc\\([-+*/ .%0-9a-z()]+\\)|[0-9]*[.]?[0-9]+(%|px|pt|r?em|vh|vw|in|cm|mm)?)$", value)
  if (!is.null(value) && !is_length && !(is_number(value) && value > 0)) {
    abort("`", name, "` must be a number of pixels or a CSS length such as \"100%\", not ", describe(value), ".")
  }
  value
}

# The vis-network library, under visNetwork's name for it so that a page with both loads it once.
vis_dependency <- function() {
  found <- Filter(function(each) each$name == "vis", htmlwidgets::getDependency("visNetwork", "visNetwork"))
  if (length(found) != 1 || numeric_version(found[[1]]$version) < "9") {
    abort("explore_communities() needs visNetwork 2.1.0 or later. Run install.packages(\"visNetwork\").")
  }
  found
}

# What inst/htmlwidgets/explorer/model.js reads. Its vertices, communities and levels count from 0.
explorer_page <- function(hierarchy, community, attributes, limits, title) {
  fit <- hierarchy$fit
  network <- fit$network
  if (!is.null(community)) {
    if (length(community) != 1) {
      abort("`community` must be one community to open on, not ", describe(community), ". Give one number or name.")
    }
    community <- check_communities(community, fit)
  }
  attributes <- shown_attributes(network, attributes)
  title <- page_title(title, fit)
  fills <- grDevices::rgb(t(grDevices::col2rgb(fit$fills)), maxColorValue = 255)
  clusters <- layout_groups(fit)
  pairs <- joined_pairs(network)
  pairs$community <- edge_colours(fit)$community[pairs$row]
  page <- c(page_vertices(fit, pairs, clusters, community, attributes, limits), list(
    title = title, levels = page_levels(hierarchy, fills, clusters, pairs),
    opening = Filter(length, list(level = hierarchy$opening - 1L, community = community - 1L)),
    totals = list(vertices = network$n, edges = nrow(pairs)), maxEdges = limits$edges,
    numbered = is.null(network$names), directed = is_directed(network),
    kinds = if (!is.null(network$type)) as_text(kind_titles(network)),
    weightTitle = if (!is.null(untempered(network)$weight)) as_text(c(weight_column(network), "Weight")[1]),
    background = model_of(fit)$background
  ))
  mention_left_out(page)
  page
}

page_title <- function(title, fit) {
  is_title <- function(value) is.character(value) && length(value) == 1 && !is.na(value) && nzchar(value)
  if (!is.null(title) && !is_title(title)) {
    abort("`title` must be one string, not ", describe(title), ". Leave it out for the network's name.")
  }
  as_text(Find(is_title, list(title, fit$network$attributes$graph[["name"]], "Communities")))
}

mention_left_out <- function(page) {
  held <- c(nrow(page$vertices), nrow(page$edges))
  totals <- unlist(page$totals)
  if (any(held < totals)) {
    counts <- paste(format_count(held), "of the", format_count(totals), c("vertices", "edges"))
    inform(
      "The page holds ", paste(counts[held < totals], collapse = " and "), ", from the core of each community. ",
      "For more, name a `community`, or raise `max_vertices` and `max_edges`."
    )
  }
}

# Valid UTF-8, which JSON must be.
as_text <- function(values) {
  iconv(as_ids(values), "UTF-8", "UTF-8", sub = "byte")
}

# The data stands in a <script> element, which a name such as "<!--<script>" would keep from ending.
page_as_json <- function(x, ...) {
  json <- jsonlite::toJSON(
    x,
    dataframe = "columns", rownames = FALSE, auto_unbox = TRUE, null = "null", na = "null", digits = NA, force = TRUE
  )
  structure(gsub("<", "\\u003c", json, fixed = TRUE), class = "json")
}
