#ifndef LINKMIX_START_LOCAL_MOVING_H
#define LINKMIX_START_LOCAL_MOVING_H

#include "graph/partition.h"
#include "runtime/random.h"
#include "start/objectives.h"

namespace linkmix {

// Grows groups from single vertices by moves that raise modularity at `resolution`.
Partition gather_by_modularity(const Graph& graph, double resolution, Random& random, Team& team);

// Moves vertices between neighbouring groups while that raises the objective, but leaves no group
// empty. Returns the groups.
std::vector<Group> move_vertices(const Graph& graph, const Objective& objective,
                                 Partition& partition, Random& random, Team& team);

}  // namespace linkmix

#endif
