# Colours that readers with and without red-green colour blindness can tell apart.

okabe_ito <- c("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442")
background_colour <- "#CCCCCC"

# Okabe and Ito's seven, then up to 30, each as far as can be from those before it for all three
# kinds of vision. Beyond 30 they repeat, and the plots number the communities instead.
default_palette <- function(k) {
  if (k <= length(okabe_ito)) {
    return(okabe_ito[seq_len(k)])
  }
  steps <- seq(0, 1, length.out = 9)
  pool <- c(background_colour, okabe_ito, grDevices::rgb(expand.grid(steps, steps, steps)))
  views <- colours_as_seen(pool)
  lightness <- views$normal[, 1]
  nearest <- ifelse(lightness > 20 & lightness < 88, Inf, 0)
  chosen <- integer()
  while (length(chosen) <= min(k, 30)) {
    newest <- if (length(chosen) <= length(okabe_ito)) length(chosen) + 1 else which.max(nearest)
    chosen <- c(chosen, newest)
    for (view in views) {
      nearest <- pmin(nearest, colSums((t(view) - view[newest, ])^2))
    }
  }
  rep_len(pool[chosen[-1]], k)
}

# CIELAB coordinates for normal vision and, after Vienot, Brettel and Mollon (1999), for protanopia
# and deuteranopia.
colours_as_seen <- function(colours) {
  linear <- (t(grDevices::col2rgb(colours)) / 255)^2.2
  mixes <- list(
    normal = diag(3),
    protan = cbind(c(0.112, 0.888, 0), c(0.112, 0.888, 0), c(0.004, -0.004, 1)),
    deutan = cbind(c(0.293, 0.707, 0), c(0.293, 0.707, 0), c(-0.022, 0.022, 1))
  )
  lapply(mixes, function(mix) {
    grDevices::convertColor(pmin(pmax(linear %*% mix, 0), 1)^(1 / 2.2), "sRGB", "Lab")
  })
}

resolve_palette <- function(palette, k) {
  if (is.null(palette)) {
    return(default_palette(k))
  }
  readable <- is.character(palette) && !inherits(try(grDevices::col2rgb(palette), TRUE), "try-error")
  if (!readable || length(palette) < k) {
    abort(
      "`palette` must name a colour for each of the ", count_of(k, "community", "communities"),
      ", not be ", describe(palette), ". Try hcl.colors(", k, ")."
    )
  }
  palette[seq_len(k)]
}

# Black or white, whichever reads better on each fill.
text_colour_on <- function(fills) {
  ifelse(colours_as_seen(fills)$normal[, 1] > 55, "black", "white")
}
