#include "graph/components.h"

#include "graph/disjoint_sets.h"

namespace linkmix {

Partition connected_parts(const Graph& graph, const Partition& partition, Team& team) {
  DisjointSets<Vertex> sets(graph.size());
  team.for_ranges(graph.size(), kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        const Vertex other = graph.neighbours[arc];
        if (other < vertex && partition.labels[vertex] == partition.labels[other]) {
          sets.join(vertex, other);
        }
      }
    }
  });
  Partition parts{sets.roots(), graph.size()};
  compact(parts);
  return parts;
}

Partition components_of(const Graph& graph, Team& team) {
  return connected_parts(graph, one_group(graph.size()), team);
}

}  // namespace linkmix
