# The pictures as ggplots. The methods are registered when ggplot2 is loaded.

utils::globalVariables(".data")

#' @rdname plot.linkmix
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix <- function(object, type = NULL, ..., palette = NULL, # nolint: object_name_linter.
                             layout = NULL, community = NULL, labels = NULL, attribute = NULL,
                             rule = c("auto", "paper"), vertex = NULL, legend = TRUE) {
  fit <- check_fit(object, "object")
  ignore_plot_options(...)
  rule <- check_choice(rule, "rule", c("auto", "paper"))
  parts <- check_parts(community, vertex, attribute)
  # A wrapper may pass on the default of version 0.4.
  if (is.null(type) || identical(type, c("membership", "convergence"))) {
    type <- if (length(parts) == 0) "membership" else "network"
  }
  plot <- switch(check_plot_type(type, parts),
    network = network_ggplot(
      network_scene(fit, layout, palette, community, labels, attribute = attribute, rule = rule, vertex = vertex), fit
    ),
    communities = communities_ggplot(communities_scene(fit, layout, palette, labels, rule = rule), fit),
    membership = membership_ggplot(fit, titled_colours(community_colours(fit, palette), fit)),
    convergence = convergence_ggplot(fit)
  )
  if (check_flag(legend, "legend")) plot else plot + ggplot2::theme(legend.position = "none")
}

# The legend's entry for each community.
colour_factor <- function(colours, community) {
  factor(colours$group[community], seq_along(colours$title), colours$title)
}

colour_scale <- function(colours) {
  entries <- colour_entries(colours)
  ggplot2::scale_fill_manual(
    entries$heading,
    values = stats::setNames(entries$fill, entries$title), breaks = colours$title, na.value = background_colour,
    labels = wrapped_text,
    guide = if (length(colours$title) <= 30) ggplot2::guide_legend(order = 1) else "none"
  )
}

# Legends in type of this relative `size`, packed closely enough for a figure one column wide.
compact_legends <- function(size = 0.65) {
  ggplot2::theme(
    legend.key.height = ggplot2::unit(size * 0.8, "lines"), legend.key.width = ggplot2::unit(size, "lines"),
    legend.title = ggplot2::element_text(size = ggplot2::rel(size + 0.1)),
    legend.text = ggplot2::element_text(size = ggplot2::rel(size), margin = ggplot2::margin(size, 0, size, 0)),
    legend.spacing.y = ggplot2::unit(2, "pt"), legend.margin = ggplot2::margin(2, 0, 2, 0),
    legend.justification = "top"
  )
}

# The more lines a legend of colours has, the smaller its type.
legend_theme <- function(colours) {
  compact_legends(min(max(7 / sum(lengths(wrapped(colours$title))), 0.52), 0.8))
}

# Long names on an axis have smaller type, to leave room for the panel.
axis_text_for <- function(titles) {
  ggplot2::element_text(size = ggplot2::rel(if (max(nchar(as.character(titles))) > 14) 0.7 else 1))
}

membership_ggplot <- function(fit, colours) {
  bars <- membership_bars(fit)
  count <- length(bars$vertices)
  axis <- membership_axis(fit, bars, as_ids(seq_len(fit$k)), 80)
  ggplot2::ggplot(bars$rectangles) +
    ggplot2::geom_rect(
      ggplot2::aes(
        xmin = .data$bar - 0.5, xmax = .data$bar + 0.5, ymin = .data$low, ymax = .data$high,
        fill = colour_factor(colours, .data$community)
      ),
      colour = if (count <= 80) "white" else NA, linewidth = 0.2
    ) +
    colour_scale(colours) +
    legend_theme(colours) +
    ggplot2::scale_x_continuous(
      sub(", ", ",\n", axis$title, fixed = TRUE),
      breaks = axis$at, labels = axis$labels, expand = c(0, 0),
      guide = ggplot2::guide_axis(angle = if (!axis$upright) 90 else 0, check.overlap = TRUE)
    ) +
    ggplot2::scale_y_continuous("Share of edges", expand = c(0, 0)) +
    (if (count %in% 41:80) ggplot2::theme(axis.text.x = ggplot2::element_text(size = ggplot2::rel(0.6))))
}

convergence_ggplot <- function(fit) {
  points <- convergence_points(fit)
  plot <- ggplot2::ggplot(points, ggplot2::aes(.data$restart, .data$loglik))
  if (nrow(points) == 1) {
    return(plot + ggplot2::geom_text(label = lone_start_note(fit)) + ggplot2::theme_void())
  }
  plot +
    ggplot2::geom_step(ggplot2::aes(y = .data$best_so_far), colour = "grey50") +
    ggplot2::geom_point(ggplot2::aes(shape = .data$outcome, colour = .data$outcome)) +
    ggplot2::scale_shape_manual(NULL, values = outcome_shapes) +
    ggplot2::scale_colour_manual(NULL, values = outcome_colours) +
    ggplot2::scale_x_continuous("Restart", breaks = k_breaks(points$restart, FALSE)) +
    ggplot2::labs(y = "Log-likelihood")
}

#' @rdname plot.linkmix
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_k <- function(object, ...) { # nolint: object_name_linter.
  ignore_plot_options(...)
  view <- score_view(object)
  scores <- view$scores
  outcome <- ifelse(scores$k == object$k, "kept", "converged")
  errors <- ggplot2::aes(ymin = .data$score - .data$se, ymax = .data$score + .data$se)
  ggplot2::ggplot(scores, ggplot2::aes(.data$k, .data$score)) +
    (if (nrow(scores) > 1) ggplot2::geom_line(colour = "grey50")) +
    (if (any(scores$se > 0)) ggplot2::geom_linerange(errors)) +
    ggplot2::geom_point(
      ggplot2::aes(y = .data$shown),
      shape = c(6, 19, 2)[scores$beyond + 2], colour = ifelse(scores$beyond == 0, outcome_colours[outcome], "grey50")
    ) +
    (if (view$log) ggplot2::scale_x_log10 else ggplot2::scale_x_continuous)(breaks = k_breaks(scores$k, view$log)) +
    ggplot2::coord_cartesian(ylim = view$limits) +
    ggplot2::labs(x = "Communities, k", y = sub(" (above|short|of a) ", "\n\\1 ", score_title(object))) +
    ggplot2::ggtitle(paste("k =", object$k))
}
