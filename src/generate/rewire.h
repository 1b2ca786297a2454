// Random simple graphs with the degrees of a given one.
#ifndef LINKMIX_GENERATE_REWIRE_H
#define LINKMIX_GENERATE_REWIRE_H

#include "graph/unobserved.h"
#include "runtime/random.h"
#include "runtime/team.h"

namespace linkmix {

// Two distinct vertices that are joined.
struct Tie {
  Vertex from;
  Vertex to;
};

// Lets random couples of ties trade ends, unless that would make a loop, join a pair twice or join
// an unobserved one. The first `mutual` ties have no direction, and trade only with each other, as
// do the rest. The chain is reversible, and leaves the uniform distribution as it is.
void rewire(std::vector<Tie>& ties, Offset mutual, const Unobserved& unobserved, Random random,
            const Team& team);

}  // namespace linkmix

#endif
