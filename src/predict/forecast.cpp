#include "predict/forecast.h"

#include <numeric>

#include "model/sides.h"
#include "predict/smoothing.h"

namespace linkmix {

Forecast::Forecast(const EdgeList& edges, Parameters parameters, Buffer<double> degrees,
                   const ForecastOptions& options, Team& team)
    : parameters_(std::move(parameters)),
      degrees_(std::move(degrees)),
      volume_(std::accumulate(degrees_.begin(), degrees_.end(), 0.0)),
      sides_(sides_of(edges)),
      is_directed_(edges.is_split),
      scale_(has_sides() ? kCrossingRate : 1.0) {
  const bool adjusts = options.smoothing > 0.0 || options.triangles;
  if (adjusts || options.needs_graph) graph_ = build_graph(edges, team);
  if (adjusts && is_directed_) undirected_ = build_graph(edges.joined(), team);
  if (options.triangles) {
    closure_ = std::make_unique<Closure>(
        whole(), graph_, Rates(parameters_, degrees_, volume_, team), degrees_, team);
    scale_ *= closure_->model_share();
  }
  if (adjusts) adjust(options, team);
  rates_ = std::make_unique<Rates>(parameters_, degrees_, volume_, team);
}

void Forecast::adjust(const ForecastOptions& options, const Team& team) {
  Expectations expected{to_colour_degrees(std::move(parameters_.theta)), std::move(degrees_)};
  const double coloured = sum_of(expected.ends);
  if (options.smoothing > 0.0 && is_directed_ && options.aligned) {
    smooth_halves(whole(), options.smoothing, expected, team);
    isolated_degrees_.fill(isolated_degree(whole(), 0, options.smoothing) / 2);
  } else if (options.smoothing > 0.0) {
    expected.ends = smooth_ends(graph_, expected.ends, options.smoothing, team);
    for (const int side : {0, 1})
      isolated_degrees_[side] = isolated_degree(graph_, side, options.smoothing);
  }
  if (options.triangles) regress_degrees(whole(), expected);
  restore_totals(sides_, coloured, volume_, expected);
  parameters_.theta = to_theta(std::move(expected.ends));
  degrees_ = std::move(expected.degrees);
}

Buffer<double> expected_edges(const EdgeList& pairs, const Forecast& forecast, Team& team) {
  Buffer<double> expected(pairs.size);
  team.for_ranges(pairs.size, kVertexGrain, [&](Offset begin, Offset end, int /*worker*/) {
    for (Offset row = begin; row < end; ++row) {
      team.check();
      if (!pairs.is_edge(row)) {
        expected[row] = 0.0;
        continue;
      }
      const double rate = forecast(pairs.tail(row), pairs.head(row));
      expected[row] = pairs.tail(row) == pairs.head(row) ? rate / 2 : rate;
    }
  });
  return expected;
}

}  // namespace linkmix
