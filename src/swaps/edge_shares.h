#ifndef LINKMIX_SWAPS_EDGE_SHARES_H
#define LINKMIX_SWAPS_EDGE_SHARES_H

#include <vector>

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// How a fit of the link model shares each edge's weight among the colours. Slight shares are left
// out.
struct EdgeShares {
  EdgeShares(const Graph& graph, const Parameters& parameters, Team& team);

  struct Edge {
    Vertex first;
    Vertex second;
    double weight;
  };
  std::vector<Edge> edges;
  SparseRows by_edge;
  SparseRows by_colour;
};

}  // namespace linkmix

#endif
