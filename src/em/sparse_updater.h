#ifndef LINKMIX_EM_SPARSE_UPDATER_H
#define LINKMIX_EM_SPARSE_UPDATER_H

#include <vector>

#include "em/sparse_gather.h"

namespace linkmix {

// Updates one sparse row of the link model at a time, at a cost that does not depend on k.
class SparseUpdater {
 public:
  using Row = SparseRow;

  SparseUpdater(const Graph& graph, Colour k, Ties& ties)
      : graph_(graph), ties_(ties), gather_(graph, k) {}

  Change update(Vertex vertex, Visit visit, const BlockView<Row>& rows,
                const StepSettings& settings, Pace& pace, ColourTotals& totals);

  template <typename Nudge>
  void for_each_tied(Vertex vertex, Nudge&& nudge) const {
    const Offset first = graph_.begin(vertex);
    for (Vertex at = 0; at < ties_.counts[vertex]; ++at) nudge(first + ties_.positions[first + at]);
  }

 private:
  using Newcomers = std::vector<std::pair<double, Colour>>;  // minus twice the gain, and the colour
  const Newcomers& choose_newcomers(RowStep& step, Offset arcs, const ColourTotals& totals);

  const Graph& graph_;
  Ties& ties_;
  SparseGather gather_;
  std::vector<Entry> next_;
  Newcomers newcomers_;
};

}  // namespace linkmix

#endif
