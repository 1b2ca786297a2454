#' @rdname compare_layers
#' @export
print.linkmix_comparison <- function(x, ...) {
  table <- tidy(x)
  if (!identical(dim(x), attr(x, "whole"))) {
    print(as.data.frame(x), ...)
    return(invisible(x))
  }
  whole <- min(table$p_adjusted, 1, na.rm = TRUE)
  is_found <- (table$p_adjusted <= 0.05) %in% TRUE
  is_community <- !is.na(table$community)
  groups <- attr(x, "groups")
  writeLines(strwrap(c(
    paste0(
      "Comparison of ", count_of(attr(x, "layers"), "layer"),
      if (is.null(groups)) " along a number" else paste0(": ", toString(paste0(names(groups), " (", groups, ")"))),
      ". Each estimate is ", estimate_title(groups), "."
    ),
    paste0(
      "Test of the whole: p = ", format(whole, digits = 2, scientific = FALSE), ", from ",
      count_of(attr(x, "permutations"), "permutation"), ". Significant at 0.05 after adjustment: ",
      count_of(sum(is_found & is_community), "community", "communities"), " and ",
      count_of(sum(is_found & !is_community), "vertex", "vertices"), "."
    )
  ), getOption("width")))
  strongest <- function(rows, dropped) {
    part <- table[rows, setdiff(names(table), dropped)]
    part[order(part$p_adjusted, part$p_value, -abs(part$estimate)), ]
  }
  print_head("Communities, by their share of the edges", strongest(is_community, c("vertex", "label")), 10)
  print_head("Vertices, by their participation", strongest(!is_community, c("community", "name")), 10)
  invisible(x)
}

estimate_title <- function(groups) {
  if (is.null(groups)) {
    return("a slope")
  }
  if (length(groups) == 2) paste(names(groups)[2], "less", names(groups)[1]) else "the range of the groups' means"
}

#' @rdname compare_layers
#' @export
tidy.linkmix_comparison <- function(x, ...) {
  list2DF(as.list(x)[names(x)])
}

#' @rdname compare_layers
#' @export
plot.linkmix_comparison <- function(x, ..., level = 0.05) {
  extras <- plot_options(...)
  level <- check_number(level, "level", max = 1)
  table <- tidy(x)
  drawn <- c("community", "vertex", "estimate", "p_value", "p_adjusted")
  if (!all(drawn %in% names(table)) || all(is.na(table$p_value))) {
    abort("`x` lacks the columns or rows that are drawn. Plot the result of compare_layers(), or some of its rows.")
  }
  table <- table[order(-abs(table$estimate), table$p_value, na.last = NA), ]
  parts <- split(
    table, factor(is.na(table$community), c(FALSE, TRUE), c("Community's share", "Vertex's participation")), TRUE
  )
  previous <- graphics::par(mfrow = c(1, length(parts)), mar = c(5, 4.1, 2.5, 1))
  on.exit(graphics::par(previous))
  for (title in names(parts)) {
    plot_estimates(parts[[title]], title, estimate_title(attr(x, "groups")), level, min(table$p_value), extras)
  }
  invisible(x)
}

plot_estimates <- function(table, title, meaning, level, least, extras) {
  is_found <- table$p_adjusted <= level
  draw(plot, list(
    x = table$estimate, y = table$p_value, log = "y", ylim = c(1, least / 3),
    xlim = 1.3 * max(abs(table$estimate)) * c(-1, 1),
    main = title, xlab = paste0("Estimate: ", shorten(meaning, 34)), ylab = "p-value, not adjusted", las = 1,
    pch = ifelse(is_found, 19, 1), col = ifelse(is_found, okabe_ito[6], "grey45"), cex.axis = 0.8, cex.main = 1,
    sub = paste("Filled: adjusted p of", level, "or less"), cex.sub = 0.8, yaxt = "n"
  ), extras)
  ticks <- 10^(0:ceiling(log10(least) - 1e-9))
  graphics::axis(
    2, ticks, format(ticks, scientific = FALSE, drop0trailing = TRUE, trim = TRUE), las = 1, cex.axis = 0.8
  )
  graphics::abline(v = 0, col = "grey80")
  vertices <- table[[c(intersect("label", names(table)), "vertex")[1]]]
  names <- if (anyNA(table$community)) as_ids(vertices) else titles_in(table)
  # Upright names, each where no stronger row's name stands.
  taken <- integer()
  for (row in utils::head(which(is_found | nrow(table) <= 20), 30)) {
    is_near <- abs(table$estimate[taken] - table$estimate[row]) < graphics::xinch(0.12)
    if (!any(is_near & abs(log10(table$p_value[taken] / table$p_value[row])) < 0.3)) taken <- c(taken, row)
  }
  if (length(taken) > 0) {
    graphics::text(
      table$estimate[taken], table$p_value[taken] / 1.15, shorten(names[taken], 12), srt = 90, adj = 0, cex = 0.7
    )
  }
}
