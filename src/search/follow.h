// Carrying a partition from one period to the next.
//
// Newcomers take their labels from a fresh partition of this period. A fresh group may then be
// carved out of the old ones, vertices move where the evidence is clear, and groups merge if their
// edges mix.
#ifndef LINKMIX_SEARCH_FOLLOW_H
#define LINKMIX_SEARCH_FOLLOW_H

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

constexpr Colour kNoLabel = -1;

// The `carried` groups as the graph now supports them. They change only on clear evidence, and
// divide at about this resolution. If `most` is positive, they divide and merge only to keep to
// that number. Newcomers come with kNoLabel, and keep it if only a handful of them form a group.
Partition follow(Graph graph, const Partition& carried, double resolution, Colour most,
                 Random& random, Team& team);

}  // namespace linkmix

#endif
