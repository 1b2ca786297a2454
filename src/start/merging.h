#ifndef LINKMIX_START_MERGING_H
#define LINKMIX_START_MERGING_H

#include "graph/partition.h"
#include "runtime/random.h"
#include "start/objectives.h"

namespace linkmix {

// Merges the vertices of a graph of groups, cheapest first, until k groups remain. Each merge's
// gain is blurred by the relative amount `noise`, which varies the order between restarts.
Partition merge_to(const Graph& groups, Colour k, const Objective& objective, double noise,
                   Random& random, Team& team);

// Merges them for as long as that shortens the planted partition's description.
Partition merge_while_shorter(const Graph& groups, Team& team);

}  // namespace linkmix

#endif
