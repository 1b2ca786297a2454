#include "search/pool.h"

#include <cmath>
#include <numeric>

namespace linkmix {

// A component without a cycle gains no more from a community than it costs to name its members.
Pool::Pool(const Graph& graph, const Partition& components) : flags_(graph.size()) {
  std::vector<double> sizes(components.count, 0.0);
  std::vector<double> arcs(components.count, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sizes[components.labels[vertex]] += graph.members_of(vertex);
    arcs[components.labels[vertex]] += static_cast<double>(graph.end(vertex) - graph.begin(vertex));
  }
  const double small = std::log(std::accumulate(sizes.begin(), sizes.end(), 0.0));
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const double size = sizes[components.labels[vertex]];
    const bool is_tree = arcs[components.labels[vertex]] < 2 * size;
    flags_[vertex] = static_cast<std::uint8_t>(size == 0.0 || (is_tree && size < small));
    if (has(vertex)) volume_ += graph.degrees[vertex];
  }
}

void Pool::add_to(Search& found, const Graph& graph, const Buffer<Vertex>& order) const {
  const Colour leaf = found.leaves.count;
  for (std::size_t at = found.leaves.labels.size(); at < order.size(); ++at) {
    found.leaves.labels.push_back(graph.degrees[order[at]] > 0.0 ? leaf : 0);
  }
  if (volume_ == 0.0) return;
  ++found.leaves.count;
  ++found.chosen;
  for (Colour& k : found.suggested) ++k;
  Tree& tree = found.tree;
  tree.volumes.push_back(volume_);
  for (Join& join : tree.joins) {
    join.first += static_cast<Colour>(join.first >= leaf);
    join.second += static_cast<Colour>(join.second >= leaf);
  }
  const double share = volume_ / graph.volume;
  tree.joins.push_back(
      {2 * leaf - 1, leaf, -graph.volume / 2 * (x_log_x(share) + x_log_x(1 - share))});
  const Measures root = tree.measures.back();
  for (Measures& measures : tree.measures) ++measures.k;
  tree.measures.push_back(root);
}

Graph keep_first(Graph graph, Vertex vertices, Team& team) {
  graph.offsets.resize(vertices + std::size_t{1});
  graph.neighbours.resize(graph.arcs());
  if (!graph.weights.empty()) graph.weights.resize(graph.arcs());
  if (!graph.loops.empty()) graph.loops.resize(vertices);
  if (!graph.sides.empty()) graph.sides.resize(vertices);
  graph.degrees.resize(vertices);
  sum_degrees(graph, team);
  return graph;
}

}  // namespace linkmix
