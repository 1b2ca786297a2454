#include "choose_k/tree.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace linkmix {
namespace {

// A round makes many joins at once, since it costs a pass over the graph of groups.
Colour groups_per_join(const Graph& graph) {
  constexpr Offset kCostlyArcs = 1 << 16;
  constexpr Offset kVeryCostlyArcs = 1 << 21;
  if (graph.arcs() < kCostlyArcs) return 20;
  return graph.arcs() < kVeryCostlyArcs ? 7 : 3;
}

// Each group's cheapest join, cheapest first.
std::vector<Join> propose_joins(const Graph& graph, const std::vector<Group>& groups, Team& team) {
  const Objective objective = planted_for(groups, graph.volume);
  std::vector<double> scores(groups.size());
  std::transform(groups.begin(), groups.end(), scores.begin(),
                 [&](const Group& group) { return objective.score(group); });
  std::vector<Join> joins(groups.size(), {0, 0, std::numeric_limits<double>::infinity()});
  const auto consider = [&](Colour group, Colour other, double link) {
    // Single precision, so that rounding in the weights does not reorder equal losses.
    const auto loss =
        static_cast<float>(scores[group] + scores[other] -
                           objective.score(joined(groups[group], groups[other], link)));
    if (loss < joins[group].loss) joins[group] = {group, other, loss};
  };
  team.for_ranges(graph.size(), 256, [&](Colour begin, Colour end, int /*worker*/) {
    for (Colour group = begin; group < end; ++group) {
      for (Offset arc = graph.begin(group); arc < graph.end(group); ++arc) {
        consider(group, graph.neighbours[arc], graph.weight(arc));
      }
    }
  });
  std::vector<std::pair<float, Colour>> components;
  for (Colour group = 0; group < graph.size(); ++group) {
    if (graph.begin(group) == graph.end(group))
      components.emplace_back(static_cast<float>(graph.degrees[group]), group);
  }
  std::sort(components.begin(), components.end());
  for (std::size_t at = 1; at < components.size(); ++at) {
    consider(components[at - 1].second, components[at].second, 0.0);
  }
  std::stable_sort(joins.begin(), joins.end(),
                   [](const Join& first, const Join& second) { return first.loss < second.loss; });
  return joins;
}

}  // namespace

Level measure_level(const std::vector<Group>& groups, double volume) {
  Group whole{volume, volume, 0.0};
  Level level;
  for (const Group& group : groups) {
    whole.members += group.members;
    level.k += static_cast<Colour>(group.members > 0.0);
  }
  if (level.k == 1) return level;
  const double edges = volume / 2;
  level.gain = planted_gain(groups, volume) / edges;
  level.saving =
      (planted_description({whole}, volume) - planted_description(groups, volume)) / edges;
  level.entropy = entropy_of(groups, volume);
  level.modularity = modularity_of(groups, volume);
  return level;
}

Tree grow_tree(Graph graph, Team& team) {
  Tree tree;
  const Colour leaves = graph.size();
  Buffer<Colour> nodes = singletons(leaves).labels;
  while (true) {
    const std::vector<Group> groups = groups_of(graph, singletons(graph.size()), team);
    tree.levels.push_back(measure_level(groups, graph.volume));
    if (graph.size() == 1) return tree;

    std::vector<Join> joins = propose_joins(graph, groups, team);
    // Most joins are proposed from both sides.
    joins.resize(std::max(2 * (graph.size() / groups_per_join(graph)) - 1, 1));
    Partition round = singletons(graph.size());
    Flags taken(graph.size(), 0);
    for (const Join& join : joins) {
      if (join.first == join.second || taken[join.first] != 0 || taken[join.second] != 0) continue;
      taken[join.first] = taken[join.second] = 1;
      round.labels[join.second] = join.first;
      const auto node = static_cast<Colour>(leaves + tree.joins.size());
      tree.joins.push_back({nodes[join.first], nodes[join.second], join.loss});
      nodes[join.first] = nodes[join.second] = node;
    }
    compact(round);
    Buffer<Colour> next(round.count);
    for (Colour group = 0; group < graph.size(); ++group) next[round.labels[group]] = nodes[group];
    nodes = std::move(next);
    graph = coarsen(graph, round, team);
  }
}

}  // namespace linkmix
