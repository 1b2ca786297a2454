#include "graph/graph.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace linkmix {
namespace {

// Arcs are first dealt into buckets of consecutive vertices, then sorted bucket by bucket. Both
// passes write to few places at a time, where one scatter would miss the cache on every arc.
class ArcBuckets {
 public:
  ArcBuckets(const EdgeList& edges, Team& team) {
    while ((edges.vertices >> shift_) >= kMostBuckets) ++shift_;
    const Offset buckets = (edges.vertices >> shift_) + 1;
    const Offset grain = std::max<Offset>(shared_arcs(), edges.size / kMostBuckets / 2);
    std::vector<std::vector<Offset>> cursors((edges.size + grain - 1) / grain,
                                             std::vector<Offset>(buckets, 0));
    const auto for_each_arc = [&](auto&& visit) {
      team.for_ranges(edges.size, grain, [&](Offset begin, Offset end, int /*worker*/) {
        Offset* cursor = cursors[begin / grain].data();
        for (Offset row = begin; row < end; ++row) {
          if (!edges.is_edge(row)) continue;
          const Vertex from = edges.tail(row);
          const Vertex to = edges.head(row);
          visit(cursor[from >> shift_]++, from, to, row);
          visit(cursor[to >> shift_]++, to, from, row);
        }
      });
    };
    for_each_arc([](Offset, Vertex, Vertex, Offset) {});
    starts.assign(buckets + 1, 0);
    for (Offset bucket = 0; bucket < buckets; ++bucket) {
      Offset position = starts[bucket];
      for (auto& cursor : cursors) position += std::exchange(cursor[bucket], position);
      starts[bucket + 1] = position;
    }
    tails.resize(starts.back());
    heads.resize(starts.back());
    if (edges.weights != nullptr) weights.resize(starts.back());
    for_each_arc([&](Offset arc, Vertex tail, Vertex head, Offset row) {
      tails[arc] = tail;
      heads[arc] = head;
      if (edges.weights != nullptr) weights[arc] = edges.weights[row];
    });
  }

  Offset size() const { return static_cast<Offset>(starts.size()) - 1; }
  Offset first_vertex(Offset bucket) const { return bucket << shift_; }

  std::vector<Offset> starts;
  Buffer<Vertex> tails;
  Buffer<Vertex> heads;
  Buffer<double> weights;

 private:
  static constexpr Offset kMostBuckets = 512;
  int shift_ = 10;
};

Vertex head_of(Vertex arc) { return arc; }
Vertex head_of(const std::pair<Vertex, double>& arc) { return arc.first; }

// Orders one bucket's arcs by tail and head, and fills in its vertices' offsets. Returns whether
// it holds a repeat or a loop. `Arc` is a head, or a head with its weight.
template <typename Arc>
bool sort_bucket(ArcBuckets& arcs, Offset bucket, Buffer<Offset>& offsets) {
  constexpr bool kWeighted = !std::is_same_v<Arc, Vertex>;
  const Offset first = arcs.first_vertex(bucket);
  const Offset vertices =
      std::min(arcs.first_vertex(bucket + 1), static_cast<Offset>(offsets.size()) - 1) - first;
  const Offset base = arcs.starts[bucket];
  const Offset stop = arcs.starts[bucket + 1];
  std::vector<Offset> ends(vertices + 1, 0);
  for (Offset arc = base; arc < stop; ++arc) ++ends[arcs.tails[arc] - first + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  Buffer<Arc> sorted(stop - base);
  for (Offset arc = base; arc < stop; ++arc) {
    Arc& place = sorted[ends[arcs.tails[arc] - first]++];
    if constexpr (kWeighted) {
      place = {arcs.heads[arc], arcs.weights[arc]};
    } else {
      place = arcs.heads[arc];
    }
  }
  bool repeats = false;
  for (Offset local = 0, begin = 0; local < vertices; begin = ends[local++]) {
    offsets[first + local] = base + begin;
    if (!std::is_sorted(sorted.begin() + begin, sorted.begin() + ends[local])) {
      std::sort(sorted.begin() + begin, sorted.begin() + ends[local]);
    }
    for (Offset arc = begin; arc < ends[local]; ++arc) {
      arcs.heads[base + arc] = head_of(sorted[arc]);
      if constexpr (kWeighted) arcs.weights[base + arc] = sorted[arc].second;
      repeats |= arc > begin && head_of(sorted[arc]) == head_of(sorted[arc - 1]);
    }
  }
  return repeats;
}

// Adds up repeated arcs in place, and moves loops (listed twice, hence A_ii = 2) to their own
// array.
void merge_repeats(Graph& graph, const Team& team) {
  if (graph.weights.empty()) graph.weights.assign(graph.arcs(), 1.0);
  Offset kept = 0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const Offset begin = std::exchange(graph.offsets[vertex], kept);
    for (Offset arc = begin; arc < graph.end(vertex); ++arc) {
      const Vertex neighbour = graph.neighbours[arc];
      if (neighbour == vertex) {
        if (graph.loops.empty()) graph.loops.assign(graph.size(), 0.0);
        graph.loops[vertex] += graph.weights[arc];
      } else if (kept > graph.begin(vertex) && graph.neighbours[kept - 1] == neighbour) {
        graph.weights[kept - 1] += graph.weights[arc];
      } else {
        graph.neighbours[kept] = neighbour;
        graph.weights[kept++] = graph.weights[arc];
      }
    }
  }
  graph.offsets.back() = kept;
  graph.neighbours.resize(kept);
  graph.weights.resize(kept);
}

void normalise_weights(Graph& graph, Team& team) {
  double total =
      team.sum(graph.arcs(), kVertexGrain, [&](Offset arc) { return graph.weight(arc); });
  auto ends = static_cast<double>(graph.arcs());
  double least = std::numeric_limits<double>::infinity();
  double most = 0.0;
  const auto include = [&](double weight) {
    least = std::min(least, weight);
    most = std::max(most, weight);
  };
  for (const double weight : graph.weights) include(weight);
  for (const double loop : graph.loops) {
    if (loop == 0.0) continue;
    include(loop / 2);
    total += loop;
    ends += 2;
  }
  if (ends == 0) return;
  // The likelihood multiplies and squares weights, and the results must stay within a double.
  if (most > 1e150 || least < 1e-150 || least < most * 1e-50) {
    throw std::invalid_argument(
        "The weights must lie between 1e-150 and 1e150, and within a factor of 1e50 of each "
        "other. Rescale them, or set negligible ones to 0.");
  }
  // Repeats whose shares add up to one weight do so only within rounding.
  const bool equal = least > most * (1 - 1e-12);
  graph.unit = equal ? most : total / ends;
  if (equal) graph.weights = Buffer<double>();
  for (double& weight : graph.weights) weight /= graph.unit;
  for (double& loop : graph.loops) loop /= graph.unit;
}

// The powers that are tried need only square roots.
double raised(double weight, double power) {
  if (power == 0.0 || power == 0.5) return power == 0.0 ? 1.0 : std::sqrt(weight);
  if (power != 0.25 && power != 0.75) return std::pow(weight, power);
  const double fourth = std::sqrt(std::sqrt(weight));
  return power == 0.25 ? fourth : weight / fourth;
}

void normalise_again(Graph& graph, Team& team) {
  if (!graph.weights.empty()) {
    const double unit = graph.unit;
    normalise_weights(graph, team);
    graph.unit *= unit;
  }
  sum_degrees(graph, team);
}

}  // namespace

