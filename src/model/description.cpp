#include "model/description.h"

#include "model/likelihood.h"
#include "model/rates.h"
#include "model/sides.h"

namespace linkmix {
namespace {

std::vector<double> count_members(const SparseRows& rows) {
  std::vector<double> sizes(rows.k, 0.0);
  for (const Colour colour : rows.colours) ++sizes[colour];
  return sizes;
}

Colour count_colours(const SparseRows& rows, Vertex vertex) {
  return static_cast<Colour>(rows.end(vertex) - rows.begin(vertex));
}

std::vector<Vertex> census_of(const SparseRows& rows) {
  std::vector<Vertex> census(rows.k + std::size_t{1}, 0);
  for (Vertex vertex = 0; vertex < rows.size(); ++vertex) ++census[count_colours(rows, vertex)];
  return census;
}

// The nats that say how many colours each vertex has, and how it splits its degree among them.
double counts_and_splits_cost(const Graph& graph, const SparseRows& rows) {
  const CountPrior counts(rows);
  const double single = counts.cost(1);
  double cost = counts.own_cost();
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const Colour colours = count_colours(rows, vertex);
    if (colours == 1) cost += single;
    if (colours > 1) {
      cost += counts.cost(colours) + (colours - 1) * split_cost(graph.degrees[vertex]);
    }
  }
  return cost;
}

// A Poisson model spends probability on loops and repeated edges. If the graph has none, "no loop"
// is certain and "one edge" may have the probability of "at least one". This is what that saves.
double simple_graph_saving(const Graph& graph, const Parameters& parameters, Team& team) {
  if (!graph.weights.empty()) return 0.0;
  const Rates rates(parameters, graph.degrees, graph.volume, team);
  const Theta& theta = parameters.theta;
  const double scale = graph.has_sides() ? kCrossingRate : 1.0;
  PerWorker<VertexRates> readers(team);
  return team.sum_ranges(
      graph.size(), vertex_grain(graph), [&](Vertex begin, Vertex end, int worker) {
        VertexRates& reader = readers.get(worker, rates);
        double saving = 0.0;
        for (Vertex vertex = begin; vertex < end; ++vertex) {
          reader.focus(vertex);
          if (graph.loops.empty() && !graph.has_sides()) saving += reader(vertex) / 2;
          const auto rank = std::pair(count_colours(theta, vertex), vertex);
          for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
            // Each edge once, from the end that has the other's shorter row to read.
            const Vertex other = graph.neighbours[arc];
            if (std::pair(count_colours(theta, other), other) < rank) {
              saving += log_of_any_over_one(scale * reader(other));
            }
          }
        }
        return saving;
      });
}

CoverLength cover_length(const Graph& graph, const Solution& solution, Team& team) {
  const Theta& theta = solution.parameters.theta;
  double cost = counts_and_splits_cost(graph, theta) + labelling_cost(count_members(theta));
  for (const double sum : theta.column_sums()) cost += rate_cost(sum * sum / 2);
  cost += rate_cost(solution.parameters.background * graph.volume / 2);
  return {cost - solution.loglik - simple_graph_saving(graph, solution.parameters, team)};
}

}  // namespace

double log_factorial(double x) {
  double product = 1.0;
  while (x < 8) product *= ++x;
  constexpr double kHalfLogTwoPi = 0.9189385332046728;
  const double series = (1 - (1 - 2 / (7 * x * x)) / (30 * x * x)) / (12 * x);
  return (x + 0.5) * std::log(x) - x + kHalfLogTwoPi + series - std::log(product);
}

CountPrior::CountPrior(const SparseRows& rows) : CountPrior(census_of(rows)) {}

CountPrior::CountPrior(const std::vector<Vertex>& census) {
  std::array<double, kPooledFrom> stopped{};
  std::array<double, kPooledFrom> went_on{};
  double with_more = 0.0;
  for (auto colours = static_cast<Colour>(census.size()) - 1; colours > 0; --colours) {
    stopped[std::min(colours, kPooledFrom) - 1] += census[colours];
    went_on[std::min(colours, kPooledFrom) - 1] += with_more;
    with_more += census[colours];
  }
  for (Colour at = 0; at < kPooledFrom; ++at) {
    further_[at] = (went_on[at] + 0.5) / (went_on[at] + stopped[at] + 1);
    own_cost_ += std::log1p(went_on[at] + stopped[at]) / 2;
  }
  for (Colour at = 0; at < kPooledFrom; ++at) step_costs_[at] = work_out_step_cost(at + 1);
}

double CountPrior::cost(Colour colours) const {
  double cost = -std::log1p(-further(1));
  for (Colour count = 1; count < colours; ++count) cost += step_cost(count);
  return cost;
}

MembershipCosts::MembershipCosts(const SparseRows& rows, const CountPrior& counts, double strength)
    : naming_(count_members(rows)), counts_(counts), strength_(strength) {
  for (double& cost : naming_) {
    cost = strength * std::log(static_cast<double>(rows.entries()) / std::max(cost, 1.0));
  }
}

double labelling_cost(const std::vector<double>& sizes) {
  double members = 0.0;
  double groups = 0.0;
  double cost = 0.0;
  for (const double size : sizes) {
    if (size == 0.0) continue;
    members += size;
    ++groups;
    cost -= log_factorial(size);
  }
  const double for_sizes = log_choose(members - 1, groups - 1);
  // The groups have no names of their own, so any of their orders will do.
  return cost + log_factorial(members) + for_sizes - log_factorial(groups);
}

double memberships_cost_at_k(const Graph& graph, const Theta& theta) {
  const auto members = static_cast<double>(theta.entries());
  double cost = counts_and_splits_cost(graph, theta);
  for (const double size : count_members(theta)) {
    cost -= size * std::log((size / members + 1.0 / theta.k) / 2);
  }
  return cost;
}

Saving cover_saving(const Graph& graph, const Solution& solution, Team& team) {
  ColourDegrees rows;
  rows.k = 1;
  for (const double degree : graph.degrees) rows.append_row(&degree);
  Solution one;
  one.parameters.theta = to_theta(std::move(rows));
  one.loglik = one_colour_loglik(graph);
  return cover_length(graph, solution, team).saving_on(cover_length(graph, one, team));
}

}  // namespace linkmix
