// The connected pieces of communities.
#ifndef LINKMIX_MEMBERS_PIECES_H
#define LINKMIX_MEMBERS_PIECES_H

#include "graph/graph.h"
#include "model/sparse_rows.h"

namespace linkmix {

// For each entry of the rows, the first entry of its piece. Two flagged entries of one colour are
// in one piece if a path of such entries joins them; the others are alone.
Buffer<Offset> pieces_of(const Graph& graph, const SparseRows& rows, const Flags& flags,
                         Team& team);

}  // namespace linkmix

#endif
