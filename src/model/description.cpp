#include "model/description.h"

#include "model/rates.h"

namespace linkmix {
namespace {

struct Census {
  explicit Census(const Memberships& rows) : sizes(rows.k, 0.0) {
    for (const Colour colour : rows.colours) ++sizes[colour];
    for (Vertex vertex = 0; vertex < rows.size(); ++vertex) {
      vertices += static_cast<double>(rows.end(vertex) > rows.begin(vertex));
    }
    further = static_cast<double>(rows.entries()) - vertices;
  }
  std::vector<double> sizes;
  double vertices = 0.0;
  double further = 0.0;  // memberships beyond each vertex's first
};

// A Poisson model spends probability on loops and repeated edges. If the graph has none, "no loop"
// is certain and "one edge" may have the probability of "at least one". This is what that saves.
double simple_graph_saving(const Graph& graph, const Parameters& parameters, Team& team) {
  if (!graph.weights.empty()) return 0.0;
  const Rates rates(parameters, graph.degrees, graph.volume, team);
  return team.sum(graph.size(), kVertexGrain, [&](Vertex vertex) {
    double saving = graph.loops.empty() ? 0.5 * rates(vertex, vertex) : 0.0;
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc) {
      if (graph.neighbours[arc] > vertex) continue;
      const double rate = rates(vertex, graph.neighbours[arc]);
      saving += 1 * (rate + std::log(-std::expm1(-rate) / rate));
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

MembershipCosts::MembershipCosts(const Memberships& rows) {
  const Census census(rows);
  for (const double size : census.sizes) {
    naming.push_back(std::log(static_cast<double>(rows.entries()) / std::max(size, 1.0)));
  }
  odds = std::log(census.vertices / (census.further + 1));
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
  const double for_sizes =
      log_factorial(members - 1) - log_factorial(groups - 1) - log_factorial(members - groups);
  // The groups have no names of their own, so any of their orders will do.
  return cost + log_factorial(members) + for_sizes - log_factorial(groups);
}

double memberships_cost(const Graph& graph, const Memberships& colour_degrees) {
  const Census census(colour_degrees);
  double cost = labelling_cost(census.sizes);
  for (const double total : colour_degrees.column_sums()) cost += rate_cost(total / 2);
  // Each further membership picks its vertex, in any order; a vertex's colours have no order
  // either.
  cost += census.further * std::log(census.vertices) - log_factorial(census.further) +
          std::log1p(census.further);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const auto colours =
        static_cast<double>(colour_degrees.end(vertex) - colour_degrees.begin(vertex));
    if (colours > 1) cost += (colours - 1) * split_cost(graph.degrees[vertex]) - std::log(colours);
  }
  return cost;
}

double description_length(const Graph& graph, const Solution& solution, Team& team) {
  return -solution.score() - simple_graph_saving(graph, solution.parameters, team);
}

}  // namespace linkmix
