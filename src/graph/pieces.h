// Connected parts of a graph, and of the communities in it.
#ifndef LINKMIX_GRAPH_PIECES_H
#define LINKMIX_GRAPH_PIECES_H

#include "graph/partition.h"
#include "model/sparse_rows.h"

namespace linkmix {

// The connected parts of the groups.
Partition pieces_of(const Graph& graph, const Partition& partition, Team& team);

Partition components_of(const Graph& graph, Team& team);

// For each entry of the rows, the first entry of its piece. Two flagged entries of one colour are
// in one piece if a path of such entries joins them; the others are alone.
Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         Team& team);

}  // namespace linkmix

#endif
