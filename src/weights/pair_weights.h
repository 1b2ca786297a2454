#ifndef LINKMIX_WEIGHTS_PAIR_WEIGHTS_H
#define LINKMIX_WEIGHTS_PAIR_WEIGHTS_H

#include "graph/graph.h"

namespace linkmix {

// Weights for the rows with which each pair's total is raised to `power`. `graph` is built from
// them.
Buffer<double> tempered_rows(const EdgeList& edges, const Graph& graph, double power, Team& team);

// The share of the weight between different vertices that the heaviest twentieth of the pairs
// carry.
double heavy_share(const Graph& graph);

}  // namespace linkmix

#endif
