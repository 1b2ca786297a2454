#ifndef LINKMIX_MODEL_RECOLOUR_H
#define LINKMIX_MODEL_RECOLOUR_H

#include <vector>

#include "graph/partition.h"
#include "model/solution.h"

namespace linkmix {

// Adds up the columns that `colours` gives one label, and drops those that it labels -1.
Memberships merge_columns(const Memberships& rows, const Partition& colours);

// The n x k matrix as k x n.
Memberships transpose(const Memberships& rows);

// A solution's k_iz as rows.
Memberships colour_degree_rows(const Solution& solution);

// Drops empty colours, merges identical ones, and numbers the rest from the one with most edges.
void tidy_colours(const Graph& graph, Solution& solution, Team& team);

}  // namespace linkmix

#endif
