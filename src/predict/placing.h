#ifndef LINKMIX_PREDICT_PLACING_H
#define LINKMIX_PREDICT_PLACING_H

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// Fits the rows of the vertices that have none in `known`, with the others held. `graph` has the
// fitted edges and the new ones, and `known` is in the input's weights. A positive `background`
// asks for the robust model. Returns each placed vertex's fractions; one that no path joins to a
// known vertex gets none.
SparseRows place_vertices(const Graph& graph, ColourDegrees known, double background, Team& team);

}  // namespace linkmix

#endif
