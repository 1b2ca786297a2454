#include "model/likelihood.h"

#include <cmath>

#include "model/prefetch_rows.h"
#include "model/rates.h"
#include "runtime/thresholds.h"
#include "runtime/tuning.h"

namespace linkmix {
namespace {

double expected_volume(const Parameters& parameters, const Rates& rates, double volume) {
  const std::vector<double> sums = parameters.theta.column_sums();
  const std::vector<double> partner_sums = rates.partners().column_sums();
  return std::inner_product(sums.begin(), sums.end(), partner_sums.begin(),
                            parameters.background * volume);
}

// Adds each edge's shares to the colour degrees, and returns the sum of A_ij log(rate).
double share_edges(const Graph& graph, const Rates& rates, double* degrees, Team& team) {
  const SparseRows& partners = rates.partners();
  PerWorker<std::vector<VertexRates::Part>> scratch(team);
  PerWorker<VertexRates> readers(team);
  return team.sum_ranges(graph.size(), vertex_grain(graph),
                         [&](Vertex begin, Vertex end, int worker) {
                           auto& parts = scratch.get(worker, rates.theta().k + std::size_t{1});
                           VertexRates& reader = readers.get(worker, rates);
                           LogSum terms;
                           for (Vertex vertex = begin; vertex < end; ++vertex) {
                             team.check();
                             prefetch_rows(graph, partners, vertex, partners.values.data());
                             reader.focus(vertex);
                             graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
                               const auto [last, rate] = reader.list_colours(other, parts.data());
                               terms.add(weight, rate);
                               if (rate == 0.0) return;
                               for (auto* part = parts.data(); part != last; ++part) {
                                 degrees[part->first] += weight * (part->second / rate);
                               }
                             });
                           }
                           return terms.value();
                         });
}

// The same for few colours, where reading all of a neighbour's beats finding the shared ones.
double share_edges_densely(const Graph& graph, const Rates& rates, double* degrees, Team& team) {
  const Theta& theta = rates.theta();
  const Offset k = theta.k;
  const Buffer<double> partners = to_dense(rates.partners());
  const bool outgrows_cache = static_cast<Offset>(partners.size()) > cached_vertices();
  const auto share = [&](Vertex vertex, LogSum& terms) {
    const Offset first = theta.begin(vertex);
    const Offset last = theta.end(vertex);
    if (outgrows_cache && graph.size() - vertex > 1) {
      graph.for_each_neighbour(vertex + 1,
                               [&](Vertex other, double) { prefetch(&partners[other * k]); });
    }
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      const auto part = [&](Offset entry) {
        return theta.values[entry] * partners[other * k + theta.colours[entry]];
      };
      double rate = rates.background(vertex, other);
      for (Offset entry = first; entry < last; ++entry) rate += part(entry);
      terms.add(weight, rate);
      if (rate == 0.0) return;
      for (Offset entry = first; entry < last; ++entry) {
        degrees[entry] += weight * (part(entry) / rate);
      }
    });
  };
  return team.sum_ranges(graph.size(), vertex_grain(graph),
                         [&](Vertex begin, Vertex end, int /*worker*/) {
                           LogSum terms;
                           for (Vertex vertex = begin; vertex < end; ++vertex) share(vertex, terms);
                           return terms.value();
                         });
}

}  // namespace

double one_colour_loglik(const Graph& graph) {
  double loglik = -graph.volume / 2 * (std::log(graph.volume) + 1);
  for (const double degree : graph.degrees) loglik += x_log_x(degree);
  return loglik;
}

void evaluate(const Graph& graph, Solution& solution, Team& team) {
  const Theta& theta = solution.parameters.theta;
  const Rates rates(solution.parameters, graph.degrees, graph.volume, team);
  solution.colour_degrees.assign(theta.entries(), 0.0);
  double* degrees = solution.colour_degrees.data();
  const double edge_terms = theta.k <= tuning::kFewColours
                                ? share_edges_densely(graph, rates, degrees, team)
                                : share_edges(graph, rates, degrees, team);
  solution.loglik = (edge_terms - expected_volume(solution.parameters, rates, graph.volume)) / 2;
}

FullLikelihood::FullLikelihood(const Graph& graph, const Team& team)
    : unit_(graph.unit), constant_(graph.volume / 2 * graph.unit * std::log(graph.unit)) {
  const auto log_factorial = [this](double weight) { return std::lgamma(weight * unit_ + 1); };
  if (graph.weights.empty()) constant_ -= static_cast<double>(graph.arcs()) / 2 * log_factorial(1);
  // Counts repeat, so each term is kept until another weight takes its place.
  std::array<std::pair<double, double>, 64> terms{};
  for (const double weight : graph.weights) {
    team.check();
    auto& [known, term] = terms[static_cast<std::size_t>(std::min(weight * unit_, 63.0))];
    if (std::exchange(known, weight) != weight) term = log_factorial(weight) / 2;
    constant_ -= term;
  }
  // A loop's mean is half of theta_i . theta_i.
  for (const double loop : graph.loops) {
    if (loop > 0.0) constant_ -= log_factorial(loop / 2) + loop / 2 * unit_ * std::log(2.0);
  }
}

}  // namespace linkmix
