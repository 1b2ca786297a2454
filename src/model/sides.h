// Graphs whose edges all cross between two sides: two-mode graphs, and directed ones once split.
//
// Their model gives rates only to pairs that cross. Every edge has one end on each side, so at a
// fixed point of the one-mode update each colour has equal totals on both, and half its expected
// edges fall within a side. Moving those across doubles every rate that matters and changes no
// edge's colours. The two models therefore have the same fixed points, and the optimisers need not
// know of sides.
#ifndef LINKMIX_MODEL_SIDES_H
#define LINKMIX_MODEL_SIDES_H

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// The rate of a pair that crosses, over its one-mode rate.
constexpr double kCrossingRate = 2.0;

// The log-likelihood that is gained when the edges' rates grow by that factor.
double crossing_gain(const Graph& graph);

// Restates a one-mode solution so that theta_i . theta_j is the rate of a pair that crosses, each
// colour sums to the same on both sides, and the likelihood counts only such pairs.
void to_two_sides(const Graph& graph, Solution& solution);

// The rows of a split graph, added up for each vertex.
struct PooledRows {
  // `values` has one for each entry of `split`.
  PooledRows(const SparseRows& split, const Buffer<double>& values);

  ColourDegrees rows;
  Buffer<Offset> entry_of;  // for each entry of the split rows, its place in `rows`
};

// Shares each vertex's row between its two halves in a split graph, by their degrees.
ColourDegrees split_rows(const Graph& split, const ColourDegrees& rows);

// The rows of a split graph without the colours that their vertices lack in `rows`. A half that has
// none left takes its share of its vertex's.
ColourDegrees confine_halves(const Graph& split, const ColourDegrees& halves,
                             const ColourDegrees& rows);

// Gives both halves of each vertex its label.
Partition split_labels(const Partition& partition);

// The order of the split graph that keeps each vertex's halves together.
Buffer<Vertex> split_order(const Buffer<Vertex>& order);

}  // namespace linkmix

#endif
