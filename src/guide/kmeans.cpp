#include "guide/kmeans.h"

#include <algorithm>

#include "guide/ward.h"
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

// Lloyd's iteration. Returns the points' total closeness to their centres.
double move_centres(const Points& points, Points& centres, const Team& team) {
  double before = 0.0;
  for (int step = 0; step < tuning::kMostMeansSteps; ++step) {
    team.check();
    Points sums(centres.size(), Point{});
    double total = 0.0;
    for (const Point& point : points) {
      const auto [centre, closeness] = nearest(point, centres);
      add_to(sums[centre], 1.0F, point);
      total += closeness;
    }
    std::transform(sums.begin(), sums.end(), centres.begin(), unit_vector);
    if (total < std::exchange(before, total) * (1 + tuning::kSettledMeans)) break;
  }
  return before;
}

Points centres_of(const Points& points, const Partition& partition) {
  Points centres = group_sums(points, partition);
  std::transform(centres.begin(), centres.end(), centres.begin(), unit_vector);
  return centres;
}

// With many distinct groups, k random centres miss some. So there are more at first, and the
// nearest are joined.
Points joined_centres(const Points& points, Colour k, Random& random, Team& team) {
  Points centres = spread_centres(points, k + (k + 1) / 2, random);
  move_centres(points, centres, team);
  const Partition groups = completed(assign(points, centres, team));
  centres = centres_of(
      points, cut_joins(groups, join_nearest(points, groups, groups), std::min(k, groups.count)));
  centres.resize(k, Point{});
  return centres;
}

}  // namespace

Partition k_means(const Points& points, Colour k, Random& random, Team& team) {
  const auto is_placed = [](const Point& point) { return point != Point{}; };
  const double share =
      std::max(tuning::kLeastMeansSample, tuning::kSamplePerMean * k) /
      static_cast<double>(std::count_if(points.begin(), points.end(), is_placed) + 1);
  Points sample;
  std::copy_if(points.begin(), points.end(), std::back_inserter(sample),
               [&](const Point& point) { return is_placed(point) && random.uniform() < share; });
  if (sample.empty()) return {Buffer<Colour>(points.size(), -1), k};
  Points best;
  double closest = -1.0;
  for (int run = 0; run < std::clamp(tuning::kMeansInAllRuns / k, 1, tuning::kMostMeansRuns);
       ++run) {
    Points centres =
        run == 0 ? joined_centres(sample, k, random, team) : spread_centres(sample, k, random);
    const double closeness = move_centres(sample, centres, team);
    if (run > 0 && closeness <= closest) continue;
    closest = closeness;
    best = std::move(centres);
  }
  return assign(points, best, team);
}

Partition nearest_groups(const Points& points, const Partition& partition, Team& team) {
  return assign(points, centres_of(points, partition), team);
}

}  // namespace linkmix
