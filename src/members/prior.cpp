#include "members/prior.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

// The probability of two edges or more in each of two communities that draw these shares of a
// vertex's edges. With fewer, a further membership cannot be told from strays.
double chance_to_show(double edges, double top, double further) {
  if (edges < 3) return 0.0;
  const auto under_two = [&](double share) {
    return std::pow(1 - share, edges - 1) * (1 + (edges - 1) * share);
  };
  const double either = std::min(top + further, 1.0);
  const double both_under =
      under_two(either) + edges * (edges - 1) * top * further * std::pow(1 - either, edges - 2);
  return std::max(1 - under_two(top) - under_two(further) + both_under, 0.0);
}

}  // namespace

MemberPrior::MemberPrior(const Claims& claims) : claims_(claims) {
  weights_.fill(1.0 / kWeights);
  for (DegreeClass& each : classes_) each.further = tuning::kPriorFurther;
  for (Vertex vertex = 0; vertex < claims.rows().size(); ++vertex) {
    if (claims.top(vertex) < 0) continue;
    DegreeClass& own = classes_[class_of(vertex)];
    ++own.vertices;
    own.edges += claims.edges(vertex);
  }
}

int MemberPrior::class_of(Vertex vertex) const {
  // The margin keeps rounding in the weights from deciding the class.
  return std::clamp(std::ilogb(claims_.edges(vertex) * 1.001 + 1e-9), 0, kDegreeClasses - 1);
}

ByWeight MemberPrior::posterior(const Odds& odds) const {
  ByWeight chances{};
  for (int at = 0; at < kWeights; ++at) {
    chances[at] = classes_[odds.degree_class].further * weights_[at] * odds.beside[at];
  }
  const double total = 1 + sum_of(chances);
  for (double& chance : chances) chance /= total;
  return chances;
}

void MemberPrior::update(const std::vector<Odds>& all, double background) {
  std::array<double, kDegreeClasses> held{};
  ByWeight at_weight{};
  for (const Odds& odds : all) {
    const ByWeight chances = posterior(odds);
    held[odds.degree_class] += sum_of(chances);
    for (int at = 0; at < kWeights; ++at) at_weight[at] += chances[at];
  }
  double usual_volume = 0.0;
  for (Colour colour = 0; colour < claims_.rows().k; ++colour) {
    usual_volume += claims_.volume(colour) * claims_.volume(colour);
  }
  const double by_strays = background * std::min(usual_volume, 0.5);
  const ByWeight weights = weights_from(tuning::kLeastWeight);
  for (int size = 0; size < kDegreeClasses; ++size) {
    DegreeClass& each = classes_[size];
    // Only the vertices that could have shown a membership count against one.
    double shown = 0.0;
    for (int at = 0; at < kWeights && each.vertices > 0.0; ++at) {
      const double top = (1 - background) / (1 + weights[at]);
      shown += weights_[at] * chance_to_show(each.edges / each.vertices, top + by_strays,
                                             top * weights[at] + by_strays);
    }
    each.further = (held[size] + tuning::kPriorMembers * tuning::kPriorFurther) /
                   (shown * each.vertices + tuning::kPriorMembers);
  }
  for (int at = 0; at < kWeights; ++at) {
    weights_[at] = (at_weight[at] + tuning::kPriorMembers) /
                   (sum_of(at_weight) + kWeights * tuning::kPriorMembers);
  }
}

}  // namespace linkmix
