// A start for a few broad communities in a sparse graph. Moving single vertices freezes such a
// graph into patches that do not line up, whereas a long walk feels the whole.
#ifndef LINKMIX_START_WALK_START_H
#define LINKMIX_START_WALK_START_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

// Spreads k random signals along walks that never turn back (Krzakala and others 2013), and gives
// each vertex the label of its strongest.
Partition walk_partition(const Graph& graph, Colour k, Random& random, Team& team);

}  // namespace linkmix

#endif
