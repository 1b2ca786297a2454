#include "graph/partition.h"

#include <algorithm>
#include <numeric>

#include "runtime/tally.h"
#include "runtime/thresholds.h"

namespace linkmix {
namespace {

// When vertices are read out of order, asks for the edges of one that is a few places ahead, and
// for its neighbours' entries in `table` once those edges have arrived.
void prefetch_ahead(const Graph& graph, const Buffer<Vertex>& order, Vertex position,
                    const Buffer<Vertex>& table) {
  if (graph.arcs() < large_arcs() || position + Offset{24} >= graph.size()) return;
  prefetch(&graph.offsets[order[position + 24]]);
  prefetch(&graph.degrees[order[position + 24]]);
  const Vertex far = order[position + 12];
  prefetch(graph.neighbours.data() + graph.begin(far));
  prefetch(graph.neighbours.data() + graph.end(far));
  const Vertex near = order[position + 4];
  if (graph.size() < cached_vertices()) return;
  for (Offset arc = graph.begin(near); arc < graph.end(near); ++arc) {
    prefetch(&table[graph.neighbours[arc]]);
  }
}

// Cuts the groups into runs of about equal numbers of vertices, as tasks for a team.
std::vector<Colour> cut_into_runs(const GroupMembers& members, Offset arcs) {
  const Offset grain = members.starts.back() / (2 * arcs / shared_arcs() + 1) + 1;
  const auto groups = static_cast<Colour>(members.starts.size() - 1);
  std::vector<Colour> bounds{0};
  for (Colour group = 1; group <= groups; ++group) {
    if (group == groups || members.starts[group] - members.starts[bounds.back()] >= grain) {
      bounds.push_back(group);
    }
  }
  return bounds;
}

Graph renumber_all_but_weights(const Graph& graph, const Buffer<Vertex>& order, Team& team) {
  const Buffer<Vertex> positions = invert(order);
  Graph result;
  result.volume = graph.volume;
  result.unit = graph.unit;
  result.offsets.resize(graph.offsets.size());
  result.neighbours.resize(graph.neighbours.size());
  result.loops.resize(graph.loops.size());
  result.degrees.resize(graph.degrees.size());
  result.sides.resize(graph.sides.size());
  result.offsets[0] = 0;
  for (Vertex at = 0; at < graph.size(); ++at) {
    result.offsets[at + 1] = result.offsets[at] + graph.end(order[at]) - graph.begin(order[at]);
  }
  team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex at = begin; at < end; ++at) {
      prefetch_ahead(graph, order, at, positions);
      const Vertex vertex = order[at];
      result.degrees[at] = graph.degrees[vertex];
      if (!graph.loops.empty()) result.loops[at] = graph.loops[vertex];
      if (!graph.sides.empty()) result.sides[at] = graph.sides[vertex];
      Offset target = result.begin(at);
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc, ++target) {
        result.neighbours[target] = positions[graph.neighbours[arc]];
      }
    }
  });
  return result;
}

// Reads only the offsets and weights of `graph`.
void renumber_weights(const Graph& graph, const Buffer<Vertex>& order, Graph& result, Team& team) {
  if (graph.weights.empty()) return;
  result.weights.resize(graph.weights.size());
  const double* weights = graph.weights.data();
  team.for_ranges(result.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex at = begin; at < end; ++at) {
      if (end - at > 16) {
        prefetch(&graph.offsets[order[at + 16]]);
        prefetch(weights + graph.begin(order[at + 8]));
        prefetch(weights + graph.end(order[at + 8]));
      }
      std::copy(weights + graph.begin(order[at]), weights + graph.end(order[at]),
                result.weights.begin() + result.begin(at));
    }
  });
}

}  // namespace

Partition singletons(Vertex vertices) {
  Partition partition{Buffer<Colour>(vertices), vertices};
  std::iota(partition.labels.begin(), partition.labels.end(), 0);
  return partition;
}

