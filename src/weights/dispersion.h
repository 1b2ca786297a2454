// How much evidence weights carry. The models vignette derives both estimates.
#ifndef LINKMIX_WEIGHTS_DISPERSION_H
#define LINKMIX_WEIGHTS_DISPERSION_H

#include "graph/graph.h"

namespace linkmix {

struct Tempering {
  double power = 1.0;  // that the weights deserve
  double dispersion =
      1.0;  // the variance of a pair's weight at that power over its mean, in mean weights
  bool is_signal = true;  // whether a quick partition at that power is worth its cost
};

// Depends on the graph alone. Without `may_temper` the power stays 1.
Tempering estimate_tempering(const Graph& graph, bool may_temper, Team& team);

}  // namespace linkmix

#endif
