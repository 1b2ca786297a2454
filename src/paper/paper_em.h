// The paper's two algorithms (its section "Implementation"). Both take and return k_iz.
#ifndef LINKMIX_PAPER_PAPER_EM_H
#define LINKMIX_PAPER_PAPER_EM_H

#include "graph/graph.h"
#include "model/run.h"

namespace linkmix {

// Every colour of every edge at every iteration, in 2nK numbers.
Run naive_em(const Graph& graph, ColourDegrees start, const Stopping& stopping, Progress& progress,
             const Team& team);

// Zeroes each k_iz below `delta`, visits only the colours that an edge's ends share, and removes
// the edges between vertices of one colour.
Run pruned_em(const Graph& graph, ColourDegrees start, double delta, const Stopping& stopping,
              Progress& progress, const Team& team);

}  // namespace linkmix

#endif