void compact(Partition& partition) {
  std::vector<Colour> renamed(partition.count, -1);
  partition.count = 0;
  for (Colour& label : partition.labels) {
    if (renamed[label] < 0) renamed[label] = partition.count++;
    label = renamed[label];
  }
}

Partition project(const Partition& fine, const Partition& coarse) {
  Partition projected{Buffer<Colour>(fine.labels.size()), coarse.count};
  std::transform(fine.labels.begin(), fine.labels.end(), projected.labels.begin(),
                 [&](Colour group) { return coarse.labels[group]; });
  return projected;
}

Partition lift(const Partition& outer, const Partition& fine) {
  Partition lifted{Buffer<Colour>(fine.count, 0), outer.count};
  for (std::size_t vertex = 0; vertex < fine.labels.size(); ++vertex) {
    lifted.labels[fine.labels[vertex]] = outer.labels[vertex];
  }
  return lifted;
}

Partition intersect(const Partition& first, const Partition& second) {
  Partition both{Buffer<Colour>(first.labels.size()), 0};
  // For each group of the second, the group of the first that it last met, and their common label.
  std::vector<std::pair<Colour, Colour>> met(second.count, {-1, 0});
  for (const Vertex vertex : GroupMembers(first).vertices) {
    auto& last = met[second.labels[vertex]];
    if (last.first != first.labels[vertex]) last = {first.labels[vertex], both.count++};
    both.labels[vertex] = last.second;
  }
  return both;
}

GroupMembers::GroupMembers(const Partition& partition)
    : starts(partition.count + std::size_t{1}, 0), vertices(partition.labels.size()) {
  for (const Colour label : partition.labels) ++starts[label];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (auto vertex = static_cast<Vertex>(vertices.size()); vertex-- > 0;) {
    vertices[--starts[partition.labels[vertex]]] = vertex;
  }
}

std::vector<double> volumes_of(const Graph& graph, const Partition& partition) {
  std::vector<double> volumes(partition.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
    volumes[partition.labels[vertex]] += graph.degrees[vertex];
  return volumes;
}

Buffer<Vertex> order_by(const Partition& partition, const Buffer<Vertex>& order) {
  return reordered(order,
                   GroupMembers({reordered(partition.labels, order), partition.count}).vertices);
}

Graph coarsen(const Graph& graph, const Partition& partition, Team& team) {
  const GroupMembers members(partition);
  Graph coarse;
  coarse.volume = graph.volume;
  coarse.offsets.assign(partition.count + std::size_t{1}, 0);
  coarse.loops.resize(partition.count);
  coarse.degrees.resize(partition.count);
  coarse.members.resize(partition.count);
  coarse.squares.resize(partition.count);
  if (graph.has_sides()) {
    coarse.imbalances.assign(partition.count, 0.0);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex)
      coarse.imbalances[partition.labels[vertex]] += graph.imbalance(vertex);
  }

  // Pages that are never written take no memory, whereas growing would hold the arcs twice.
  const Offset most_arcs = std::min(graph.arcs(), Offset{partition.count} * (partition.count - 1));
  coarse.neighbours.reserve(most_arcs);
  coarse.weights.reserve(most_arcs);

  const std::vector<Colour> bounds = cut_into_runs(members, graph.arcs());
  const auto runs = static_cast<Offset>(bounds.size()) - 1;
  const Offset at_once = std::min(runs, Offset{16} * team.size());
  std::vector<Buffer<Vertex>> neighbours(at_once);
  std::vector<Buffer<double>> weights(at_once);
  PerWorker<Tally> tallies(team);
  const auto list_arcs = [&](Offset run, int worker) {
    Tally& links = tallies.get(worker, partition.count);
    Buffer<Vertex> run_neighbours = std::move(neighbours[run % at_once]);
    Buffer<double> run_weights = std::move(weights[run % at_once]);
    for (Colour group = bounds[run]; group < bounds[run + 1]; ++group) {
      double degree = 0.0;
      double square = 0.0;
      Vertex size = 0;
      for (Vertex at = members.starts[group]; at < members.starts[group + 1]; ++at) {
        team.check();
        prefetch_ahead(graph, members.vertices, at, partition.labels);
        const Vertex vertex = members.vertices[at];
        degree += graph.degrees[vertex];
        square += graph.square(vertex);
        size += graph.members_of(vertex);
        graph.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
          links.add(partition.labels[neighbour], weight);
        });
      }
      coarse.degrees[group] = degree;
      coarse.members[group] = size;
      coarse.squares[group] = square;
      coarse.loops[group] = links[group];
      for (const Colour other : links) {
        if (other == group) continue;
        run_neighbours.push_back(other);
        run_weights.push_back(links[other]);
        ++coarse.offsets[group + 1];
      }
      links.clear();
    }
    neighbours[run % at_once] = std::move(run_neighbours);
    weights[run % at_once] = std::move(run_weights);
  };
  for (Offset first = 0; first < runs; first += at_once) {
    const Offset count = std::min(at_once, runs - first);
    team.for_each(count, [&](Offset at, int worker) { list_arcs(first + at, worker); });
    const auto begin = coarse.offsets.begin() + bounds[first];
    const auto last = coarse.offsets.begin() + bounds[first + count];
    std::partial_sum(begin, last + 1, begin);
    coarse.neighbours.resize(*last);
    coarse.weights.resize(*last);
    team.for_each(count, [&](Offset at, int /*worker*/) {
      const Offset start = coarse.begin(bounds[first + at]);
      std::copy(neighbours[at].begin(), neighbours[at].end(), coarse.neighbours.begin() + start);
      std::copy(weights[at].begin(), weights[at].end(), coarse.weights.begin() + start);
      neighbours[at].clear();
      weights[at].clear();
    });
  }
  return coarse;
}

