#include "start/partition_start.h"

#include <algorithm>
#include <limits>

#include "partition/hierarchy.h"
#include "partition/merger.h"

namespace linkmix {
namespace {

// At resolution kShareToMerge * k, groups of the size sought merge if they share that part of their
// edges. Higher than modularity's best, since pieces can be merged later but not cut.
constexpr double kShareToMerge = 0.35;
constexpr double kLeastResolution = 1.5;
constexpr double kPiecesPerGroup = 1.5;

// The nats that the link model loses by an edge between groups: the best value was between the
// bounds on a range of real graphs. It is no guide once most edges join different pieces.
constexpr double kCutCost = 2.3;
constexpr double kLeastCutCost = 1.3;
constexpr double kMostCutCost = 3.2;
constexpr double kHighMixing = 0.7;

// Tries several merge orders when the top level is so small that they cost little.
Partition best_merge(const Hierarchy& hierarchy, const Graph& graph, Colour k,
                     const Objective& objective, Variation variation, Random& random, Team& team) {
  const Graph& top = hierarchy.top();
  const Offset thrift = variation == Variation::kSlight ? 5 : 30;
  const Offset tries =
      std::clamp<Offset>(graph.arcs() / (thrift * (top.arcs() + 8 * Offset{top.size()})), 1, 16);
  const double first_noise = variation == Variation::kWide ? 0.3 : 0.0;
  Partition best;
  double best_score = -std::numeric_limits<double>::infinity();
  for (Offset attempt = 0; attempt < tries; ++attempt) {
    Partition merged = merge_to(top, k, objective, {Strangers::kAny, attempt == 0 ? first_noise : 0.5, random.next()}, team);
    const double score =
        objective.score(move_vertices(top, objective, merged, random, team));
    if (attempt > 0 && !clearly_exceeds(score, best_score, graph.volume)) continue;
    best = std::move(merged);
    best_score = score;
  }
  return best;
}

}  // namespace

Objective random_link_objective(Random& random) {
  return Objective::link(random.log_uniform(kLeastCutCost, kMostCutCost));
}

PartitionStart find_partition(const Graph& graph, Colour k, const StartPlan& plan, Random& random,
                              Team& team) {
  if (k == 1) return {one_group(graph.size()), singletons(graph.size()).labels, {}};
  const auto around = [&](double middle, double factor) {
    return plan.variation == Variation::kWide ? random.log_uniform(middle / factor, middle * factor)
                                              : middle;
  };

  double resolution = std::max(around(kLeastResolution, 2), around(kShareToMerge, 2) * k);
  const double fewest = around(kPiecesPerGroup, 1.5) * k;
  Hierarchy hierarchy(graph);
  for (int attempt = 0; attempt < 4; ++attempt, resolution *= 2) {
    if (hierarchy.grow(resolution, random, team, fewest)) break;
    if (hierarchy.top().size() < 4 * fewest) break;
  }

  const Graph& top = hierarchy.top();
  const double mixing = background_of(groups_of(top), graph.volume);
  Objective objective = Objective::planted(groups_of(top), graph.volume);
  if (plan.purpose == StartFor::kLinkModel && mixing < kHighMixing) {
    objective = plan.variation == Variation::kNone ? Objective::link(kCutCost)
                                                   : random_link_objective(random);
  }
  Partition merged = best_merge(hierarchy, graph, k, objective, plan.variation, random, team);
  PartitionStart start;
  start.partition = hierarchy.descend(std::move(merged), objective, random, team);
  start.objective = objective;
  start.order = hierarchy.order_within(start.partition);
  return start;
}

Partition move_pieces(const Graph& graph, Partition partition, const Objective& objective,
                      Random& random, Team& team) {
  if (partition.count == 1) return partition;
  const double resolution = std::max(kLeastResolution, 2 * kShareToMerge * partition.count);
  Hierarchy hierarchy(graph, std::move(partition));
  hierarchy.grow(resolution, random, team);
  Partition top = hierarchy.within();
  move_vertices(hierarchy.top(), objective, top, random, team);
  return hierarchy.descend(std::move(top), objective, random, team);
}

}  // namespace linkmix
