# Colours that readers with and without red-green colour blindness can tell apart.

okabe_ito <- c("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
background_colour <- "#CCCCCC"

# Past so many communities, colours stand for groups of them.
most_colours <- 20
coloured_groups <- 10

# Each community's `fill`, and the `group` that has this colour to itself.
community_colours <- function(fit, palette = NULL, links = community_links(fit)) {
  palette <- if (is.null(palette)) fit[["fills"]] else palette
  if (!is.null(palette)) {
    return(list(fill = check_palette(palette, fit$k), group = seq_len(fit$k)))
  }
  group <- community_groups(fit, if (fit$k > most_colours) coloured_groups else fit$k)
  if (fit$k <= 2) {
    return(list(fill = default_palette(fit$k), group = group))
  }
  affinity <- summed_pairs(group[links$from], group[links$to], link_affinity(links, fit$k), max(group))
  list(fill = contrasting_colours(as.matrix(affinity))[group], group = group)
}

# The palette, in an order that keeps alike colours from those with a high `affinity`.
contrasting_colours <- function(affinity) {
  count <- nrow(affinity)
  colours <- default_palette(count)
  distances <- do.call(pmin, lapply(colours_as_seen(colours), function(view) as.matrix(stats::dist(view))))
  likeness <- exp(-distances / 8)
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
