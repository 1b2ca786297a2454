// Finding the homes at a given k.
//
// A home is what the manual calls a primary community. Starts come from partitions of the edges,
// from k-means on the attributes' principal components, or from spreading the known members.
// Beliefs improves each by mean-field updates, the best starts vote, and estimate_trust() discounts
// each source. The homes are then final: fit_with_homes() joins each vertex to an anchor for its
// home, and runs the ordinary confined fit. That is the only place where attributes or known
// members meet the link model.
#ifndef LINKMIX_GUIDE_HOMES_H
#define LINKMIX_GUIDE_HOMES_H

#include "guide/beliefs.h"
#include "guide/embedding.h"

namespace linkmix {

struct Homes {
  Partition groups;  // some may be empty
  SparseRows beliefs;
  Buffer<double> pulls;  // the edge ends that its home would lend each vertex, in mean degrees
  Trust trust;
  Gains gains;
  double share = 0.0;  // of the evidence, that the attributes gave
  int starts = 1;
};

// Settles several starts, from the edges and from the attributes, and goes on from the best. The
// first is `start`, unless that is null. With 0 `starts` there are as many as the budget allows, or
// one if `start` is given. The `embeddings` are made if they are needed and not given.
Homes find_homes(const Graph& graph, const Guide& guide, Colour k, const Partition* start,
                 int starts, Random& random, Team& team, std::vector<Points> embeddings = {});

// The ends that the pulls come to, for the vertices of a graph or for their halves.
Buffer<double> lent_ends(const Graph& graph, const Buffer<double>& pulls);

// A partition by the edges as a start, which says nothing of the vertices that have none.
Partition without_isolated(const Graph& graph, Partition partition);

// How many rounds of Beliefs::settle() at this k the budget allows in all.
double affordable_rounds(const Graph& graph, const Guide& guide, Colour k);

}  // namespace linkmix

#endif
