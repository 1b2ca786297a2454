#ifndef LINKMIX_GRAPH_VERTEX_IDS_H
#define LINKMIX_GRAPH_VERTEX_IDS_H

#include <vector>

#include "runtime/team.h"
#include "runtime/types.h"

namespace linkmix {

// Numbers the distinct ids of two columns from 1, in ascending order, and returns those ids.
// A missing id (R's NA) gets the number NA. `Id` is int or double.
template <typename Id>
std::vector<Id> number_vertices(const Id* from, const Id* to, Offset rows, int* from_number,
                                int* to_number, Team& team);

}  // namespace linkmix

#endif
