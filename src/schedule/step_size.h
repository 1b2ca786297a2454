#ifndef LINKMIX_SCHEDULE_STEP_SIZE_H
#define LINKMIX_SCHEDULE_STEP_SIZE_H

#include <algorithm>
#include <cmath>

#include "runtime/tuning.h"
#include "schedule/visit.h"

namespace linkmix {

// A vertex's step length. It grows while the vertex keeps moving one way and shrinks when it turns
// back, which speeds up slow drifts and ends the cycles that simultaneous steps can fall into.
struct StepSize {
  float length = 1.0F;
  Colour colour = 0;  // that moved most in the last step
  float shift = 0.0F;
};

// Books the shifts of one step in the colour totals and the vertex's step size.
class Shifts {
 public:
  Shifts(double degree, StepSize& step_size, ColourTotals& totals)
      : degree_(degree),
        floor_(std::min(degree, tuning::kFewEdges)),
        step_size_(step_size),
        totals_(totals) {}

  void add(Colour colour, double before, double after) {
    const double shift = after - before;
    totals_.add(colour, shift);
    sequel_ = colour == step_size_.colour ? shift : sequel_;
    const bool leads = std::abs(shift) > std::abs(largest_);
    leader_ = leads ? colour : leader_;
    largest_ = leads ? shift : largest_;
    relative_ = std::max(relative_, std::abs(shift) / std::max({before, after, floor_}));
    admitted_ |= before == 0.0;
  }

  void finish(Change& change) {
    const double last = step_size_.shift * degree_;
    if (sequel_ * last > 0.1 * last * last) {
      step_size_.length = std::min(step_size_.length * 1.2F, float(tuning::kLongestStep));
    } else if (sequel_ * last < -0.3 * last * last) {
      step_size_.length = std::max(step_size_.length * 0.8F, kShortestStep);
    }
    step_size_.colour = leader_;
    step_size_.shift = static_cast<float>(largest_ / degree_);
    change.moved = std::abs(largest_) / degree_;
    change.relative = relative_;
    change.admitted = admitted_;
  }

 private:
  static constexpr float kShortestStep = 1e-6F;

  double degree_;
  double floor_;
  StepSize& step_size_;
  ColourTotals& totals_;
  Colour leader_ = 0;
  double largest_ = 0.0;
  double sequel_ = 0.0;  // this step's shift of the colour that led the last
  double relative_ = 0.0;
  bool admitted_ = false;
};

}  // namespace linkmix

#endif
