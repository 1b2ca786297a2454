// How much evidence weights carry. The models vignette derives both estimates.
//
// Weights whose variance exceeds half their squared mean are first raised to the largest power of
// 1, 3/4, 1/2 and 1/4 whose evidence, a quick partition's gain over the dispersion, is two thirds
// of the best. They are noise if shuffling them hardly changes the evidence, and no power shows
// clearer communities than the bare edges do.
#ifndef LINKMIX_WEIGHTS_DISPERSION_H
#define LINKMIX_WEIGHTS_DISPERSION_H

#include "graph/partition.h"

namespace linkmix {

struct Tempering {
  double power = 1.0;  // that the weights deserve
  // The variance of a pair's weight at that power over its mean, in mean weights.
  double dispersion = 1.0;
  bool is_signal = true;  // whether a quick partition at that power is worth its cost
};

// The variance of a pair's weight about a planted partition, over its mean. Poisson counts have 1.
double dispersion_about(const Graph& graph, const Partition& partition, Team& team);

// The next two depend on the graph alone. This is the power for `weight_power = "auto"`.
double deserved_power(const Graph& graph, Team& team);

// How the weights count when k is chosen. Without `may_temper` the power is 1, or 0 if they are
// noise.
Tempering weigh_evidence(const Graph& graph, bool may_temper, Team& team);

// The graph on which k is chosen: without loops, and with its weights in units of one edge's
// evidence.
Graph as_evidence(const Graph& graph, const Tempering& tempering, Team& team);

}  // namespace linkmix

#endif
