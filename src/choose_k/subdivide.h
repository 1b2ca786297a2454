#ifndef LINKMIX_CHOOSE_K_SUBDIVIDE_H
#define LINKMIX_CHOOSE_K_SUBDIVIDE_H

#include <optional>

#include "graph/partition.h"

namespace linkmix {

struct Subdivision {
  Partition partition;
  double saving = 0.0;  // nats
};

// One background rate cannot describe edges that are common between sister communities and rare
// between others, so the search can miss a whole level. This divides each group whose own subgraph
// has a shorter description in parts, if such groups hold most of the edge ends and the saving is
// clear.
std::optional<Subdivision> subdivide(const Graph& graph, const Partition& partition, Team& team);

}  // namespace linkmix

#endif
