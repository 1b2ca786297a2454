#include "sources/agreement.h"

#include <array>
#include <cmath>

namespace linkmix {
namespace {

// Counts the pairs of edge ends that could be joined, one vertex at a time.
class EndPairs {
 public:
  double add(int side, int partners_side, double ends) {
    const double pairs = ends * ends_[partners_side];
    ends_[side] += ends;
    return pairs;
  }

 private:
  std::array<double, 2> ends_{};
};

// `groups` is scratch space, and is left as it was found.
Agreement agreement_in(const Graph& stack, Vertex first, Vertex last, const Buffer<Colour>& labels,
                       std::vector<EndPairs>& groups, const Team& team) {
  EndPairs whole;
  double possible = 0.0;
  double possible_inside = 0.0;
  double volume = 0.0;
  double inside = 0.0;
  double squares = 0.0;
  double arcs = 0.0;
  for (Vertex vertex = first; vertex < last; ++vertex) {
    team.check();
    if (labels[vertex] < 0) continue;
    double ends = 0.0;
    for (Offset arc = stack.begin(vertex); arc < stack.end(vertex); ++arc) {
      const Colour other = labels[stack.neighbours[arc]];
      if (other < 0) continue;
      const double weight = stack.weight(arc);
      ends += weight;
      squares += weight * weight;
      inside += other == labels[vertex] ? weight : 0.0;
      arcs += 1;
    }
    const int side = stack.has_sides() ? stack.sides[vertex] : 0;
    const int partners_side = stack.has_sides() ? 1 - side : 0;
    volume += ends;
    possible += whole.add(side, partners_side, ends);
    possible_inside += groups[labels[vertex]].add(side, partners_side, ends);
  }
  for (Vertex vertex = first; vertex < last; ++vertex) {
    if (labels[vertex] >= 0) groups[labels[vertex]] = {};
  }
  if (!(possible > 0.0)) return {};
  const double by_chance = possible_inside / possible;
  // One edge more on either side keeps the error of a tiny layer from vanishing.
  const double chance = (by_chance * arcs + 2) / (arcs + 4);
  return {inside / volume - by_chance, std::sqrt(2 * squares * chance * (1 - chance)) / volume,
          arcs / 2};
}

}  // namespace

std::vector<Agreement> agreement_by_layer(const Graph& stack, const std::vector<Vertex>& starts,
                                          const Partition& partition, const Team& team) {
  std::vector<EndPairs> groups(partition.count);
  std::vector<Agreement> agreements;
  for (std::size_t layer = 0; layer + 1 < starts.size(); ++layer) {
    agreements.push_back(
        agreement_in(stack, starts[layer], starts[layer + 1], partition.labels, groups, team));
  }
  return agreements;
}

}  // namespace linkmix
