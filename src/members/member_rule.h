#ifndef LINKMIX_MEMBERS_MEMBER_RULE_H
#define LINKMIX_MEMBERS_MEMBER_RULE_H

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// One edge alone is never evidence, whatever rounding does to it.
constexpr double kOneEdge = 1.01;

// For each entry of theta, whether the vertex has more edges in that community than its fellows'
// strays explain. A vertex's top colour always counts. The models vignette derives the test.
Flags find_members(const Graph& graph, const Solution& solution, Team& team);

}  // namespace linkmix

#endif
