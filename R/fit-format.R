# The saved form of a fit. Its fields are:
#   format, model, method, k, control   what was fitted, and how
#   has_own_tolerance   whether the user gave the tolerance
#   network, degrees    the input (R/input-network.R), and each vertex's degree in the fitted weights
#   memberships         a sorted row for each positive theta: `vertex`, `community`, `theta`, `degree` and `member`
#   out_degrees, in_degrees   of a directed fit, whose memberships also have each side's theta and degree
#   omega, background   of the block model, else NULL; of the robust model, else 0
#   smoothing, triangles   the defaults of predict()
#   loglik, converged, stopped_by_gain, history, best_restart   the outcome, and each restart's
#   choice              if k was chosen, the result of choose_k(). Its tree's `signature` has four numbers or five.
#   components          if k was chosen, how many each community has members in
#   weight_power, heavy_share   the power used; the share of the weight on the heaviest twentieth of the pairs
#   community_names, tracks, fills   any names, lasting numbers and colours
#   homes, apart, unseen_degrees     see R/pipeline-homes.R, R/pipeline-views.R and R/pipeline-unobserved.R
# `$membership` and `$names`, which igraph reads, are computed by a `$` method.

fit_format <- 9L

# Every function that takes a fit calls this first, and gets it back in today's format. The core
# checks what it indexes by once more.
check_fit <- function(fit, name = "fit") {
  if (!inherits(fit, "linkmix") || !is.list(fit)) {
    abort("`", name, "` must be a fit from link_communities(), not ", describe(fit), ".")
  }
  if (is_number(fit[["format"]]) && fit[["format"]] > fit_format) {
    abort(
      "`", name, "` has format ", fit[["format"]], ", from a newer linkmix; this version reads up to ",
      "format ", fit_format, ". Update linkmix to open it.",
      class = "linkmix_format_error"
    )
  }
  fit <- migrate_fit(fit)
  for (field in names(fit_checks)) {
    if (!isTRUE(fit_checks[[field]](fit[[field]], fit))) {
      abort(
        "The field `", field, "` of `", name, "` is damaged. Read the fit again, or refit the graph.",
        class = "linkmix_format_error"
      )
    }
  }
  fit
}

# What a fit of each format lacks of the next. Formats 5 to 9 only add fields that may be absent.
added_fields <- c(list(list(smoothing = 0), list(weight_power = 1), list(triangles = FALSE)), rep(list(list()), 5))

migrate_fit <- function(fit) {
  while (is_number(fit[["format"]]) && fit[["format"]] %in% seq_along(added_fields)) {
    added <- added_fields[[fit[["format"]]]]
    fit[names(added)] <- added
    fit$format <- as.integer(fit[["format"]]) + 1L
  }
  fit
}

is_absent_or_whole <- function(x, is_type, size) {
  is.null(x) || (is_type(x) && length(x) == size && !anyNA(x))
}

is_intact_network <- function(network, ...) {
  if (!inherits(network, "linkmix_network") || !is.list(network) || !is_number(network[["n"]])) {
    return(FALSE)
  }
  size <- length(network$from)
  all(
    are_positions(network[["from"]], network$n, TRUE), are_positions(network[["to"]], network$n, TRUE),
    length(network$to) == size, is.null(network$weight) || are_amounts(network$weight, size),
    is.null(network$untempered) || is_intact_tempering(network$untempered, size),
    is.null(network$names) || (is.atomic(network$names) && length(network$names) == network$n),
    is.null(network$labels) || (is.character(network$labels) && length(network$labels) == network$n),
    is_intact_form(network), are_intact_attributes(network[["attributes"]]), is_intact_request(network[["request"]]),
    is_intact_guide(network), is_intact_layers(network[["layers"]], size),
    is_intact_unobserved(network[["unobserved"]], network$n)
  )
}

is_intact_guide <- function(network) {
  (is.null(network[["features"]]) || is_intact_features(network$features)) &&
    (is.null(network[["known"]]) || is_intact_known(network$known, network$n))
}

