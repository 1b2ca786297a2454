#include "search/pool.h"

#include <cmath>
#include <iterator>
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

void Pool::add_to(Levels& found, const Graph& graph, const Buffer<Vertex>& order) const {
  Buffer<Colour>& labels = found.leaves.labels;
  const auto first = order.begin() + static_cast<Offset>(labels.size());
  const auto has_edges = [&](Vertex vertex) { return graph.degrees[vertex] > 0.0; };
  const auto members = static_cast<double>(std::count_if(first, order.end(), has_edges));
  const bool stands_alone = members * members > static_cast<double>(labels.size());
  // The busiest vertex's group is the same in every run.
  const auto hub = std::max_element(order.begin(), first, [&](Vertex one, Vertex other) {
    return static_cast<float>(graph.degrees[one]) < static_cast<float>(graph.degrees[other]);
  });
  const Colour host = labels[hub - order.begin()];
  const Colour leaf = found.leaves.count;
  std::transform(first, order.end(), std::back_inserter(labels),
                 [&](Vertex vertex) { return stands_alone && has_edges(vertex) ? leaf : host; });
  if (!stands_alone) {
    found.tree.volumes[host] += volume_;
    return;
  }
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

Partition large_components(Partition components) {
  std::vector<double> sizes(components.count, 0.0);
  for (const Colour label : components.labels) ++sizes[label];
  const auto largest = std::max_element(sizes.begin(), sizes.end());
  const double least = std::min(*largest / 4, 2 * std::sqrt(*largest));
  for (Colour& label : components.labels) {
    if (sizes[label] < least) label = static_cast<Colour>(largest - sizes.begin());
  }
  compact(components);
  return components;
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
