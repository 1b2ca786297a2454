#include "fast/robust_updater.h"

#include <cmath>
#include <limits>

namespace linkmix {
namespace {

// A colour is judged by its worth at its best value, so only when the residual is this small.
constexpr double kSettledEnough = 0.05;

// A change of membership must gain this many nats, or rounding could make it flicker.
constexpr double kMargin = 0.05;

// A hub sheds this share of its colours in one visit, or it would need hundreds.
constexpr std::size_t kColoursPerDrop = 8;

}  // namespace

// Finds what each suspect's edges would lose without it, in one pass over them.
void RobustUpdater::weigh_suspects(const Context& context) {
  const Row& own = context.rows.live[context.vertex];
  const Offset first = graph_.begin(context.vertex);
  const Offset end = graph_.end(context.vertex);
  const double background = context.background * own.degree();
  const auto count = static_cast<Colour>(suspects_.size());
  for (Colour at = 0; at < count; ++at) suspect_of_[suspects_[at].colour] = at;
  const auto add_edge = [&](const Row& row, double weight, double rate) {
    const auto add_part = [&](Suspect& suspect, double value) {
      const double part = gather_.share(suspect.colour) * value;
      // The subtraction can lose a rest that is tiny, but the background is always in it.
      suspect.gained.add(weight, 1 + part / std::max(rate - part, background * row.degree()));
    };
    if (count == 1 || row.size() > 4 * count) {
      for (Suspect& suspect : suspects_) add_part(suspect, row.find(suspect.colour));
      return;
    }
    for (const Entry& entry : row) {
      const Colour at = suspect_of_[entry.colour];
      if (at >= 0) add_part(suspects_[at], entry.value);
    }
  };
  for (Offset arc = first; arc < end; ++arc) {
    add_edge(context.rows[graph_.neighbours[arc]], graph_.weight(arc), rates_[arc - first]);
  }
  if (graph_.loop(context.vertex) > 0.0) {
    add_edge(own, graph_.loop(context.vertex), rates_[end - first]);
  }
  for (Suspect& suspect : suspects_) {
    suspect_of_[suspect.colour] = -1;
    suspect.excess -= suspect.gained.value();
  }
}

// Leaves in suspects_ the colours that gain less than their naming and `further` cost.
void RobustUpdater::find_unworthy(const Context& context, double further) {
  suspects_.clear();
  for (const Entry& entry : context.rows.live[context.vertex]) {
    const Pull& pull = gather_.pull(entry.colour);
    const double share = gather_.share(entry.colour);
    const double due = costs_.naming(entry.colour) + further + entry.value * (1 - share / 2);
    if (pull.squares > 0.0) {
      // A lower bound, exact if the colour is equally likely on all the edges that can have it.
      const double probability = std::min(share * pull.squares / pull.sum, 1 - 1e-15);
      if (-share * pull.sum * std::log(1 - probability) > due * probability) continue;
    }
    suspects_.push_back({entry.colour, due, {}});
  }
  if (suspects_.empty()) return;
  weigh_suspects(context);
  const auto is_worthy = [](const Suspect& suspect) { return suspect.excess <= 0.0; };
  suspects_.erase(std::remove_if(suspects_.begin(), suspects_.end(), is_worthy), suspects_.end());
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
  find_unworthy(context, best_gain);
  if (suspects_.empty()) return false;
  next_.assign(1, best);
  return true;
}

bool RobustUpdater::drop_weakest(const Context& context) {
  if (next_.size() < 2) return false;
  const auto others = static_cast<Colour>(next_.size()) - 1;
  find_unworthy(context, costs_.further(others, graph_.degrees[context.vertex]) - kMargin);
  if (suspects_.empty()) return false;
  const auto last = suspects_.begin() + static_cast<Offset>(std::min(
                                            suspects_.size(), 1 + next_.size() / kColoursPerDrop));
  std::partial_sort(
      suspects_.begin(), last, suspects_.end(), [](const Suspect& first, const Suspect& second) {
        return std::pair(second.excess, first.colour) < std::pair(first.excess, second.colour);
      });
  for (auto suspect = suspects_.begin(); suspect != last; ++suspect) {
    next_.erase(std::lower_bound(next_.begin(), next_.end(), Entry{suspect->colour, 0.0F, 0.0}));
  }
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
