#include "fast/robust_updater.h"

#include <cmath>
#include <limits>

#include "model/likelihood.h"

namespace linkmix {
namespace {

// A colour is judged by its worth at its best value, so only when the residual is this small.
constexpr double kSettledEnough = 0.05;

// A change of membership must gain this many nats, or rounding could make it flicker.
constexpr double kMargin = 0.05;

}  // namespace

// The likelihood that the vertex would lose without one of its colours, or a lower bound on that
// if the bound is `enough`.
double RobustUpdater::worth(const Context& context, const Entry& entry, double enough) const {
  const Pull& pull = gather_.pull(entry.colour);
  const double share = gather_.share(entry.colour);
  const double expected = entry.value * (1 - share / 2);
  if (pull.squares == 0.0) return -expected;
  const double mean_probability = std::min(share * pull.squares / pull.sum, 1 - 1e-15);
  const double bound =
      -share * pull.sum / mean_probability * std::log1p(-mean_probability) - expected;
  if (bound >= enough) return bound;
  const Row& own = context.rows.live[context.vertex];
  const Offset first = graph_.begin(context.vertex);
  const double background = context.background * own.degree();
  LogSum loss;
  const auto add_edge = [&](const Row& row, double weight, double rate) {
    const double part = share * row.find(entry.colour);
    // The subtraction can lose a rest that is tiny, but the background is always in it.
    if (part > 0.0) loss.add(weight, 1 + part / std::max(rate - part, background * row.degree()));
  };
  for (Offset arc = first; arc < graph_.end(context.vertex); ++arc) {
    add_edge(context.rows[graph_.neighbours[arc]], graph_.weight(arc), rates_[arc - first]);
  }
  if (graph_.loop(context.vertex) > 0.0) {
    add_edge(own, graph_.loop(context.vertex), rates_[graph_.end(context.vertex) - first]);
  }
  return loss.value() - expected;
}

bool RobustUpdater::admit_or_swap(const Context& context, double& slack) {
  const Row& own = context.rows.live[context.vertex];
  const double degree = graph_.degrees[context.vertex];
  next_.assign(own.begin(), own.end());
  const double further = costs_.further(own.size(), degree);
  Entry best{};
  double best_gain = -std::numeric_limits<double>::infinity();
  gather_.for_each_new_colour([&](Colour colour) {
    const Pull& pull = gather_.pull(colour);
    const double total = context.totals[colour];
    if (!(pull.sum > total && total > 0.0)) return;
    // A lower bound on the gain, exact if the neighbours of this colour all pull alike.
    const double ratio = pull.sum / total;
    const double reach = pull.sum / pull.squares * total;
    const double value = std::min((ratio - 1) * reach, degree);
    const double gain = (ratio * std::log(ratio) - ratio + 1) * reach -
                        value * value / (2 * total) - costs_.naming(colour) - kMargin;
    // At a discount single edges would get in, and leave the background nothing to be fitted to.
    const bool eligible = !costs_.is_discounted() || value > 1.0;
    if (eligible && gain > further) next_.push_back({colour, 0.0F, value});
    if (gain > best_gain) std::tie(best, best_gain) = std::pair(Entry{colour, 0.0F, value}, gain);
  });
  slack = std::clamp((further - best_gain) / degree, 0.02, 1.0);
  if (next_.size() > static_cast<std::size_t>(own.size())) {
    std::sort(next_.begin(), next_.end());
    return true;
  }
  if (own.size() > 1 || best.value == 0.0) return false;
  const double to_beat = best_gain + costs_.naming(own.begin()->colour);
  if (worth(context, *own.begin(), to_beat) >= to_beat) return false;
  next_.assign(1, best);
  return true;
}

bool RobustUpdater::drop_weakest(const Context& context) {
  if (next_.size() < 2) return false;
  auto weakest = next_.end();
  const double further =
      costs_.further(static_cast<Colour>(next_.size()) - 1, graph_.degrees[context.vertex]);
  double most_saved = kMargin;
  for (auto entry = next_.begin(); entry != next_.end(); ++entry) {
    const double cost = costs_.naming(entry->colour) + further;
    const double saved = cost - worth(context, *entry, cost);
    if (saved > most_saved) std::tie(weakest, most_saved) = std::pair(entry, saved);
  }
  if (weakest == next_.end()) return false;
  next_.erase(weakest);
  return true;
}

Change RobustUpdater::update(Vertex vertex, Visit /*visit*/, const BlockView<Row>& rows,
                             const StepSettings& settings, StepSize& step_size,
                             ColourTotals& totals) {
  Row& own = rows.live[vertex];
  const double degree = graph_.degrees[vertex];
  const Offset arcs = graph_.end(vertex) - graph_.begin(vertex);
  rates_.resize(std::max<std::size_t>(rates_.size(), arcs + 1));
  gather_.thorough(vertex, rows, settings.background, totals, rates_.data());

  RowStep step(degree, step_size, settings);
  stepped_.clear();
  for (const Entry& entry : own) {
    const double target = step.next(entry.value, gather_.pull(entry.colour), totals[entry.colour]);
    stepped_.push_back({entry.colour, 0.0F, target});
  }
  Change change = step.findings();
  change.arcs = arcs;
  bool regrouped = false;
  if (costs_.open && change.residual < kSettledEnough) {
    const Context context{vertex, rows, totals, settings.background};
    regrouped = admit_or_swap(context, change.slack) || drop_weakest(context);
  }
  gather_.clear();
  if (regrouped) {
    change.residual = 1.0;
    replace_row(own, next_, {degree, step_size, totals}, change);
    change.admitted = true;
    return change;
  }
  const double least = kLeastShare * degree;
  if (own.size() == 1 && own.begin()->value <= least && step.proposed() <= least) {
    change.residual = 0.0;
  }
  if (change.residual <= settings.threshold) return change;
  const bool rescales = own.size() > 1 && step.proposed() > 0.0;
  for (Entry& entry : stepped_) {
    if (rescales) entry.value *= step.explained() / step.proposed();
    entry.value = std::clamp(entry.value, least, degree);
  }
  replace_row(own, stepped_, {degree, step_size, totals}, change);
  return change;
}

}  // namespace linkmix
