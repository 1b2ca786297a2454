// Keeping each community in one piece within a component. Of a colour's pieces there, the one with
// most edge ends is its main piece, and the others are outliers.
#ifndef LINKMIX_MEMBERS_CONNECT_H
#define LINKMIX_MEMBERS_CONNECT_H

#include <optional>

#include "graph/partition.h"
#include "model/solution.h"

namespace linkmix {

// If a colour's edges leave some vertex whose top colour it is in an outlier, returns k_iz in which
// all outliers have taken their neighbours' colours instead.
std::optional<ColourDegrees> without_outliers(const Graph& graph, const Solution& solution,
                                              const Partition& components, Team& team);

// Members of a colour may be joined only through vertices that have too few of its edges to belong.
// Those become members too, unless the outlier is nobody's top community, and can go.
void connect_members(const Graph& graph, const Solution& solution, const Partition& components,
                     Flags& members, Team& team);

// How many components each community has members in.
std::vector<int> count_components(const SparseRows& rows, const Flags& members,
                                  const Partition& components);

}  // namespace linkmix

#endif
