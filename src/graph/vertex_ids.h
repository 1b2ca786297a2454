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

// Numbers each row's key from 1, in order of first appearance. Returns the row where each appears.
std::vector<Offset> number_by_appearance(const std::function<std::uintptr_t(Offset)>& key_of,
                                         Offset rows, int* numbers, const Team& team);

}  // namespace linkmix

#endif
