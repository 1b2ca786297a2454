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
  Buffer<double> lent;  // to each vertex, or empty
  std::vector<RestartRecord> history;
  std::optional<Saving> saving;
  std::vector<int> components;  // that each community lies in; empty unless `connected`
  double heavy_share = 0.0;
};

// Whether arcs have a direction, and if so whether the restarts heed it; see search/alignment.h.
enum class Direction { kIgnored, kAligned, kFree };

// Tidies the colours of the best restart, and judges who belongs. With direction, `graph` is the
// split form of `whole`, and otherwise the same.
FinishedFit finish_fit(const Graph& graph, const Graph& whole, Direction direction,
                       const FitOptions& options, Restarts restarts, Team& team);

// Renames vertex i to order[i].
void restore_order(FinishedFit& fit, const Buffer<Vertex>& order, Team& team);

}  // namespace linkmix

#endif
