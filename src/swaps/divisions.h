#ifndef LINKMIX_SWAPS_DIVISIONS_H
#define LINKMIX_SWAPS_DIVISIONS_H

#include <vector>

#include "swaps/edge_shares.h"

namespace linkmix {

struct ColourDivision {
  float gain = 0.0F;  // of log-likelihood
  // Ascending vertices, each with the part of its share that goes to the new colour.
  std::vector<std::pair<Vertex, double>> leaving;
};

// Fits two colours to the edges of one. `places` is scratch space: a -1 for each vertex.
ColourDivision divide_colour(const EdgeShares& shares, Colour colour, std::vector<Vertex>& places,
                             Team& team);

}  // namespace linkmix

#endif