Flags sides_of(const EdgeList& edges) {
  Flags sides(edges.has_sides() ? edges.vertices : 0);
  for (Vertex vertex = 0; vertex < static_cast<Vertex>(sides.size()); ++vertex) {
    if (edges.is_split) {
      sides[vertex] = static_cast<std::uint8_t>(vertex % 2);
    } else {
      sides[edges.place(vertex + 1)] = static_cast<std::uint8_t>(edges.kinds[vertex] != 0);
    }
  }
  return sides;
}

void sum_degrees(Graph& graph, Team& team) {
  graph.volume = team.sum(graph.size(), vertex_grain(graph), [&](Vertex vertex) {
    double degree = graph.loop(vertex);
    if (graph.weights.empty()) {
      degree += static_cast<double>(graph.end(vertex) - graph.begin(vertex));
    } else {
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        degree += graph.weights[arc];
      }
    }
    return graph.degrees[vertex] = degree;
  });
}

Graph build_graph(const EdgeList& edges, Team& team) {
  Graph graph;
  graph.offsets.resize(edges.vertices + std::size_t{1});
  graph.degrees.resize(edges.vertices);
  graph.sides = sides_of(edges);
  std::atomic<bool> repeats{false};
  {
    ArcBuckets arcs(edges, team);
    team.for_each(arcs.size(), [&](Offset bucket, int /*worker*/) {
      if (edges.weights == nullptr
              ? sort_bucket<Vertex>(arcs, bucket, graph.offsets)
              : sort_bucket<std::pair<Vertex, double>>(arcs, bucket, graph.offsets)) {
        repeats = true;
      }
    });
    graph.offsets.back() = arcs.starts.back();
    graph.neighbours = std::move(arcs.heads);
    graph.weights = std::move(arcs.weights);
  }
  if (repeats) merge_repeats(graph, team);
  if (repeats || edges.weights != nullptr) normalise_weights(graph, team);
  sum_degrees(graph, team);
  if (edges.dispersion != 1.0) discount(graph, edges.dispersion, team);
  return graph;
}

Graph temper(Graph graph, double power, Team& team) {
  if (power == 1.0) return graph;
  team.for_ranges(static_cast<Offset>(graph.weights.size()), kVertexGrain,
                  [&](Offset begin, Offset end, int /*worker*/) {
                    for (Offset arc = begin; arc < end; ++arc)
                      graph.weights[arc] = raised(graph.weights[arc], power);
                  });
  for (double& loop : graph.loops) loop = loop > 0.0 ? 2 * std::pow(loop / 2, power) : 0.0;
  graph.unit = std::pow(graph.unit, power);
  normalise_again(graph, team);
  return graph;
}

void discount(Graph& graph, double dispersion, Team& team) {
  if (graph.weights.empty()) graph.weights.assign(graph.arcs(), 1.0);
  for (double& weight : graph.weights) weight /= dispersion;
  for (double& loop : graph.loops) loop /= dispersion;
  graph.unit *= dispersion;
  sum_degrees(graph, team);
}

void drop_loops(Graph& graph, Team& team) {
  if (graph.loops.empty() || graph.arcs() == 0) return;
  graph.loops = Buffer<double>();
  normalise_again(graph, team);
}

}  // namespace linkmix
