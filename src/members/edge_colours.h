// What a fitted model says about the rows of an edge list.
#ifndef LINKMIX_MEMBERS_EDGE_COLOURS_H
#define LINKMIX_MEMBERS_EDGE_COLOURS_H

#include "graph/graph.h"
#include "model/rates.h"

namespace linkmix {

constexpr Colour kNoEdge = -2;
constexpr Colour kBackground = -1;

struct LikeliestColours {
  Buffer<Colour> colours;
  Buffer<double> probabilities;
};

// Where the two ends of an edge can differ in colour, which one is meant.
enum class End { kEither, kFrom, kTo };

LikeliestColours likeliest_colours(const EdgeList& edges, const Rates& rates, End end, Team& team);

// An upper bound on the number of positive q_ij(z).
double count_edge_colours(const EdgeList& edges, const Rates& rates, Team& team);

// The positive q_ij(z) of every row, with the background as colour k.
SparseRows edge_probabilities(const EdgeList& edges, const Rates& rates, Team& team);

}  // namespace linkmix

#endif
