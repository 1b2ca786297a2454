// Finding the homes at a given k.
#ifndef LINKMIX_GUIDE_HOMES_H
#define LINKMIX_GUIDE_HOMES_H

#include "guide/beliefs.h"
#include "guide/embedding.h"

namespace linkmix {

struct Homes {
  Partition partition;  // -1 where nothing is known of a vertex; some groups may be empty
  SparseRows beliefs;
  Trust trust;
  Gains gains;
  int starts = 1;
};

struct HomesRequest {
  Colour k = 1;
  std::optional<Partition> start;  // of the first start
  int starts = 0;                  // 0 for as many as the budget allows, or one if `start` is given
};

// Settles several starts, from the edges and from the attributes, and then their consensus.
// `embeddings` are made if they are needed and empty.
Homes find_homes(const Graph& graph, const Guide& guide, const HomesRequest& request,
                 std::vector<Points>& embeddings, Random& random, Team& team);

// A partition by the edges as a start, which says nothing of the vertices that have none.
Partition without_isolated(const Graph& graph, Partition partition);

// How many rounds of Beliefs::settle() at this k the budget allows in all.
double affordable_rounds(const Graph& graph, const Guide& guide, Colour k);

}  // namespace linkmix

#endif
