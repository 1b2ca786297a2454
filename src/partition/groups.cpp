#include "partition/groups.h"

#include "model/likelihood.h"

namespace linkmix {

std::vector<Group> groups_of(const Graph& graph, const Partition& partition, Team& team) {
  Buffer<double> inside(graph.size());
  team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      prefetch_neighbours(graph, vertex, partition.labels.data());
      const Colour label = partition.labels[vertex];
      double sum = 0.0;
      graph.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
        sum += weight * static_cast<double>(partition.labels[neighbour] == label);
      });
      inside[vertex] = sum;
    }
  });
  std::vector<Group> groups(partition.count);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    Group& group = groups[partition.labels[vertex]];
    group.inside += inside[vertex];
    group.volume += graph.degrees[vertex];
    group.members += graph.members_of(vertex);
    group.imbalance += graph.imbalance(vertex);
    group.square += graph.square(vertex);
  }
  return groups;
}

std::vector<Group> groups_of(const Graph& graph) {
  std::vector<Group> groups(graph.size());
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) groups[vertex] = group_of(graph, vertex);
  return groups;
}

double background_of(const std::vector<Group>& groups, double volume) {
  if (volume <= 1.0) return 1.0;
  double between = 0.0;
  double by_chance = 0.0;
  for (const Group& group : groups) {
    between += group.volume - group.inside;
    by_chance += group.volume - group.pairs() / volume;
  }
  return std::clamp(between / std::max(by_chance, 1.0), 1 / volume, 1.0);
}

double modularity_of(const std::vector<Group>& groups, double volume, double resolution) {
  double modularity = 0.0;
  for (const Group& group : groups) {
    modularity += (group.inside - resolution * group.pairs() / volume) / volume;
  }
  return modularity;
}

double one_mode_modularity(const Graph& graph, const Partition& partition, Team& team) {
  std::vector<Group> groups = groups_of(graph, partition, team);
  for (Group& group : groups) group.imbalance = 0.0;
  return modularity_of(groups, graph.volume);
}

double entropy_of(const std::vector<Group>& groups, double volume) {
  double entropy = 0.0;
  for (const Group& group : groups) entropy -= x_log_x(group.volume / volume);
  return entropy;
}

}  // namespace linkmix
