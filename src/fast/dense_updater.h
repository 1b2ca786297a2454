#ifndef LINKMIX_FAST_DENSE_UPDATER_H
#define LINKMIX_FAST_DENSE_UPDATER_H

#include "fast/confinement.h"
#include "fast/dense_kernels.h"

namespace linkmix {

// Updates rows that hold every colour, for small k. For the link model only: it takes a row's sum
// for the vertex's degree.
template <int Width>
class DenseUpdater {
 public:
  using Row = DenseRow<Width>;
  using View = BlockView<Row>;

  DenseUpdater(const Graph& graph, Colour k, const Confinement& confinement, Kernels kernels)
      : graph_(graph), k_(k), confinement_(confinement), gather_(choose_gather<Width>(kernels)) {}

  Change update(Vertex vertex, Visit /*visit*/, const View& rows, const StepSettings& settings,
                StepSize& step_size, ColourTotals& totals) {
    Row& own = rows.live[vertex];
    const double degree = graph_.degrees[vertex];
    Row shares;
    for (Colour z = 0; z < k_; ++z) {
      shares.values[z] = settings.background * degree +
                         own.values[z] / std::max({totals[z], own.values[z], 1e-100});
    }
    DensePulls<Width> pulls;
    gather_(graph_, vertex, rows, shares, pulls);

    RowStep step(degree, step_size, settings);
    Row next;
    for (Colour z = 0; z < k_; ++z) {
      const double sum = pulls.sum.values[z];
      if (own.values[z] == 0.0 && !(step.is_near(sum, totals[z]) &&
                                    confinement_.allows(vertex, z) && step.admits(sum, totals[z])))
        continue;
      const Pull pull{sum, pulls.squares.values[z], pulls.peak.values[z]};
      next.values[z] = step.next(own.values[z], pull, totals[z]);
    }
    Change change = step.link_findings();
    change.arcs = graph_.end(vertex) - graph_.begin(vertex);
    if (change.residual <= settings.threshold || step.proposed() == 0.0) return change;
    const double scale = degree / step.proposed();
    Shifts shifts(degree, step_size, totals);
    for (Colour z = 0; z < k_; ++z) {
      const double value =
          next.values[z] > kNegligibleShare * degree ? next.values[z] * scale : 0.0;
      if (value != own.values[z]) shifts.add(z, std::exchange(own.values[z], value), value);
    }
    shifts.finish(change);
    return change;
  }

  // Dense rows are cheap to read, so every visit is thorough and every edge may be unsettled.
  template <typename Notify>
  void for_each_unsettled(Vertex vertex, Notify&& notify) const {
    for (Offset arc = graph_.begin(vertex); arc < graph_.end(vertex); ++arc) notify(arc);
  }

 private:
  const Graph& graph_;
  Colour k_;
  const Confinement& confinement_;
  DenseGather<Width> gather_;
};

}  // namespace linkmix

#endif
