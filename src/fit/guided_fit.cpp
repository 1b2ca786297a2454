#include "fit/guided_fit.h"

#include <algorithm>

#include "fit/link_fit.h"
#include "model/likelihood.h"

namespace linkmix {
namespace {

// The graph with an *anchor* for each community after its vertices, joined to the residents by
// their lent ends. An anchor's neighbours all share its home, so it can have no other colour, and
// the optimiser needs to know nothing of attributes.
Graph with_anchors(const Graph& graph, const Partition& homes, const Buffer<double>& lent,
                   Team& team) {
  Graph anchored;
  const Offset arcs = graph.arcs() + 2 * Offset{graph.size()};
  anchored.neighbours.reserve(arcs);
  anchored.weights.reserve(arcs);
  anchored.offsets.assign(1, 0);
  const auto append = [&](Vertex other, double weight) {
    if (weight == 0.0) return;
    anchored.neighbours.push_back(other);
    anchored.weights.push_back(weight);
  };
  const auto end_list = [&] {
    anchored.offsets.push_back(static_cast<Offset>(anchored.neighbours.size()));
  };
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    for (Offset arc = graph.begin(vertex); arc < graph.end(vertex); ++arc)
      append(graph.neighbours[arc], graph.weight(arc));
    append(graph.size() + homes.labels[vertex], lent[vertex]);
    end_list();
  }
  const GroupMembers residents(homes);
  for (Colour home = 0; home < homes.count; ++home) {
    for (Vertex at = residents.starts[home]; at < residents.starts[home + 1]; ++at) {
      append(residents.vertices[at], lent[residents.vertices[at]]);
    }
    end_list();
  }
  anchored.loops = graph.loops;
  if (!anchored.loops.empty()) anchored.loops.resize(anchored.offsets.size() - 1, 0.0);
  anchored.degrees.resize(anchored.offsets.size() - 1);
  sum_degrees(anchored, team);
  return anchored;
}

// Drops the anchors, and scales theta so that it expects the edges alone. Scaling a whole row
// changes the colour of no edge.
void keep_edges(const Graph& graph, const Buffer<double>& lent, Theta& theta) {
  theta.offsets.resize(graph.size() + std::size_t{1});
  theta.colours.resize(theta.entries());
  theta.values.resize(theta.entries());
  std::vector<double> imbalances(theta.k, 0.0);
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    const double degree = graph.degrees[vertex];
    for (Offset entry = theta.begin(vertex); entry < theta.end(vertex); ++entry) {
      theta.values[entry] *= degree / (degree + lent[vertex]);
      imbalances[theta.colours[entry]] += theta.values[entry] * graph.imbalance(vertex) / degree;
    }
  }
  const auto squares = [](const std::vector<double>& sums) {
    return std::inner_product(sums.begin(), sums.end(), sums.begin(), 0.0);
  };
  const double scale =
      std::sqrt(graph.volume / (squares(theta.column_sums()) - squares(imbalances)));
  for (double& value : theta.values) value *= scale;
}

}  // namespace

Solution fit_with_homes(Restart& restart) {
  const auto& [graph, options, number, random, progress, team] = restart;
  const auto& [homes, confines, lent] = *options.start;
  Partition start = homes;
  for (Colour home = 0; home < homes.count; ++home) start.labels.push_back(home);
  const Graph anchored = with_anchors(graph, homes, lent, team);
  const Confinement confinement(anchored, start, team);
  Solution solution =
      link_from_rows(anchored, confinement.first_rows(anchored, start, team), options.kernels,
                     options.stopping, progress, team, confinement);
  keep_edges(graph, lent, solution.parameters.theta);
  evaluate(graph, solution, team);
  return solution;
}

}  // namespace linkmix
