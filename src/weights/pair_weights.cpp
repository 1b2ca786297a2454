#include "weights/pair_weights.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace linkmix {

Buffer<double> tempered_rows(const EdgeList& edges, const Graph& graph, double power, Team& team) {
  const auto pair_weight = [&](Vertex from, Vertex to) {
    if (from == to) return graph.loop(from) / 2;
    const Vertex* all = graph.neighbours.data();
    return graph.weight(std::lower_bound(all + graph.begin(from), all + graph.end(from), to) - all);
  };
  Buffer<double> weights(edges.size, 0.0);
  team.for_ranges(edges.size, kVertexGrain, [&](Offset begin, Offset end, int /*worker*/) {
    for (Offset row = begin; row < end; ++row) {
      if (!edges.is_edge(row)) continue;
      const double total = graph.unit * pair_weight(edges.tail(row), edges.head(row));
      weights[row] = edges.weight(row) / total * std::pow(total, power);
    }
  });
  return weights;
}

double heavy_share(const Graph& graph) {
  const Offset count = graph.arcs() / 2 / 20;
  if (graph.weights.empty() || count == 0) return 0.0;
  // The candidates are thinned whenever they double, which spares a copy of all the weights.
  Buffer<double> heaviest;
  heaviest.reserve(2 * count);
  double too_light = 0.0;
  const auto thin = [&] {
    std::nth_element(heaviest.begin(), heaviest.begin() + (count - 1), heaviest.end(),
                     std::greater<>());
    heaviest.resize(count);
    too_light = heaviest.back();
  };
  double total = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] < vertex) continue;
      total += graph.weights[arc];
      if (graph.weights[arc] <= too_light) continue;
      heaviest.push_back(graph.weights[arc]);
      if (static_cast<Offset>(heaviest.size()) == 2 * count) thin();
    }
  }
  thin();
  return std::accumulate(heaviest.begin(), heaviest.end(), 0.0) / total;
}

}  // namespace linkmix
