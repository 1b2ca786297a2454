// With g(a, b) = (a + b) log(a + b) - a log a - b log b, merging the colours y and z loses
//
//   g(kappa_y, kappa_z) / 2 - sum_i g(k_iy, k_iz) + sum_{i<j} A_ij g(q_ij(y), q_ij(z)).
#ifndef LINKMIX_SWAPS_MERGES_H
#define LINKMIX_SWAPS_MERGES_H

#include <vector>

#include "swaps/edge_shares.h"

namespace linkmix {

struct ColourMerge {
  float loss;  // of log-likelihood; in single precision, so that rounding does not order equals
  Colour kept;
  Colour freed;
};

// A few of each colour's cheapest merges, cheapest first. The losses are those with the edges'
// shares held, so a fit that goes on from a merge loses less.
std::vector<ColourMerge> cheap_merges(const ColourDegrees& rows, const EdgeShares& shares,
                                      Team& team);

}  // namespace linkmix

#endif
