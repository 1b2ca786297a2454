#ifndef LINKMIX_MEMBERS_CONFIDENCE_H
#define LINKMIX_MEMBERS_CONFIDENCE_H

#include "graph/graph.h"
#include "model/theta.h"

namespace linkmix {

// For each entry of `ends`, the probability that the vertex belongs to that community, given the
// communities and everyone else's memberships. The models vignette has the equations.
Buffer<double> confidence_of(const Graph& graph, const ColourDegrees& ends, Flags members,
                             bool is_block_model, Team& team);

}  // namespace linkmix

#endif
