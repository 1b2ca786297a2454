#include "search/tree.h"

namespace linkmix {

Tree grow_tree(Graph groups, std::vector<Partition> levels, Team& team) {
  Tree tree{groups.degrees, {}, {Measures(groups)}};
  levels.push_back(one_group(groups.size()));
  Merger merger(std::move(groups), Strangers::kComponents);
  const Graph& graph = merger.graph();
  for (const Partition& level : levels) {
    while (graph.size() > level.count &&
           merger.merge(Objective::planted(groups_of(graph), graph.volume),
                        1 + std::max(graph.size() - tuning::kFewGroups, 0) / tuning::kGroupsPerJoin,
                        kForbidden, level, team)) {
      tree.measures.emplace_back(graph);
    }
  }
  tree.joins = merger.joins();
  return tree;
}

}  // namespace linkmix
