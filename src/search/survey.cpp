#include "search/survey.h"

#include <cmath>

#include "graph/components.h"
#include "partition/hierarchy.h"
#include "search/cliques.h"

namespace linkmix {
namespace {

double finest_resolution(const Graph& graph) {
  double members = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) members += graph.members_of(vertex);
  const double by_density =
      members * members / static_cast<double>(graph.arcs() + 1) / tuning::kEdgePull;
  return std::max(std::min(std::sqrt(graph.volume) / tuning::kFinestDivisor, by_density),
                  tuning::kLeastFinest);
}

// The share of the edge ends that vertices without a group have. A hub that touches most groups
// has none of its own at any useful resolution, and does not count.
double share_alone(const Graph& groups) {
  double alone = 0.0;
  for (Vertex group = 0; group < groups.size(); ++group) {
    const bool is_hub = 2 * (groups.end(group) - groups.begin(group)) > groups.size() &&
                        groups.degrees[group] * groups.size() > tuning::kHubVolume * groups.volume;
    if (groups.members_of(group) == 1 && !is_hub) alone += groups.degrees[group];
  }
  return alone / groups.volume;
}

}  // namespace

Survey::Survey(const Graph& whole, Random& random, Team& team)
    : resolution(finest_resolution(whole)), whole_(whole) {
  {
    Hierarchy hierarchy(whole);
    hierarchy.grow(resolution, random, team);
    while (resolution > 1.0 && share_alone(hierarchy.top()) > tuning::kMostAlone) {
      hierarchy.grow(resolution /= 2, random, team);
    }
    groups = hierarchy.flatten();
    pool_ = Pool(whole, project(groups, components_of(hierarchy.top(), team)));
    order_ = hierarchy.order_within(groups);
  }
  const auto pooled = std::stable_partition(order_.begin(), order_.end(),
                                            [&](Vertex vertex) { return !pool_.has(vertex); });
  if (pooled == order_.begin()) return;
  const Partition places{{order_.begin(), pooled}, whole.size()};
  groups = project(places, groups);
  compact(groups);
  cliques = find_cliques(whole, team);
  if (cliques) cliques = project(places, *cliques);
  graph =
      keep_first(renumber(whole, order_, team), static_cast<Vertex>(places.labels.size()), team);
}

Levels Survey::restore(Levels levels) const {
  if (levels.leaves.count == 1) return one_community(whole_);
  pool_.add_to(levels, whole_, order_);
  levels.leaves = project({invert(order_), whole_.size()}, levels.leaves);
  return levels;
}

}  // namespace linkmix
