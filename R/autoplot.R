# The charts as ggplots. The methods are registered when ggplot2 is loaded.

utils::globalVariables(".data")

#' @rdname plot.linkmix
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix <- function(object, type = c("membership", "convergence"), ..., # nolint: object_name_linter.
                             palette = NULL) {
  check_fit(object, "object")
  switch(check_choice(type, "type", c("membership", "convergence")),
    membership = membership_ggplot(object, resolve_palette(palette, object$k)),
    convergence = convergence_ggplot(object)
  )
}

membership_ggplot <- function(fit, palette) {
  bars <- membership_bars(fit)
  ggplot2::ggplot(bars$rectangles) +
    ggplot2::geom_rect(
      ggplot2::aes(
        xmin = .data$bar - 0.5, xmax = .data$bar + 0.5, ymin = .data$low, ymax = .data$high,
        fill = factor(.data$community)
      ),
      colour = if (bars$count <= 60) "white" else NA, show.legend = fit$k <= 30
    ) +
    ggplot2::scale_fill_manual("Community", values = stats::setNames(palette, community_names(fit))) +
    ggplot2::scale_x_continuous(
      bars$axis$title,
      breaks = bars$axis$at, labels = bars$axis$labels, expand = c(0, 0),
      guide = ggplot2::guide_axis(angle = 90, check.overlap = TRUE)
    ) +
    ggplot2::scale_y_continuous("Share of the vertex's edges", expand = c(0, 0))
}

convergence_ggplot <- function(fit) {
  points <- convergence_points(fit)
  ggplot2::ggplot(points, ggplot2::aes(.data$restart, .data$loglik)) +
    (if (nrow(points) > 1) ggplot2::geom_step(ggplot2::aes(y = .data$best_so_far), colour = "grey50")) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$outcome, colour = .data$outcome)) +
    ggplot2::scale_shape_manual(NULL, values = outcome_shapes) +
    ggplot2::scale_colour_manual(NULL, values = outcome_colours) +
    ggplot2::labs(x = "Restart", y = "Log-likelihood")
}

#' @rdname plot.linkmix
#' @exportS3Method ggplot2::autoplot
autoplot.linkmix_k <- function(object, ...) { # nolint: object_name_linter.
  scores <- object$scores
  errors <- if (!is.null(scores$se)) {
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$score - .data$se, ymax = .data$score + .data$se))
  }
  ggplot2::ggplot(scores, ggplot2::aes(.data$k, .data$score)) +
    (if (nrow(scores) > 1) ggplot2::geom_line(colour = "grey50")) +
    errors +
    ggplot2::geom_point(colour = outcome_colours[ifelse(scores$k == object$k, "kept", "converged")]) +
    (if (spans_decades(scores$k)) ggplot2::scale_x_log10()) +
    ggplot2::labs(x = "Communities, k", y = score_title(object), title = paste("k =", object$k))
}