are_intact_attributes <- function(attributes) {
  is_named_list <- function(x) length(x) == 0 || is.list(x) && !is.null(names(x))
  is_named_list(attributes) && all(vapply(attributes[c("graph", "vertex", "edge")], is_named_list, logical(1)))
}

is_intact_form <- function(network) {
  type <- network[["type"]]
  has_type <- is.logical(type) && length(type) == network$n && !anyNA(type)
  all(
    is.null(type) || has_type, is.null(network$kinds) || is.character(network$kinds),
    is.null(network$form) || is_two_mode(network) && has_type ||
      is_directed(network) && (isTRUE(network$aligned) || isFALSE(network$aligned))
  )
}

is_intact_side_degrees <- function(x, fit) {
  if (is_directed(fit$network)) are_amounts(x, fit$network$n) else is.null(x)
}

is_intact_tempering <- function(given, size) {
  is.list(given) && is_number(given[["power"]]) && (is.null(given$weight) || are_amounts(given$weight, size))
}

is_intact_memberships <- function(table, fit) {
  amounts <- c("theta", "degree", if (is_directed(fit$network)) c("theta_out", "theta_in", "degree_out", "degree_in"))
  is.data.frame(table) && nrow(table) > 0 && all(
    are_positions(table[["vertex"]], fit$network$n), are_positions(table[["community"]], fit$k),
    vapply(amounts, function(name) are_amounts(table[[name]], nrow(table)), logical(1)),
    is.integer(table[["vertex"]]) && isFALSE(is.unsorted(table$vertex)), is.logical(table[["member"]]),
    !anyNA(table[["member"]]), lengths(table) == nrow(table)
  )
}

# In an order that lets each check rely on the fields before it.
fit_checks <- list(
  format = function(x, fit) is_number(x) && x == fit_format,
  model = function(x, fit) is.character(x) && isTRUE(x %in% names(models)),
  method = function(x, fit) is.character(x) && isTRUE(x %in% model_of(fit)$methods),
  network = is_intact_network,
  k = function(x, fit) length(x) == 1 && are_positions(x, fit$network$n),
  degrees = function(x, fit) are_amounts(x, fit$network$n),
  out_degrees = is_intact_side_degrees,
  in_degrees = is_intact_side_degrees,
  unseen_degrees = function(x, fit) {
    if (has_unobserved(fit$network)) are_amounts(x, fit$network$n * (1 + is_directed(fit$network))) else is.null(x)
  },
  memberships = is_intact_memberships,
  apart = function(x, fit) is_intact_apart(x, fit),
  homes = function(x, fit) is_intact_homes(x, fit),
  omega = function(x, fit) if (model_of(fit)$omega) are_amounts(x, fit$k^2) else is.null(x),
  background = function(x, fit) are_amounts(x, 1),
  smoothing = function(x, fit) are_amounts(x, 1),
  triangles = function(x, fit) isTRUE(x) || isFALSE(x),
  loglik = function(x, fit) is_number(x),
  converged = function(x, fit) isTRUE(x) || isFALSE(x),
  history = function(x, fit) is.data.frame(x) && is.numeric(x[["loglik"]]),
  best_restart = function(x, fit) length(x) == 1 && are_positions(x, nrow(fit$history)),
  control = function(x, fit) inherits(x, "linkmix_control"),
  has_own_tolerance = function(x, fit) is_absent_or_whole(x, is.logical, 1),
  weight_power = function(x, fit) are_amounts(x, 1),
  components = function(x, fit) is_absent_or_whole(x, is.integer, fit$k),
  community_names = function(x, fit) is_absent_or_whole(x, is.character, fit$k),
  tracks = function(x, fit) is_absent_or_whole(x, is.integer, fit$k),
  fills = function(x, fit) is_absent_or_whole(x, is.character, fit$k),
  choice = function(x, fit) is.null(x) || is_intact_choice(x)
)
