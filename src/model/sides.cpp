#include "model/sides.h"

#include <array>
#include <cmath>

namespace linkmix {

double crossing_gain(const Graph& graph) { return graph.volume / 2 * std::log(kCrossingRate); }

void to_two_sides(const Graph& graph, Solution& solution) {
  Theta& theta = solution.parameters.theta;
  std::vector<std::array<double, 2>> sums(theta.k);
  const auto for_each_entry = [&](auto&& visit) {
    for (Vertex vertex = 0; vertex < theta.size(); ++vertex) {
      for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
        visit(theta.values[entry], sums[theta.colours[entry]][graph.sides[vertex]]);
      }
    }
  };
  for_each_entry([](double value, double& sum) { sum += value; });
  solution.loglik += crossing_gain(graph);
  // From here on they hold each side's factor.
  for (auto& [first, second] : sums) {
    solution.loglik += (first - second) * (first - second) / 2;
    const double ratio = first > 0.0 && second > 0.0 ? second / first : 1.0;
    first = std::sqrt(kCrossingRate * ratio);
    second = kCrossingRate / first;
  }
  for_each_entry([](double& value, double factor) { value *= factor; });
}

PooledRows::PooledRows(const SparseRows& split, const Buffer<double>& values)
    : entry_of(split.entries()) {
  rows.k = split.k;
  rows.reserve(split.size() / 2, split.entries());
  for (Vertex half = 0; half < split.size(); half += 2) {
    std::array<Offset, 2> next{split.begin(half), split.begin(half + 1)};
    const auto colour_at = [&](int side) {
      return next[side] < split.end(half + side) ? split.colours[next[side]] : split.k;
    };
    while (std::min(colour_at(0), colour_at(1)) < split.k) {
      rows.append(std::min(colour_at(0), colour_at(1)), 0.0);
      for (const int side : {0, 1}) {
        if (colour_at(side) != rows.colours.back()) continue;
        rows.values.back() += values[next[side]];
        entry_of[next[side]++] = static_cast<Offset>(rows.values.size()) - 1;
      }
    }
    rows.end_row();
  }
}

ColourDegrees split_rows(const Graph& split, const ColourDegrees& rows) {
  ColourDegrees halves;
  halves.k = rows.k;
  halves.reserve(split.size(), 2 * rows.entries());
  for (Vertex half = 0; half < split.size(); ++half) {
    const Vertex vertex = half / 2;
    const double degree = split.degrees[half];
    const double share = degree / (degree + split.degrees[half ^ 1]);
    for (Offset entry = rows.begin(vertex); degree > 0.0 && entry < rows.end(vertex); ++entry) {
      halves.append(rows.colours[entry], share * rows.values[entry]);
    }
    halves.end_row();
  }
  return halves;
}

ColourDegrees confine_halves(const Graph& split, const ColourDegrees& halves,
                             const ColourDegrees& rows) {
  const ColourDegrees shared = split_rows(split, rows);
  ColourDegrees confined;
  confined.k = rows.k;
  for (Vertex half = 0; half < split.size(); ++half) {
    for_each_shared(halves, half, shared, half, [&](Offset entry, Offset /*theirs*/) {
      if (halves.values[entry] > 0.0) confined.append(halves.colours[entry], halves.values[entry]);
    });
    if (static_cast<Offset>(confined.colours.size()) == confined.entries()) {
      for (Offset entry = shared.begin(half); entry < shared.end(half); ++entry) {
        confined.append(shared.colours[entry], shared.values[entry]);
      }
    }
    confined.end_row();
  }
  return confined;
}

Partition split_labels(const Partition& partition) {
  Partition halves{Buffer<Colour>(2 * partition.labels.size()), partition.count};
  for (std::size_t half = 0; half < halves.labels.size(); ++half)
    halves.labels[half] = partition.labels[half / 2];
  return halves;
}

Buffer<Vertex> split_order(const Buffer<Vertex>& order) {
  Buffer<Vertex> halves(2 * order.size());
  for (std::size_t at = 0; at < halves.size(); ++at) {
    halves[at] = 2 * order[at / 2] + static_cast<Vertex>(at % 2);
  }
  return halves;
}

}  // namespace linkmix
