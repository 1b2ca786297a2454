#include "search/search.h"

#include <cmath>
#include <deque>

#include "graph/components.h"
#include "partition/hierarchy.h"
#include "partition/regroup.h"
#include "runtime/thresholds.h"
#include "search/consensus.h"
#include "search/pool.h"
#include "search/scan.h"

namespace linkmix {
namespace {

int count_runs(const Graph& graph) {
  const auto budget = static_cast<double>(size_threshold(static_cast<Offset>(tuning::kBudget)));
  const double runs = budget / static_cast<double>(graph.arcs() + graph.size());
  // An even number, so that two threads share them.
  const double pairs = std::min(std::round(runs / 2), tuning::kMostRuns / 2.0);
  return runs < tuning::kLoneRun ? 1 : 2 * std::max(static_cast<int>(pairs), 1);
}

double finest_resolution(const Graph& graph) {
  double members = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) members += graph.members_of(vertex);
  const double by_density =
      members * members / static_cast<double>(graph.arcs() + 1) / tuning::kEdgePull;
  return std::max(std::min(std::sqrt(graph.volume) / tuning::kFinestDivisor, by_density),
                  tuning::kLeastFinest);
}

// The share of the edge ends that vertices without a group have.
double share_alone(const Graph& groups) {
  double alone = 0.0;
  for (Vertex group = 0; group < groups.size(); ++group) {
    if (groups.members_of(group) == 1) alone += groups.degrees[group];
  }
  return alone / groups.volume;
}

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

Search one_community(const Graph& graph) {
  Measures measures;
  measures.k = 1;
  return {one_group(graph.size()), {Buffer<double>(1, graph.volume), {}, {measures}}, 1, {1}};
}

Search search_from(const Graph& graph, Partition start, double highest, Random& random,
                   Progress& progress, Team& team) {
  const int runs = count_runs(graph);
  const auto first_runs = static_cast<int>(std::ceil(tuning::kFirstShare * runs));
  Level finest =
      find_level(graph, highest, std::move(start), first_runs, Sisters::kYes, random, team);
  progress.reach(0.5);

  const Scan scan(finest.groups, highest, first_runs, random, team);
  if (!scan.finds_communities()) return one_community(graph);
  const double resolution = scan.resolution();
  const auto find_chosen = [&] {
    return find_level(graph, resolution,
                      project(finest.partition, scan.nearest(resolution).partition), runs,
                      Sisters::kNo, random, team);
  };
  if (!scan.has_coarser_level()) {
    Level only = runs > first_runs ? find_chosen() : std::move(finest);
    const Colour k = only.partition.count;
    return {
        std::move(only.partition), grow_tree(std::move(only.groups), {}, team), k, {k}, resolution};
  }
  const Level chosen = find_chosen();
  progress.reach(0.8);

  // The two levels were found apart, so the finest is made to nest in the chosen one.
  Level leaves = regather(graph, intersect(finest.partition, chosen.partition), Sisters::kYes,
                          chosen.partition, team);
  const std::deque<Partition> levels = nest_levels(leaves, chosen, scan, first_runs, random, team);
  std::vector<Colour> suggested{leaves.partition.count};
  for (const Partition& level : levels) {
    if (level.count < suggested.front() && (level.count > 1 || chosen.partition.count == 1)) {
      suggested.insert(suggested.begin(), level.count);
    }
  }
  return {std::move(leaves.partition),
          grow_tree(std::move(leaves.groups), {levels.begin(), levels.end()}, team),
          chosen.partition.count, std::move(suggested), resolution};
}

}  // namespace

Search search(const Graph& graph, Random random, Progress& progress, Team& team) {
  // The first run also gives an order that keeps neighbours close in memory for all the others.
  double highest = finest_resolution(graph);
  Partition start;
  Partition components;
  Buffer<Vertex> order;
  {
    Hierarchy hierarchy(graph);
    hierarchy.grow(highest, random, team);
    while (highest > 1.0 && share_alone(hierarchy.top()) > tuning::kMostAlone) {
      hierarchy.grow(highest /= 2, random, team);
    }
    start = hierarchy.flatten();
    components = project(start, components_of(hierarchy.top(), team));
    order = hierarchy.order_within(start);
  }
  progress.reach(0.3);
  const Pool pool(graph, components);
  const auto searched =
      static_cast<Vertex>(std::stable_partition(order.begin(), order.end(),
                                                [&](Vertex vertex) { return !pool.has(vertex); }) -
                          order.begin());
  if (searched == 0) return one_community(graph);
  start = project({{order.begin(), order.begin() + searched}, graph.size()}, start);
  compact(start);
  Search found = search_from(keep_first(renumber(graph, order, team), searched, team),
                             std::move(start), highest, random, progress, team);
  if (found.leaves.count == 1) return one_community(graph);
  pool.add_to(found, graph, order);
  found.leaves = project({invert(order), graph.size()}, found.leaves);
  return found;
}

}  // namespace linkmix
