#include "search/consensus.h"

#include <cmath>
#include <numeric>

#include "graph/components.h"
#include "partition/hierarchy.h"
#include "partition/merger.h"
#include "partition/regroup.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

template <typename Run>
std::vector<Partition> run_each(int runs, Random& random, Team& team, Run&& run) {
  std::vector<Partition> partitions(runs);
  const std::uint64_t seed = random.next();
  team.for_each_job(runs, [&](Offset number, Team& share) {
    Random own(seed, number);
    partitions[number] = run(number, own, share);
  });
  return partitions;
}

// Multiplies each edge by the share of the partitions that keep it inside a group.
Graph weigh_by_agreement(Graph graph, const std::vector<Partition>& partitions, Team& team) {
  const double per_run = (1 - tuning::kLeastAgreement) / static_cast<double>(partitions.size());
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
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
  const Graph core_graph = coarsen(graph, cores, team);
  for (Partition& each : partitions) each = lift(each, cores);
  const auto runs = static_cast<int>(std::ceil(tuning::kFirstShare * partitions.size()));
  for (int round = runs > 1 ? tuning::kConsensusRounds : 1; round > 0; --round) {
    const Graph weighed = weigh_by_agreement(core_graph, partitions, team);
    partitions = run_each(round > 1 ? runs : 1, random, team, [&](Offset, Random& own, Team& share) {
      return maximise_modularity(weighed, resolution, own, share);
    });
  }
  return project(cores, partitions.front());
}

}  // namespace

// A component without a cycle gains no more from a community than it costs to name its members.
Pool find_pool(const Graph& graph, Team& team) {
  const Partition components = components_of(graph, team);
  std::vector<Offset> sizes(components.count, 0);
  std::vector<Offset> arcs(components.count, 0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sizes[components.labels[vertex]] += graph.members_of(vertex);
    arcs[components.labels[vertex]] += graph.end(vertex) - graph.begin(vertex);
  }
  const double small = std::log(std::accumulate(sizes.begin(), sizes.end(), 0.0));
  Pool pool;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const Colour component = components.labels[vertex];
    if (arcs[component] < 2 * sizes[component] && static_cast<double>(sizes[component]) < small) {
      pool.push_back(vertex);
    }
  }
  // Vertices without edges must not make a community by themselves.
  for (Vertex vertex = 0; pool.empty(); ++vertex) {
    if (graph.degrees[vertex] > 0.0) pool.push_back(vertex);
  }
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.degrees[vertex] == 0.0) pool.push_back(vertex);
  }
  return pool;
}

Level regather(const Graph& graph, const Partition& partition, const Pool& pool, Sisters sisters,
               const Partition& within, Team& team) {
  Partition parts = connected_parts(graph, partition, team);
  for (const Vertex vertex : pool) parts.labels[vertex] = parts.labels[pool.front()];
  compact(parts);
  Merger merger = merge_while_shorter(coarsen(graph, parts, team), sisters,
                                      within.count > 0 ? lift(within, parts) : within, team);
  return {project(parts, merger.partition()), merger.take_graph()};
}

Level settle(const Graph& graph, Partition partition, const Pool& pool, Sisters sisters,
             Random& random, Team& team) {
  for (int round = 1;; ++round) {
    const double entropy = entropy_of(move_planted(graph, partition, random, team), graph.volume);
    Level level = regather(graph, partition, pool, sisters, {}, team);
    if (round == tuning::kSettlingRounds ||
        entropy_of(groups_of(level.groups), graph.volume) > entropy - tuning::kSettledEntropy) {
      return level;
    }
    partition = std::move(level.partition);
  }
}

Level find_level(const Graph& graph, double resolution, Partition start, int runs, const Pool& pool,
                 Sisters sisters, Random& random, Team& team) {
  if (runs == 1) return settle(graph, std::move(start), pool, sisters, random, team);
  std::vector<Partition> partitions =
      run_each(runs, random, team, [&](Offset number, Random& own, Team& share) {
        Hierarchy hierarchy(graph);
        if (number == 0) {
          hierarchy.push(start, share);
        } else {
          hierarchy.grow(resolution, own, share);
        }
        const Merger merger = merge_while_shorter(hierarchy.top(), sisters, {}, share);
        const Objective planted = Objective::planted(groups_of(merger.graph()), graph.volume);
        return hierarchy.descend(merger.partition(), planted, own, share);
      });
  return settle(graph, agree(graph, resolution, std::move(partitions), random, team), pool, sisters,
                random, team);
}

}  // namespace linkmix
