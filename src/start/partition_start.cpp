#include "start/partition_start.h"

#include <algorithm>

#include "partition/hierarchy.h"
#include "partition/merger.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

Hierarchy gather_clusters(const Graph& graph, Colour k, double resolution, Random& random,
                          Team& team) {
  const double fewest = tuning::kClustersPerGroup * k;
  Hierarchy hierarchy(graph);
  // A level may overshoot while the one below is still too large to merge well.
  for (int attempt = 0; attempt < 4; ++attempt, resolution *= 2) {
    if (hierarchy.grow(resolution, random, team, fewest)) break;
    if (hierarchy.top().size() < 4 * fewest) break;
  }
  return hierarchy;
}

Objective objective_for(const Graph& clusters, const StartPlan& plan, Random& random) {
  const std::vector<Group> groups = groups_of(clusters);
  // The link objective evens out sizes, so some starts go without it.
  if (plan.purpose == StartFor::kPlantedPartition || plan.restart % 4 == 1 ||
      background_of(groups, clusters.volume) >= tuning::kHighMixing) {
    return Objective::planted(groups, clusters.volume);
  }
  return Objective::link(plan.restart == 0
                             ? tuning::kCutCost
                             : random.log_uniform(tuning::kCutCost - 1, tuning::kCutCost + 1));
}

}  // namespace

PartitionStart find_partition(const Graph& graph, Colour k, const StartPlan& plan, Random& random,
                              Team& team) {
  if (k == 1) return {one_group(graph.size()), singletons(graph.size()).labels};
  const double factor = plan.restart % 2 == 1 ? random.log_uniform(0.5, 2) : 1.0;
  const Hierarchy hierarchy =
      gather_clusters(graph, k, factor * tuning::kResolutionPerGroup * k, random, team);
  const Objective objective = objective_for(hierarchy.top(), plan, random);
  Partition merged = merge_to(hierarchy.top(), k, objective, team);
  move_vertices(hierarchy.top(), objective, merged, random, team);

  PartitionStart start;
  start.partition = hierarchy.descend(std::move(merged), objective, random, team);
  start.partition.count = k;
  start.order = hierarchy.order_within(start.partition);
  return start;
}

}  // namespace linkmix
