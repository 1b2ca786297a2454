# The ggplots of community_stability() and goodness_of_fit(). Their base pictures are in plot-stability.R and
# plot-goodness.R.

#' @rdname community_stability
#' @param object The result of `community_stability()`.
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_stability <- function(object, what = c("communities", "memberships"), # nolint: object_name_linter.
                                       ...) {
  ignore_plot_options(...)
  what <- check_choice(what, "what", c("communities", "memberships"))
  rows <- stability_rows(object, what)
  rows$title <- factor(rows$title, rev(rows$title))
  overlap <- ggplot2::guide_axis(check.overlap = TRUE)
  ggplot2::ggplot(rows, ggplot2::aes(.data$stability, .data$title)) +
    ggplot2::geom_vline(xintercept = stability_verdicts[-1], linetype = 2, colour = "grey45") +
    (if (what == "communities") resample_layers(object, rows)) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$verdict), size = if (nrow(rows) > 40) 1.2 else 2.8) +
    ggplot2::scale_colour_manual("Verdict", values = verdict_colours) +
    ggplot2::scale_x_continuous(wrapped_text(stability_axis_title(what), 22), limits = 0:1, guide = overlap) +
    ggplot2::scale_y_discrete(NULL, limits = levels(rows$title), labels = function(x) shorten(x, 32), guide = overlap) +
    compact_legends() +
    ggplot2::theme(axis.text.y = axis_text_for(rows$title))
}

# Results saved by version 0.4 have only the means, and those of 0.5 no fates.
resample_layers <- function(stability, rows) {
  if (is.null(stability[["jaccard"]])) {
    return(NULL)
  }
  fates <- if (is.null(stability[["fates"]])) "matched" else as.vector(stability$fates[rows$community, ])
  resamples <- data.frame(
    community = rows$community, title = rows$title, stability = as.vector(stability$jaccard[rows$community, ]),
    fate = factor(fates, names(fate_symbols))
  )
  list(
    ggplot2::geom_point(ggplot2::aes(shape = .data$fate), resamples, colour = "grey60", size = 1.2),
    ggplot2::scale_shape_manual("In a resample", values = fate_symbols)
  )
}

#' @rdname goodness_of_fit
#' @export
tidy.linkmix_goodness <- function(x, ...) {
  list2DF(lapply(x, identity))
}

#' @rdname goodness_of_fit
#' @param object The result of `goodness_of_fit()`.
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_goodness <- function(object, ...) { # nolint: object_name_linter.
  ignore_plot_options(...)
  rows <- do.call(rbind, lapply(unname(goodness_panels(object)), goodness_cells, attr(object, "kinds")))
  rows$panel <- factor(rows$panel, unique(rows$panel))
  # Panels share no cell, so each can have its own in order on one discrete scale.
  rows$cell <- factor(seq_len(nrow(rows)))
  rows$verdict <- ifelse(is_outside(rows), "outside", "within")
  ggplot2::ggplot(rows, ggplot2::aes(.data$cell, .data$observed)) +
    ggplot2::geom_crossbar(
      ggplot2::aes(y = .data$median, ymin = .data$lower, ymax = .data$upper),
      fill = goodness_colours[["range"]], colour = goodness_colours[["median"]], linewidth = 0.15
    ) +
    ggplot2::geom_point(ggplot2::aes(colour = .data$verdict, shape = .data$verdict), size = 1.2) +
    ggplot2::facet_wrap(ggplot2::vars(.data$panel), scales = "free") +
    ggplot2::scale_colour_manual("Observed", values = goodness_colours[c("within", "outside")]) +
    ggplot2::scale_shape_manual("Observed", values = c(within = 16, outside = 17)) +
    ggplot2::scale_x_discrete(
      NULL,
      labels = function(cell) rows$title[as.integer(cell)],
      guide = ggplot2::guide_axis(angle = 90, check.overlap = TRUE)
    ) +
    ggplot2::scale_y_continuous("Share", limits = c(0, NA), labels = function(share) paste0(100 * share, "%")) +
    ggplot2::labs(caption = "Bars hold 95% of the simulations, with a line at their median.") +
    ggplot2::theme(legend.position = "top", panel.grid.major.x = ggplot2::element_blank())
}

# A panel's rows, with its name and a `title` for each.
goodness_cells <- function(rows, kinds) {
  if (!is.na(rows$from[1])) {
    rows$panel <- count_titles(rows$statistic[1], kinds)[1]
    rows$title <- ifelse(is.finite(rows$from), as_ids(rows$from), "none")
    heights <- bin_heights(rows)
    rows[names(heights)] <- heights
  } else if (is.na(rows$community[1])) {
    rows$panel <- "Whole graph"
    rows$title <- wrapped_text(rows$statistic, 14)
  } else {
    rows$panel <- "Edges leaving a community"
    rows$title <- as_ids(rows$community)
  }
  rows
}
