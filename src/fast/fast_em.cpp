#include "fast/fast_em.h"

#include "fast/dense_updater.h"
#include "fast/sparse_updater.h"
#include "schedule/converge.h"

namespace linkmix {
namespace {

struct FixedObjective {
  static constexpr double kRevisitPasses = 3.0;
  static double residual(const SweepReport& /*report*/, const StepSettings& /*settings*/) {
    return 0.0;
  }
  template <typename... Ignored>
  static void follow(const Ignored&... /*sweep*/) {}
};

}  // namespace

Run fast_em(const Graph& graph, const ColourDegrees& start, const Confinement& confinement,
            Kernels kernels, const Stopping& stopping, Progress& progress, Team& team) {
  Stopping asked = stopping;
  asked.starts_near |= confinement.has_limits();
  const auto run_with = [&](auto make_updater) {
    using Updater = decltype(make_updater());
    Sweeper<Updater> sweeper(graph, start, make_updater, team);
    FixedObjective schedule;
    Run run = converge(sweeper, graph, kLeastBackground, asked, progress, schedule);
    run.background = 0.0;
    return run;
  };
  const Colour k = start.k;
  if (k <= 2) return run_with([&] { return DenseUpdater<2>(graph, k, confinement, kernels); });
  if (k <= 4) return run_with([&] { return DenseUpdater<4>(graph, k, confinement, kernels); });
  if (k <= 8) return run_with([&] { return DenseUpdater<8>(graph, k, confinement, kernels); });
  UnsettledEdges unsettled(graph);
  return run_with([&] { return SparseUpdater(graph, k, confinement, unsettled); });
}

}  // namespace linkmix
