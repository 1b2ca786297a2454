#include "partition/regroup.h"

#include "partition/hierarchy.h"
#include "partition/merger.h"

namespace linkmix {

Partition grow_groups(const Graph& graph, double resolution, Random& random, Team& team) {
  Hierarchy hierarchy(graph);
  hierarchy.grow(resolution, random, team);
  return hierarchy.flatten();
}

Partition maximise_modularity(const Graph& graph, double resolution, Random& random, Team& team) {
  Hierarchy hierarchy(graph);
  hierarchy.grow(resolution, random, team);
  return hierarchy.descend(singletons(hierarchy.top().size()), resolution, random, team);
}

Partition merge_groups(const Graph& graph, const Partition& partition, Colour k, Random& random,
                       Team& team) {
  const Graph coarse = coarsen(graph, partition, team);
  const Objective objective = Objective::planted(groups_of(coarse), graph.volume);
  Partition merged = merge_to(coarse, k, objective, team);
  move_vertices(coarse, objective, merged, random, team);
  return merged;
}

Partition divide_groups(const Graph& graph, const Partition& partition, double resolution,
                        Random& random, Team& team) {
  Graph apart = cut_apart(graph, partition, team);
  sum_degrees(apart, team);
  if (apart.volume == 0.0) return singletons(graph.size());
  return grow_groups(apart, resolution, random, team);
}

Partition regroup(const Graph& graph, const Partition& partition, Colour k, Random& random,
                  Team& team) {
  const auto has_enough = [&](const Partition& parts) {
    const std::vector<Group> groups = groups_of(graph, parts, team);
    return std::count_if(groups.begin(), groups.end(),
                         [](const Group& group) { return group.volume > 0.0; }) >= k;
  };
  Partition parts = partition;
  for (int doublings = 0; doublings <= 8 && !has_enough(parts); ++doublings) {
    parts = doublings < 8 ? divide_groups(graph, partition, k * static_cast<double>(1 << doublings),
                                          random, team)
                          : singletons(graph.size());
  }
  return project(parts, merge_groups(graph, parts, k, random, team));
}

}  // namespace linkmix
