#include "predict/forecast.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "model/likelihood.h"
#include "runtime/tally.h"

namespace linkmix {
namespace {

// A vertex lends only colours with this share of its ends, and its top one. Otherwise every leaf of
// a hub would get a copy of the hub's long row.
constexpr double kLeastLent = 0.1;

double sum_of(const SparseRows& rows) {
  return std::accumulate(rows.values.begin(), rows.values.end(), 0.0);
}

// The colours that each vertex lends its neighbours, as shares that sum to 1.
SparseRows lent_shares(const ColourDegrees& ends, const Team& team) {
  SparseRows lent;
  lent.k = ends.k;
  for (Vertex vertex = 0; vertex < ends.size(); ++vertex) {
    team.check();
    const double* first = ends.values.data() + ends.begin(vertex);
    const double* last = ends.values.data() + ends.end(vertex);
    const double least = kLeastLent * std::accumulate(first, last, 0.0);
    const Colour top = ends.top_colour(vertex);
    double total = 0.0;
    for (Offset entry = ends.begin(vertex); entry < ends.end(vertex); ++entry) {
      const double value = ends.values[entry];
      if (value == 0.0 || (value < least && ends.colours[entry] != top)) continue;
      lent.append(ends.colours[entry], value);
      total += value;
    }
    lent.end_row();
    for (Offset entry = lent.begin(vertex); entry < lent.end(vertex); ++entry) {
      lent.values[entry] /= total;
    }
  }
  return lent;
}

void add_row(const SparseRows& rows, Vertex vertex, double factor, Tally& sums) {
  for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry) {
    sums.add(rows.colours[entry], factor * rows.values[entry]);
  }
}

}  // namespace

Theta smooth_theta(const Graph& graph, const Theta& theta, double prior_edges, const Team& team) {
  const ColourDegrees ends = to_colour_degrees(theta);
  const double coloured = sum_of(ends);
  const double ends_per_weight = coloured / graph.volume;
  if (!std::isnormal(ends_per_weight)) {
    throw std::invalid_argument("The fit is damaged. Read the fit again, or refit the graph.");
  }
  const SparseRows lent = lent_shares(ends, team);

  ColourDegrees smoothed;
  smoothed.k = theta.k;
  Tally sums(theta.k);
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    const double borrowed = prior_edges / (graph.degrees[vertex] + prior_edges);
    add_row(ends, vertex, 1 - borrowed, sums);
    graph.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
      add_row(lent, neighbour, borrowed * weight * ends_per_weight, sums);
    });
    for (const Colour colour : sums) row.emplace_back(colour, sums[colour]);
    sums.clear();
    smoothed.append_row(row);
  }
  const double scale = coloured / sum_of(smoothed);
  for (double& value : smoothed.values) value *= scale;
  return to_theta(std::move(smoothed));
}

double isolated_degree(const Graph& graph, double prior_edges) {
  double isolated = 0.0;
  double leaves = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    isolated += static_cast<double>(graph.degrees[vertex] == 0.0);
    leaves += static_cast<double>(graph.end(vertex) - graph.begin(vertex) == 1);
  }
  // Good and Turing's estimate: all that were never seen weigh as much as those seen once.
  return graph.unit * std::min(prior_edges, leaves / std::max(isolated, 1.0));
}

Buffer<double> expected_edges(const EdgeList& pairs, const Forecast& forecast, Team& team) {
  Buffer<double> expected(pairs.size);
  team.for_ranges(pairs.size, kVertexGrain, [&](Offset begin, Offset end, int /*worker*/) {
    for (Offset row = begin; row < end; ++row) {
      const double rate =
          pairs.is_edge(row) ? forecast(pairs.from[row] - 1, pairs.to[row] - 1) : 0.0;
      expected[row] = pairs.from[row] == pairs.to[row] ? rate / 2 : rate;
    }
  });
  return expected;
}

}  // namespace linkmix
