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
    if (graph.has_sides()) inside.sides.push_back(graph.sides[vertex]);
  }
  inside.degrees.resize(last - first);
  sum_degrees(inside, team);
  return inside;
}

// A group's parts, if they shorten the description of its subgraph. Part 0 has the members without
// an edge inside the group.
std::optional<Subdivision> divide(const Graph& inside, Team& team) {
  if (inside.volume == 0.0) return std::nullopt;
  const Partition parts = rough_communities(inside, team);
  const std::vector<Group> groups = groups_of(inside, parts, team);
  const double saving = measure_level(groups, inside.volume).saving * inside.volume / 2;
  if (saving <= 0.0) return std::nullopt;
  Partition used{Buffer<Colour>(parts.count), 0};
  for (Colour part = 0; part < parts.count; ++part) {
    used.labels[part] = groups[part].members > 0.0 ? used.count++ : 0;
  }
  return Subdivision{project(parts, used), saving};
}

}  // namespace

std::optional<Subdivision> subdivide(const Graph& graph, const Partition& partition, Team& team) {
  const GroupMembers members(partition);
  const Buffer<Vertex> positions = invert(members.vertices);
  Subdivision divided{partition};
  double undivided = 0.0;
  // In batches, since the answer is usually known half way.
  const Colour batch = partition.count / 16 + 1;
  for (Colour first = 0; first < partition.count; first += batch) {
    std::vector<std::optional<Subdivision>> found(std::min(batch, partition.count - first));
    team.for_each_job(static_cast<Offset>(found.size()), [&](Offset at, Team& share) {
      const auto group = static_cast<Colour>(first + at);
      found[at] = divide(subgraph(graph, members, positions, group, share), share);
    });
    Colour group = first;
    for (const std::optional<Subdivision>& parts : found) {
      for (Vertex at = members.starts[group]; at < members.starts[group + 1]; ++at) {
        const Vertex vertex = members.vertices[at];
        const Colour part = parts ? parts->partition.labels[at - members.starts[group]] : 0;
        if (part > 0) divided.partition.labels[vertex] = divided.partition.count + part - 1;
        if (!parts) undivided += graph.degrees[vertex];
      }
      if (parts) {
        divided.partition.count += parts->partition.count - 1;
        divided.saving += parts->saving;
      }
      ++group;
    }
    if (undivided > 0.49 * graph.volume) return std::nullopt;
  }
  if (divided.saving < kLeastSaving * graph.volume / 2) return std::nullopt;
  return divided;
}

}  // namespace linkmix
