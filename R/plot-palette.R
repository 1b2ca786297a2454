# Colours that readers with and without red-green colour blindness can tell apart.

okabe_ito <- c("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
background_colour <- "#CCCCCC"

# Past so many communities, colours repeat.
most_colours <- 20

# Each community's `fill`, and its `group`: the first community that has that colour.
community_colours <- function(fit, palette = NULL, links = community_links(fit)) {
  palette <- if (is.null(palette)) fit[["fills"]] else palette
  if (!is.null(palette)) {
    return(list(fill = check_palette(palette, fit$k), group = seq_len(fit$k)))
  }
  count <- min(fit$k, most_colours)
  if (count <= 2) {
    return(list(fill = default_palette(count), group = seq_len(count)))
  }
  links$affinity <- link_affinity(links, fit$k)
  among <- links[links$to <= count, ]
  fills <- contrasting_colours(as.matrix(summed_pairs(among$from, among$to, among$affinity, count)))
  group <- unclashed(match(seq_len(fit$k), seq_len(count)), links, fills)
  list(fill = fills[group], group = group)
}

# Colours for things in turn, as positions in `fills`. Each keeps the one that it `wanted`, unless that is NA or an
# earlier neighbour's. Then it takes the one least like its neighbours', weighed by the `affinity` of their `links`.
unclashed <- function(wanted, links, fills) {
  likeness <- colour_likeness(fills)
  # The very same colour is far worse than one like it, however slight the link.
  diag(likeness) <- 1000
  rows <- split(seq_len(nrow(links)), factor(pmax(links$from, links$to), seq_along(wanted)))
  earlier <- pmin(links$from, links$to)
  uses <- numeric(length(fills))
  for (at in seq_along(wanted)) {
    taken <- wanted[earlier[rows[[at]]]]
    if (is.na(wanted[at]) || wanted[at] %in% taken) {
      affinity <- links$affinity[rows[[at]]]
      cost <- likeness[, taken, drop = FALSE] %*% (affinity / max(affinity, 1e-300) + 0.01)
      wanted[at] <- which.min(signif(cost + 0.02 * (uses - min(uses)) / sqrt(mean(uses) + 1), 6))
    }
    uses[wanted[at]] <- uses[wanted[at]] + 1
  }
  wanted
}

# From 1 for the same colour to nearly 0, for the kind of vision that finds two most alike.
colour_likeness <- function(colours) {
  exp(-do.call(pmin, lapply(colours_as_seen(colours), function(view) as.matrix(stats::dist(view)))) / 8)
}

# The palette, in an order that keeps alike colours from those with a high `affinity`.
contrasting_colours <- function(affinity) {
  count <- nrow(affinity)
  colours <- default_palette(count)
  likeness <- colour_likeness(colours)
  diag(affinity) <- 0
  cost <- function(order) sum(affinity * likeness[order, order])
  order <- seq_len(count)
  repeat {
    swaps <- utils::combn(count, 2, function(two) replace(order, two, order[rev(two)]), simplify = FALSE)
    costs <- vapply(swaps, cost, numeric(1))
    if (min(costs) >= 0.99 * cost(order)) {
      return(colours[order])
    }
    order <- swaps[[which.min(signif(costs, 6))]]
  }
}

# Okabe and Ito's seven, then each as far as can be from those before it for all three kinds of vision.
default_palette <- function(k) {
  if (k <= length(okabe_ito)) {
    return(okabe_ito[seq_len(k)])
  }
  steps <- seq(0, 1, length.out = 9)
  pool <- c(background_colour, okabe_ito, grDevices::rgb(expand.grid(steps, steps, steps)))
  views <- colours_as_seen(pool)
  lightness <- views$normal[, 1]
  nearest <- ifelse(lightness > 28 & lightness < 86, Inf, 0)
  chosen <- integer()
  while (length(chosen) <= k) {
    newest <- if (length(chosen) <= length(okabe_ito)) length(chosen) + 1 else which.max(nearest)
    chosen <- c(chosen, newest)
    squares <- lapply(views, function(view) colSums((t(view) - view[newest, ])^2))
    # Full colour vision has room for wider gaps, and its readers expect them.
    nearest <- pmin(nearest, 0.35 * squares$normal, squares$protan, squares$deutan)
  }
  pool[chosen[-1]]
}

# Coordinates for normal vision and, after Vienot, Brettel and Mollon (1999), for protanopia and deuteranopia.
# They are CIELAB's with the chroma compressed, as in DIN 6176, for CIELAB overrates how vivid colours differ.
colours_as_seen <- function(colours) {
  linear <- (t(grDevices::col2rgb(colours)) / 255)^2.2
  mixes <- list(
    normal = diag(3),
    protan = cbind(c(0.112, 0.888, 0), c(0.112, 0.888, 0), c(0.004, -0.004, 1)),
    deutan = cbind(c(0.293, 0.707, 0), c(0.293, 0.707, 0), c(-0.022, 0.022, 1))
  )
  lapply(mixes, function(mix) {
    lab <- grDevices::convertColor(pmin(pmax(linear %*% mix, 0), 1)^(1 / 2.2), "sRGB", "Lab")
    chroma <- 0.045 * sqrt(lab[, 2]^2 + lab[, 3]^2) + 1e-9
    cbind(lab[, 1], lab[, 2:3, drop = FALSE] * log1p(chroma) / chroma)
  })
}

check_palette <- function(palette, k, nouns = c("community", "communities")) {
  readable <- is.character(palette) && !inherits(try(grDevices::col2rgb(palette), TRUE), "try-error")
  if (!readable || length(palette) < k) {
    abort(
      "`palette` must name a colour for each of the ", count_of(k, nouns[1], nouns[2]),
      ", not be ", describe(palette), ". Try hcl.colors(", k, ")."
    )
  }
  palette[seq_len(k)]
}

# Black or white, whichever reads better on each fill.
text_colour_on <- function(fills) {
  ifelse(colours_as_seen(fills)$normal[, 1] > 55, "black", "white")
}
