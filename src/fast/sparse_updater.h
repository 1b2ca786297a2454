#ifndef LINKMIX_FAST_SPARSE_UPDATER_H
#define LINKMIX_FAST_SPARSE_UPDATER_H

#include <vector>

#include "fast/confinement.h"
#include "fast/sparse_gather.h"

namespace linkmix {

// Updates one sparse row of the link model at a time, at a cost that does not depend on k.
class SparseUpdater {
 public:
  using Row = SparseRow;

  SparseUpdater(const Graph& graph, Colour k, const Confinement& confinement,
                UnsettledEdges& unsettled)
      : graph_(graph),
        confinement_(confinement),
        unsettled_(unsettled),
        gather_(graph, k, kLongRows) {}

  Change update(Vertex vertex, Visit visit, const BlockView<Row>& rows,
                const StepSettings& settings, StepSize& step_size, ColourTotals& totals);

  template <typename Notify>
  void for_each_unsettled(Vertex vertex, Notify&& notify) const {
    const Offset first = graph_.begin(vertex);
    for (Vertex at = 0; at < unsettled_.counts[vertex]; ++at)
      notify(first + unsettled_.positions[first + at]);
  }

 private:
  static constexpr LongRows kLongRows{256, true};

  using Newcomers = std::vector<std::pair<double, Colour>>;  // minus twice the gain, and the colour
  const Newcomers& choose_newcomers(Vertex vertex, RowStep& step, Offset arcs,
                                    const ColourTotals& totals);

  const Graph& graph_;
  const Confinement& confinement_;
  UnsettledEdges& unsettled_;
  SparseGather gather_;
  std::vector<Entry> next_;
  Newcomers newcomers_;
};

}  // namespace linkmix

#endif
