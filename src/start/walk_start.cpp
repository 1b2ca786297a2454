#include "start/walk_start.h"

#include <array>
#include <cmath>

namespace linkmix {
namespace {

using Signal = Buffer<double>;

// Takes out what the degrees alone would spread, on each side. Returns the length of what is left.
double centre(const Graph& graph, Signal& signal) {
  const auto side = [&](Vertex vertex) { return graph.has_sides() ? graph.sides[vertex] : 0; };
  std::array<double, 2> sums{};
  std::array<double, 2> squares{1e-9, 1e-9};
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    sums[side(vertex)] += graph.degrees[vertex] * signal[vertex];
    squares[side(vertex)] += graph.degrees[vertex] * graph.degrees[vertex];
  }
  double length = 1e-30;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    signal[vertex] -= graph.degrees[vertex] * sums[side(vertex)] / squares[side(vertex)];
    length += signal[vertex] * signal[vertex];
  }
  return std::sqrt(length);
}

Signal spread_signal(const Graph& graph, Random& random, Team& team) {
  // A community's signal starts at one part in the root of n, and grows by a fixed factor.
  const auto steps = static_cast<int>(3 * std::log(graph.size()));
  Signal before(graph.size(), 0.0);
  Signal now(graph.size());
  for (double& value : now) value = random.uniform() - 0.5;
  for (int step = 0; step < steps; ++step) {
    team.for_ranges(
        graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int /*worker*/) {
          for (Vertex vertex = begin; vertex < end; ++vertex) {
            double sum = 0.0;
            for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
              sum += now[graph.neighbours[arc]];
            }
            const Offset onward = std::max<Offset>(graph.end(vertex) - graph.begin(vertex) - 1, 0);
            before[vertex] = sum - static_cast<double>(onward) * before[vertex];
          }
        });
    std::swap(before, now);
    const double length = centre(graph, now);
    for (double& value : now) value /= length;
    for (double& value : before) value /= length;
  }
  // With two sides, the signals of odd and even steps have not met.
  const double length = centre(graph, before);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) now[vertex] += before[vertex] / length;
  return now;
}

}  // namespace

Partition walk_partition(const Graph& graph, Colour k, Random& random, Team& team) {
  Partition partition{Buffer<Colour>(graph.size(), 0), k};
  Signal strongest;
  // Each signal serves two labels, one for each sign.
  for (Colour label = 0; label < k; label += 2) {
    const Signal signal = spread_signal(graph, random, team);
    strongest.resize(graph.size(), 0.0);
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      if (std::abs(signal[vertex]) <= strongest[vertex]) continue;
      strongest[vertex] = std::abs(signal[vertex]);
      partition.labels[vertex] = std::min(label + static_cast<Colour>(signal[vertex] > 0.0), k - 1);
    }
  }
  return partition;
}

}  // namespace linkmix
