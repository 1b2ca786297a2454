# What became of a fit's communities in another cover. The help of community_stability() states the rules.

# Smaller pieces would let any community be put together again from a cover of tiny groups.
least_piece <- list(share = 0.1, vertices = 4)

# `ours` and `theirs` are tables of `vertex` and `community`, and `ours` has up to `k` communities of `network`. Returns
# each of those communities' `jaccard` index and `fate`, which are NA if it is empty. For each row of `ours` it says
# whether that was `kept`, and whether it was `parted` from the community's best match into another piece.
follow_communities <- function(ours, theirs, k, network) {
  vertices <- unique(c(ours$vertex, theirs$vertex))
  incidence <- function(cover, k) {
    Matrix::sparseMatrix(match(cover$vertex, vertices), cover$community, x = 1, dims = c(length(vertices), k))
  }
  before <- incidence(ours, k)
  after <- incidence(theirs, max(theirs$community, 1))
  pairs <- meeting_pairs(before, after)
  is_best <- !duplicated(pairs$ours)
  best <- pairs[is_best, ][match(seq_len(k), pairs$ours[is_best]), ]
  alone <- replace(best$jaccard, is.na(best$jaccard), 0)

  # No pieces lift a giant's index to a half, and it would be copied for each community that it swallowed.
  pieces <- pairs[pairs$is_piece & !is_best & !best$is_giant[pairs$ours], ]
  pieces <- pieces[are_attached(pieces, before, after, network, vertices), ]
  parts <- rbind(pieces, best[unique(pieces$ours), ])
  united <- (after %*% Matrix::sparseMatrix(parts$theirs, parts$ours, x = 1, dims = c(ncol(after), k)) > 0) * 1
  together <- jaccard_by_column(united, before)
  is_reunited <- together > alone
  jaccard <- replace(pmax(alone, together), Matrix::colSums(before) == 0, NA)
  fate <- fates_of(jaccard, is_reunited, merged_communities(pairs, is_best))

  rows <- match(ours$vertex, vertices)
  in_best <- (after[cbind(rows, best$theirs[ours$community])] > 0) %in% TRUE
  in_piece <- is_reunited[ours$community] & united[cbind(rows, ours$community)] > 0
  kept <- (in_best | in_piece) & fate[ours$community] != "dissolved"
  list(jaccard = jaccard, fate = fate, kept = kept, parted = kept & !in_best)
}

# Whether most of the edges that leave each piece go to the rest of its community. If not, the fit joined groups that
# have little to do with each other, and a resample that parts them counts against it.
are_attached <- function(pieces, before, after, network, vertices) {
  if (nrow(pieces) == 0) {
    return(logical())
  }
  from <- match(network$from, vertices)
  to <- match(network$to, vertices)
  seen <- which(!is.na(from) & !is.na(to))
  edges <- Matrix::sparseMatrix(from[seen], to[seen], x = edge_weights(network)[seen], dims = rep(length(vertices), 2))
  community <- before[, pieces$ours, drop = FALSE]
  piece <- community * after[, pieces$theirs, drop = FALSE]
  reached <- edges %*% piece + Matrix::crossprod(edges, piece)
  to_rest <- Matrix::colSums(reached * (community - piece))
  to_rest > Matrix::colSums(reached - reached * community)
}

# A row for each community of `ours` and of `theirs` that share vertices, with each of ours' best match first. It says
# whether theirs `is_piece` of ours, whether ours `lies_within` theirs, and whether it `is_part`, a piece of theirs.
meeting_pairs <- function(before, after) {
  shared <- Matrix::crossprod(before, after)
  pairs <- data.frame(ours = shared@i + 1L, theirs = rep(seq_len(ncol(after)), diff(shared@p)))
  our_size <- Matrix::colSums(before)[pairs$ours]
  their_size <- Matrix::colSums(after)[pairs$theirs]
  # A large community holds much of any group by chance, so the bar is halfway from that share to all.
  lies_within <- function(inner, outer) 2 * shared@x * nrow(before) >= inner * (nrow(before) + outer)
  is_piece <- function(inner, outer) {
    lies_within(inner, outer) & shared@x >= pmax(least_piece$share * outer, least_piece$vertices)
  }
  pairs$is_piece <- is_piece(their_size, our_size)
  pairs$is_part <- is_piece(our_size, their_size)
  pairs$lies_within <- lies_within(our_size, their_size)
  pairs$is_giant <- their_size > 2 * our_size
  pairs$jaccard <- shared@x / (our_size + their_size - shared@x)
  pairs[order(pairs$ours, -pairs$jaccard), ]
}

jaccard_by_column <- function(first, second) {
  shared <- Matrix::colSums(first * second)
  shared / pmax(Matrix::colSums(first) + Matrix::colSums(second) - shared, 1)
}

# Those that lie within their best match, beside another that is a piece of it.
merged_communities <- function(pairs, is_best) {
  other_parts <- tabulate(pairs$theirs[pairs$is_part], max(pairs$theirs, 1))[pairs$theirs] - pairs$is_part
  pairs$ours[is_best & pairs$lies_within & other_parts > 0]
}

fates_of <- function(jaccard, is_reunited, merged) {
  fate <- ifelse(jaccard < stability_verdicts[["doubtful"]], "dissolved", ifelse(is_reunited, "split", "matched"))
  # A community that only took in a small neighbour is still itself.
  replace(fate, merged[jaccard[merged] < stability_verdicts[["stable"]] & fate[merged] != "split"], "merged")
}
