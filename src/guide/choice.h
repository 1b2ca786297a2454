// Choosing k where there are attributes.
//
// The edges' own k stays if the attributes agree with its communities, or carry under half as much
// evidence. Otherwise each k is scored by its homes' saving over 0.5 plus their entropy, and the
// choice is a mean of those that score near the best.
#ifndef LINKMIX_GUIDE_CHOICE_H
#define LINKMIX_GUIDE_CHOICE_H

#include <optional>

#include "graph/partition.h"
#include "guide/guide.h"
#include "runtime/random.h"

namespace linkmix {

// The most prominent homes on a ladder of values of k, unless the `level` that the edges show does
// as well. Known members are not used.
std::optional<Partition> choose_homes(const Graph& graph, const Guide& guide,
                                      const Partition& level, Random& random, Team& team);

}  // namespace linkmix

#endif
