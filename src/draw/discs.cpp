#include "draw/discs.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace linkmix {
namespace {

constexpr int kPullingRounds = 200;
constexpr int kPartingRounds = 300;
// The share of two radii by which discs may still overlap.
constexpr double kTolerance = 0.01;

// Widens the distance between two discs by `change`, of which the smaller goes further.
void move_apart(Disc& first, Disc& second, Spot change) {
  const double first_area = first.radius * first.radius;
  const double second_area = second.radius * second.radius;
  first.centre -= change * (second_area / (first_area + second_area));
  second.centre += change * (first_area / (first_area + second_area));
}

// Parts each overlapping pair once, found by a sweep from the left. Returns the worst overlap.
double part_discs(std::vector<Disc>& discs, std::vector<Vertex>& order, const Team& team) {
  std::vector<double> left(discs.size());
  std::transform(discs.begin(), discs.end(), left.begin(),
                 [](const Disc& disc) { return disc.centre.real() - disc.radius; });
  std::stable_sort(order.begin(), order.end(),
                   [&](Vertex first, Vertex second) { return left[first] < left[second]; });
  double worst = 0.0;
  for (auto one = order.begin(); one != order.end(); ++one) {
    team.check();
    Disc& first = discs[*one];
    const double right = left[*one] + 2.0 * first.radius;
    for (auto other = one + 1; other != order.end() && left[*other] < right; ++other) {
      Disc& second = discs[*other];
      const double reach = first.radius + second.radius;
      const Spot between = second.centre - first.centre;
      if (std::norm(between) >= reach * reach) continue;
      const double distance = std::abs(between);
      // Discs on one spot part in directions of their own.
      const Spot direction =
          distance > 1e-9 * reach ? between / distance : std::polar(1.0, 2.4 * *other);
      move_apart(first, second, direction * (reach - distance));
      worst = std::max(worst, 1.0 - distance / reach);
    }
  }
  return worst;
}

}  // namespace

void settle_discs(std::vector<Disc>& discs, const std::vector<Spring>& springs, Spot pull,
                  const Team& team) {
  std::vector<Vertex> order(discs.size());
  std::iota(order.begin(), order.end(), 0);
  for (int round = 0; round < kPullingRounds; ++round) {
    const double heat = std::pow(1.0 - static_cast<double>(round) / kPullingRounds, 2);
    for (const Spring& spring : springs) {
      Disc& first = discs[spring.first];
      Disc& second = discs[spring.second];
      const Spot between = second.centre - first.centre;
      const double reach = first.radius + second.radius;
      if (std::norm(between) <= reach * reach) continue;
      move_apart(first, second,
                 between * (heat * spring.strength * (reach / std::abs(between) - 1)));
    }
    for (Disc& disc : discs) {
      const Spot way = disc.anchor - disc.centre;
      disc.centre += heat * Spot(pull.real() * way.real(), pull.imag() * way.imag());
    }
    part_discs(discs, order, team);
  }
  for (int round = 0; round < kPartingRounds; ++round) {
    if (part_discs(discs, order, team) < kTolerance) break;
  }
}

}  // namespace linkmix
