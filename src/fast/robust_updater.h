#ifndef LINKMIX_FAST_ROBUST_UPDATER_H
#define LINKMIX_FAST_ROBUST_UPDATER_H

#include <vector>

#include "fast/sparse_gather.h"
#include "model/description.h"
#include "model/likelihood.h"

namespace linkmix {

// Updates one row of the robust model at a time. A colour comes in only if it gains more
// likelihood than it costs to describe, and goes when it no longer does; each vertex keeps one.
class RobustUpdater {
 public:
  using Row = SparseRow;

  // The costs may change between sweeps.
  RobustUpdater(const Graph& graph, Colour k, const MembershipCosts& costs)
      : graph_(graph), costs_(costs), gather_(graph, k, kLongRows), suspect_of_(k, -1) {}

  Change update(Vertex vertex, Visit visit, const BlockView<Row>& rows,
                const StepSettings& settings, StepSize& step_size, ColourTotals& totals);

  // The background competes for every edge, so all are unsettled and every visit is thorough.
  template <typename Notify>
  void for_each_unsettled(Vertex vertex, Notify&& notify) const {
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) notify(arc);
  }

 private:
  // A colour that only hubs offer seldom repays its cost.
  static constexpr LongRows kLongRows{16, false};

  struct Context {
    Vertex vertex;
    const BlockView<Row>& rows;
    const ColourTotals& totals;
    double background;
  };

  // One of the vertex's colours that may not be worth its cost.
  struct Suspect {
    Colour colour;
    double excess;  // its cost and its expected edges, less the likelihood that its edges gain
    LogSum gained;
  };

  bool admit_or_swap(const Context& context, double& slack);
  bool drop_weakest(const Context& context);
  void find_unworthy(const Context& context, double further);
  void weigh_suspects(const Context& context);

  const Graph& graph_;
  const MembershipCosts& costs_;
  SparseGather gather_;
  std::vector<Suspect> suspects_;
  std::vector<Colour> suspect_of_;  // each colour's place in suspects_, or -1
  std::vector<double> rates_;       // of the edges of the vertex at hand
  std::vector<Entry> next_;         // the row after a change of memberships
  std::vector<Entry> stepped_;      // the row after a step
};

}  // namespace linkmix

#endif
