#include "em/converge.h"
#include "em/fast_em.h"
#include "em/robust_updater.h"

namespace linkmix {

Run robust_em(const Graph& graph, const Memberships& start, double background, bool resumed,
              const Stopping& stopping, Progress& progress, Team& team) {
  // The costs follow the memberships at first. Then they, and last the memberships, are held, so
  // that a run always ends.
  constexpr int kAdaptingIterations = 8;
  constexpr int kOpenIterations = 30;
  const double least_background = 1 / graph.volume;
  MembershipCosts costs(start);
  // A partition has no overlaps, which is no evidence that there are none to find.
  if (!resumed) costs.odds = std::min(costs.odds, 0.0);
  Sweeper<RobustUpdater> sweeper(
      graph, start, [&] { return RobustUpdater(graph, start.k, costs); }, team);
  int iterations = 0;
  return converge(sweeper, graph, std::max(background, least_background), stopping, progress,
                  [&](const SweepReport& report, StepSettings& settings) {
                    ++iterations;
                    if (iterations > 1 && iterations <= kAdaptingIterations)
                      costs = MembershipCosts(sweeper.rows());
                    costs.open = iterations < kOpenIterations;
                    const double share =
                        std::max(report.unexplained / graph.volume, least_background);
                    const double shift = std::abs(share - settings.background * graph.volume);
                    settings.background = share / graph.volume;
                    // While the background moves, every vertex does.
                    settings.threshold =
                        std::max(settings.threshold, std::min(0.3 * shift, kCoarsestThreshold));
                    return 1.0;
                  });
}

}  // namespace linkmix
