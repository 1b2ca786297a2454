// The update of one vertex, given its neighbours. It works on x_iz = theta_iz * sqrt(kappa_z),
// which equals k_iz at a fixed point, so a vertex deep inside a community never needs a visit.
#ifndef LINKMIX_FAST_VERTEX_STEP_H
#define LINKMIX_FAST_VERTEX_STEP_H

#include <algorithm>
#include <cmath>

#include "schedule/step_size.h"
#include "schedule/visit.h"

namespace linkmix {

// Too small to move the result, but an edge that loses its last shared colour still has a rate,
// and so pulls that colour back in.
constexpr double kLeastBackground = 1e-13;

// How the neighbours pull a vertex towards one colour. With t_j = x_jz / (rate of the edge to j):
struct Pull {
  double sum = 0.0;      // of A_ij t_j. The paper's update multiplies x_iz by sum / kappa_z.
  double squares = 0.0;  // of A_ij t_j^2, the curvature
  double peak = 0.0;     // the largest t_j

  void add(double weight, double term) {
    sum += weight * term;
    squares += weight * term * term;
    peak = std::max(peak, term);
  }
};

// Steps each colour of a vertex; the results are then scaled to add up to its degree.
class RowStep {
 public:
  RowStep(double degree, const StepSize& step_size, const StepSettings& settings)
      : degree_(degree), length_(std::min<double>(step_size.length, settings.longest_step)) {}

  // The paper's step is too short by the share of information that the unknown edge colours
  // withhold; dividing by that share gives a Newton step. Unlike the paper's, it can reach zero
  // and leave it, so the same formula prunes and admits colours.
  double next(double value, const Pull& pull, double total) {
    // Rounding can eat a total that is tiny beside its earlier values.
    total = std::max({total, value, 1e-100});
    const double inverse = 1 / total;
    const double excess = pull.sum - total;
    const double ratio = pull.sum * inverse;
    const double share = value * inverse;
    const double ends = value * ratio;
    const double undecided = ends - share * share * pull.squares;
    double target = 0.0;
    if (pull.squares > 0.0) {
      // Only the undecided edges tie a vertex to its neighbours, so only they call for long steps.
      const double length = std::min(length_, value > 0.0 ? 1 + 4 * undecided / ends : 1.0);
      // A short step falls back towards the paper's, which is always stable.
      const double fallback = std::max(1 - length, 0.0) * (ends - value);
      target = value + length * excess * (pull.sum / pull.squares) + fallback;
      // A step of excess / peak cannot overshoot. Half of what it leaves keeps a colour that some
      // edge depends on.
      if (target < value / 2) target = std::max({target, (value + excess / pull.peak) / 2, 0.0});
    }
    explained_ += ends;
    undecided_ += undecided;
    proposed_ += target;
    gain_ += (ratio - 1) * (target - value) / 2;
    const double distance = std::abs(ratio - 1);
    residual_ = std::max({residual_, distance * value, std::min(distance, 1.0) * target});
    return target;
  }

  // Whether an absent colour pulls harder than any so far, or enough to come in.
  bool is_near(double pull, double total) const { return pull > nearest_ * total; }

  // Whether an absent colour pulls hard enough to come in.
  bool admits(double pull, double total) {
    if (is_near(pull, total)) nearest_ = pull > total ? 1.0 : pull / total;
    return pull > total;
  }

  Change findings() const {
    Change change;
    change.residual = residual_ / degree_;
    change.undecided = undecided_ / degree_;
    change.gain = gain_;
    change.slack = 1 - nearest_;
    change.unexplained = degree_ - explained_;
    return change;
  }

  // For the link model, in which an edge that has lost its colours is urgent however large the hub.
  Change link_findings() const {
    Change change = findings();
    if (change.unexplained > 0.5) {
      change.residual = 1.0;
      change.slack = 0.0;
    }
    return change;
  }

  double explained() const { return explained_; }
  double proposed() const { return proposed_; }

 private:
  double degree_;
  double length_;
  double explained_ = 0.0;
  double undecided_ = 0.0;
  double proposed_ = 0.0;
  double gain_ = 0.0;
  double residual_ = 0.0;
  double nearest_ = 0.0;
};

}  // namespace linkmix

#endif
