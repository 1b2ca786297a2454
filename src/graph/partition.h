#ifndef LINKMIX_GRAPH_PARTITION_H
#define LINKMIX_GRAPH_PARTITION_H

#include <vector>

#include "graph/graph.h"

namespace linkmix {

// A label from 0 to count - 1 for each vertex.
struct Partition {
  Buffer<Colour> labels;
  Colour count = 0;
};

Partition singletons(Vertex vertices);
inline Partition one_group(Vertex vertices) { return {Buffer<Colour>(vertices, 0), 1}; }

// Renumbers the labels in order of first use, leaving no gaps.
void compact(Partition& partition);

// The partition of the vertices that `coarse` makes of the groups of `fine`.
Partition project(const Partition& fine, const Partition& coarse);

// The reverse: `outer` as a partition of the groups of `fine`, none of which may cross it.
Partition lift(const Partition& outer, const Partition& fine);

// The groups of vertices that are together in both partitions.
Partition intersect(const Partition& first, const Partition& second);

// The vertices in order of label; group g fills the positions from starts[g] to starts[g + 1].
struct GroupMembers {
  explicit GroupMembers(const Partition& partition);
  std::vector<Vertex> starts;
  Buffer<Vertex> vertices;
};

// The sum of the degrees in each group.
std::vector<double> volumes_of(const Graph& graph, const Partition& partition);

// The `order` sorted by group, and otherwise as it was.
Buffer<Vertex> order_by(const Partition& partition, const Buffer<Vertex>& order);

// The graph of the groups, in which the edges inside a group are its loop.
Graph coarsen(const Graph& graph, const Partition& partition, Team& team);

// Sorts short stretches of an order by degree. Loops over edges then repeat their lengths, which
// the processor can foresee, and neighbours stay close enough for its cache.
void sort_stretches(const Graph& graph, Buffer<Vertex>& order, Team& team);

// The same graph, with vertex order[i] renamed i.
Graph renumber(const Graph& graph, const Buffer<Vertex>& order, Team& team);
// Frees each array once it is copied, so that the graph is never held twice.
Graph renumber(Graph&& graph, const Buffer<Vertex>& order, Team& team);

// Value order[i] as value i. No values stay none.
template <typename Value>
Buffer<Value> reordered(const Buffer<Value>& values, const Buffer<Vertex>& order) {
  Buffer<Value> result(values.size());
  for (std::size_t at = 0; at < values.size(); ++at) result[at] = values[order[at]];
  return result;
}

// The position of each vertex in `order`.
Buffer<Vertex> invert(const Buffer<Vertex>& order);

// The same graph without the edges between groups. Its degrees stay as they were, so the groups
// of a finer partition score as in the whole graph.
Graph cut_apart(Graph graph, const Partition& partition, const Team& team);

}  // namespace linkmix

#endif
