#include "choose_k/subdivide.h"

#include "choose_k/tree.h"
#include "start/regroup.h"

namespace linkmix {
namespace {

// Nats per edge. The parts may not overlap, so a slight saving is no sign of a level.
constexpr double kLeastSaving = 0.05;

// The edges among one group's members. `positions` has each vertex's place in `members`.
Graph subgraph(const Graph& graph, const GroupMembers& members, const Buffer<Vertex>& positions,
               Colour group, Team& team) {
  const Vertex first = members.starts[group];
  const Vertex last = members.starts[group + 1];
  Graph inside;
  inside.offsets.push_back(0);
  for (Vertex at = first; at < last; ++at) {
    team.check();
    const Vertex vertex = members.vertices[at];
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      const Vertex position = positions[graph.neighbours[arc]];
      if (position < first || position >= last) continue;
      inside.neighbours.push_back(position - first);
      if (!graph.weights.empty()) inside.weights.push_back(graph.weights[arc]);
    }
    inside.offsets.push_back(static_cast<Offset>(inside.neighbours.size()));
  }
  inside.degrees.resize(last - first);
  sum_degrees(inside, team);
  return inside;
}

}  // namespace

std::optional<Subdivision> subdivide(const Graph& graph, const Partition& partition, Team& team) {
  const GroupMembers members(partition);
  const Buffer<Vertex> positions = invert(members.vertices);
  Subdivision divided{partition};
  double undivided = 0.0;
  for (Colour group = 0; group < partition.count; ++group) {
    const Vertex* vertices = members.vertices.data() + members.starts[group];
    const Graph inside = subgraph(graph, members, positions, group, team);
    if (inside.volume > 0.0) {
      const Partition parts = rough_communities(inside, team);
      const std::vector<Group> groups = groups_of(inside, parts, team);
      const double saving = measure_level(groups, inside.volume).saving * inside.volume / 2;
      if (saving > 0.0) {
        divided.saving += saving;
        // The first part keeps the group's label, and the members without an edge inside it.
        std::vector<Colour> labels(parts.count, group);
        bool is_first = true;
        for (Colour part = 0; part < parts.count; ++part) {
          if (groups[part].members > 0.0 && !std::exchange(is_first, false))
            labels[part] = divided.partition.count++;
        }
        for (Vertex at = 0; at < inside.size(); ++at)
          divided.partition.labels[vertices[at]] = labels[parts.labels[at]];
        continue;
      }
    }
    for (Vertex at = 0; at < inside.size(); ++at) undivided += graph.degrees[vertices[at]];
    if (undivided > 0.49 * graph.volume) return std::nullopt;
  }
  if (divided.saving < kLeastSaving * graph.volume / 2) return std::nullopt;
  return divided;
}

}  // namespace linkmix
