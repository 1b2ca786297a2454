// One vertex's fractions from its own edges, while all other vertices keep their fitted rates. The
// edges are then draws from a mixture, whose components are the colours' distributions over the
// other end.
#ifndef LINKMIX_MEMBERS_SHARES_H
#define LINKMIX_MEMBERS_SHARES_H

#include "graph/graph.h"
#include "model/rates.h"

namespace linkmix {

// Each fraction's posterior as a beta distribution: its mean, and the sum of its two parameters.
struct SharePosterior {
  SparseRows means;
  Buffer<double> sizes;
};

// The prior is worth one edge, spread evenly over a vertex's colours. A vertex with one colour gets
// a second: that of a neighbour, or else the one that `rivals` names for its own.
SharePosterior share_posterior(const Graph& graph, const Rates& rates,
                               const std::vector<Colour>& rivals, Team& team);

// The likeliest k_iz of the vertices of a graph of layers, each a copy of one of the `origins` that
// the rates are for. They are in the input's weights.
SparseRows layer_ends(const Graph& stack, const std::vector<Vertex>& origins, const Rates& rates,
                      Team& team);

}  // namespace linkmix

#endif
