#include "search/scan.h"

#include <cmath>

#include "partition/hierarchy.h"

namespace linkmix {

Scan::Scan(const Graph& groups, double highest, double plainness, int runs, Random& random,
           Team& team)
    : finest_(groups), resolution_(highest) {
  // Each step reads the graph of groups, so a very large one gets half as many.
  const double step_size = groups.arcs() < 8 * large_arcs() ? std::sqrt(2.0) : 2.0;
  const auto count =
      static_cast<int>(std::log(highest / tuning::kCoarsest) / std::log(step_size) + 1.5);
  steps_.resize(Offset{runs} * count);
  const std::uint64_t seed = random.next();
  team.for_each_job(runs, [&](Offset run, Team& share) {
    Random own(seed, run);
    Hierarchy hierarchy(groups);
    for (int at = 0; at < count; ++at) {
      const double resolution = tuning::kCoarsest * std::pow(step_size, count - 1 - at);
      hierarchy.grow(resolution, own, share);
      hierarchy.collapse();
      Step* step = &steps_[run * count + at];
      const bool is_same = at > 0 && step[-1].partition.count == hierarchy.top().size();
      *step = {resolution, hierarchy.flatten(),
               is_same ? step[-1].measures : Measures(hierarchy.top())};
    }
  });
  for (const Step& step : steps_) {
    most_prominent_ = std::max(most_prominent_, step.measures.prominence);
  }
  if (finds_communities()) choose(highest, plainness);
}

void Scan::choose(double highest, double plainness) {
  double total = 0.0;
  double log_resolution = 0.0;
  double sharpness = 0.0;
  for (const Step& step : steps_) {
    const double say =
        std::pow(step.measures.prominence / most_prominent_, tuning::kProminencePower);
    total += say;
    log_resolution += say * std::log(step.resolution);
    sharpness += say * step.measures.sharpness;
  }
  realness_ = realness(sharpness / total, finest_);
  const double plain =
      std::clamp((plainness - tuning::kNotPlain) / (tuning::kPlain - tuning::kNotPlain), 0.0, 1.0);
  const double say = realness(sharpness / total / (1 + plain * tuning::kPlainSharpening), finest_);
  keeps_plain_level_ = plain > 0.0 && say == 0.0;
  resolution_ = std::exp(say * log_resolution / total + (1 - say) * std::log(highest));
}

const Scan::Step& Scan::nearest(double resolution) const {
  const auto distance = [&](const Step& step) {
    return static_cast<float>(std::abs(std::log(step.resolution / resolution)));
  };
  return *std::min_element(steps_.begin(), steps_.end(), [&](const Step& one, const Step& other) {
    return distance(one) < distance(other);
  });
}

std::vector<const Scan::Step*> Scan::suggest(double chosen_entropy) const {
  std::vector<double> taken{chosen_entropy, finest_.entropy};
  std::vector<const Step*> suggested;
  while (static_cast<int>(taken.size()) < tuning::kMostLevels) {
    const Step* best = nullptr;
    double widest = std::log(tuning::kLeastLevelRatio);
    for (const Step& step : steps_) {
      const Measures& measures = step.measures;
      if (measures.prominence == 0.0 || realness(measures.sharpness, finest_) == 0.0) continue;
      double gap = std::numeric_limits<double>::infinity();
      for (const double entropy : taken) gap = std::min(gap, std::abs(measures.entropy - entropy));
      if (!clearly_exceeds(gap, widest, 1.0)) continue;
      best = &step;
      widest = gap;
    }
    if (best == nullptr) break;
    suggested.push_back(best);
    taken.push_back(best->measures.entropy);
  }
  std::sort(suggested.begin(), suggested.end(), [](const Step* one, const Step* other) {
    return one->measures.entropy < other->measures.entropy;
  });
  return suggested;
}

}  // namespace linkmix
