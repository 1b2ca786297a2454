#include "search/search.h"

#include <cmath>
#include <deque>

#include "graph/components.h"
#include "partition/hierarchy.h"
#include "partition/regroup.h"
#include "runtime/thresholds.h"
#include "search/cliques.h"
#include "search/consensus.h"
#include "search/ladder.h"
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

Level level_of(const Graph& graph, Partition partition, Team& team) {
  Graph groups = coarsen(graph, partition, team);
  return {std::move(partition), std::move(groups)};
}

// A hub that touches everyone fits no group better than it fits none, but is no community either.
// It joins the group to which it has most edges.
Level without_lone_vertices(Level level, Team& team) {
  const Graph& groups = level.groups;
  Partition hosts = singletons(groups.size());
  for (Vertex group = 0; group < groups.size(); ++group) {
    if (groups.members_of(group) > 1) continue;
    double most = 0.0;
    groups.for_each_neighbour(group, [&](Vertex other, double link) {
      if (groups.members_of(other) == 1 || !clearly_exceeds(link, most, link)) return;
      most = link;
      hosts.labels[group] = other;
    });
  }
  compact(hosts);
  if (hosts.count == groups.size()) return level;
  return {project(level.partition, hosts), coarsen(groups, hosts, team)};
}

Search one_level(Level level, double resolution, Team& team) {
  const Colour k = level.partition.count;
  return {
      std::move(level.partition), grow_tree(std::move(level.groups), {}, team), k, {k}, resolution};
}

Search with_levels(Level leaves, const Level& chosen, const Scan& scan, int runs, Random& random,
                   Team& team) {
  const std::deque<Partition> levels = nest_levels(leaves, chosen, scan, runs, random, team);
  std::vector<Colour> suggested{leaves.partition.count};
  for (const Partition& level : levels) {
    if (level.count < suggested.front() && (level.count > 1 || chosen.partition.count == 1)) {
      suggested.insert(suggested.begin(), level.count);
    }
  }
  return {std::move(leaves.partition),
          grow_tree(std::move(leaves.groups), {levels.begin(), levels.end()}, team),
          chosen.partition.count, std::move(suggested), scan.resolution()};
}

Search search_from(const Graph& graph, Partition start, const std::optional<Partition>& cliques,
                   double highest, Random& random, Progress& progress, Team& team) {
  const int runs = count_runs(graph);
  const auto first_runs = static_cast<int>(std::ceil(tuning::kFirstShare * runs));
  Level finest = find_level(graph, highest, std::move(start), first_runs,
                            cliques ? Sisters::kNo : Sisters::kYes, random, team);
  if (cliques) finest = level_of(graph, label_the_rest(graph, *cliques, finest.partition), team);
  progress.reach(0.5);

  const double plainness = cliques ? 1.0 : plainness_of(graph, finest.partition, team);
  const Scan scan(finest.groups, highest, plainness, first_runs, random, team);
  if (cliques) return with_levels(finest, finest, scan, first_runs, random, team);
  if (!scan.finds_communities()) return one_community(graph);
  const double resolution = scan.resolution();
  const auto find_chosen = [&] {
    return find_level(graph, resolution,
                      project(finest.partition, scan.nearest(resolution).partition), runs,
                      scan.keeps_plain_level() ? Sisters::kYes : Sisters::kNo, random, team);
  };
  if (!scan.has_coarser_level()) {
    return one_level(
        without_lone_vertices(runs > first_runs ? find_chosen() : std::move(finest), team),
        resolution, team);
  }
  const Level chosen = without_lone_vertices(find_chosen(), team);
  progress.reach(0.8);

  // The two levels were found apart, so the finest is made to nest in the chosen one.
  return with_levels(regather(graph, intersect(finest.partition, chosen.partition), Sisters::kYes,
                              chosen.partition, team),
                     chosen, scan, first_runs, random, team);
}

// The edges then hardly follow the groups, and naming the groups uses up much of what they explain.
bool is_poor(const Search& found) {
  const auto& all = found.tree.measures;
  const Measures& chosen = *std::find_if(
      all.begin(), all.end(), [&](const Measures& level) { return level.k <= found.chosen; });
  const bool is_weak =
      chosen.sharpness < tuning::kPoorSharpness || chosen.modularity < tuning::kPoorModularity;
  return (is_weak && chosen.saving <= tuning::kPoorSaving * chosen.gain) ||
         chosen.sharpness < tuning::kLeastSharpness;
}

Search look_beyond_partitions(const Graph& graph, Search found, Random& random, Team& team) {
  const auto decided_by = [&](Basis basis, Partition partition) {
    Search result = one_level(level_of(graph, std::move(partition), team), 1.0, team);
    result.basis = basis;
    return result;
  };
  const Partition components = components_of(graph, team);
  // Naming the components of a forest costs all that they explain, yet no community spans two.
  if (Partition large = large_components(components); found.chosen == 1 && large.count > 1) {
    return decided_by(Basis::kComponents, std::move(large));
  }
  const std::optional<Partition> tops = climb_ladder(graph, found, random, team);
  if (!tops) return found;
  return decided_by(Basis::kHeldOut, intersect(*tops, components));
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
  const Partition places{{order.begin(), order.begin() + searched}, graph.size()};
  start = project(places, start);
  compact(start);
  std::optional<Partition> cliques = find_cliques(graph, team);
  if (cliques) cliques = project(places, *cliques);
  const Graph local = keep_first(renumber(graph, order, team), searched, team);
  Search found = search_from(local, std::move(start), cliques, highest, random, progress, team);
  if (cliques) {
    found.basis = Basis::kCliques;
  } else if (is_poor(found)) {
    found = look_beyond_partitions(local, std::move(found), random, team);
  }
  if (found.leaves.count == 1) return one_community(graph);
  pool.add_to(found, graph, order);
  found.leaves = project({invert(order), graph.size()}, found.leaves);
  return found;
}

}  // namespace linkmix
