#include "swaps/divisions.h"

#include <algorithm>

#include "fast/fast_em.h"
#include "model/likelihood.h"
#include "runtime/tuning.h"
#include "start/partition_start.h"
#include "start/rows.h"

namespace linkmix {

ColourDivision divide_colour(const EdgeShares& shares, Colour colour, std::vector<Vertex>& places,
                             Team& team) {
  std::vector<Vertex> members;
  const auto number = [&](Vertex vertex) {
    if (places[vertex] < 0) {
      places[vertex] = static_cast<Vertex>(members.size());
      members.push_back(vertex);
    }
    return places[vertex] + 1;
  };
  std::vector<int> from;
  std::vector<int> to;
  std::vector<double> weights;
  const SparseRows& columns = shares.by_colour;
  for (Offset at = columns.begin(colour); at < columns.end(colour); ++at) {
    const EdgeShares::Edge& edge = shares.edges[columns.colours[at]];
    if (columns.values[at] < tuning::kLeastPart * edge.weight || columns.values[at] < 1e-9)
      continue;
    from.push_back(number(edge.first));
    to.push_back(number(edge.second));
    weights.push_back(columns.values[at]);
  }
  for (const Vertex vertex : members) places[vertex] = -1;
  if (from.size() < 2) return {};

  const Graph graph =
      build_graph({static_cast<Vertex>(members.size()), static_cast<Offset>(from.size()),
                   from.data(), to.data(), weights.data()},
                  team);
  Random random(colour);
  const Partition parts = find_partition(graph, 2, {StartFor::kLinkModel}, random, team).partition;
  Progress silent(team.monitor(), 0.0);
  const Run run = fast_em(graph, rows_from_partition(graph, parts), {}, Kernels::kPortable,
                          kBriefly, silent, team);
  Solution fit;
  fit.parameters.theta = to_theta(cover_edges(graph, run.colour_degrees, team));
  evaluate(graph, fit, team);
  ColourDivision division{static_cast<float>(graph.unit * (fit.loglik - one_colour_loglik(graph))),
                          {}};
  const Theta& theta = fit.parameters.theta;
  for (Vertex member = 0; member < graph.size(); ++member) {
    const Offset last = theta.end(member) - 1;
    if (theta.colours[last] == 0) continue;
    const double part = fit.colour_degrees[last] / graph.degrees[member];
    division.leaving.emplace_back(members[member],
                                  last == theta.begin(member) ? 1.0 : std::min(part, 1.0));
  }
  std::sort(division.leaving.begin(), division.leaving.end());
  return division;
}

}  // namespace linkmix
