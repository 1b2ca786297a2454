#ifndef LINKMIX_START_FENCED_MOVING_H
#define LINKMIX_START_FENCED_MOVING_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

// Like gather_by_modularity(), but each group stays within one group of `fence`. Those do not
// affect each other, so threads take whole ones and never wait.
Partition gather_within(const Graph& graph, const Partition& fence, double resolution,
                        Random& random, Team& team);

}  // namespace linkmix

#endif
