// The update of one vertex, given its neighbours. It works on x_iz = theta_iz * sqrt(kappa_z),
// which equals k_iz at a fixed point, so a vertex deep inside a community never needs a visit.
#ifndef LINKMIX_EM_VERTEX_STEP_H
#define LINKMIX_EM_VERTEX_STEP_H

#include <algorithm>
#include <cmath>
#include <vector>

#include "runtime/types.h"

namespace linkmix {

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

constexpr double kCoarsestThreshold = 0.01;

struct StepSettings {
  double background = 0.0;  // b / 2m
  double threshold = 0.0;   // a vertex with a smaller residual is left as it is
};

// An edge is tied if its ends share several colours. Only through tied edges does a vertex feel
// its neighbours' values, so a light visit reads those alone. A thorough visit reads every edge,
// finds which are tied, and may admit colours.
enum class Visit : std::uint8_t { kLight, kThorough };

// What a visit found and did. Distances are shares of the vertex's degree.
struct Change {
  double residual = 0.0;     // how far the paper's update would move it
  double moved = 0.0;        // how far it was moved
  double relative = 0.0;     // the same, but beside the size of the colour that moved
  double undecided = 0.0;    // the share of its edges whose colour is in doubt
  double slack = 1.0;        // how far the nearest absent colour is from being admitted
  double unexplained = 0.0;  // the edge ends that the background takes
  Offset arcs = 0;           // read
  bool admitted = false;
};

// kappa_z as one thread sees it: the shared totals plus its own changes since they were shared.
class ColourTotals {
 public:
  explicit ColourTotals(const std::vector<double>& shared)
      : shared_(shared.data()), changes_(shared.size(), 0.0) {}

  double operator[](Colour colour) const { return shared_[colour] + changes_[colour]; }

  void add(Colour colour, double change) {
    if (changes_[colour] == 0.0) changed_.push_back(colour);
    changes_[colour] += change;
  }

  // Moves the changes to `list`.
  void hand_over(std::vector<std::pair<Colour, double>>& list) {
    for (const Colour colour : changed_) {
      if (changes_[colour] != 0.0) list.emplace_back(colour, std::exchange(changes_[colour], 0.0));
    }
    changed_.clear();
  }

 private:
  const double* shared_;
  std::vector<double> changes_;
  std::vector<Colour> changed_;
};

// A vertex's step length. It grows while the vertex keeps moving one way and shrinks when it turns
// back, which speeds up slow drifts and ends the cycles that simultaneous steps can fall into.
struct Pace {
  float length = 1.0F;
  Colour colour = 0;  // that moved most in the last step
  float shift = 0.0F;
};

// Books the shifts of one step in the colour totals and the vertex's pace.
class Shifts {
 public:
  Shifts(double degree, Pace& pace, ColourTotals& totals)
      : degree_(degree), floor_(std::min(degree, kFewEdges)), pace_(pace), totals_(totals) {}

  void add(Colour colour, double before, double after) {
    const double shift = after - before;
    totals_.add(colour, shift);
    sequel_ = colour == pace_.colour ? shift : sequel_;
    const bool leads = std::abs(shift) > std::abs(largest_);
    leader_ = leads ? colour : leader_;
    largest_ = leads ? shift : largest_;
    relative_ = std::max(relative_, std::abs(shift) / std::max({before, after, floor_}));
    admitted_ |= before == 0.0;
  }

  void finish(Change& change) {
    const double last = pace_.shift * degree_;
    if (sequel_ * last > 0.1 * last * last) {
      pace_.length = std::min(pace_.length * 1.2F, kLongestStep);
    } else if (sequel_ * last < -0.3 * last * last) {
      pace_.length = std::max(pace_.length * 0.8F, kShortestStep);
    }
    pace_.colour = leader_;
    pace_.shift = static_cast<float>(largest_ / degree_);
    change.moved = std::abs(largest_) / degree_;
    change.relative = relative_;
    change.admitted = admitted_;
  }

 private:
  // A change in a colour of fewer edges than this is measured against this many.
  static constexpr double kFewEdges = 3.0;
  static constexpr float kLongestStep = 1.7F;
  static constexpr float kShortestStep = 0.02F;

  double degree_;
  double floor_;
  Pace& pace_;
  ColourTotals& totals_;
  Colour leader_ = 0;
  double largest_ = 0.0;
  double sequel_ = 0.0;
  double relative_ = 0.0;
  bool admitted_ = false;
};

// Steps each colour of a vertex; the results are then scaled to add up to its degree.
class RowStep {
 public:
  RowStep(double degree, const Pace& pace) : degree_(degree), length_(pace.length) {}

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
    const double distance = std::abs(ratio - 1);
    residual_ = std::max({residual_, distance * value, std::min(distance, 1.0) * target});
    return target;
  }

  // Whether an absent colour pulls hard enough to come in.
  bool admits(double pull, double total) {
    if (pull > nearest_ * total) nearest_ = pull > total ? 1.0 : pull / total;
    return pull > total;
  }

  Change findings() const {
    Change change;
    change.residual = residual_ / degree_;
    change.undecided = undecided_ / degree_;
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
  double residual_ = 0.0;
  double nearest_ = 0.0;
};

// The rows as one block of vertices sees them: its own as they change, and the others as they were
// when the wave began.
template <typename Row>
struct BlockView {
  Row* live;
  const Row* published;
  Vertex begin;
  Vertex end;

  bool owns(Vertex vertex) const {
    return static_cast<std::uint32_t>(vertex - begin) < static_cast<std::uint32_t>(end - begin);
  }
  const Row& operator[](Vertex vertex) const { return (owns(vertex) ? live : published)[vertex]; }
};

}  // namespace linkmix

#endif
