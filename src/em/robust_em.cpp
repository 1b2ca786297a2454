#include "em/converge.h"
#include "em/fast_em.h"
#include "em/robust_updater.h"

namespace linkmix {

namespace {

// Refits the background and the costs between sweeps. The costs start at a discount, since weak
// memberships support each other and none would be worth its cost alone. Later they, and last the
// memberships, are held, so that a run always ends.
class Adaptation {
 public:
  Adaptation(const Graph& graph, const Memberships& start, bool resumed)
      : graph_(graph),
        strength_(resumed ? 1.0 : 0.25),
        costs_(start, resumed ? CountPrior(start) : CountPrior(), strength_) {}

  static constexpr double kRevisitPasses = 1.0;

  bool is_final() const { return !costs_.is_discounted(); }
  const MembershipCosts& costs() const { return costs_; }

  void follow(const Sweeper<RobustUpdater>& sweeper, const SweepReport& report,
              StepSettings& settings) {
    if (++sweeps_ > 1 && sweeps_ <= kCostsHeldAfter) {
      const Memberships rows = sweeper.rows();
      strength_ = std::min(strength_ + 0.15, 1.0);
      costs_ = MembershipCosts(rows, CountPrior(rows), strength_);
    }
    costs_.open = sweeps_ < kMembershipsHeldAfter;
    const double background = std::max(report.unexplained, 1.0) / graph_.volume;
    const double shift = std::abs(background - settings.background * graph_.volume);
    settings.background = background / graph_.volume;
    // While the background moves, every vertex does.
    settings.threshold = std::max(settings.threshold, std::min(shift / 3, kCoarsestThreshold));
  }

 private:
  static constexpr int kCostsHeldAfter = 10;
  static constexpr int kMembershipsHeldAfter = 30;
  const Graph& graph_;
  double strength_;
  MembershipCosts costs_;
  int sweeps_ = 0;
};

}  // namespace

Run robust_em(const Graph& graph, const Memberships& start, double background, bool resumed,
              const Stopping& stopping, Progress& progress, Team& team) {
  Adaptation adaptation(graph, start, resumed);
  Sweeper<RobustUpdater> sweeper(
      graph, start, [&] { return RobustUpdater(graph, start.k, adaptation.costs()); }, team);
  return converge(sweeper, graph, std::max(background, 1 / graph.volume), stopping, progress,
                  adaptation);
}

}  // namespace linkmix
