// The code that the robust model, the membership rule and the choice of k share. The models
// vignette derives it.
#ifndef LINKMIX_MODEL_DESCRIPTION_H
#define LINKMIX_MODEL_DESCRIPTION_H

#include <array>
#include <cmath>
#include <vector>

#include "graph/graph.h"
#include "model/nats.h"
#include "model/solution.h"

namespace linkmix {

// log(x!) for real x. std::lgamma is not safe to call from several threads.
double log_factorial(double x);

inline double log_choose(double n, double k) {
  return log_factorial(n) - log_factorial(k) - log_factorial(n - k);
}

// The log of a Poisson count's chance of being at least 1, over its chance of being 1.
inline double log_of_any_over_one(double rate) {
  if (rate > 0.25) return rate + std::log(-std::expm1(-rate) / rate);
  const double square = rate * rate;
  return rate / 2 + square * (1 - square * (1 - square / 63) / 120) / 24;
}

// The nats that say how a degree is split between one more colour and the rest.
inline double split_cost(double degree) { return std::log(1 + degree) / 2; }

// How many colours a vertex is likely to have: for each count, the chance of having more.
class CountPrior {
 public:
  CountPrior() : CountPrior(std::vector<Vertex>()) {}
  explicit CountPrior(const SparseRows& rows);
  // From how many vertices have 0, 1, 2, ... colours.
  explicit CountPrior(const std::vector<Vertex>& census);

  // The nats that going from `colours` to one more adds. A set of c colours can be named in c!
  // orders, which is a saving.
  double step_cost(Colour colours) const {
    return colours < kPooledFrom ? step_costs_[colours - 1] : work_out_step_cost(colours);
  }
  // The nats that say that a vertex has this many, with the same saving.
  double cost(Colour colours) const;
  // The nats that state the chances themselves.
  double own_cost() const { return own_cost_; }

 private:
  static constexpr Colour kPooledFrom = 6;
  double further(Colour colours) const { return further_[std::min(colours, kPooledFrom) - 1]; }
  double work_out_step_cost(Colour colours) const {
    return std::log((1 - further(colours)) /
                    (further(colours) * (1 - further(colours + 1)) * (colours + 1)));
  }
  std::array<double, kPooledFrom> further_{};
  std::array<double, kPooledFrom> step_costs_{};
  double own_cost_ = 0.0;
};

// The nats that one membership adds to the description.
class MembershipCosts {
 public:
  // From the memberships that the rows now have; every cost is multiplied by `strength`.
  MembershipCosts(const SparseRows& rows, const CountPrior& counts, double strength);

  double naming(Colour colour) const { return naming_[colour]; }
  // Beside naming it, the cost of a colour for a vertex that has `colours` others.
  double further(Colour colours, double degree) const {
    return strength_ * (counts_.step_cost(colours) + split_cost(degree));
  }
  bool is_discounted() const { return strength_ < 1.0; }

  bool open = true;  // whether memberships may change

 private:
  std::vector<double> naming_;
  CountPrior counts_;
  double strength_;
};

// The nats that name a group for each of the members, given the groups' sizes, and those sizes.
double labelling_cost(const std::vector<double>& sizes);

// The nats that announce one more group and give its rate, which is fitted to this many edges.
inline double rate_cost(double edges) { return 1 + std::log1p(edges) / 2; }

// The nats that describe which colours each vertex has, and how much of each, to a reader who has
// been told k. A colour is named by the mean of its share and 1 / k, so that a restart gains little
// by losing a community that was asked for.
double memberships_cost_at_k(const Graph& graph, const Theta& theta);

// What describing the graph by a robust fit saves, k included.
Saving cover_saving(const Graph& graph, const Solution& solution, Team& team);

}  // namespace linkmix

#endif
