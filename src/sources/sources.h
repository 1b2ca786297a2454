// What a source of evidence is worth. It divides the vertices by itself, and the agreement of its
// groups is measured on edges that it has not seen.
#ifndef LINKMIX_SOURCES_SOURCES_H
#define LINKMIX_SOURCES_SOURCES_H

#include <array>

#include "guide/attributes.h"
#include "runtime/random.h"
#include "sources/agreement.h"

namespace linkmix {

struct LayerGroups {
  Partition groups;   // -1 for a vertex without edges
  Agreement unseen;   // on the layer's own edges that were hidden
  double seen = 0.0;  // the modularity on all its edges
};

// A layer's groups, which other layers can be asked about. Its tiny components count for nothing
// on its own edges, since they would agree with any that they had.
LayerGroups divide_layer(const Graph& graph, Random& random, Team& team);

// For each column: its agreement with the edges, and with pairs that share a neighbour, which show
// groups that are joined to others than their own.
std::vector<std::array<Agreement, 2>> test_columns(const Graph& graph, AttributeTable table,
                                                   Team& team);

}  // namespace linkmix

#endif
