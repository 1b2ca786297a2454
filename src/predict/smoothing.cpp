#include "predict/smoothing.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "model/sides.h"
#include "runtime/tally.h"

namespace linkmix {
namespace {

// How many prior edges a half takes from its vertex, for each that the vertex takes from others.
constexpr double kPooledPrior = 4.0;

// A vertex lends only colours with this share of its ends, and its top one. Otherwise every leaf of
// a hub would get a copy of the hub's long row.
constexpr double kLeastLent = 0.1;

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

void scale_row(SparseRows& rows, Vertex vertex, double factor) {
  for (Offset entry = rows.begin(vertex); entry < rows.end(vertex); ++entry)
    rows.values[entry] *= factor;
}

void append_sums(Tally& sums, std::vector<std::pair<Colour, double>>& scratch, SparseRows& rows) {
  for (const Colour colour : sums) scratch.emplace_back(colour, sums[colour]);
  sums.clear();
  rows.append_row(scratch);
}

}  // namespace

double sum_of(const SparseRows& rows) {
  return std::accumulate(rows.values.begin(), rows.values.end(), 0.0);
}

ColourDegrees smooth_ends(const Graph& graph, const ColourDegrees& ends, double prior_edges,
                          const Team& team) {
  const double ends_per_weight = sum_of(ends) / graph.volume;
  if (!std::isnormal(ends_per_weight)) {
    throw std::invalid_argument("The fit is damaged. Read the fit again, or refit the graph.");
  }
  const SparseRows lent = lent_shares(ends, team);

  ColourDegrees smoothed;
  smoothed.k = ends.k;
  Tally sums(ends.k);
  std::vector<std::pair<Colour, double>> row;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    // Attributes can give a row to a vertex that has no neighbour to borrow from.
    const double degree = graph.degrees[vertex];
    const double borrowed = degree > 0.0 ? prior_edges / (degree + prior_edges) : 0.0;
    add_row(ends, vertex, 1 - borrowed, sums);
    graph.for_each_neighbour(vertex, [&](Vertex neighbour, double weight) {
      add_row(lent, neighbour, borrowed * weight * ends_per_weight, sums);
    });
    append_sums(sums, row, smoothed);
  }
  return smoothed;
}

void smooth_halves(const Graph& whole, double prior_edges, Expectations& halves, const Team& team) {
  const ColourDegrees pooled =
      smooth_ends(whole, PooledRows(halves.ends, halves.ends.values).rows, prior_edges, team);
  const double prior = prior_edges * whole.unit;
  ColourDegrees smoothed;
  smoothed.k = pooled.k;
  Tally sums(pooled.k);
  std::vector<std::pair<Colour, double>> row;
  for (Vertex half = 0; half < halves.ends.size(); ++half) {
    team.check();
    const double degree = whole.degrees[half / 2] * whole.unit;
    if (degree > 0.0) {
      const double seen = halves.degrees[half];
      halves.degrees[half] = degree * ((seen + prior / 2) / (degree + prior));
      const double scale = halves.degrees[half] / (seen + kPooledPrior * prior);
      add_row(halves.ends, half, scale, sums);
      add_row(pooled, half / 2, scale * kPooledPrior * prior / degree, sums);
    } else {
      add_row(halves.ends, half, 1.0, sums);
    }
    append_sums(sums, row, smoothed);
  }
  halves.ends = std::move(smoothed);
}

double isolated_degree(const Graph& graph, int side, double prior_edges) {
  double isolated = 0.0;
  double leaves = 0.0;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (graph.has_sides() && graph.sides[vertex] != side) continue;
    isolated += static_cast<double>(graph.degrees[vertex] == 0.0);
    leaves += static_cast<double>(graph.end(vertex) - graph.begin(vertex) == 1);
  }
  // Good and Turing's estimate: all that were never seen weigh as much as those seen once.
  return graph.unit * std::min(prior_edges, leaves / std::max(isolated, 1.0));
}

void regress_degrees(const Graph& whole, Expectations& expected) {
  const auto count = [&](Vertex vertex) {
    return static_cast<double>(whole.end(vertex) - whole.begin(vertex));
  };
  double joined = 0.0;
  double squares = 0.0;
  for (Vertex vertex = 0; vertex < whole.size(); ++vertex) {
    joined += static_cast<double>(count(vertex) > 0.0);
    squares += count(vertex) * count(vertex);
  }
  if (joined == 0.0) return;
  const double mean = static_cast<double>(whole.arcs()) / joined;
  const double noise = mean / std::max(squares / joined - mean * mean, mean);
  const Vertex rows_per_vertex = expected.ends.size() / whole.size();
  for (Vertex row = 0; row < expected.ends.size(); ++row) {
    const double seen = count(row / rows_per_vertex);
    if (seen == 0.0) continue;
    const double factor = 1 + noise * (mean / seen - 1);
    expected.degrees[row] *= factor;
    scale_row(expected.ends, row, factor);
  }
}

void restore_totals(const Flags& sides, double coloured, double volume, Expectations& expected) {
  ColourDegrees& ends = expected.ends;
  const auto side_of = [&](Vertex vertex) { return sides.empty() ? 0 : sides[vertex]; };
  std::array<double, 2> degrees{};
  std::vector<std::array<double, 2>> totals(ends.k);
  for (Vertex vertex = 0; vertex < ends.size(); ++vertex) {
    degrees[side_of(vertex)] += expected.degrees[vertex];
    for (Offset entry = ends.begin(vertex); entry < ends.end(vertex); ++entry) {
      totals[ends.colours[entry]][side_of(vertex)] += ends.values[entry];
    }
  }
  const double share = sides.empty() ? 1.0 : 0.5;
  const double scale = coloured / sum_of(ends);
  for (Vertex vertex = 0; vertex < ends.size(); ++vertex) {
    if (expected.degrees[vertex] > 0.0)
      expected.degrees[vertex] *= share * volume / degrees[side_of(vertex)];
    for (Offset entry = ends.begin(vertex); entry < ends.end(vertex); ++entry) {
      const std::array<double, 2>& total = totals[ends.colours[entry]];
      if (ends.values[entry] > 0.0)
        ends.values[entry] *= scale * share * ((total[0] + total[1]) / total[side_of(vertex)]);
    }
  }
}

}  // namespace linkmix
