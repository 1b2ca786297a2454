// One level of communities: the partition that several runs at one resolution agree on.
//
// Each run is Louvain's method, and is then settled: vertices move under the planted partition, and
// groups merge while that shortens the description. Each edge is weighted by the share of the runs
// that keep it inside a group, and that graph is partitioned. A fixed budget of work gives 24 runs
// on a small graph, and one above three million edges.
#ifndef LINKMIX_SEARCH_CONSENSUS_H
#define LINKMIX_SEARCH_CONSENSUS_H

#include "partition/code.h"
#include "runtime/random.h"

namespace linkmix {

// A partition into connected groups, and the graph of those.
struct Level {
  Partition partition;
  Graph groups;
};

inline Level level_of(const Graph& graph, Partition partition, Team& team) {
  Graph groups = coarsen(graph, partition, team);
  return {std::move(partition), std::move(groups)};
}

// How many runs the budget allows the chosen level of this graph.
int count_runs(const Graph& graph);

// Cuts groups into their connected parts, and merges those while that shortens the description. If
// `within` has groups, no merge crosses them.
Level regather(const Graph& graph, const Partition& partition, Sisters sisters,
               const Partition& within, Team& team);

// Moves vertices under the planted partition and then regathers the groups.
Level settle(const Graph& graph, Partition partition, Sisters sisters, Random& random, Team& team);

// The consensus of `runs` settled partitions, itself settled. The first begins as `start`, and the
// others as Louvain's groups at `resolution`.
Level find_level(const Graph& graph, double resolution, Partition start, int runs, Sisters sisters,
                 Random& random, Team& team);

// A hub that touches everyone fits no group better than it fits none, but is no community either.
// It joins the group to which it has most edges.
Level without_lone_vertices(Level level, Team& team);

}  // namespace linkmix

#endif
