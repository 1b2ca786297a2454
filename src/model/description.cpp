#include "model/description.h"

#include "model/rates.h"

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
  return team.sum(graph.size(), kVertexGrain, [&](Vertex vertex) {
    double saving = graph.loops.empty() ? rates(vertex, vertex) / 2 : 0.0;
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) continue;
      const double rate = rates(vertex, graph.neighbours[arc]);
      saving += rate + std::log(-std::expm1(-rate) / rate);
    }
    return saving;
  });
}

}  // namespace

double log_factorial(double x) {
  double product = 1.0;
  while (x < 8) product *= ++x;
  constexpr double kHalfLogTwoPi = 0.9189385332046728;
  const double series = (1 - (1 - 2 / (7 * x * x)) / (30 * x * x)) / (12 * x);
  return (x + 0.5) * std::log(x) - x + kHalfLogTwoPi + series - std::log(product);
}

CountPrior::CountPrior(const SparseRows& rows)
    : CountPrior(rows.size(), [&](Vertex vertex) { return count_colours(rows, vertex); }) {}

CountPrior::CountPrior(Vertex vertices, const std::function<Colour(Vertex)>& count_of) {
  std::array<double, kPooledFrom> stopped{};
  std::array<double, kPooledFrom> went_on{};
  for (Vertex vertex = 0; vertex < vertices; ++vertex) {
    const Colour colours = count_of(vertex);
    if (colours > 0) ++stopped[std::min(colours, kPooledFrom) - 1];
    for (Colour count = 1; count < colours; ++count) ++went_on[std::min(count, kPooledFrom) - 1];
  }
  for (Colour at = 0; at < kPooledFrom; ++at) {
    further_[at] = (went_on[at] + 0.5) / (went_on[at] + stopped[at] + 1);
    own_cost_ += std::log1p(went_on[at] + stopped[at]) / 2;
  }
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

double description_length(const Graph& graph, const Solution& solution, Team& team) {
  const Theta& theta = solution.parameters.theta;
  double cost = counts_and_splits_cost(graph, theta) + labelling_cost(count_members(theta));
  for (const double sum : theta.column_sums()) cost += rate_cost(sum * sum / 2);
  return cost - solution.loglik - simple_graph_saving(graph, solution.parameters, team);
}

}  // namespace linkmix