Buffer<Vertex> invert(const Buffer<Vertex>& order) {
  Buffer<Vertex> positions(order.size());
  for (std::size_t at = 0; at < order.size(); ++at) positions[order[at]] = static_cast<Vertex>(at);
  return positions;
}

void sort_stretches(const Graph& graph, Buffer<Vertex>& order, Team& team) {
  if (graph.arcs() < shared_arcs()) return;
  const auto first = order.begin();
  team.for_ranges(
      order.end() - first, kVertexGrain / 4, [&](Offset begin, Offset end, int /*worker*/) {
        Partition degrees{Buffer<Colour>(end - begin), 32};
        const Buffer<Vertex> stretch(first + begin, first + end);
        for (std::size_t at = 0; at < stretch.size(); ++at) {
          degrees.labels[at] = static_cast<Colour>(std::min<Offset>(
              graph.end(stretch[at]) - graph.begin(stretch[at]), degrees.count - 1));
        }
        const Buffer<Vertex> sorted = reordered(stretch, GroupMembers(degrees).vertices);
        std::copy(sorted.begin(), sorted.end(), first + begin);
      });
}

Graph renumber(const Graph& graph, const Buffer<Vertex>& order, Team& team) {
  Graph result = renumber_all_but_weights(graph, order, team);
  renumber_weights(graph, order, result, team);
  return result;
}

Graph renumber(Graph&& graph, const Buffer<Vertex>& order, Team& team) {
  Graph used = std::move(graph);
  Graph result = renumber_all_but_weights(used, order, team);
  used.neighbours = Buffer<Vertex>();
  used.degrees = Buffer<double>();
  used.loops = Buffer<double>();
  renumber_weights(used, order, result, team);
  return result;
}

Graph cut_apart(Graph graph, const Partition& partition, const Team& team) {
  return without_arcs(std::move(graph), team, [&](Vertex vertex, Vertex other) {
    return partition.labels[vertex] != partition.labels[other];
  });
}

}  // namespace linkmix
