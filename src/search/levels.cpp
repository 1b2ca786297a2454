#include "search/levels.h"

#include <deque>

#include "partition/regroup.h"

namespace linkmix {
namespace {

// The suggested levels as nested partitions of the leaves, finest first. Each is optimised at its
// own resolution: a coarser one among the groups of the level below, and a finer one within the
// groups of the level above.
std::deque<Partition> nest_levels(const Level& leaves, const Level& chosen, const Scan& scan,
                                  int runs, Random& random, Team& team) {
  const auto optimise = [&](const Graph& graph, const Scan::Step& step) {
    return find_level(graph, step.resolution, grow_groups(graph, step.resolution, random, team),
                      runs, Sisters::kYes, random, team);
  };
  const double entropy = Measures(chosen.groups).entropy;
  const std::vector<const Scan::Step*> steps = scan.suggest(entropy);
  std::deque<Partition> levels{lift(chosen.partition, leaves.partition)};
  for (const Scan::Step* step : steps) {
    if (step->measures.entropy < entropy) continue;
    levels.push_front(optimise(cut_apart(leaves.groups, levels.front(), team), *step).partition);
  }
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    if ((*step)->measures.entropy > entropy) continue;
    const Graph below = coarsen(leaves.groups, levels.back(), team);
    levels.push_back(project(levels.back(), optimise(below, **step).partition));
  }
  return levels;
}

}  // namespace

const Measures& Levels::chosen_measures() const {
  return *std::find_if(tree.measures.begin(), tree.measures.end(),
                       [&](const Measures& level) { return level.k <= chosen; });
}

Partition Levels::chosen_groups() const {
  Partition roots = singletons(2 * leaves.count - 1);
  for (Colour at = leaves.count - chosen; at-- > 0;) {
    const Join& join = tree.joins[at];
    roots.labels[join.first] = roots.labels[join.second] = roots.labels[leaves.count + at];
  }
  Partition groups = project(leaves, roots);
  compact(groups);
  return groups;
}

Tree grow_tree(Graph groups, std::vector<Partition> levels, Strangers strangers, Team& team) {
  Tree tree{groups.degrees, {}, {Measures(groups)}};
  levels.push_back(one_group(groups.size()));
  Merger merger(std::move(groups), strangers);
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

Levels one_community(const Graph& graph) {
  Measures measures;
  measures.k = 1;
  return {one_group(graph.size()), {Buffer<double>(1, graph.volume), {}, {measures}}, 1, {1}};
}

Levels one_level(Level chosen, Basis basis, Team& team) {
  const Colour k = chosen.partition.count;
  return {std::move(chosen.partition),
          grow_tree(std::move(chosen.groups), {}, Strangers::kComponents, team),
          k,
          {k},
          1.0,
          basis};
}

Levels nested_levels(Level leaves, const Level& chosen, const Scan& scan, int runs, Random& random,
                     Team& team) {
  const std::deque<Partition> levels = nest_levels(leaves, chosen, scan, runs, random, team);
  std::vector<Colour> suggested{leaves.partition.count};
  for (const Partition& level : levels) {
    if (level.count < suggested.front() && (level.count > 1 || chosen.partition.count == 1)) {
      suggested.insert(suggested.begin(), level.count);
    }
  }
  return {std::move(leaves.partition),
          grow_tree(std::move(leaves.groups), {levels.begin(), levels.end()},
                    Strangers::kComponents, team),
          chosen.partition.count, std::move(suggested)};
}

Levels levels_around(const Graph& graph, const Partition& chosen, const Partition& finer,
                     Team& team) {
  const Colour k = chosen.count;
  const Partition cells = intersect(chosen, finer);
  Merger merger(coarsen(graph, cells, team), Strangers::kAny);
  const Graph& groups = merger.graph();
  while (groups.size() > 2 * k) {
    merger.merge(Objective::planted(groups_of(groups), graph.volume), (groups.size() + 1) / 2 - k,
                 kForbidden, lift(chosen, cells), team);
  }
  Levels levels{project(cells, merger.partition()), {}, k, {k}, 1.0, Basis::kAttributes};
  levels.tree =
      grow_tree(merger.take_graph(), {lift(chosen, levels.leaves)}, Strangers::kAny, team);
  if (k >= 4) levels.suggested.insert(levels.suggested.begin(), k / 2);
  if (levels.leaves.count > k) levels.suggested.push_back(levels.leaves.count);
  return levels;
}

}  // namespace linkmix
