// [[Rcpp::plugins(cpp17)]]
#include <Rcpp.h>

#include <chrono>
#include <limits>

#include "binding.h"
#include "fast/dense_updater.h"
#include "fast/sparse_updater.h"
#include "model/likelihood.h"
#include "schedule/sweeper.h"
#include "start/rows.h"

namespace linkmix {
namespace {

template <typename Work>
double least_seconds(Work&& work) {
  double least = std::numeric_limits<double>::infinity();
  for (int repeat = 0; repeat < 10; ++repeat) {
    const auto started = std::chrono::steady_clock::now();
    work();
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    least = std::min(least, elapsed.count());
  }
  return least;
}

template <typename Updater>
std::vector<double> compare(const Graph& graph, const ColourDegrees& rows, const Updater& updater,
                            Team& team) {
  Sweeper<Updater> sweeper(
      graph, rows, [&] { return updater; }, team);
  const double sweep = least_seconds([&] {
    sweeper.worklist().ask_all();
    sweeper.sweep({1e-13 / graph.volume, kCoarsestThreshold});
  });
  constexpr std::size_t kWidth = sizeof(typename Updater::Row) / sizeof(double);
  const Buffer<double> values(graph.size() * kWidth, 1.0);
  volatile double sink = 0.0;
  const double gather = least_seconds([&] {
    double sum = 0.0;
    for (const Vertex neighbour : graph.neighbours) sum += values[neighbour * kWidth];
    sink = sum;
  });
  return {sweep, gather};
}

}  // namespace
}  // namespace linkmix

// The seconds of one full sweep at a fit's optimum, and of reading one number from a row of the
// same size for each end of each edge, on one thread with the vertices in order of community.
// [[Rcpp::export]]
std::vector<double> sweep_seconds(const Rcpp::List& fit) {
  using namespace linkmix;
  const SavedFit saved(fit);
  Monitor monitor;
  Team team(1, monitor);
  const ColourDegrees degrees = to_colour_degrees(saved.parameters.theta);
  const Buffer<Vertex> order = GroupMembers(top_colours(degrees)).vertices;
  const Graph graph = renumber(build_graph(saved.edges, team), order, team);
  const ColourDegrees rows{reorder_rows(degrees, order, team)};
  const Confinement none;
  if (rows.k == 2)
    return compare(graph, rows, DenseUpdater<2>(graph, 2, none, Kernels::kVector), team);
  UnsettledEdges unsettled(graph);
  return compare(graph, rows, SparseUpdater(graph, rows.k, none, unsettled), team);
}
