#include "fast/sparse_updater.h"

namespace linkmix {

// Colours that come in together may all explain the same edge, and overshoot by their number: next
// to two hubs that is hundreds. So only the best few come in, as many as have edges to explain.
const SparseUpdater::Newcomers& SparseUpdater::choose_newcomers(Vertex vertex, RowStep& step,
                                                                Offset arcs,
                                                                const ColourTotals& totals) {
  newcomers_.clear();
  const auto offer = [&](Colour colour) {
    const Pull& pull = gather_.pull(colour);
    if (!step.admits(pull.sum, totals[colour])) return;
    const double excess = pull.sum - totals[colour];
    newcomers_.emplace_back(-excess * excess / pull.squares, colour);
  };
  if (confinement_.has_limits()) {
    std::for_each(confinement_.begin(vertex), confinement_.end(vertex), [&](Colour colour) {
      if (gather_.share(colour) == 0.0 && gather_.pull(colour).sum > 0.0) offer(colour);
    });
  } else {
    gather_.for_each_new_colour(offer);
  }
  if (newcomers_.size() < 2) return newcomers_;
  const double uncovered =
      std::clamp(step.findings().unexplained + 0.5, 0.0, static_cast<double>(arcs));
  const auto most =
      static_cast<std::size_t>(std::max<Offset>(static_cast<Offset>(uncovered), 1 + arcs / 16));
  if (newcomers_.size() > most) {
    std::partial_sort(newcomers_.begin(), newcomers_.begin() + static_cast<Offset>(most),
                      newcomers_.end());
    newcomers_.resize(most);
  }
  return newcomers_;
}

Change SparseUpdater::update(Vertex vertex, Visit visit, const BlockView<Row>& rows,
                             const StepSettings& settings, StepSize& step_size,
                             ColourTotals& totals) {
  Row& own = rows.live[vertex];
  const double degree = graph_.degrees[vertex];
  Vertex* unsettled = unsettled_.positions.data() + graph_.begin(vertex);
  Vertex& unsettled_count = unsettled_.counts[vertex];
  const Offset arcs = graph_.end(vertex) - graph_.begin(vertex);
  // Settled weights are single precision, too coarse for a very fine threshold if edges have
  // weights.
  const bool light =
      visit == Visit::kLight && (graph_.weights.empty() || settings.threshold > 1e-7);
  if (light) {
    gather_.light(vertex, rows, settings.background, totals, unsettled, unsettled_count);
  } else if (is_interior(graph_, vertex, rows) &&
             std::abs(own.begin()->value / degree - 1) < 1e-12) {
    unsettled_count = 0;
    own.begin()->settled = static_cast<float>(degree - graph_.loop(vertex));
    Change change;
    change.arcs = arcs / 4;
    return change;
  } else {
    unsettled_count = gather_.thorough(vertex, rows, settings.background, totals, unsettled);
  }

  RowStep step(degree, step_size, settings);
  next_.clear();
  const auto propose = [&](Colour colour, double value) {
    const double target = step.next(value, gather_.pull(colour), totals[colour]);
    if (target > kNegligibleShare * degree) {
      next_.push_back({colour, gather_.settled(colour), target});
    }
  };
  for (Entry& entry : own) {
    entry.settled = gather_.settled(entry.colour);
    propose(entry.colour, entry.value);
  }
  const std::size_t kept = next_.size();
  if (!light) {
    for (const auto& [loss, colour] : choose_newcomers(vertex, step, arcs, totals))
      propose(colour, 0.0);
  }
  gather_.clear();

  Change change = step.link_findings();
  change.arcs = light ? unsettled_count : arcs;
  if (change.residual <= settings.threshold || next_.empty()) return change;
  if (next_.size() > kept) std::sort(next_.begin(), next_.end());
  const double scale = degree / step.proposed();
  for (Entry& entry : next_) entry.value *= scale;
  replace_row(own, next_, {degree, step_size, totals}, change);
  return change;
}

}  // namespace linkmix
