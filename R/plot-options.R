# The further arguments of plot() and autoplot().

# What graphics::plot() or igraph's plot() would read, beside par().
chart_options <- c(
  "main", "sub", "xlab", "ylab", "xlim", "ylim", "log", "type", "axes", "frame.plot", "panel.first", "panel.last",
  "asp", "xgap.axis", "ygap.axis"
)
graph_options <- c(
  "add", "margin", "rescale", "frame", "loop.size",
  paste0("mark.", c("groups", "shape", "col", "border", "expand", "lwd"))
)

# The arguments as a list. One that no picture reads would be passed over in silence, so it is an error.
plot_options <- function(...) {
  extras <- list(...)
  given <- c(names(extras), character(length(extras)))[seq_along(extras)]
  parts <- c(
    "color", "size", "size2", "shape", "frame", "label", "pie", "raster", "width", "lty", "arrow", "curved",
    "loop"
  )
  is_known <- given %in% c(chart_options, graph_options, graphics_parameters()) |
    grepl(paste0("^(vertex|edge)[.](", paste(parts, collapse = "|"), ")([.]|$)"), given)
  if (!all(is_known)) {
    abort_unused(given[!is_known][1])
  }
  extras
}

# par() would open a device to list them.
graphics_parameters <- function() {
  asNamespace("graphics")[[".Pars"]]
}

# A ggplot is changed by adding to it. Options of plot() were always accepted here, so they only get a warning.
ignore_plot_options <- function(...) {
  given <- names(plot_options(...))
  if (length(given) > 0) {
    warn("A ggplot does not use `", given[1], "`. Give it to plot(), or add ggplot2::labs(), a scale or a theme.")
  }
}
