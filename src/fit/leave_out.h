// The fit of the observed pairs alone.
//
// The paper's update is theta_iz = k_iz / sum_j theta_jz. Unobserved pairs change no edge's
// colours, and only leave that sum, the vertex's *exposure*. A fit that took them for absent is
// therefore close, and a few steps with the true exposures finish it.
#ifndef LINKMIX_FIT_LEAVE_OUT_H
#define LINKMIX_FIT_LEAVE_OUT_H

#include "graph/unobserved.h"
#include "model/solution.h"

namespace linkmix {

// In the input's weights, and with sides on the one-mode scale.
struct ObservedFit {
  Parameters parameters;
  Buffer<double> colour_degrees;  // of the observed edges
  Buffer<double> unseen_degrees;  // that each vertex is expected to have in its unobserved pairs
  double gain = 0.0;              // in log-likelihood, over the start's on all pairs
  bool converged = false;
};

// For the link and robust models. With `keeps_colours`, no edge changes its colours.
ObservedFit leave_out(const Graph& graph, const Unobserved& unobserved, Parameters start,
                      const Stopping& stopping, bool keeps_colours, Team& team);

}  // namespace linkmix

#endif
