#ifndef LINKMIX_MEMBERS_INSIDE_H
#define LINKMIX_MEMBERS_INSIDE_H

#include <vector>

#include "members/pieces.h"

namespace linkmix {

// What lies among the members of each community.
struct Inside {
  std::vector<double> pairs;   // that are joined
  std::vector<double> volume;  // the edge ends, in the input's weights
  std::vector<int> pieces;
};

inline Inside count_inside(const Graph& graph, const SparseRows& members, Team& team) {
  Inside inside{std::vector<double>(members.k, 0.0), std::vector<double>(members.k, 0.0),
                std::vector<int>(members.k, 0)};
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    team.check();
    graph.for_each_neighbour(vertex, [&](Vertex other, double weight) {
      for_each_shared(members, vertex, members, other, [&](Offset entry, Offset /*theirs*/) {
        inside.pairs[members.colours[entry]] += static_cast<double>(other < vertex);
        inside.volume[members.colours[entry]] += weight * graph.unit;
      });
    });
  }
  const Buffer<Offset> roots = pieces_of(graph, members, Flags(members.entries(), 1), team);
  for (Offset entry = 0; entry < members.entries(); ++entry) {
    inside.pieces[members.colours[entry]] += static_cast<int>(roots[entry] == entry);
  }
  return inside;
}

}  // namespace linkmix

#endif
