#include "guide/homes_tree.h"

#include <algorithm>
#include <cmath>

#include "guide/kmeans.h"
#include "guide/ward.h"

namespace linkmix {
namespace {

Partition halve(const Partition& homes, const Points& points, Random& random, Team& team) {
  const GroupMembers residents(homes);
  Partition leaves{Buffer<Colour>(homes.labels.size()), 2 * homes.count};
  for (Colour home = 0; home < homes.count; ++home) {
    const Vertex* vertices = residents.vertices.data() + residents.starts[home];
    Points own(residents.starts[home + 1] - residents.starts[home]);
    for (std::size_t at = 0; at < own.size(); ++at) own[at] = points[vertices[at]];
    const Partition halves = k_means(own, 2, random, team);
    for (std::size_t at = 0; at < own.size(); ++at) {
      leaves.labels[vertices[at]] = 2 * home + std::max(halves.labels[at], 0);
    }
  }
  compact(leaves);
  return leaves;
}

// The best rung stands for the chosen level, which was settled with more care than any rung.
std::vector<Measures> measure_levels(Colour leaves, Colour chosen,
                                     const std::vector<Measures>& rungs) {
  std::vector<Measures> levels;
  for (Colour k = leaves; k >= 1; --k) {
    const auto rank = [&](const Measures& rung) {
      return k == chosen ? -rung.prominence : std::abs(std::log(static_cast<double>(rung.k) / k));
    };
    Measures level = *std::min_element(
        rungs.begin(), rungs.end(),
        [&](const Measures& one, const Measures& other) { return rank(one) < rank(other); });
    if (level.k != k && k != chosen && k != leaves && k != chosen / 2) continue;
    level.k = k;
    levels.push_back(level);
  }
  return levels;
}

}  // namespace

Search tree_around(const Graph& graph, const Homes& homes, const Points& points,
                   const std::vector<Measures>& rungs, Random& random, Team& team) {
  const Partition chosen = completed(homes.partition);
  Search found{halve(chosen, points, random, team), {}, chosen.count, {}};
  const Colour leaves = found.leaves.count;
  found.tree.volumes.assign(leaves, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    found.tree.volumes[found.leaves.labels[vertex]] += graph.degrees[vertex];
  }
  std::vector<Join>& joins = found.tree.joins = join_nearest(points, found.leaves, chosen);
  // In nats, such that the joins above the homes give up all that those gain.
  double above = 1e-9;
  for (auto join = joins.begin() + (leaves - chosen.count); join != joins.end(); ++join)
    above += join->loss;
  for (Join& join : joins)
    join.loss *= std::max(homes.gains.edges + homes.gains.attributes, 0.0) / above;

  found.tree.measures = measure_levels(leaves, chosen.count, rungs);
  if (chosen.count >= 4) found.suggested.push_back(chosen.count / 2);
  found.suggested.push_back(chosen.count);
  if (leaves > chosen.count) found.suggested.push_back(leaves);
  return found;
}

}  // namespace linkmix
