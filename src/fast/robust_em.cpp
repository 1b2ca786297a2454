#include "fast/fast_em.h"
#include "fast/robust_updater.h"
#include "schedule/converge.h"

namespace linkmix {

namespace {

// Refits the background and the costs between sweeps. Later the costs, the memberships and last
// the background are held, so that a run always ends.
class Adaptation {
 public:
  Adaptation(const Graph& graph, const ColourDegrees& start, Discount discount)
      : graph_(graph),
        strength_(discount == Discount::kNone ? 1.0 : kFirstStrength),
        costs_(start, discount == Discount::kNone ? CountPrior(start) : CountPrior(), strength_) {}

  static constexpr double kRevisitPasses = 1.0;

  // How far the next iteration would move what the vertices' residuals do not show.
  double residual(const SweepReport& report, const StepSettings& settings) const {
    constexpr double kUnsettled = 2.0;
    return costs_.is_discounted() ? kUnsettled : std::abs(em_step(report, settings));
  }

  const MembershipCosts& costs() const { return costs_; }

  void follow(const Sweeper<RobustUpdater>& sweeper, const SweepReport& report,
              StepSettings& settings) {
    if (++sweeps_ > 1 && sweeps_ <= kCostsHeldAfter) {
      const ColourDegrees rows = sweeper.rows();
      strength_ = std::min(strength_ + kStrengthStep, 1.0);
      costs_ = MembershipCosts(rows, CountPrior(rows), strength_);
    }
    costs_.open = sweeps_ < kMembershipsHeldAfter;
    const double background = settings.background * graph_.volume;
    const double step = em_step(report, settings);
    // The background trades against every vertex at once, so EM creeps. Once the memberships have
    // settled, a secant through the last two steps goes most of the way.
    double stretch = 1.0;
    if (report.residual < kCoarsestThreshold && step != last_step_) {
      stretch = std::clamp((background - last_background_) / (last_step_ - step), 1.0, 10.0);
    }
    last_background_ = background;
    last_step_ = step;
    const double shift = std::clamp(stretch * step, std::min(step, -background / 2),
                                    std::max(step, (1 - background) / 2));
    settings.background = std::max(background + shift, 1 / graph_.volume) / graph_.volume;
    // While the background moves, every vertex does.
    settings.threshold =
        std::max(settings.threshold, std::min(std::abs(shift) / 30, kCoarsestThreshold));
  }

 private:
  // The background never falls below one edge end, so that no pair is impossible.
  double em_step(const SweepReport& report, const StepSettings& settings) const {
    if (sweeps_ >= kBackgroundHeldAfter) return 0.0;
    return std::max(report.unexplained, 1.0) / graph_.volume - settings.background * graph_.volume;
  }

  static constexpr double kFirstStrength = 0.25;
  static constexpr double kStrengthStep = 0.15;
  static constexpr int kCostsHeldAfter = 10;
  static constexpr int kMembershipsHeldAfter = 30;
  static constexpr int kBackgroundHeldAfter = 100;
  const Graph& graph_;
  double strength_;
  MembershipCosts costs_;
  int sweeps_ = 0;
  double last_background_ = 0.0;
  double last_step_ = 0.0;
};

}  // namespace

Run robust_em(const Graph& graph, const ColourDegrees& start, double background, Discount discount,
              const Stopping& stopping, Progress& progress, Team& team) {
  Adaptation adaptation(graph, start, discount);
  Sweeper<RobustUpdater> sweeper(
      graph, start, [&] { return RobustUpdater(graph, start.k, adaptation.costs()); }, team);
  return converge(sweeper, graph, std::max(background, 1 / graph.volume), stopping, progress,
                  adaptation);
}

}  // namespace linkmix
