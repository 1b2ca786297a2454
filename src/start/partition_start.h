#ifndef LINKMIX_START_PARTITION_START_H
#define LINKMIX_START_PARTITION_START_H

#include <optional>

#include "graph/partition.h"
#include "runtime/random.h"
#include "partition/objective.h"

namespace linkmix {

struct PartitionStart {
  Partition partition;   // at most k groups
  Buffer<Vertex> order;  // the vertices, with those that are close in the graph close together
  std::optional<Objective> objective;   // that the partition was found by
};

enum class StartFor { kLinkModel, kPlantedPartition };

// What a start draws at random beside the order of its moves: nothing, the cost of a cut edge, or
// also its resolution and merge order. Middle values are best on average, but miss some optima.
enum class Variation { kNone, kSlight, kWide };

struct StartPlan {
  StartFor purpose = StartFor::kPlantedPartition;
  Variation variation = Variation::kNone;
  int cycles = 0;  // of move_pieces(), once the graph is renumbered
};

// The plan of a restart that needs a planted partition.
inline StartPlan planted_plan(int number) {
  return {StartFor::kPlantedPartition, number == 0 ? Variation::kNone : Variation::kWide};
}

// Finds groups by multilevel local moving, merges them to k, and refines the result.
PartitionStart find_partition(const Graph& graph, Colour k, const StartPlan& plan, Random& random,
                              Team& team);

Objective random_link_objective(Random& random);

// Gathers new pieces within the groups, and moves those between them. The first pieces were
// gathered across today's borders, and so could never be cut along them.
Partition move_pieces(const Graph& graph, Partition partition, const Objective& objective,
                      Random& random, Team& team);

}  // namespace linkmix

#endif
