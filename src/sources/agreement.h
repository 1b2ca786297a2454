// How well a partition that was found elsewhere fits each layer of a network.
#ifndef LINKMIX_SOURCES_AGREEMENT_H
#define LINKMIX_SOURCES_AGREEMENT_H

#include "graph/partition.h"

namespace linkmix {

// Of the edges whose two ends have labels.
struct Agreement {
  double modularity = 0.0;
  double error = 1.0;  // its standard error, if the edges had nothing to do with the labels
  double pairs = 0.0;
};

// `stack` has a copy of a vertex for each of its layers; layer l has those from starts[l] to
// starts[l + 1]. A negative label is none. The cost is linear in the stack, however many the
// layers.
std::vector<Agreement> agreement_by_layer(const Graph& stack, const std::vector<Vertex>& starts,
                                          const Partition& partition, const Team& team);

}  // namespace linkmix

#endif
