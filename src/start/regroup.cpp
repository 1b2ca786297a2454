#include "start/regroup.h"

#include "start/hierarchy.h"
#include "start/merging.h"

namespace linkmix {

Partition rough_communities(const Graph& graph, Team& team) {
  Random random(0);
  Hierarchy hierarchy(graph);
  hierarchy.grow(1.0, 0.0, random, team);
  Partition partition = hierarchy.flatten();
  move_vertices(graph, planted_for(groups_of(graph, partition, team), graph.volume), partition,
                random, team);
  return partition;
}

Partition short_partition(const Graph& graph, Team& team) {
  Partition partition = rough_communities(graph, team);
  Random random(0);
  for (int round = 0; round < 2; ++round) {
    partition = project(partition, merge_while_shorter(coarsen(graph, partition, team), team));
    move_vertices(graph, planted_for(groups_of(graph, partition, team), graph.volume), partition,
                  random, team);
  }
  return partition;
}

Partition merge_groups(const Graph& graph, const Partition& partition, Colour k, Random& random,
                       Team& team) {
  const Graph coarse = coarsen(graph, partition, team);
  const Objective objective =
      planted_for(groups_of(coarse, singletons(coarse.size()), team), graph.volume);
  Partition merged = merge_to(coarse, k, objective, 0.0, random, team);
  move_vertices(coarse, objective, merged, random, team);
  return merged;
}

Partition split_groups(const Graph& graph, const Partition& partition, double resolution,
                       Random& random, Team& team) {
  const Graph apart = cut_apart(graph, partition, team);
  if (apart.volume == 0.0) return singletons(graph.size());
  Hierarchy hierarchy(apart);
  hierarchy.grow(resolution, 0.0, random, team);
  return hierarchy.flatten();
}

Partition regroup(const Graph& graph, const Partition& partition, Colour k, Random& random,
                  Team& team) {
  const auto has_enough = [&](const Partition& pieces) {
    const std::vector<Group> groups = groups_of(graph, pieces, team);
    return std::count_if(groups.begin(), groups.end(),
                         [](const Group& group) { return group.volume > 0.0; }) >= k;
  };
  Partition pieces = partition;
  for (int doublings = 0; doublings <= 8 && !has_enough(pieces); ++doublings) {
    pieces = doublings < 8 ? split_groups(graph, partition, k * static_cast<double>(1 << doublings),
                                          random, team)
                           : singletons(graph.size());
  }
  return project(pieces, merge_groups(graph, pieces, k, random, team));
}

}  // namespace linkmix
