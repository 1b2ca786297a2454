// The halves are fitted apart if a quick partition of them shortens the description by a quarter
// more than one of whole vertices does.
#ifndef LINKMIX_SEARCH_ALIGNMENT_H
#define LINKMIX_SEARCH_ALIGNMENT_H

#include "graph/graph.h"

namespace linkmix {

// Whether the vertices of a directed graph mostly send to the communities that they receive from.
// Then the graph shows its communities best with direction ignored, since a vertex with few arcs
// needs them all. If not, as where one group feeds another, only the split graph shows them.
bool is_aligned(const Graph& undirected, const Graph& directed, Team& team);

}  // namespace linkmix

#endif
