// How much evidence weights carry. The models vignette derives both estimates.
#ifndef LINKMIX_WEIGHTS_DISPERSION_H
#define LINKMIX_WEIGHTS_DISPERSION_H

#include "graph/partition.h"

namespace linkmix {

// The variance of a pair's weight about a planted partition, over its mean. Poisson counts have 1.
double dispersion_about(const Graph& graph, const Partition& partition, Team& team);

struct Tempering {
  double power = 1.0;       // of the weights, at which communities are most evident
  double dispersion = 1.0;  // of the weights at that power, in units of their mean
};

// Depends on the graph alone. Without `may_temper` the power stays 1.
Tempering estimate_tempering(const Graph& graph, bool may_temper, Team& team);

}  // namespace linkmix

#endif
