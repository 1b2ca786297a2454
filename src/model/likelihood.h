#ifndef LINKMIX_MODEL_LIKELIHOOD_H
#define LINKMIX_MODEL_LIKELIHOOD_H

#include <cmath>

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

inline double x_log_x(double x) { return x > 0.0 ? x * std::log(x) : 0.0; }

// Sums weight * log(rate), taking one log for a whole run of rates of weight 1.
class LogSum {
 public:
  void add(double weight, double rate) {
    if (weight < weight_) multiply_at(weight);
    if (weight != weight_ || rate < 1e-100) {
      sum_ += weight * std::log(rate);
      return;
    }
    product_ *= rate;
    if (product_ < 1e-200 || product_ > 1e200) multiply_at(weight);
  }
  double value() const { return sum_ + weight_ * std::log(product_); }

 private:
  void multiply_at(double weight) {
    sum_ = value();
    product_ = 1.0;
    weight_ = weight;
  }

  double sum_ = 0.0;
  double product_ = 1.0;
  double weight_ = 1e300;  // the least so far, which is the commonest if weights are counts
};

// The log-likelihood at k = 1, in the terms of Solution::loglik.
double one_colour_loglik(const Graph& graph);

// Fills in a solution's colour degrees and log-likelihood from its parameters: one E step.
void evaluate(const Graph& graph, Solution& solution, Team& team);

// Turns Solution::loglik into the full log of the paper's Eq. 1, in the input's weights.
class FullLikelihood {
 public:
  FullLikelihood(const Graph& graph, const Team& team);
  double operator()(double loglik) const { return unit_ * loglik + constant_; }

 private:
  double unit_;
  double constant_;
};

}  // namespace linkmix

#endif
