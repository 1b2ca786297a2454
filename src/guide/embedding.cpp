#include "guide/embedding.h"

#include <algorithm>

#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

Point project_row(const Attributes& attributes, Vertex vertex, const Points& basis) {
  Point point{};
  attributes.for_each_weight(attributes.begin(vertex), attributes.end(vertex),
                             [&](int value, float weight) { add_to(point, weight, basis[value]); });
  return point;
}

// Gram and Schmidt's method on the columns. One that the others span becomes zero.
void orthonormalise(Points& rows, const Team& team) {
  for (int column = 0; column < kDimensions; ++column) {
    team.check();
    Point overlaps{};
    for (const Point& row : rows) add_to(overlaps, row[column], row);
    const float square = overlaps[column];
    // Columns come in with about unit length at least, so this much is rounding.
    const float scale = square > 1e-6F ? 1 / std::sqrt(square) : 0.0F;
    std::fill_n(overlaps.begin(), column + 1, 0.0F);
    for (Point& row : rows) {
      row[column] *= scale;
      add_to(row, -row[column] * scale, overlaps);
    }
  }
}

// Subspace iteration, on a sample of the vertices if there are many.
Points leading_basis(const Attributes& attributes, Vertex vertices, Random& random, Team& team) {
  const auto stride = static_cast<std::uint64_t>(1 + attributes.size() / (3 * large_arcs()));
  Points basis(attributes.values());
  for (Point& row : basis) {
    for (float& value : row) value = static_cast<float>(random.uniform() - 0.5);
  }
  for (int step = 0; step < tuning::kFewRounds + 1; ++step) {
    // A fixed number of parts, so that the threads do not change the sums.
    std::array<Points, 2> parts;
    team.for_each(2, [&](Offset part, int /*worker*/) {
      parts[part].assign(basis.size(), Point{});
      for (auto vertex = static_cast<Vertex>(part); vertex < vertices; vertex += 2) {
        if (scramble(vertex) % stride != 0) continue;
        team.check();
        const Point point = project_row(attributes, vertex, basis);
        attributes.for_each_weight(
            attributes.begin(vertex), attributes.end(vertex),
            [&](int value, float weight) { add_to(parts[part][value], weight, point); });
      }
    });
    basis = std::move(parts[0]);
    for (std::size_t value = 0; value < basis.size(); ++value)
      add_to(basis[value], 1.0F, parts[1][value]);
    orthonormalise(basis, team);
  }
  return basis;
}

// Takes the mean from the points that are not zero.
void centre(Points& points) {
  std::array<double, kDimensions> sum{};
  double count = 0.0;
  for (const Point& point : points) {
    count += static_cast<double>(point != Point{});
    for (int at = 0; at < kDimensions; ++at) sum[at] += point[at];
  }
  Point mean{};
  for (int at = 0; at < kDimensions; ++at)
    mean[at] = static_cast<float>(sum[at] / std::max(count, 1.0));
  for (Point& point : points) {
    if (point != Point{}) add_to(point, -1.0F, mean);
  }
}

Points projected(const Attributes& attributes, Vertex vertices, Random& random, Team& team) {
  const Points basis = leading_basis(attributes, vertices, random, team);
  Points points(vertices);
  team.for_ranges(vertices, kVertexGrain, [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      points[vertex] = project_row(attributes, vertex, basis);
    }
  });
  centre(points);
  return points;
}

Points averaged(const Graph& graph, const Points& points, Team& team) {
  Points result(points.size());
  team.for_ranges(graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
    for (Vertex vertex = begin; vertex < end; ++vertex) {
      const double share = 1 / (graph.degrees[vertex] + 1);
      Point sum{};
      add_to(sum, static_cast<float>(share), points[vertex]);
      for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
        const Point& ahead =
            points[graph.neighbours[std::min(arc + tuning::kAhead, graph.arcs() - 1)]];
        prefetch(&ahead.front());
        prefetch(&ahead.back());
        add_to(sum, static_cast<float>(share * graph.weight(arc)), points[graph.neighbours[arc]]);
      }
      result[vertex] = sum;
    }
  });
  return result;
}

Points directions(Points points) {
  std::transform(points.begin(), points.end(), points.begin(), unit_vector);
  centre(points);
  std::transform(points.begin(), points.end(), points.begin(), unit_vector);
  return points;
}

}  // namespace

Points principal_points(const Attributes& attributes, Vertex vertices, Random& random, Team& team) {
  return directions(projected(attributes, vertices, random, team));
}

std::vector<Points> embed(const Graph& graph, const Attributes& attributes, Random& random,
                          Team& team) {
  Points points = projected(attributes, graph.size(), random, team);
  std::vector<Points> embeddings;
  int done = 0;
  for (const int steps : tuning::kSmoothings) {
    for (; done < steps; ++done) points = averaged(graph, points, team);
    embeddings.push_back(directions(points));
  }
  return embeddings;
}

}  // namespace linkmix
