#ifndef LINKMIX_FIT_FINISH_H
#define LINKMIX_FIT_FINISH_H

#include "fit/restarts.h"
#include "model/nats.h"

namespace linkmix {

// A fit as users get it: in the input's weights, with full log-likelihoods. Its colour
// degrees include any ends that homes lend.
struct FinishedFit {
  Solution solution;
  Flags members;  // for each entry of theta
  Buffer<double> degrees;
  std::vector<RestartRecord> history;
  std::optional<Saving> saving;
  std::vector<int> components;  // that each community lies in; empty unless `connected`
  double heavy_share = 0.0;
};

// Tidies the colours of the best restart, and judges who belongs. If `graph` is a split one,
// `undirected` is the same graph with direction ignored, and otherwise null.
FinishedFit finish_fit(const Graph& graph, const Graph* undirected, const FitOptions& options,
                       Restarts restarts, Team& team);

}  // namespace linkmix

#endif
