#ifndef LINKMIX_SEARCH_POOL_H
#define LINKMIX_SEARCH_POOL_H

#include "search/levels.h"

namespace linkmix {

// The components too small to warrant a community each. They share one, and the search leaves them
// out, so that they cannot change what it finds in the rest.
class Pool {
 public:
  Pool() = default;

  // From the components, which are quicker to find in a graph of groups.
  Pool(const Graph& graph, const Partition& components);

  // Vertices without edges count too, though they belong to no community.
  bool has(Vertex vertex) const { return flags_[vertex] != 0; }

  // Extends a search of the other vertices, which come first in `order`, by a leaf that joins last.
  // A pool of fewer members than the root of their number joins one of their leaves instead.
  void add_to(Levels& found, const Graph& graph, const Buffer<Vertex>& order) const;

 private:
  Flags flags_;
  double volume_ = 0.0;
};

// The components, with those that chance leaves beside the largest one joined to it.
Partition large_components(Partition components);

// The graph of the first vertices, which must have no edge to the others.
Graph keep_first(Graph graph, Vertex vertices, Team& team);

}  // namespace linkmix

#endif
