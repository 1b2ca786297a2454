#ifndef LINKMIX_MODEL_SOLUTION_H
#define LINKMIX_MODEL_SOLUTION_H

#include <vector>

#include "model/theta.h"

namespace linkmix {

// A k_iz below this share of the degree counts as zero: products of smaller ones would be
// denormal numbers, which are very slow.
constexpr double kNegligibleShare = 1e-90;

// The share of its degree that a vertex keeps in its last colour if the background explains it all.
constexpr double kLeastShare = 1e-9;

// The parameters of any of the three models, in the graph's normalised weights. The expected A_ij
// is theta_i' omega theta_j + background * d_i * d_j / 2m.
struct Parameters {
  Theta theta;
  // k x k and symmetric in the block model, whose theta has columns that sum to 1. Empty in the
  // others, where it stands for the identity.
  std::vector<double> omega;
  double background = 0.0;
};

// Where one restart ended.
struct Solution {
  Parameters parameters;
  Buffer<double> colour_degrees;  // k_iz for each entry of theta
  double loglik = 0.0;            // without the terms that depend on the graph alone
  double penalty = 0.0;           // the robust model's cost of the memberships
  int iterations = 0;
  bool converged = false;
  bool stopped_by_gain = false;

  double score() const { return loglik - penalty; }
};

// A run has converged when one step of the paper's update moves no k_iz by more than
// tolerance * d_i. The rule is the same for every method.
struct Stopping {
  double tolerance = 0.0;
  int max_iterations = 0;
  // If positive, the fast method has also converged when an iteration gains fewer nats per edge.
  double least_gain = 0.0;
  // A small graph first gets this many arcs to read, within which it usually meets the tolerance.
  Offset least_arcs = 2000000;
  // From a start near the optimum, a small gain in the revisits ends the run without another sweep.
  bool starts_near = false;
};

// For a run that only has to show where a start leads.
constexpr Stopping kBriefly{0.01, 2, 0.1, 0};

}  // namespace linkmix

#endif
