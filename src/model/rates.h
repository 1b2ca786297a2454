#ifndef LINKMIX_MODEL_RATES_H
#define LINKMIX_MODEL_RATES_H

#include <algorithm>

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

// Calls visit(entry of `left`, entry of `right`) for each colour that two rows share.
template <typename Visit>
void for_each_shared(const Memberships& left, Vertex left_row, const Memberships& right,
                     Vertex right_row, Visit&& visit) {
  Offset first = left.begin(left_row);
  Offset second = right.begin(right_row);
  const Offset first_end = left.end(left_row);
  const Offset second_end = right.end(right_row);
  // A hub's row may be far longer than its neighbour's, so long stretches are searched.
  const auto skip = [](const Colour* colours, Offset from, Offset end, Colour wanted) {
    if (end - from < 16) return from + 1;
    return static_cast<Offset>(std::lower_bound(colours + from, colours + end, wanted) - colours);
  };
  while (first < first_end && second < second_end) {
    const Colour ours = left.colours[first];
    const Colour theirs = right.colours[second];
    if (ours == theirs) {
      visit(first++, second++);
    } else if (ours < theirs) {
      first = skip(left.colours.data(), first, first_end, theirs);
    } else {
      second = skip(right.colours.data(), second, second_end, ours);
    }
  }
}

// The expected A_ij under any of the models, and its parts by colour.
class Rates {
 public:
  // `degrees` and `volume` are in the same weights as the parameters.
  Rates(const Parameters& parameters, const Buffer<double>& degrees, double volume, Team& team);

  // Calls visit(entry of theta, rate) for each colour that vertex's end of the edge can take.
  template <typename Visit>
  void for_each_colour(Vertex vertex, Vertex other, Visit&& visit) const {
    const Memberships& pulls = partners();
    for_each_shared(theta_, vertex, pulls, other, [&](Offset own, Offset theirs) {
      visit(own, theta_.values[own] * pulls.values[theirs]);
    });
  }

  double background(Vertex vertex, Vertex other) const {
    return background_ == 0.0 ? 0.0 : background_ * degrees_[vertex] * degrees_[other];
  }

  double operator()(Vertex vertex, Vertex other) const {
    double rate = background(vertex, other);
    for_each_colour(vertex, other, [&](Offset /*entry*/, double part) { rate += part; });
    return rate;
  }

  const Memberships& theta() const { return theta_; }
  // theta times omega: what a colour at one end is multiplied by at the other.
  const Memberships& partners() const { return mixed_.k > 0 ? mixed_ : theta_; }

 private:
  const Memberships& theta_;
  const Buffer<double>& degrees_;
  double background_;
  Memberships mixed_;
};

}  // namespace linkmix

#endif
