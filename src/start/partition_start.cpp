#include "start/partition_start.h"

#include <algorithm>
#include <limits>

#include "start/hierarchy.h"
#include "start/merging.h"

namespace linkmix {
namespace {

// At resolution kShareToMerge * k, groups of the size sought merge if they share that part of their
// edges. Higher than modularity's best, since pieces can be merged later but not cut.
constexpr double kShareToMerge = 0.35;
constexpr double kLeastResolution = 1.5;
constexpr double kPiecesPerGroup = 1.5;

// The nats that the link model loses by an edge between groups. It is no guide once most edges are.
constexpr double kCutCost = 2.0;
constexpr double kHighMixing = 0.45;

double total_score(const std::vector<Group>& groups, const Objective& objective) {
  double total = 0.0;
  for (const Group& group : groups) total += objective.score(group);
  return total;
}

// Tries several merge orders when the top level is so small that they cost little.
Partition best_merge(const Hierarchy& hierarchy, const Graph& graph, Colour k,
                     const Objective& objective, double first_noise, Random& random, Team& team) {
  const Graph& top = hierarchy.top();
  const Offset tries =
      std::clamp<Offset>(graph.arcs() / (30 * (top.arcs() + 8 * Offset{top.size()})), 1, 16);
  Partition best;
  double best_score = -std::numeric_limits<double>::infinity();
  for (Offset attempt = 0; attempt < tries; ++attempt) {
    Partition merged = merge_to(top, k, objective, attempt == 0 ? first_noise : 0.5, random, team);
    const double score =
        total_score(move_vertices(top, objective, merged, random, team), objective);
    if (attempt > 0 && !clearly_exceeds(score, best_score, graph.volume)) continue;
    best = std::move(merged);
    best_score = score;
  }
  return best;
}

}  // namespace

PartitionStart find_partition(const Graph& graph, Colour k, StartFor purpose, bool varied,
                              Random& random, Team& team) {
  if (k == 1) return {one_group(graph.size()), singletons(graph.size()).labels};
  const auto around = [&](double middle, double factor) {
    return varied ? random.log_uniform(middle / factor, middle * factor) : middle;
  };

  double resolution = std::max(around(kLeastResolution, 2), around(kShareToMerge, 2) * k);
  const double fewest = around(kPiecesPerGroup, 1.5) * k;
  Hierarchy hierarchy(graph);
  for (int attempt = 0; attempt < 4; ++attempt, resolution *= 2) {
    if (hierarchy.grow(resolution, fewest, random, team)) break;
    if (hierarchy.top().size() < 4 * fewest) break;
  }

  const Graph& top = hierarchy.top();
  const double mixing = background_of(groups_of(top, singletons(top.size()), team), graph.volume);
  const Objective objective = purpose == StartFor::kLinkModel && mixing < kHighMixing
                                  ? Objective::link(around(kCutCost, 1.5))
                                  : Objective::planted(mixing, graph.volume);
  Partition merged = best_merge(hierarchy, graph, k, objective, varied ? 0.3 : 0.0, random, team);
  PartitionStart start;
  start.partition = hierarchy.descend(std::move(merged), objective, random, team);
  start.order = hierarchy.order_within(start.partition);
  return start;
}

}  // namespace linkmix
