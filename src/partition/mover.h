// Moving single vertices between neighbouring groups while that gains.
#ifndef LINKMIX_PARTITION_MOVER_H
#define LINKMIX_PARTITION_MOVER_H

#include "partition/gains.h"
#include "runtime/random.h"

namespace linkmix {

// Grows groups from single vertices by modularity.
Partition gather(const Graph& graph, double resolution, Random& random, Team& team);

// Improves a partition's modularity. Groups may become empty.
void move_vertices(const Graph& graph, double resolution, Partition& partition, Random& random,
                   Team& team);

// Improves an objective, but leaves no group empty. Returns the groups.
std::vector<Group> move_vertices(const Graph& graph, const Objective& objective,
                                 Partition& partition, Random& random, Team& team);

// The same for the planted partition, with the background that the groups have at first.
void move_planted(const Graph& graph, Emptying emptying, Partition& partition, Random& random,
                  Team& team);

// The same with one rate for all groups, so that a small one has no pull on a passing clique. A
// vertex gives up so many nats by being outside its `usual` group, if it has one.
void move_reluctantly(const Graph& graph, const Partition& usual, double nats, Emptying emptying,
                      Partition& partition, Random& random, Team& team);

}  // namespace linkmix

#endif
