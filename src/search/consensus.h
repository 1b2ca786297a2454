// One level of communities: the partition that several runs at one resolution agree on.
#ifndef LINKMIX_SEARCH_CONSENSUS_H
#define LINKMIX_SEARCH_CONSENSUS_H

#include "partition/code.h"
#include "runtime/random.h"

namespace linkmix {

// A partition without empty groups, each connected but for the pool, and the graph of its groups.
struct Level {
  Partition partition;
  Graph groups;
};

// The vertices that always share the group of the first of them: those of components too small to
// warrant a community, and those without edges.
using Pool = Buffer<Vertex>;

Pool find_pool(const Graph& graph, Team& team);

// Cuts groups into their connected parts, and merges those while that shortens the description. If
// `within` has groups, no merge crosses them.
Level regather(const Graph& graph, const Partition& partition, const Pool& pool, Sisters sisters,
               const Partition& within, Team& team);

// Moves vertices under the planted partition and regathers the groups, in turn.
Level settle(const Graph& graph, Partition partition, const Pool& pool, Sisters sisters,
             Random& random, Team& team);

// The consensus of `runs` partitions, settled. The first is `start`, and the others maximise
// modularity at `resolution` and then merge what the description does not support.
Level find_level(const Graph& graph, double resolution, Partition start, int runs, const Pool& pool,
                 Sisters sisters, Random& random, Team& team);

}  // namespace linkmix

#endif
