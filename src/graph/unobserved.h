#ifndef LINKMIX_GRAPH_UNOBSERVED_H
#define LINKMIX_GRAPH_UNOBSERVED_H

#include "graph/graph.h"

namespace linkmix {

// The pairs that were not observed: those among the `flagged` vertices, or else the `listed` ones.
// Either may be empty.
struct Unobserved {
  bool is_flagged(Vertex vertex) const { return !flagged.empty() && flagged[vertex] != 0; }

  // Of two distinct vertices.
  bool contains(Vertex vertex, Vertex other) const {
    if (listed.size() == 0) return is_flagged(vertex) && is_flagged(other);
    const auto first = listed.neighbours.begin();
    return std::binary_search(first + listed.begin(vertex), first + listed.end(vertex), other);
  }

  Flags flagged;
  Graph listed;
};

}  // namespace linkmix

#endif
