#include "graph/components.h"

namespace linkmix {

Partition connected_parts(const Graph& graph, const Partition& partition, const Team& team) {
  // A vertex that has been reached has the complement of its part's number, which no label equals.
  Partition parts{partition.labels, 0};
  Colour* labels = parts.labels.data();
  Buffer<Vertex> queue(graph.size());
  for (Vertex first = 0, next = 0, last = 0; first < graph.size(); ++first) {
    const Colour label = labels[first];
    if (label < 0) continue;
    const Colour reached = labels[queue[last++] = first] = ~parts.count++;
    for (; next < last; ++next) {
      team.check();
      if (last - next > 4) prefetch(graph.neighbours.data() + graph.begin(queue[next + 4]));
      const Offset end = graph.end(queue[next]);
      for (Offset arc = graph.begin(queue[next]); arc < end; ++arc) {
        const Vertex other = graph.neighbours[arc];
        if (labels[other] == label) labels[queue[last++] = other] = reached;
      }
    }
  }
  for (Colour& label : parts.labels) label = ~label;
  return parts;
}

Partition components_of(const Graph& graph, const Team& team) {
  return connected_parts(graph, one_group(graph.size()), team);
}

}  // namespace linkmix
