#include "guide/kmeans.h"

#include <algorithm>

#include "runtime/tuning.h"

namespace linkmix {
namespace {

std::pair<Colour, float> nearest(const Point& point, const Points& centres) {
  std::pair<Colour, float> best{0, -2.0F};
  for (Colour centre = 0; centre < static_cast<Colour>(centres.size()); ++centre) {
    const float closeness = dot(point, centres[centre]);
    if (closeness > best.second) best = {centre, closeness};
  }
  return best;
}

Partition assign(const Points& points, const Points& centres, Team& team) {
  Partition partition{Buffer<Colour>(points.size()), static_cast<Colour>(centres.size())};
  team.for_ranges(static_cast<Vertex>(points.size()), kVertexGrain,
                  [&](Vertex begin, Vertex end, int /*worker*/) {
                    for (Vertex at = begin; at < end; ++at) {
                      partition.labels[at] =
                          points[at] == Point{} ? -1 : nearest(points[at], centres).first;
                    }
                  });
  return partition;
}

// Arthur and Vassilvitskii's seeding.
Points spread_centres(const Points& points, Colour k, Random& random) {
  Points centres;
  std::vector<double> distances(points.size(), 2.0);
  for (Colour centre = 0; centre < k; ++centre) {
    double left = random.uniform() * std::accumulate(distances.begin(), distances.end(), 0.0);
    std::size_t drawn = 0;
    while (drawn + 1 < points.size() && (left -= distances[drawn]) > 0.0) ++drawn;
    centres.push_back(points[drawn]);
    for (std::size_t at = 0; at < points.size(); ++at) {
      distances[at] = std::clamp(1.0 - dot(points[at], centres.back()), 0.0, distances[at]);
    }
  }
  return centres;
}

// Joins the two centres whose points lose least closeness by it, until k are left.
void join_centres(const Points& points, Points& centres, std::size_t k) {
  Points sums(centres.size(), Point{});
  for (const Point& point : points) add_to(sums[nearest(point, centres).first], 1.0F, point);
  while (sums.size() > k) {
    std::tuple<float, std::size_t, std::size_t> least{std::numeric_limits<float>::max(), 0, 1};
    for (std::size_t second = 1; second < sums.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const float one = dot(sums[first], sums[first]);
        const float other = dot(sums[second], sums[second]);
        const float both = std::max(one + other + 2 * dot(sums[first], sums[second]), 0.0F);
        least =
            std::min(least, {std::sqrt(one) + std::sqrt(other) - std::sqrt(both), first, second});
      }
    }
    const auto [loss, first, second] = least;
    add_to(sums[first], 1.0F, sums[second]);
    sums.erase(sums.begin() + static_cast<Offset>(second));
  }
  centres.resize(k);
  std::transform(sums.begin(), sums.end(), centres.begin(), unit_vector);
}

// Lloyd's iteration.
void move_centres(const Points& points, Points& centres, const Team& team) {
  double before = 0.0;
  for (int step = 0; step < tuning::kMostPasses; ++step) {
    team.check();
    Points sums(centres.size(), Point{});
    double total = 0.0;
    for (const Point& point : points) {
      const auto [centre, closeness] = nearest(point, centres);
      add_to(sums[centre], 1.0F, point);
      total += closeness;
    }
    std::transform(sums.begin(), sums.end(), centres.begin(), unit_vector);
    if (total < std::exchange(before, total) * (1 + tuning::kSettled)) break;
  }
}

}  // namespace

Partition k_means(const Points& points, Colour k, Random& random, Team& team) {
  const auto is_placed = [](const Point& point) { return point != Point{}; };
  const double share =
      tuning::kSample /
      static_cast<double>(std::count_if(points.begin(), points.end(), is_placed) + 1);
  Points sample;
  std::copy_if(points.begin(), points.end(), std::back_inserter(sample),
               [&](const Point& point) { return is_placed(point) && random.uniform() < share; });
  if (sample.empty()) return {Buffer<Colour>(points.size(), -1), k};
  // With many distinct groups, k random centres miss some. So there are more at first.
  Points centres = spread_centres(sample, 2 * k, random);
  move_centres(sample, centres, team);
  join_centres(sample, centres, k);
  move_centres(sample, centres, team);
  return assign(points, centres, team);
}

Partition nearest_groups(const Points& points, const Partition& partition, Team& team) {
  Points centres(partition.count, Point{});
  for (std::size_t at = 0; at < points.size(); ++at) {
    if (partition.labels[at] >= 0) add_to(centres[partition.labels[at]], 1.0F, points[at]);
  }
  std::transform(centres.begin(), centres.end(), centres.begin(), unit_vector);
  return assign(points, centres, team);
}

}  // namespace linkmix
