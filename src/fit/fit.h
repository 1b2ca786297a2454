// A whole fit, from the graph to what users get.
#ifndef LINKMIX_FIT_FIT_H
#define LINKMIX_FIT_FIT_H

#include "fit/finish.h"

namespace linkmix {

// Runs the restarts with the given numbers, and improves and finishes the best. With a `start`, all
// of that is done on the graph renumbered by `order`.
FinishedFit fit_graph(Graph graph, FitOptions options, const std::vector<int>& numbers, Team& team);

}  // namespace linkmix

#endif
