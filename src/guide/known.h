// Starting homes from the members that are known.
#ifndef LINKMIX_GUIDE_KNOWN_H
#define LINKMIX_GUIDE_KNOWN_H

#include "graph/partition.h"
#include "guide/guide.h"
#include "runtime/random.h"

namespace linkmix {

// The known home that most reaches each vertex by random walks, or -1 if none does.
Partition spread_known(const Graph& graph, const Guide& guide, Team& team);

// Whether that alone places known members, when they are hidden, clearly better than the planted
// partition does after it. The known homes are then no communities of the graph.
bool spreading_predicts_better(const Graph& graph, const Guide& guide, Random& random, Team& team);

// `spread`, with further communities up to the count of `groups`: those of its groups in which
// known members are rarest.
Partition with_further_groups(Partition spread, const Partition& groups, const Guide& guide);

}  // namespace linkmix

#endif
