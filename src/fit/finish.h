#ifndef LINKMIX_FIT_FINISH_H
#define LINKMIX_FIT_FINISH_H

#include "fit/restarts.h"

namespace linkmix {

// A fit as users get it: in the input's weights, with full log-likelihoods.
struct FinishedFit {
  Solution solution;
  Buffer<std::uint8_t> members;  // for each entry of theta
  Buffer<double> degrees;
  std::vector<RestartRecord> history;
  std::optional<double> description_length;
};

// Drops empty colours, merges identical ones, numbers the rest from the one with most edges, and
// judges who belongs.
FinishedFit finish_fit(const Graph& graph, Restarts restarts, bool describe, Team& team);

}  // namespace linkmix

#endif
