#ifndef LINKMIX_CHOOSE_K_SEARCH_K_H
#define LINKMIX_CHOOSE_K_SEARCH_K_H

#include <vector>

#include "graph/partition.h"
#include "runtime/random.h"

namespace linkmix {

struct Candidate {
  Colour k = 0;
  double length = 0.0;  // of the description, in nats
};

struct Search {
  std::vector<Candidate> candidates;
  double length = 0.0;  // the shortest
  Partition finest;     // that fit, rounded
};

// Looks for the k whose robust fit has the shortest description, and returns all that it scored.
// It merges down from one fine fit, so it costs a few fits and memory linear in the edges. Unless
// it is `thorough`, a large graph gets short fits, or none if partitions describe it well.
Search search_k(const Graph& graph, bool thorough, Random random, Progress& progress, Team& team);

}  // namespace linkmix

#endif
