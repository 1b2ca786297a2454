#ifndef LINKMIX_FAST_ROBUST_UPDATER_H
#define LINKMIX_FAST_ROBUST_UPDATER_H

#include <vector>

#include "fast/sparse_gather.h"
#include "model/description.h"

namespace linkmix {

// Updates one row of the robust model at a time. A colour comes in only if it gains more
// likelihood than it costs to describe, and goes when it no longer does; each vertex keeps one.
class RobustUpdater {
 public:
  using Row = SparseRow;

  // The costs may change between sweeps.
  RobustUpdater(const Graph& graph, Colour k, const MembershipCosts& costs)
      : graph_(graph), costs_(costs), gather_(graph, k) {}

  Change update(Vertex vertex, Visit visit, const BlockView<Row>& rows,
                const StepSettings& settings, StepSize& step_size, ColourTotals& totals);

  // The background competes for every edge, so all are unsettled and every visit is thorough.
  template <typename Notify>
  void for_each_unsettled(Vertex vertex, Notify&& notify) const {
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) notify(arc);
  }

 private:
  struct Context {
    Vertex vertex;
    const BlockView<Row>& rows;
    const ColourTotals& totals;
    double background;
  };

  bool admit_or_swap(const Context& context, double& slack);
  bool drop_weakest(const Context& context);
  double worth(const Context& context, const Entry& entry, double enough) const;

  const Graph& graph_;
  const MembershipCosts& costs_;
  SparseGather gather_;
  std::vector<double> rates_;   // of the edges of the vertex at hand
  std::vector<Entry> next_;     // the row after a change of memberships
  std::vector<Entry> stepped_;  // the row after a step
};

}  // namespace linkmix

#endif
