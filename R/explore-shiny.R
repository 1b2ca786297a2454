#' The explorer in a Shiny app
#'
#' `explorer_output()` makes a place for [explore_communities()] in the user interface, and
#' `render_explorer()` fills it from the server.
#'
#' @section Inputs:
#' An explorer with the id `"map"` tells the server what the user is looking at:
#'
#' | Input | Value |
#' |---|---|
#' | `input$map_community` | the number of the open community, or `NULL` |
#' | `input$map_vertex` | the selected vertex as [vertex_communities()] shows it, or `NULL` |
#' | `input$map_vertex_number` | its position in the graph, which tells apart vertices with one name |
#' | `input$map_level` | the number of groups or communities at the level shown |
#'
#' @param outputId A string: the output's id.
#' @param width,height A number of pixels, or a CSS length such as `"100%"`.
#' @param expr An expression that calls [explore_communities()].
#' @param env The environment in which to evaluate `expr`.
#' @param quoted `TRUE` if `expr` is quoted already, and otherwise `FALSE`.
#' @return `explorer_output()` returns HTML for the user interface, and `render_explorer()` a function to
#'   assign to an element of `output`.
#' @examplesIf interactive() && all(vapply(c("shiny", "visNetwork"), requireNamespace, TRUE, quietly = TRUE))
#' fit <- link_communities(igraph::make_graph("Zachary"), k = 2)
#' members <- vertex_communities(fit)
#' shiny::shinyApp(
#'   shiny::fluidPage(explorer_output("map"), shiny::tableOutput("members")),
#'   function(input, output) {
#'     output$map <- render_explorer(explore_communities(fit))
#'     output$members <- shiny::renderTable(members[members$community %in% input$map_community, ])
#'   }
#' )
#' @export
explorer_output <- function(outputId, width = "100%", height = "600px") { # nolint: object_name_linter.
  check_explorer_installed("explorer_output()")
  if (!is.character(outputId) || length(outputId) != 1 || is.na(outputId) || !nzchar(outputId)) {
    abort("`outputId` must be one string, such as \"map\", not ", describe(outputId), ".")
  }
  htmlwidgets::shinyWidgetOutput(
    outputId, "linkmix_explorer", check_css_length(width, "width"), check_css_length(height, "height"), "linkmix"
  )
}

#' @rdname explorer_output
#' @export
render_explorer <- function(expr, env = parent.frame(), quoted = FALSE) {
  check_explorer_installed("render_explorer()")
  check_installed("shiny", "render_explorer()")
  if (!is.environment(env)) {
    abort("`env` must be an environment, not ", describe(env), ". Leave it out to use the caller's.")
  }
  if (!check_flag(quoted, "quoted")) {
    expr <- substitute(expr)
  }
  htmlwidgets::shinyRenderWidget(expr, explorer_output, env, quoted = TRUE)
}
