#include "model/likelihood.h"

#include <cmath>

#include "model/rates.h"

namespace linkmix {
namespace {

double expected_volume(const Parameters& parameters, const Rates& rates, double volume) {
  const std::vector<double> sums = parameters.theta.column_sums();
  const std::vector<double> partner_sums = rates.partners().column_sums();
  return std::inner_product(sums.begin(), sums.end(), partner_sums.begin(),
                            parameters.background * volume);
}

void scale_columns(Memberships& rows, const std::vector<double>& factors) {
  for (Offset entry = 0; entry < rows.entries(); ++entry) {
    rows.values[entry] *= factors[rows.colours[entry]];
  }
}

}  // namespace

double one_colour_loglik(const Graph& graph) {
  double loglik = -graph.volume / 2 * (std::log(graph.volume) + 1);
  for (const double degree : graph.degrees)
    loglik += degree > 0.0 ? degree * std::log(degree) : 0.0;
  return loglik;
}

void evaluate(const Graph& graph, Solution& solution, Team& team) {
  const Memberships& theta = solution.parameters.theta;
  const Rates rates(solution.parameters, graph.degrees, graph.volume, team);
  solution.colour_degrees.resize(theta.entries());
  double* degrees = solution.colour_degrees.data();
  const double edge_terms = team.sum(graph.size(), kVertexGrain, [&](Vertex vertex) {
    team.check();
    std::fill(degrees + theta.begin(vertex), degrees + theta.end(vertex), 0.0);
    LogSum terms;
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      double rate = rates.background(vertex, other);
      Offset shared = 0;
      Offset last_entry = 0;
      double last_part = 0.0;
      rates.for_each_colour(vertex, other, [&](Offset entry, double part) {
        rate += part;
        ++shared;
        last_entry = entry;
        last_part = part;
      });
      terms.add(weight, rate);
      if (rate == 0.0 || shared == 0) return;
      if (shared == 1) {
        degrees[last_entry] += weight * (last_part / rate);
        return;
      }
      rates.for_each_colour(vertex, other, [&](Offset entry, double part) {
        degrees[entry] += weight * (part / rate);
      });
    });
    return terms.value();
  });
  solution.loglik = (edge_terms - expected_volume(solution.parameters, rates, graph.volume)) / 2;
}

FullLikelihood::FullLikelihood(const Graph& graph, const Team& team)
    : unit_(graph.unit), constant_(graph.volume / 2 * graph.unit * std::log(graph.unit)) {
  const auto log_factorial = [this](double weight) { return std::lgamma(weight * unit_ + 1); };
  if (graph.weights.empty()) constant_ -= static_cast<double>(graph.arcs()) / 2 * log_factorial(1);
  for (const double weight : graph.weights) {
    team.check();
    constant_ -= log_factorial(weight) / 2;
  }
  // A loop's mean is half of theta_i . theta_i.
  for (const double loop : graph.loops) {
    if (loop > 0.0) constant_ -= log_factorial(loop / 2) + loop / 2 * unit_ * std::log(2.0);
  }
}

Memberships to_colour_degrees(Memberships theta) {
  scale_columns(theta, theta.column_sums());
  return theta;
}

Memberships to_theta(Memberships colour_degrees) {
  std::vector<double> factors = colour_degrees.column_sums();
  for (double& factor : factors) factor = factor > 0.0 ? 1 / std::sqrt(factor) : 0.0;
  scale_columns(colour_degrees, factors);
  return colour_degrees;
}

Memberships to_unit_columns(Memberships colour_degrees) {
  std::vector<double> factors = colour_degrees.column_sums();
  for (double& factor : factors) factor = factor > 0.0 ? 1 / factor : 0.0;
  scale_columns(colour_degrees, factors);
  return colour_degrees;
}

}  // namespace linkmix
