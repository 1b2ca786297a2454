// Quick partitions, and changing their number of groups.
#ifndef LINKMIX_PARTITION_REGROUP_H
#define LINKMIX_PARTITION_REGROUP_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

// Louvain's method.
Partition grow_groups(const Graph& graph, double resolution, Random& random, Team& team);

// The same, with vertices moved again at each level on the way down.
Partition maximise_modularity(const Graph& graph, double resolution, Random& random, Team& team);

// The labels that merge a partition's groups down to k.
Partition merge_groups(const Graph& graph, const Partition& partition, Colour k, Random& random,
                       Team& team);

// Cuts every group where it is thinnest, by modularity at the given resolution.
Partition divide_groups(const Graph& graph, const Partition& partition, double resolution,
                        Random& random, Team& team);

// The partition merged or divided into k groups.
Partition regroup(const Graph& graph, const Partition& partition, Colour k, Random& random,
                  Team& team);

}  // namespace linkmix

#endif
