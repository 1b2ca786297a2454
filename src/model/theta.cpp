#include "model/theta.h"

#include <cmath>

namespace linkmix {
namespace {

void scale_columns(SparseRows& rows, const std::vector<double>& factors) {
  for (Offset entry = 0; entry < rows.entries(); ++entry) {
    rows.values[entry] *= factors[rows.colours[entry]];
  }
}

}  // namespace

ColourDegrees to_colour_degrees(Theta theta) {
  scale_columns(theta, theta.column_sums());
  return {std::move(theta)};
}

Theta to_theta(ColourDegrees degrees) {
  std::vector<double> factors = degrees.column_sums();
  for (double& factor : factors) factor = factor > 0.0 ? 1 / std::sqrt(factor) : 0.0;
  scale_columns(degrees, factors);
  return {std::move(degrees)};
}

Theta to_block_theta(ColourDegrees degrees) {
  std::vector<double> factors = degrees.column_sums();
  for (double& factor : factors) factor = factor > 0.0 ? 1 / factor : 0.0;
  scale_columns(degrees, factors);
  return {std::move(degrees)};
}

ColourDegrees merge_colours(const ColourDegrees& rows, const Partition& colours) {
  ColourDegrees merged;
  merged.k = colours.count;
  merged.reserve(rows.size(), rows.entries());
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
    for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
      const Colour label = colours.labels[rows.colours[entry]];
      if (label >= 0) row.emplace_back(label, rows.values[entry]);
    }
    merged.append_row(row);
  }
  return merged;
}

}  // namespace linkmix
