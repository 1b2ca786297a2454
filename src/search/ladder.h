// The walk over values of k, for scores that only a fit at each k can give.
#ifndef LINKMIX_SEARCH_LADDER_H
#define LINKMIX_SEARCH_LADDER_H

#include <cmath>
#include <functional>
#include <set>
#include <vector>

#include "runtime/types.h"

namespace linkmix {

// Follows a score as far as it rises. A `Rung` is what a fit at one k leaves.
template <typename Rung>
class Ladder {
 public:
  // Fits each k. `best` is null until some rung has beaten the ground.
  using Try = std::function<std::vector<Rung>(const std::vector<Colour>& ks, const Rung* best)>;
  using Beats = std::function<bool(const Rung& rung, const Rung& best, bool is_larger)>;

  // `ground` stands for one community.
  Ladder(Rung ground, Colour most, Try try_rungs, Beats beats)
      : best_(std::move(ground)),
        most_(most),
        try_(std::move(try_rungs)),
        beats_(std::move(beats)) {}

  // Halves or doubles k, from `first`, while that gains. Returns whether it left the ground.
  bool climb(Colour first) {
    for (bool has_gained = try_near(first, 2.0 * first); has_gained;) {
      has_gained = try_near(k_ / 2.0, 2.0 * k_);
    }
    return k_ > 1;
  }

  // Halves the step so many times, on the scale of log k, and tries it around the best.
  void refine(int times) {
    for (int halvings = 1; halvings <= times; ++halvings) {
      const double step = std::exp2(std::ldexp(1.0, -halvings));
      try_near(k_ / step, k_ * step);
    }
  }

  const Rung& best() const { return best_; }

 private:
  // A rung may start from the best so far, so a k is tried again once that has changed.
  bool try_near(double lower, double higher) {
    std::vector<Colour> ks;
    for (const double value : {lower, higher}) {
      const auto k = static_cast<Colour>(std::lround(value));
      if (k >= 2 && k <= most_ && tried_.insert(k).second) ks.push_back(k);
    }
    if (ks.empty()) return false;
    const Colour before = k_;
    std::vector<Rung> rungs = try_(ks, k_ > 1 ? &best_ : nullptr);
    for (std::size_t at = 0; at < ks.size(); ++at) {
      if (!beats_(rungs[at], best_, ks[at] > k_)) continue;
      k_ = ks[at];
      best_ = std::move(rungs[at]);
      tried_ = {k_};
    }
    return k_ != before;
  }

  Rung best_;
  Colour k_ = 1;
  Colour most_;
  Try try_;
  Beats beats_;
  std::set<Colour> tried_;
};

}  // namespace linkmix

#endif
