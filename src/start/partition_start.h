#ifndef LINKMIX_START_PARTITION_START_H
#define LINKMIX_START_PARTITION_START_H

#include <optional>

#include "graph/partition.h"
#include "partition/objective.h"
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
  std::optional<Objective> objective;  // that the partition was found by
  int cycles = 0;                      // that move_clusters() is worth
};

// Gathers clusters by multilevel local moving, merges them to k groups, and refines those.
PartitionStart find_partition(const Graph& graph, Colour k, const StartPlan& plan, Random& random,
                              Team& team);

// The start's partition, of the graph renumbered by its order, after its cycles.
Partition finish_start(const Graph& renumbered, const PartitionStart& start, Random& random,
                       Team& team);

// Gathers new clusters within the groups, and moves those between them. The first clusters were
// gathered across today's borders, and so could never be cut along them.
Partition move_clusters(const Graph& graph, Partition partition, const Objective& objective,
                        Random& random, Team& team);

Objective random_link_objective(Random& random);

}  // namespace linkmix

#endif
