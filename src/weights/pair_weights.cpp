#include "weights/pair_weights.h"

#include <algorithm>
#include <cmath>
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
  if (graph.weights.empty()) return 0.0;
  Buffer<double> weights;
  weights.reserve(graph.arcs() / 2);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) weights.push_back(graph.weights[arc]);
    }
  }
  const auto heavy = weights.end() - static_cast<Offset>(weights.size() / 20);
  std::nth_element(weights.begin(), heavy, weights.end());
  const double carried = std::accumulate(heavy, weights.end(), 0.0);
  return carried / std::accumulate(weights.begin(), heavy, carried);
}

}  // namespace linkmix
