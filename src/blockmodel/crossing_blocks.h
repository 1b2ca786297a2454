#ifndef LINKMIX_BLOCKMODEL_CROSSING_BLOCKS_H
#define LINKMIX_BLOCKMODEL_CROSSING_BLOCKS_H

#include "graph/partition.h"

namespace linkmix {

// Moves vertices in turn while that gains under the degree-corrected blockmodel of a graph with two
// sides, which has a rate from each group's first side to each group's second. No group is emptied.
// For a split graph the partition may label whole vertices. Returns the log-likelihood, up to a
// constant of the graph.
double refine_crossing_blocks(const Graph& graph, Partition& partition, const Team& team);

}  // namespace linkmix

#endif
