#ifndef LINKMIX_START_PARTITION_START_H
#define LINKMIX_START_PARTITION_START_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

struct PartitionStart {
  Partition partition;   // at most k groups
  Buffer<Vertex> order;  // the vertices, with those that are close in the graph close together
};

enum class StartFor { kLinkModel, kPlantedPartition };

// Finds groups by multilevel local moving, merges them to k, and refines the result. A `varied`
// start draws its resolution and merge order at random; otherwise they take middle values.
PartitionStart find_partition(const Graph& graph, Colour k, StartFor purpose, bool varied,
                              Random& random, Team& team);

}  // namespace linkmix

#endif
