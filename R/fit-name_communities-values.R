# Naming communities after the values of a trait. The help of name_communities() states the rule.

naming_rule <- list(level = 0.05, most_values = 3, least_gain = 1 / 3, least_share = 1 / 4, covering_share = 2 / 3)

# Each community's name, or NA. `members` has each community's leaders first.
names_from_trait <- function(fit, members, by) {
  trait <- as_trait(by, fit$network, "by", "categories")
  members <- counted_members(members, trait, "by")
  trait$labels <- as_words(trait$labels, if (is.null(trait$title)) "value" else trait$title)
  parts <- if (kinds_differ_in(trait, fit$network)) split(members, fit$network$type[members$vertex]) else list(members)
  found <- do.call(rbind, lapply(Filter(function(part) has_values(part, trait), parts), enriched_names, fit$k, trait))
  found <- found[order(!found$covers, found$log_p), ]
  names <- found$name[match(seq_len(fit$k), found$community)]
  ifelse(is.na(names), own_values(members$vertex[match(seq_len(fit$k), members$community)], trait), names)
}

# Whether the trait is really two, such as the families of plants and the genera of their bees.
kinds_differ_in <- function(trait, network) {
  if (!is_two_mode(network)) {
    return(FALSE)
  }
  is_second <- network$type[trait$vertex]
  mean(trait$value %in% intersect(trait$value[is_second], trait$value[!is_second])) < 0.5
}

# A value that only names its vertex claims nothing of a community, so it needs no test. Any other is NA.
own_values <- function(vertices, trait) {
  is_own <- tabulate(trait$value)[trait$value] == 1
  are_names <- !isTRUE(trait$is_sets) && mean(is_own) > 0.9
  usable <- is_own & are_names
  trait$labels[trait$value[usable][match(vertices, trait$vertex[usable])]]
}

# A row for each `community` that earns a `name`: whether that `covers` it, and the `log_p` of its first value.
enriched_names <- function(members, k, trait) {
  overlaps <- as_overlaps(members, k, trait)
  pairs <- test_overlaps(overlaps, function(pairs) pairs$observed >= 2 & pairs$log_p < log(naming_rule$level))
  pairs <- pairs[pairs$p_adjusted < naming_rule$level, ]
  pairs <- pairs[order(pairs$community, pairs$log_p, -pairs$observed), ]
  commonest <- stats::ave(pairs$observed, pairs$community, FUN = function(counts) max(counts, 0))
  pairs$least_gain <- pmax(naming_rule$least_gain * commonest, 2)
  pairs <- pairs[pairs$observed >= pairs$least_gain, ]
  pairs$gain <- gains_in_turn(pairs, members, trait, naming_rule$most_values + 1)
  pairs <- pairs[pairs$gain > 0, ]
  is_shown <- rank_within(pairs$community) <= naming_rule$most_values
  shown <- pairs[is_shown, ]
  named <- shown[!duplicated(shown$community), c("community", "log_p")]
  share <- (sum_by(shown$gain, shown$community, k) / overlaps$size)[named$community]
  named$covers <- share >= naming_rule$covering_share & !named$community %in% pairs$community[!is_shown]
  listed <- vapply(split(shown$value, shown$community), paste, character(1), collapse = " + ", USE.NAMES = FALSE)
  named$name <- paste0(listed, ifelse(named$covers, "", " + others"))
  named[share >= naming_rule$least_share, ]
}

# In each turn, each community takes the first of its `pairs` whose value covers `least_gain` more of its members.
# Returns how many each pair added, which is 0 if it was not taken.
gains_in_turn <- function(pairs, members, trait, turns) {
  rows <- split(seq_len(nrow(members)), members$community)[as.character(pairs$community)]
  pair <- rep(seq_along(rows), lengths(rows))
  row <- unlist(rows, use.names = FALSE)
  key <- function(vertex, value) as.double(vertex) * length(trait$labels) + value
  holds <- key(members$vertex[row], match(pairs$value, trait$labels)[pair]) %in% key(trait$vertex, trait$value)
  gains <- integer(nrow(pairs))
  for (turn in seq_len(turns)) {
    gain <- tabulate(pair[holds], nrow(pairs))
    enough <- which(gain >= pairs$least_gain)
    taken <- enough[!duplicated(pairs$community[enough])]
    gains[taken] <- gain[taken]
    holds <- holds & !row %in% row[holds & pair %in% taken]
  }
  gains
}
