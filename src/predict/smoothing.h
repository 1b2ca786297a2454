// Maximum likelihood rules out what has not happened: a colour that a vertex lacks, and any edge of
// an isolated vertex. These undo that with a prior worth `prior_edges` edges a vertex.
//
// A neighbour lends only its top colour and those with a tenth of its ends, which keeps the rows
// sparse. By Good and Turing's estimate, the isolated vertices together expect as many edges as
// there are vertices with one neighbour.
#ifndef LINKMIX_PREDICT_SMOOTHING_H
#define LINKMIX_PREDICT_SMOOTHING_H

#include "graph/graph.h"
#include "model/theta.h"

namespace linkmix {

// What a fit expects of each vertex, in the input's weights.
struct Expectations {
  ColourDegrees ends;
  Buffer<double> degrees;
};

// Moves each row towards the neighbours' colours.
ColourDegrees smooth_ends(const Graph& graph, const ColourDegrees& ends, double prior_edges,
                          const Team& team);

// For an aligned directed fit: smooths each vertex as a whole, and moves its halves towards that.
void smooth_halves(const Graph& whole, double prior_edges, Expectations& halves, const Team& team);

// The degree to expect of an isolated vertex on one side, in the input's weights.
double isolated_degree(const Graph& graph, int side, double prior_edges);

// Moves the vertices' numbers of neighbours towards their mean, by the share of their variance that
// Poisson noise explains. The rows may be those of the halves.
void regress_degrees(const Graph& whole, Expectations& expected);

// Rescales so that the ends add up to `coloured` and the degrees to `volume`, and two sides match.
void restore_totals(const Flags& sides, double coloured, double volume, Expectations& expected);

double sum_of(const SparseRows& rows);

}  // namespace linkmix

#endif
