// A whole fit, from the graph to what users get.
#ifndef LINKMIX_FIT_FIT_H
#define LINKMIX_FIT_FIT_H

#include "fit/finish.h"

namespace linkmix {

// Runs the restarts with the given numbers, and improves and finishes the best. A directed fit has
// the vertices of the split graph, and so has its `start` unless it is aligned. Its `init` may have
// either. `graph` is built from the edges, and split only if the direction is free.
FinishedFit fit_graph(const EdgeList& edges, Graph graph, FitOptions options,
                      const std::vector<int>& numbers, Team& team);

}  // namespace linkmix

#endif
