// No move of a vertex can shift a colour from a part of the graph that has too many to one that has
// too few. A swap does: it merges two colours, and divides a third with the one that is freed.
#ifndef LINKMIX_SWAPS_SWAPS_H
#define LINKMIX_SWAPS_SWAPS_H

#include <optional>

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

struct Swapped {
  ColourDegrees rows;
  double gain = 0.0;  // the log-likelihood that the swaps promise
};

// Makes all the swaps of separate colours of a link fit that promise a gain, if there are any.
std::optional<Swapped> swap_colours(const Graph& graph, const Solution& solution, Team& team);

}  // namespace linkmix

#endif
