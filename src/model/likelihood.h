#ifndef LINKMIX_MODEL_LIKELIHOOD_H
#define LINKMIX_MODEL_LIKELIHOOD_H

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// Fills in a solution's colour degrees and log-likelihood from its parameters: one E step.
void evaluate(const Graph& graph, Solution& solution, Team& team);

// Turns Solution::loglik into the full log of the paper's Eq. 1, in the input's weights.
class FullLikelihood {
 public:
  FullLikelihood(const Graph& graph, const Team& team);
  double operator()(double loglik) const { return unit_ * loglik + constant_; }

 private:
  double unit_;
  double constant_;
};

// The two forms of the link model: theta_iz, and k_iz = theta_iz * sqrt(kappa_z).
Memberships to_colour_degrees(Memberships theta);
Memberships to_theta(Memberships colour_degrees);

// The block model's theta, from k_iz.
Memberships to_unit_columns(Memberships colour_degrees);

}  // namespace linkmix

#endif
