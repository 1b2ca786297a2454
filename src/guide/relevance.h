#ifndef LINKMIX_GUIDE_RELEVANCE_H
#define LINKMIX_GUIDE_RELEVANCE_H

#include "graph/graph.h"
#include "guide/attributes.h"

namespace linkmix {

// For each column, whether neighbours are clearly more alike in it than chance would make them. In
// a graph with sides, vertices that share a neighbour may show that instead.
Flags relevant_columns(const Graph& graph, const Attributes& attributes, Team& team);

}  // namespace linkmix

#endif
