// The attributes as directions in a few dimensions, where k-means finds starting homes.
#ifndef LINKMIX_GUIDE_EMBEDDING_H
#define LINKMIX_GUIDE_EMBEDDING_H

#include <array>

#include "graph/graph.h"
#include "guide/attributes.h"
#include "runtime/random.h"

namespace linkmix {

constexpr int kDimensions = 32;
using Point = std::array<float, kDimensions>;

// A unit vector for each vertex, or zero where nothing is known of it.
using Points = Buffer<Point>;

// In lanes, so that compilers can vectorise it without reordering a sum.
inline float dot(const Point& first, const Point& second) {
  std::array<float, 8> lanes{};
  for (int at = 0; at < kDimensions; at += 8) {
    for (int lane = 0; lane < 8; ++lane) lanes[lane] += first[at + lane] * second[at + lane];
  }
  return ((lanes[0] + lanes[4]) + (lanes[1] + lanes[5])) +
         ((lanes[2] + lanes[6]) + (lanes[3] + lanes[7]));
}

// The copy tells the compiler that the two do not overlap.
inline void add_to(Point& sum, float factor, const Point& point) {
  const Point copy = point;
  for (int at = 0; at < kDimensions; ++at) sum[at] += factor * copy[at];
}

inline Point unit_vector(const Point& point) {
  const float square = dot(point, point);
  Point unit{};
  if (square > 1e-30F) add_to(unit, 1 / std::sqrt(square), point);
  return unit;
}

// The leading principal components of the tf-idf attributes.
Points principal_points(const Attributes& attributes, Vertex vertices, Random& random, Team& team);

// The same, averaged over neighbours as many times as each of tuning::kSmoothings says. How far
// that helps depends on the graph.
std::vector<Points> embed(const Graph& graph, const Attributes& attributes, Random& random,
                          Team& team);

}  // namespace linkmix

#endif
