#ifndef LINKMIX_FIT_TIDY_COLOURS_H
#define LINKMIX_FIT_TIDY_COLOURS_H

#include "graph/partition.h"
#include "model/solution.h"

namespace linkmix {

// Drops empty colours, merges identical ones, and numbers the rest from the one with most edges.
// Returns each colour's new number, or -1.
Partition tidy_colours(const Graph& graph, Solution& solution, Team& team);

}  // namespace linkmix

#endif
