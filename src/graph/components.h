// Connected parts of a graph.
#ifndef LINKMIX_GRAPH_COMPONENTS_H
#define LINKMIX_GRAPH_COMPONENTS_H

#include "graph/partition.h"

namespace linkmix {

// The connected parts of the groups.
Partition connected_parts(const Graph& graph, const Partition& partition, const Team& team);

Partition components_of(const Graph& graph, const Team& team);

}  // namespace linkmix

#endif
