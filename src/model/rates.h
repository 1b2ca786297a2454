#ifndef LINKMIX_MODEL_RATES_H
#define LINKMIX_MODEL_RATES_H

#include <algorithm>

#include "model/solution.h"
#include "runtime/team.h"

namespace linkmix {

// The expected A_ij under any of the models, and its parts by colour.
class Rates {
 public:
  // `degrees` and `volume` are in the same weights as the parameters.
  Rates(const Parameters& parameters, const Buffer<double>& degrees, double volume, Team& team);

  // Calls visit(entry of theta, rate) for each colour that vertex's end of the edge can take.
  template <typename Visit>
  void for_each_colour(Vertex vertex, Vertex other, Visit&& visit) const {
    const SparseRows& pulls = partners();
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

  const Theta& theta() const { return theta_; }
  // theta times omega: what a colour at one end is multiplied by at the other.
  const SparseRows& partners() const { return mixed_.k > 0 ? mixed_ : theta_; }

 private:
  const Theta& theta_;
  const Buffer<double>& degrees_;
  double background_;
  SparseRows mixed_;
};

}  // namespace linkmix

#endif
