#include "swaps/edge_shares.h"

#include "model/rates.h"
#include "runtime/tuning.h"

namespace linkmix {

EdgeShares::EdgeShares(const Graph& graph, const Parameters& parameters, Team& team) {
  const Theta& theta = parameters.theta;
  const Rates rates(parameters, graph.degrees, graph.volume, team);
  VertexRates reader(rates);
  by_edge.k = theta.k;
  edges.reserve(graph.arcs() / 2);
  std::vector<VertexRates::Part> parts(theta.k + std::size_t{1});
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    reader.focus(vertex);
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      if (other > vertex) return;
      edges.push_back({vertex, other, other == vertex ? weight / 2 : weight});
      const auto [last, rate] = reader.list_colours(other, parts.data());
      for (const auto* part = parts.data(); part != last; ++part) {
        if (part->second <= tuning::kSlight * rate) continue;
        by_edge.append(theta.colours[part->first], edges.back().weight * (part->second / rate));
      }
      by_edge.end_row();
    });
  }
  by_colour = transpose(by_edge);
}

}  // namespace linkmix
