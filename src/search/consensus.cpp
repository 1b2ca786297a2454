#include "search/consensus.h"

#include <cmath>
#include <numeric>

#include "graph/components.h"
#include "partition/merger.h"
#include "partition/mover.h"
#include "partition/regroup.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

template <typename Run>
std::vector<Partition> run_each(const Graph& graph, int runs, Random& random, Team& team,
                                Run&& run) {
  std::vector<Partition> partitions(runs);
  const std::uint64_t seed = random.next();
  const auto job = [&](Offset number, Team& share) {
    Random own(seed, number);
    partitions[number] = run(number, own, share);
  };
  if (graph.arcs() < large_arcs()) {
    team.for_each_job(runs, job);
  } else {
    // Threads share each run of a large graph, whose few runs differ in length.
    for (int number = 0; number < runs; ++number) job(number, team);
  }
  return partitions;
}

// Multiplies each edge by the share of the partitions that keep it inside a group.
Graph weigh_by_agreement(Graph graph, const std::vector<Partition>& partitions, Team& team) {
  const double per_run = (1 - tuning::kLeastAgreement) / static_cast<double>(partitions.size());
  team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        int agreeing = 0;
        for (const Partition& each : partitions) {
          agreeing += static_cast<int>(each.labels[vertex] == each.labels[graph.neighbours[arc]]);
        }
        const double lost = graph.weights[arc] * (1 - tuning::kLeastAgreement - per_run * agreeing);
        graph.weights[arc] -= lost;
        graph.degrees[vertex] -= lost;
      }
    }
  });
  // Not sum_degrees(), since a graph that was cut apart has degrees beyond its edges.
  graph.volume = std::accumulate(graph.degrees.begin(), graph.degrees.end(), 0.0);
  return graph;
}

// Vertices that are together in every run stay so, which leaves a small graph to decide on.
Partition agree(const Graph& graph, double resolution, std::vector<Partition> partitions,
                Random& random, Team& team) {
  Partition cores = partitions.front();
  for (const Partition& each : partitions) cores = intersect(cores, each);
  Graph core_graph = coarsen(graph, cores, team);
  for (Partition& each : partitions) each = lift(each, cores);
  // Runs on the weighted graph still differ, so they are combined once more.
  const Graph weighed = weigh_by_agreement(core_graph, partitions, team);
  const auto runs = static_cast<int>(std::ceil(tuning::kFirstShare * partitions.size()));
  partitions =
      run_each(weighed, runs, random, team, [&](Offset /*number*/, Random& own, Team& share) {
        return maximise_modularity(weighed, resolution, own, share);
      });
  if (runs == 1) return project(cores, partitions.front());
  return project(cores,
                 maximise_modularity(weigh_by_agreement(std::move(core_graph), partitions, team),
                                     resolution, random, team));
}

}  // namespace

int count_runs(const Graph& graph) {
  const auto budget = static_cast<double>(size_threshold(static_cast<Offset>(tuning::kBudget)));
  const double runs = budget / static_cast<double>(graph.arcs() + graph.size());
  // An even number, so that two threads share them.
  const double pairs = std::min(std::round(runs / 2), tuning::kMostRuns / 2.0);
  return runs < tuning::kLoneRun ? 1 : 2 * std::max(static_cast<int>(pairs), 1);
}

Level regather(const Graph& graph, const Partition& partition, Sisters sisters,
               const Partition& within, Team& team) {
  const Partition parts = connected_parts(graph, partition, team);
  Merger merger = merge_while_shorter(coarsen(graph, parts, team), sisters,
                                      within.count > 0 ? lift(within, parts) : within, team);
  return {project(parts, merger.partition()), merger.take_graph()};
}

Level settle(const Graph& graph, Partition partition, Sisters sisters, Random& random, Team& team) {
  move_planted(graph, Emptying::kAllowed, partition, random, team);
  return regather(graph, partition, sisters, {}, team);
}

Level find_level(const Graph& graph, double resolution, Partition start, int runs, Sisters sisters,
                 Random& random, Team& team) {
  if (runs == 1) return settle(graph, std::move(start), sisters, random, team);
  std::vector<Partition> partitions =
      run_each(graph, runs, random, team, [&](Offset number, Random& own, Team& share) {
        Partition first =
            number == 0 ? std::move(start) : grow_groups(graph, resolution, own, share);
        return settle(graph, std::move(first), sisters, own, share).partition;
      });
  Partition agreed = agree(graph, resolution, std::move(partitions), random, team);
  return settle(graph, std::move(agreed), sisters, random, team);
}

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

}  // namespace linkmix
