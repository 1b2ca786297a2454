#ifndef LINKMIX_START_PARTITION_START_H
#define LINKMIX_START_PARTITION_START_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

enum class StartFor { kLinkModel, kPlantedPartition };

struct StartPlan {
  StartFor purpose = StartFor::kPlantedPartition;
  // Restart 0 takes the values that are best on average. Those miss some optima, so later ones draw
  // the cost of a cut edge, and odd ones also their resolution.
  int restart = 0;
};

struct PartitionStart {
  Partition partition;   // k groups, of which some may be empty
  Buffer<Vertex> order;  // the vertices, with those that are close in the graph close together

  // The partition, of the graph renumbered by that order.
  Partition renumbered() const { return {reordered(partition.labels, order), partition.count}; }
};

// Gathers clusters by multilevel local moving, merges them to k groups, and refines those.
PartitionStart find_partition(const Graph& graph, Colour k, const StartPlan& plan, Random& random,
                              Team& team);

}  // namespace linkmix

#endif
