// Keeping each community in one piece within a component. Of a colour's pieces there, the one with
// most edge ends is its main piece, and the others are outliers.
#ifndef LINKMIX_MEMBERS_CONNECT_H
#define LINKMIX_MEMBERS_CONNECT_H

#include <optional>

#include "graph/partition.h"
#include "model/solution.h"

namespace linkmix {

// Clears the flags of `members` in outliers. If that leaves some vertex without its top community,
// returns k_iz in which such vertices have their other communities, or else a neighbour's, instead.
std::optional<ColourDegrees> without_outliers(const Graph& graph, const Solution& solution,
                                              const Partition& components, Flags& members,
                                              Team& team);

// How many components each community has members in.
std::vector<int> count_components(const SparseRows& rows, const Flags& members,
                                  const Partition& components);

}  // namespace linkmix

#endif
