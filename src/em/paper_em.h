// The paper's two algorithms (its section "Implementation"). Both take and return k_iz.
#ifndef LINKMIX_EM_PAPER_EM_H
#define LINKMIX_EM_PAPER_EM_H

#include "em/run.h"
#include "graph/graph.h"

namespace linkmix {

// Every colour of every edge at every iteration, in 2nK numbers.
Run naive_em(const Graph& graph, Memberships start, const Stopping& stopping, Progress& progress,
             const Team& team);

// Zeroes each k_iz below `delta`, visits only the colours that an edge's ends share, and removes
// the edges between vertices of one colour.
Run pruned_em(const Graph& graph, Memberships start, double delta, const Stopping& stopping,
              Progress& progress, const Team& team);

}  // namespace linkmix

#endif
