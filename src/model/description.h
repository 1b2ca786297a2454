// The code that the robust model and the choice of k share. The models vignette derives it.
#ifndef LINKMIX_MODEL_DESCRIPTION_H
#define LINKMIX_MODEL_DESCRIPTION_H

#include <cmath>
#include <vector>

#include "graph/graph.h"
#include "model/solution.h"

namespace linkmix {

// log(x!) for real x. std::lgamma is not safe to call from several threads.
double log_factorial(double x);

// The nats that say how a degree is split between one more colour and the rest.
inline double split_cost(double degree) { return 0.5 * std::log1p(degree); }

// The nats that one membership adds to the description.
struct MembershipCosts {
  // From the memberships that the rows now have.
  explicit MembershipCosts(const Memberships& rows);

  double further(double degree) const { return odds + split_cost(degree); }

  std::vector<double> naming;  // of each colour
  double odds = 0.0;           // against a vertex having one more
  bool open = true;            // whether memberships may change
};

// The nats that name a group for each of the members, given the groups' sizes, and those sizes.
double labelling_cost(const std::vector<double>& sizes);

// The nats that give one group's rate, which is fitted to about this many edges.
inline double rate_cost(double edges) { return 0.5 * std::log1p(edges); }

// The nats that describe which colours each vertex has, and how much of each.
double memberships_cost(const Graph& graph, const Memberships& colour_degrees);

// The nats that describe the graph given its degrees, less those of the one-community model's
// constant terms. Smaller is better.
double description_length(const Graph& graph, const Solution& solution, Team& team);

}  // namespace linkmix

#endif
